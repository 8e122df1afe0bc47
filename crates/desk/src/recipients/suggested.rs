//! Whoever runs a remote store or embedder has seen its data. No name is looked up.

use embedding::Source;
use url::{Host, Url};

use super::Recipient;
use crate::Store;

pub(super) fn hosts(store: &Store, listed: &[Recipient]) -> Vec<String> {
    let server = store.address.as_ref().filter(|address| address.path().is_none()).map(ToString::to_string);
    let embedder = match &store.embedder {
        Some(Source::Endpoint { url, .. }) => Some(url.clone()),
        _ => None,
    };
    let mut hosts: Vec<String> = [server, embedder].iter().flatten().filter_map(|url| remote_host(url)).collect();
    hosts.dedup();
    hosts.retain(|host| !listed.iter().any(|recipient| recipient.name.to_lowercase().contains(host)));
    hosts
}

fn remote_host(url: &str) -> Option<String> {
    // Under a scheme that `url` does not know, even a number is left as a name.
    let host = Host::parse(Url::parse(url.trim()).ok()?.host_str()?).ok()?;
    let is_local = match &host {
        Host::Domain(name) => name == "localhost" || name.ends_with(".localhost"),
        Host::Ipv4(address) => address.is_loopback() || address.is_unspecified(),
        Host::Ipv6(address) => address.is_loopback() || address.is_unspecified(),
    };
    (!is_local).then(|| host.to_string())
}

#[cfg(test)]
mod tests {
    use super::remote_host;

    #[test]
    fn only_another_computer_is_suggested_and_never_with_its_password() {
        for (url, host) in [
            ("https://user:secret@API.embed.example/v1?key=secret", Some("api.embed.example")),
            ("qdrant+https://Vectors.example:6333", Some("vectors.example")),
            ("postgres://app@192.0.2.7/memory", Some("192.0.2.7")),
            ("redis://127.0.0.1:6379", None),
            ("http://[::1]:8080/v1", None),
            ("bolt://localhost", None),
            ("postgres:///memory?host=/run/postgresql", None),
        ] {
            assert_eq!(remote_host(url).as_deref(), host, "{url}");
        }
    }
}
