//! What an address says besides where the server is.

use std::{fs::File, io::Read, time::Duration};

use percent_encoding::percent_decode_str;
use ureq::tls::{PemItem, RootCerts, parse_pem};
use url::Url;

use crate::{Error, Result};

const LONGEST_TIMEOUT: f64 = 86_400.0;
const LARGEST_CA_FILE: u64 = 4 << 20;

/// A plus sign stays one, as tokens often have them.
pub fn option(address: &Url, name: &str) -> Option<String> {
    let mut pairs = address.query()?.split('&').map(|pair| pair.split_once('=').unwrap_or((pair, "")));
    pairs.find(|(given, _)| *given == name).map(|(_, value)| decoded(value))
}

/// Refuses options other than `own`, `ca` and `timeout`: a misspelt one could point the search at the wrong data.
pub fn allow_options(address: &Url, own: &[&str]) -> Result<()> {
    let known = [own, &["ca", "timeout"]].concat();
    if address.query_pairs().all(|(name, _)| known.contains(&&*name)) {
        return Ok(());
    }
    Err(Error::BadAddress(format!("it has an unknown option; the known ones are {}", known.join(", "))))
}

/// The user's name, if any, and the secret. `SECRET@host` and `:SECRET@host` both give a secret alone.
pub fn credentials(address: &Url) -> Option<(Option<String>, String)> {
    let given = |part: &str| (!part.is_empty()).then(|| decoded(part));
    match (given(address.username()), address.password().and_then(given)) {
        (user, Some(password)) => Some((user, password)),
        (token, None) => token.map(|token| (None, token)),
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

pub(super) fn timeout(address: &Url) -> Result<Option<Duration>> {
    let Some(text) = option(address, "timeout") else { return Ok(None) };
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds <= LONGEST_TIMEOUT => Ok(Some(Duration::from_secs_f64(seconds))),
        _ => Err(Error::BadAddress("timeout must be a number of seconds, above 0 and at most 86400".into())),
    }
}

pub(super) fn authorities(address: &Url) -> Result<Option<RootCerts>> {
    let Some(path) = option(address, "ca") else { return Ok(None) };
    if !address.scheme().ends_with("https") {
        return Err(Error::BadAddress("ca has no effect without TLS; write https in place of http".into()));
    }
    let mut pem = Vec::new();
    File::open(path)
        .and_then(|file| file.take(LARGEST_CA_FILE).read_to_end(&mut pem))
        .map_err(|error| Error::BadAddress(format!("the file that ca names cannot be read ({})", error.kind())))?;
    let certificates: Vec<_> = parse_pem(&pem)
        .map_while(std::result::Result::ok)
        .filter_map(|item| if let PemItem::Certificate(certificate) = item { Some(certificate) } else { None })
        .collect();
    if certificates.is_empty() {
        return Err(Error::BadAddress("the file that ca names holds no certificate in PEM form".into()));
    }
    Ok(Some(RootCerts::new_with_certs(&certificates)))
}
