//! The two routes that open a case.

use axum::{
    extract::{Request, State},
    http::{HeaderMap, HeaderValue, StatusCode},
    response::Response,
};
use desk::{Caller, Erasure, Filed, TokenScope};
use utoipa::IntoParams;

use super::{
    Problem, Shared, body,
    cases::{self, Status, Wait},
    forms::{NewErasure, NewRequest},
    write,
};

#[derive(IntoParams)]
#[into_params(parameter_in = Header)]
pub struct Idempotency {
    /// A repeat with the same key and body opens no second case. Another body under the same key gets 422.
    #[param(rename = "Idempotency-Key", min_length = 1, max_length = 255, nullable = false)]
    key: Option<String>,
}

impl Idempotency {
    fn of(headers: &HeaderMap) -> Idempotency {
        // Byte for byte, so that two keys that are not UTF-8 stay two.
        let text = |value: &HeaderValue| value.as_bytes().iter().copied().map(char::from).collect();
        Idempotency { key: headers.get("idempotency-key").map(text) }
    }
}

/// File a request
///
/// It joins the queue, where an operator checks the person's identity. Nothing is scanned or erased.
#[utoipa::path(post, path = "/v1/requests", security(("token" = ["intake"])), params(Idempotency),
    request_body = NewRequest,
    responses((status = 201, description = "The case, which `Location` names", body = Status)),
)]
pub async fn request(State(service): State<Shared>, request: Request) -> Result<Response, Problem> {
    let caller = service.admit(request.headers(), &[TokenScope::Intake]).await?;
    let key = Idempotency::of(request.headers());
    let new: NewRequest = body::parse(&body::read(request.into_body(), &service.limits).await?)?;
    let filed = file(&service, &caller, new, None, key).await?;
    Ok(noting_repeat(cases::located(StatusCode::CREATED, caller.status(&filed.case).await?), &filed))
}

/// Erase a person in one call
///
/// It opens a case and takes it as far as `erasure forget` would. It never skips a hold or a second person.
#[utoipa::path(post, path = "/v1/erasures", security(("token" = ["erase"])), params(Idempotency, Wait),
    request_body = NewErasure,
    responses(
        (status = 200, description = "The case is closed", body = Status),
        (status = 202, description = "It is under way, or waits for a person. Poll `Location`.", body = Status),
        (status = 409, description = "The workspace has no store to search", body = Problem,
            content_type = "application/problem+json"),
    ),
)]
pub async fn erasure(State(service): State<Shared>, request: Request) -> Result<Response, Problem> {
    let caller = service.admit(request.headers(), &[TokenScope::Erase]).await?;
    let (key, wait) = (Idempotency::of(request.headers()), Wait::of(request.uri())?);
    let (new, erasure) = body::parse::<NewErasure>(&body::read(request.into_body(), &service.limits).await?)?.split();
    let filed = file(&service, &caller, new, Some(erasure), key).await?;
    Ok(noting_repeat(cases::after_run(&service, &caller, &filed.case, wait).await?, &filed))
}

async fn file(
    service: &Shared,
    caller: &Caller,
    new: NewRequest,
    erasure: Option<Erasure>,
    Idempotency { key }: Idempotency,
) -> Result<Filed, Problem> {
    let caller = caller.clone();
    write(service, async move { caller.file(new.into(), erasure, key.as_deref()).await }).await
}

fn noting_repeat(mut response: Response, filed: &Filed) -> Response {
    if filed.is_repeat {
        response.headers_mut().insert("idempotent-replayed", HeaderValue::from_static("true"));
    }
    response
}
