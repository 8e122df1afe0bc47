//! The HTTP client of the stores that speak it. No proxy and no redirects: a request goes to the configured address
//! and nowhere else.

mod answer;
mod options;

use std::time::Duration;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
pub use ureq::http::Method;
use ureq::{
    Agent,
    http::{HeaderValue, Request, Uri},
    tls::{RootCerts, TlsConfig, TlsProvider},
};
use url::Url;

pub use self::{
    answer::{Answer, is_too_large},
    options::{allow_options, credentials, option},
};
use crate::{Error, Result};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
const CALL_TIMEOUT: Duration = Duration::from_secs(120);

pub struct Client {
    /// One for each set of authorities, since ureq cannot add to the system's.
    agents: Vec<Agent>,
    base: String,
    headers: Vec<(&'static str, String)>,
    expected: &'static str,
}

impl Client {
    /// For an address such as `chroma+https://host/path?ca=FILE&timeout=SECONDS`. Its credentials and options are not
    /// sent. `expected` completes "This is not …".
    pub fn new(address: &Url, expected: &'static str) -> Result<Client> {
        let scheme = if address.scheme().ends_with("https") { "https" } else { "http" };
        let host = address.host_str().filter(|host| !host.is_empty());
        let host = host.ok_or_else(|| Error::BadAddress("a host must follow the two slashes".into()))?;
        let port = address.port().map(|port| format!(":{port}")).unwrap_or_default();
        let base = format!("{scheme}://{host}{port}{}", address.path());
        if base.parse::<Uri>().is_err() {
            return Err(Error::BadAddress("its host or path has a character that HTTP does not allow".into()));
        }
        let timeout = options::timeout(address)?;
        let agent = |roots| {
            Agent::config_builder()
                .proxy(None)
                .max_redirects(0)
                .http_status_as_error(false)
                .timeout_connect(Some(timeout.unwrap_or(CONNECT_TIMEOUT)))
                .timeout_global(Some(timeout.unwrap_or(CALL_TIMEOUT)))
                .tls_config(TlsConfig::builder().provider(TlsProvider::NativeTls).root_certs(roots).build())
                .build()
                .new_agent()
        };
        let agents = options::authorities(address)?.into_iter().chain([RootCerts::PlatformVerifier]).map(agent);
        Ok(Client { agents: agents.collect(), base, headers: Vec::new(), expected })
    }

    /// Sends this header with every request.
    pub fn add_header(&mut self, name: &'static str, value: String) -> Result<()> {
        if !value.is_ascii() || HeaderValue::from_str(&value).is_err() {
            return Err(Error::BadAddress("its credential has a line break or a character outside ASCII".into()));
        }
        self.headers.push((name, value));
        Ok(())
    }

    pub fn get(&self, path: &str) -> Result<Answer> {
        self.send(Method::GET, path, &[], None)
    }

    pub fn json(&self, method: Method, path: &str, body: &serde_json::Value) -> Result<Answer> {
        self.send(method, path, &[], Some(body.to_string().as_bytes()))
    }

    /// Sends a body of JSON byte for byte. `path` is empty, or starts with a slash and follows the address's own path.
    /// Any status is `Ok`: the [`Answer`] judges it.
    pub fn send(&self, method: Method, path: &str, headers: &[(&str, &str)], body: Option<&[u8]>) -> Result<Answer> {
        let base = if path.is_empty() { &self.base } else { self.base.trim_end_matches('/') };
        let run = |agent: &Agent| {
            let mut request = Request::builder().method(method.clone()).uri(format!("{base}{path}"));
            let standing = self.headers.iter().map(|(name, value)| (*name, value.as_str()));
            for (name, value) in standing.chain(headers.iter().copied()) {
                request = request.header(name, value);
            }
            match body {
                Some(body) => agent.run(request.header("content-type", "application/json").body(body)?),
                None => agent.run(request.body(())?),
            }
        };
        // Nothing has been sent when a handshake fails, so the next authorities can be tried.
        let result = self.agents.iter().map(run).find(|result| !matches!(result, Err(ureq::Error::NativeTls(_))));
        Answer::receive(result.unwrap_or(Err(ureq::Error::Tls("handshake"))), self.expected)
    }
}

/// A name as one step of a path, whatever characters it has.
pub fn segment(name: &str) -> String {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');
    utf8_percent_encode(name, ESCAPED).to_string()
}

/// The address with `port`, if it is plain HTTP and names none.
pub fn with_usual_port(address: &Url, port: u16) -> Url {
    let mut address = address.clone();
    if address.port().is_none() && address.scheme().ends_with("http") {
        let _ = address.set_port(Some(port));
    }
    address
}
