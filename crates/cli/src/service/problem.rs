//! Errors as RFC 9457 has them. None repeats anything from the request.

use axum::{
    Json,
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use desk::Error;
use serde::Serialize;
use tokio::task::JoinError;
use utoipa::ToSchema;

pub const MEDIA_TYPE: &str = "application/problem+json";

#[derive(Serialize, ToSchema)]
pub struct Problem {
    /// The name of the HTTP status.
    title: &'static str,
    status: u16,
    /// Stable, for programs.
    #[schema(example = "unauthorized")]
    code: &'static str,
    /// The cause and the next step, for people.
    detail: String,
    #[serde(skip)]
    retry_after: Option<u64>,
}

impl Problem {
    pub fn new(status: StatusCode, code: &'static str, detail: impl Into<String>) -> Problem {
        let title = status.canonical_reason().unwrap_or_default();
        Problem { title, status: status.as_u16(), code, detail: detail.into(), retry_after: None }
    }

    pub fn bad_request(code: &'static str, detail: impl Into<String>) -> Problem {
        Problem::new(StatusCode::BAD_REQUEST, code, detail)
    }

    pub fn too_large(detail: String) -> Problem {
        Problem::new(StatusCode::PAYLOAD_TOO_LARGE, "too-large", detail)
    }

    pub fn retry_after(self, seconds: u64) -> Problem {
        Problem { retry_after: Some(seconds), ..self }
    }

    /// For a client that has shown no token, and so is not told the cause.
    pub fn unavailable(error: Error) -> Problem {
        tracing::warn!(code = error.code(), "the service cannot work");
        let detail = "The service cannot work at present. Its log gives the cause.";
        Problem::new(StatusCode::SERVICE_UNAVAILABLE, "unavailable", detail)
    }

    /// A panic's message could quote the request, so it is not passed on.
    pub fn ended_unexpectedly(_: JoinError) -> Problem {
        Error::Fault("a request ended unexpectedly").into()
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Problem {
        let status = match error {
            Error::WrongToken => StatusCode::UNAUTHORIZED,
            Error::OutOfScope(_) => StatusCode::FORBIDDEN,
            Error::NotFound(_) => StatusCode::NOT_FOUND,
            Error::NotNow(_) => StatusCode::CONFLICT,
            Error::Invalid(_) | Error::Subject(_) | Error::KeyReused => StatusCode::UNPROCESSABLE_ENTITY,
            // These two are about the serving operator, who was shut out after the request was let in.
            Error::Forbidden(_) | Error::SignedOut(_) => return Error::Unstaffed.into(),
            Error::Unstaffed | Error::Busy(_) => StatusCode::SERVICE_UNAVAILABLE,
            Error::Fault(_) => StatusCode::INTERNAL_SERVER_ERROR,
            _ => return Problem::unavailable(error),
        };
        if status.is_server_error() {
            tracing::warn!(code = error.code(), "a request failed");
        }
        Problem::new(status, error.code(), error.to_string())
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = StatusCode::from_u16(self.status).unwrap_or(StatusCode::INTERNAL_SERVER_ERROR);
        let mut response = (status, [(header::CONTENT_TYPE, MEDIA_TYPE)], Json(&self)).into_response();
        if status == StatusCode::UNAUTHORIZED {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
        }
        if let Some(seconds) = self.retry_after {
            response.headers_mut().insert(header::RETRY_AFTER, seconds.into());
        }
        response
    }
}
