//! Turns what came back into a value or an [`Error`]. Nothing that a server or ureq says is passed on, as it can quote
//! a record or the address.

use std::io::ErrorKind;

use serde::de::DeserializeOwned;
use ureq::{
    Body,
    http::{HeaderMap, Response},
};

use crate::{Error, Result};

const LARGEST: u64 = 64 << 20;
const TOO_LARGE: &str = "an answer is larger than 64 MiB";

pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
    expected: &'static str,
}

impl Answer {
    pub(super) fn receive(
        result: std::result::Result<Response<Body>, ureq::Error>,
        expected: &'static str,
    ) -> Result<Answer> {
        let (head, mut body) = result.map_err(|error| failure(error, expected))?.into_parts();
        if body.content_length().is_some_and(|length| length > LARGEST) {
            return Err(Error::Unreadable(TOO_LARGE.into()));
        }
        let body = body.with_config().limit(LARGEST).read_to_vec().map_err(|error| failure(error, expected))?;
        Ok(Answer { status: head.status.as_u16(), headers: head.headers, body, expected })
    }

    /// The JSON that a request to read was answered with.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T> {
        self.judge(Error::Unreadable, Error::Unreadable)?;
        self.parse()
    }

    /// The JSON that a request to write was answered with.
    pub fn written<T: DeserializeOwned>(&self) -> Result<T> {
        self.judge(Error::Refused, Error::Unwritable)?;
        self.parse()
    }

    fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        let is_json =
            self.headers.get("content-type").is_some_and(|kind| kind.to_str().is_ok_and(|k| k.contains("json")));
        serde_json::from_slice(&self.body).map_err(|error| match (is_json, error.is_eof()) {
            (true, true) => Error::Unreachable("its answer broke off".into()),
            (true, false) => Error::Unreadable(format!("its answer is not that of {}", self.expected)),
            (false, _) => Error::OtherKind { expected: self.expected },
        })
    }

    fn judge(&self, refused: fn(String) -> Error, failed: fn(String) -> Error) -> Result<()> {
        let cause = format!("HTTP status {}", self.status);
        Err(match self.status {
            200..=299 => return Ok(()),
            300..=399 => Error::BadAddress("the server redirects to another address; give that one instead".into()),
            401 | 403 | 407 => Error::Denied(cause),
            404 | 405 | 410 => Error::OtherKind { expected: self.expected },
            408 | 429 | 502..=504 => Error::Unreachable(cause),
            400..=499 => refused(cause),
            _ => failed(cause),
        })
    }
}

/// Whether asking for less at a time could help.
pub fn is_too_large(error: &Error) -> bool {
    matches!(error, Error::Unreadable(cause) if cause == TOO_LARGE)
}

fn failure(error: ureq::Error, expected: &'static str) -> Error {
    let unreachable = |cause: &str| Error::Unreachable(cause.into());
    match error {
        ureq::Error::Timeout(_) => unreachable("it timed out"),
        ureq::Error::HostNotFound => unreachable("its host name is not known"),
        ureq::Error::Tls(_) | ureq::Error::NativeTls(_) => Error::Denied(
            "no trusted TLS connection could be made; if the server's certificate is from a private authority, add \
             ?ca=FILE"
                .into(),
        ),
        ureq::Error::BodyExceedsLimit(_) => Error::Unreadable(TOO_LARGE.into()),
        ureq::Error::Protocol(_) | ureq::Error::LargeResponseHeader(..) => Error::OtherKind { expected },
        ureq::Error::Http(_) | ureq::Error::BadUri(_) => Error::BadAddress("no request can be made of it".into()),
        ureq::Error::Io(error) => match error.kind() {
            ErrorKind::TimedOut | ErrorKind::WouldBlock => unreachable("it timed out"),
            ErrorKind::ConnectionRefused => unreachable("the connection was refused"),
            ErrorKind::UnexpectedEof | ErrorKind::ConnectionReset | ErrorKind::BrokenPipe => {
                unreachable("its answer broke off")
            }
            _ => unreachable("the connection failed"),
        },
        _ => unreachable("the connection failed"),
    }
}
