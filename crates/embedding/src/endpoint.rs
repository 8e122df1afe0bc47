//! The client for an OpenAI-compatible `/embeddings` service.

use std::{io, thread, time::Duration};

use secrecy::{ExposeSecret, SecretString};
use ureq::{
    Agent, Body,
    http::{Response, header},
    tls::{RootCerts, TlsConfig, TlsProvider},
};

use crate::{ApiKey, Error, Fault, address::Address, answer};

/// Small enough for the default limits of self-hosted servers.
const BATCH_TEXTS: usize = 32;
const BATCH_BYTES: usize = 200_000;
const ANSWER_BYTES: u64 = 32 << 20;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
const CALL_TIMEOUT: Duration = Duration::from_secs(120);
const RETRIES: u32 = 4;
const FIRST_WAIT: Duration = Duration::from_millis(250);
/// A server that asks for more patience than this gets reported instead.
const LONGEST_WAIT: Duration = Duration::from_secs(60);

pub(crate) struct Endpoint {
    agent: Agent,
    address: Address,
    model: String,
    authorization: Option<SecretString>,
}

struct Failure {
    fault: Fault,
    retry: Retry,
}

enum Retry {
    Never,
    WithBackOff,
    After(Duration),
}

impl Endpoint {
    pub fn new(url: &str, model: &str, key: Option<&ApiKey>) -> Result<Self, Error> {
        let mut address = Address::parse(url)?;
        if model.trim().is_empty() {
            return Err(Error::NoModel);
        }
        let authorization = match (key, address.basic.take()) {
            (Some(_), Some(_)) => return Err(Error::TwoCredentials),
            (Some(key), None) => Some(key.bearer()?),
            (None, basic) => basic,
        };
        let tls = TlsConfig::builder().provider(TlsProvider::NativeTls).root_certs(RootCerts::PlatformVerifier).build();
        // No proxy and no redirects: text goes to the configured address and nowhere else.
        let agent = Agent::config_builder()
            .proxy(None)
            .max_redirects(0)
            .http_status_as_error(false)
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .timeout_global(Some(CALL_TIMEOUT))
            .tls_config(tls)
            .build()
            .new_agent();
        Ok(Self { agent, address, model: model.trim().to_owned(), authorization })
    }

    pub fn embed(&self, texts: &[&str]) -> Result<Vec<Vec<f32>>, Error> {
        self.embed_in_batches(texts).map_err(|fault| Error::Endpoint { address: self.address.shown.clone(), fault })
    }

    fn embed_in_batches(&self, mut texts: &[&str]) -> Result<Vec<Vec<f32>>, Fault> {
        let mut vectors: Vec<Vec<f32>> = Vec::with_capacity(texts.len());
        while !texts.is_empty() {
            let (batch, rest) = texts.split_at(batch_length(texts));
            let request = serde_json::json!({ "model": self.model, "input": batch }).to_string();
            for vector in answer::vectors(&self.post_with_retries(&request)?, batch.len())? {
                if vectors.first().is_some_and(|first| first.len() != vector.len()) {
                    return Err(Fault::Answer("holds vectors of different lengths"));
                }
                vectors.push(vector);
            }
            texts = rest;
        }
        Ok(vectors)
    }

    fn post_with_retries(&self, request: &str) -> Result<Vec<u8>, Fault> {
        let mut retries = 0;
        loop {
            let Failure { fault, retry } = match self.post(request) {
                Ok(body) => return Ok(body),
                Err(failure) => failure,
            };
            let wait = match retry {
                Retry::Never => return Err(fault),
                Retry::WithBackOff => FIRST_WAIT * 2_u32.pow(retries),
                Retry::After(wait) => wait,
            };
            if retries == RETRIES || wait > LONGEST_WAIT {
                return Err(fault);
            }
            thread::sleep(wait);
            retries += 1;
        }
    }

    fn post(&self, body: &str) -> Result<Vec<u8>, Failure> {
        let mut request = self.agent.post(&self.address.embeddings).content_type("application/json");
        if let Some(authorization) = &self.authorization {
            request = request.header(header::AUTHORIZATION, authorization.expose_secret());
        }
        let mut response = request.send(body).map_err(transport_failure)?;
        if !response.status().is_success() {
            return Err(status_failure(&response));
        }
        response.body_mut().with_config().limit(ANSWER_BYTES).read_to_vec().map_err(transport_failure)
    }
}

/// At least one text, however long it is.
fn batch_length(texts: &[&str]) -> usize {
    let mut bytes = 0;
    let fitting = texts.iter().take(BATCH_TEXTS).take_while(|text| {
        bytes += text.len();
        bytes <= BATCH_BYTES
    });
    fitting.count().max(1)
}

fn status_failure(response: &Response<Body>) -> Failure {
    // The other form of Retry-After is a date, which would depend on two clocks agreeing.
    let seconds = response.headers().get(header::RETRY_AFTER).and_then(|value| value.to_str().ok()?.parse().ok());
    let later = seconds.map_or(Retry::WithBackOff, |seconds| Retry::After(Duration::from_secs(seconds)));
    let (fault, retry) = match response.status().as_u16() {
        status @ 300..=399 => (Fault::Redirected(status), Retry::Never),
        status @ (401 | 403) => (Fault::Denied(status), Retry::Never),
        404 => (Fault::NotFound, Retry::Never),
        429 => (Fault::RateLimited, later),
        status @ 500..=599 => (Fault::Failed(status), later),
        status => (Fault::Refused(status), Retry::Never),
    };
    Failure { fault, retry }
}

/// Keeps only the kind of error, since ureq's messages can quote the address or the response.
fn transport_failure(error: ureq::Error) -> Failure {
    use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
    let (fault, retry) = match error {
        ureq::Error::Timeout(_) => (Fault::TimedOut, Retry::Never),
        ureq::Error::Tls(_) | ureq::Error::NativeTls(_) => (Fault::Tls, Retry::Never),
        ureq::Error::BodyExceedsLimit(_) => (Fault::Answer("is larger than 32 MiB"), Retry::Never),
        ureq::Error::Protocol(_) | ureq::Error::LargeResponseHeader(..) => (Fault::Answer("is not HTTP"), Retry::Never),
        // A server may close a kept-alive connection just as it is used again.
        ureq::Error::Io(io)
            if matches!(io.kind(), BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof) =>
        {
            (Fault::Answer("broke off"), Retry::WithBackOff)
        }
        _ => (Fault::Unreachable, Retry::Never),
    };
    Failure { fault, retry }
}
