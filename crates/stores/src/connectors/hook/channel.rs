//! Signs each request, and accepts only an answer that was signed for that very request.

use std::time::SystemTime;

use hmac::{Hmac, KeyInit, Mac};
use serde::{Serialize, de::DeserializeOwned};
use sha2::Sha256;
use url::Url;

use super::messages::Request;
use crate::{
    Error, Result,
    connectors::http::{self, Client, Method},
};

const KIND: &str = "a hook of protocol version 1";
const VERSION: u32 = 1;
const SHORTEST_SECRET: usize = 32;
const LARGEST_REQUEST: usize = 64 << 20;
const SIGNATURE: &str = "erasure-signature";

pub struct Channel {
    client: Client,
    keyed: Hmac<Sha256>,
}

#[derive(Serialize)]
struct Envelope<'a> {
    version: u32,
    #[serde(flatten)]
    request: &'a Request<'a>,
}

impl Channel {
    pub fn new(url: &Url) -> Result<Channel> {
        http::allow_options(url, &[])?;
        let secret = http::credentials(url).map(|(_, secret)| secret).filter(|secret| secret.len() >= SHORTEST_SECRET);
        let keyed = secret.and_then(|secret| Hmac::new_from_slice(secret.as_bytes()).ok()).ok_or_else(|| {
            let example = "hook+https://:SECRET@host/path";
            Error::BadAddress(format!("it needs a secret of at least {SHORTEST_SECRET} characters, as in {example}"))
        })?;
        Ok(Channel { client: Client::new(url, KIND)?, keyed })
    }

    pub fn ask<T: DeserializeOwned>(&self, request: &Request<'_>) -> Result<T> {
        let body = serde_json::to_vec(&Envelope { version: VERSION, request }).ok();
        let body = body.filter(|body| body.len() <= LARGEST_REQUEST);
        let body = body.ok_or_else(|| Error::Refused("the request would be larger than 64 MiB".into()))?;
        let timestamp = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs().to_string();
        let mut nonce = [0; 16];
        getrandom::fill(&mut nonce).map_err(|_| Error::Unreachable("this machine gave no random numbers".into()))?;
        let nonce = hex::encode(nonce);

        let signature = self.mac(&format!("request\n{timestamp}\n{nonce}\n"), &body).finalize().into_bytes();
        let signature = format!("v1={}", hex::encode(signature));
        let headers = [("erasure-timestamp", &*timestamp), ("erasure-nonce", &*nonce), (SIGNATURE, &*signature)];
        let answer = self.client.send(Method::POST, "", &headers, Some(&body))?;

        if answer.status == 401 {
            return Err(Error::Denied("the secret is wrong, or the two clocks are over five minutes apart".into()));
        }
        if (200..300).contains(&answer.status) {
            let header = answer.headers.get(SIGNATURE).ok_or(Error::OtherKind { expected: KIND })?;
            let given = header.as_bytes().strip_prefix(b"v1=").and_then(|digits| hex::decode(digits).ok());
            let expected = self.mac(&format!("answer\n{nonce}\n"), &answer.body);
            if given.is_none_or(|given| expected.verify_slice(&given).is_err()) {
                return Err(Error::Denied("its answer was not signed with the secret, for this request".into()));
            }
        }
        if matches!(request, Request::Erase { .. } | Request::Reclaim) { answer.written() } else { answer.read() }
    }

    fn mac(&self, head: &str, body: &[u8]) -> Hmac<Sha256> {
        self.keyed.clone().chain_update(head).chain_update(body)
    }
}
