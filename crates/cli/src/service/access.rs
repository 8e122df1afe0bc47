//! The token, its scope and its rate are checked before any of the body is read.

use axum::http::{HeaderMap, header};
use desk::{Caller, Error, TokenScope};

use super::{Problem, Service};

impl Service {
    /// Lets in a token that has one of these scopes.
    pub(super) async fn admit(&self, headers: &HeaderMap, scopes: &[TokenScope]) -> Result<Caller, Problem> {
        let caller = self.gate.admit(bearer(headers).unwrap_or_default()).await.map_err(|error| match error {
            Error::WrongToken | Error::Unstaffed => error.into(),
            error => Problem::unavailable(error),
        })?;
        caller.require(scopes)?;
        let rate = if scopes == [TokenScope::Guard] { self.limits.guard_rate() } else { self.limits.case_rate() };
        self.rates.take(caller.token().id, rate)?;
        Ok(caller)
    }
}

fn bearer(headers: &HeaderMap) -> Option<&str> {
    let (scheme, secret) = headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| secret.trim())
}
