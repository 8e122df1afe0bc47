use base64::{Engine, engine::general_purpose::STANDARD};
use percent_encoding::percent_decode_str;
use secrecy::SecretString;
use ureq::http::Uri;

use crate::Error;

const LONGEST: usize = 2048;

/// An endpoint's address, split into what may be shown and what may not.
pub(crate) struct Address {
    /// With neither credentials nor the query, where some services take a key.
    pub shown: String,
    pub embeddings: Uri,
    /// An `Authorization` value for the user and password in the address.
    pub basic: Option<SecretString>,
}

impl Address {
    pub fn parse(url: &str) -> Result<Self, Error> {
        if url.len() > LONGEST {
            return Err(Error::Address("is longer than 2,048 bytes"));
        }
        let (scheme, rest) = url.trim().split_once("://").unwrap_or_default();
        let scheme = scheme.to_ascii_lowercase();
        if scheme != "http" && scheme != "https" {
            return Err(Error::Address("does not start with http:// or https://"));
        }
        let (user, rest) = rest.rsplit_once('@').map_or((None, rest), |(user, rest)| (Some(user), rest));
        // Such an address has two readings, and the wrong one would send text to another host.
        if user.is_some_and(|user| user.contains(['/', '?', '\\'])) || url.contains('#') {
            return Err(Error::Address("has a /, ?, # or @ out of place (write these as %2F, %3F, %23 and %40)"));
        }
        let (base, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
        let base = base.trim_end_matches('/');
        let base = base.strip_suffix("/embeddings").unwrap_or(base);

        let shown = format!("{scheme}://{base}");
        let embeddings: Uri =
            format!("{shown}/embeddings{query}").parse().map_err(|_| Error::Address("is not a valid URL"))?;
        let (Some(authority), Some(host)) = (embeddings.authority(), embeddings.host().filter(|host| !host.is_empty()))
        else {
            return Err(Error::Address("names no host"));
        };
        if authority.as_str() != host && authority.port_u16().is_none_or(|port| port == 0) {
            return Err(Error::Address("has a port that is not a number from 1 to 65535"));
        }
        Ok(Self { shown, embeddings, basic: user.map(basic) })
    }
}

fn basic(user: &str) -> SecretString {
    let mut pair: Vec<u8> = percent_decode_str(user).collect();
    if !user.contains(':') {
        pair.push(b':');
    }
    format!("Basic {}", STANDARD.encode(pair)).into()
}
