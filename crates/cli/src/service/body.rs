//! Reads a body as JSON, whatever its Content-Type says: a bearer token is never sent without its holder's wish.

use axum::{
    body::{Body, Bytes, HttpBody},
    http::StatusCode,
};
use http_body_util::{BodyExt, LengthLimitError, Limited};
use serde::Deserialize;

use super::{Limits, Problem};

pub async fn read(body: Body, limits: &Limits) -> Result<Bytes, Problem> {
    let largest = limits.largest_body;
    let too_large = || Problem::too_large(format!("The body is larger than {largest} bytes. Send less at a time."));
    if body.size_hint().lower() > u64::from(largest) {
        return Err(too_large());
    }
    match tokio::time::timeout(limits.timeout(), Limited::new(body, largest as usize).collect()).await {
        Ok(Ok(collected)) => Ok(collected.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        Ok(Err(_)) => Err(Problem::bad_request("malformed-json", "The body was cut off. Send it again.")),
        Err(_) => {
            let detail = format!("The body took more than {:?} to arrive. Send it again.", limits.timeout());
            Err(Problem::new(StatusCode::REQUEST_TIMEOUT, "timeout", detail))
        }
    }
}

/// No type here takes unknown fields or holds itself, so nesting is refused at the first bracket too many.
pub fn parse<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Problem> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    // serde would take a list for the fields in their order.
    if !bytes.trim_ascii_start().starts_with(b"{") {
        return Err(Problem::bad_request("malformed-json", "The body is not a JSON object. Send one, in UTF-8."));
    }
    serde_json::from_slice(bytes).map_err(|error| {
        let place = format!("line {}, column {}", error.line(), error.column());
        if error.is_data() {
            let detail = format!("The body does not fit this route at {place}: {}.", without_content(&error));
            Problem::bad_request("invalid-body", format!("{detail} /v1/openapi.json gives its form."))
        } else {
            Problem::bad_request("malformed-json", format!("The body is not valid JSON in UTF-8. Look at {place}."))
        }
    })
}

/// serde's message quotes what it found. Only the parts that come from our own types are kept.
fn without_content(error: &serde_json::Error) -> String {
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    let kinds =
        [("unknown field", "unknown field"), ("unknown variant", "unknown value"), ("invalid type", "wrong type")];
    let kind = kinds.into_iter().find(|(start, _)| message.starts_with(start));
    match (kind, message.rsplit_once(", expected ")) {
        (Some((_, kind)), Some((_, expected))) => format!("{kind}, expected {expected}"),
        _ if message.starts_with("missing field") || message.starts_with("duplicate field") => message.into(),
        _ => "the value is not in its field's format".into(),
    }
}
