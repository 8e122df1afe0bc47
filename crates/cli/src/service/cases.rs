//! The routes about one case. A token sees only the cases that it filed.

use std::time::Duration;

use axum::{
    Json,
    extract::{Path, Query, State, rejection::PathRejection},
    http::{HeaderMap, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use chrono::{DateTime, NaiveDate, Utc};
use desk::{Caller, CaseStatus, Ending, Stage, Standing, TokenScope};
use serde::{Deserialize, Serialize};
use tokio::time::{Instant, timeout_at};
use utoipa::{IntoParams, ToSchema};

use super::{Problem, Service, Shared, openapi::stages, write};

const FILERS: [TokenScope; 2] = [TokenScope::Intake, TokenScope::Erase];
const USUAL_WAIT: u8 = 20;
const LONGEST_WAIT: u8 = 120;

#[derive(Serialize, ToSchema)]
pub struct Status {
    #[schema(example = "ER-2026-0001")]
    case: String,
    #[schema(schema_with = stages)]
    status: Stage,
    outcome: Outcome,
    /// What a person has to do now, in a sentence.
    next: Option<String>,
    received: NaiveDate,
    due: NaiveDate,
    closed_at: Option<DateTime<Utc>>,
    /// The certificate's path, once there is one.
    certificate: Option<String>,
}

/// Only `complete` and `partial` mean that the person was erased. While it is `working`, ask again. `open` is a case
/// that the operators have in hand.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "kebab-case")]
enum Outcome {
    Working,
    Open,
    AwaitingApproval,
    NeedsDecisions,
    Incomplete,
    Complete,
    Partial,
    Refused,
    Withdrawn,
    NothingHeld,
    Merged,
}

impl From<CaseStatus> for Status {
    fn from(status: CaseStatus) -> Status {
        let outcome = match (&status.ending, status.outcome) {
            _ if status.is_working => Outcome::Working,
            (Some(Ending::Refused { .. }), _) => Outcome::Refused,
            (Some(Ending::Withdrawn), _) => Outcome::Withdrawn,
            (Some(Ending::NothingHeld), _) => Outcome::NothingHeld,
            (Some(Ending::Merged { .. }), _) => Outcome::Merged,
            (None, Some(Standing::Complete)) => Outcome::Complete,
            (None, Some(Standing::Partial)) => Outcome::Partial,
            (None, Some(Standing::AwaitingApproval)) => Outcome::AwaitingApproval,
            (None, Some(Standing::NeedsDecisions)) => Outcome::NeedsDecisions,
            (None, Some(Standing::Incomplete)) => Outcome::Incomplete,
            (None, None) => Outcome::Open,
        };
        let CaseStatus { case, stage, received, due, closed_at, next, has_certificate, .. } = status;
        let certificate = has_certificate.then(|| format!("/v1/cases/{case}/certificate"));
        Status { case, status: stage, outcome, next, received, due, closed_at, certificate }
    }
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Wait {
    /// How many seconds to wait for the work to come to rest. The default is 20 for a POST, and 0 for a GET.
    #[param(maximum = 120, nullable = false)]
    wait: Option<u8>,
}

impl Wait {
    pub fn of(uri: &Uri) -> Result<Wait, Problem> {
        match Query::<Wait>::try_from_uri(uri) {
            Ok(Query(wait)) if wait.wait.is_none_or(|seconds| seconds <= LONGEST_WAIT) => Ok(wait),
            _ => Err(Problem::bad_request("invalid-query", format!("Give `wait` as 0 to {LONGEST_WAIT} seconds."))),
        }
    }
}

type Reference = Result<Path<String>, PathRejection>;

/// A reference that is not even text names no case.
fn reference(path: Reference) -> String {
    path.map(|Path(case)| case).unwrap_or_default()
}

/// A case's status
#[utoipa::path(get, path = "/v1/cases/{case}", security(("token" = ["intake"]), ("token" = ["erase"])),
    params(("case" = String, Path, description = "The case's reference", example = "ER-2026-0001"), Wait),
    responses((status = 200, description = "The case", body = Status)),
)]
pub async fn status(
    State(service): State<Shared>,
    case: Reference,
    uri: Uri,
    headers: HeaderMap,
) -> Result<Json<Status>, Problem> {
    let caller = service.admit(&headers, &FILERS).await?;
    let seconds = Wait::of(&uri)?.wait.unwrap_or_default();
    Ok(Json(at_rest(&service, &caller, &reference(case), seconds).await?.into()))
}

#[derive(ToSchema)]
#[schema(value_type = String, format = Binary)]
struct Pdf(Vec<u8>);

impl IntoResponse for Pdf {
    fn into_response(self) -> Response {
        ([(header::CONTENT_TYPE, "application/pdf")], self.0).into_response()
    }
}

/// A case's signed certificate
#[utoipa::path(get, path = "/v1/cases/{case}/certificate", security(("token" = ["intake"]), ("token" = ["erase"])),
    params(("case" = String, Path, description = "The case's reference", example = "ER-2026-0001")),
    responses(
        (status = 200, description = "The certificate", body = Pdf, content_type = "application/pdf"),
        (status = 409, description = "The case has none", body = Problem, content_type = "application/problem+json"),
    ),
)]
pub async fn certificate(
    State(service): State<Shared>,
    case: Reference,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    let caller = service.admit(&headers, &FILERS).await?;
    Ok(Pdf(write(&service, async move { caller.certificate(&reference(case)).await }).await?).into_response())
}

/// Carry an erasure on
///
/// Call it once the plan is approved, the decisions are made, or the store is back. Repeating it is safe.
#[utoipa::path(post, path = "/v1/cases/{case}/resume", security(("token" = ["erase"])),
    params(("case" = String, Path, description = "The case's reference", example = "ER-2026-0001"), Wait),
    responses(
        (status = 200, description = "The case is closed", body = Status),
        (status = 202, description = "It is under way, or waits for a person. Poll `Location`.", body = Status),
        (status = 409, description = "The case was filed as a request", body = Problem,
            content_type = "application/problem+json"),
    ),
)]
pub async fn resume(
    State(service): State<Shared>,
    case: Reference,
    uri: Uri,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    let caller = service.admit(&headers, &[TokenScope::Erase]).await?;
    let (case, wait) = (reference(case), Wait::of(&uri)?);
    let asked = (caller.clone(), case.clone());
    write(&service, async move { asked.0.resume(&asked.1).await }).await?;
    after_run(&service, &caller, &case, wait).await
}

/// 200 only for a closed case, so that a client that reads nothing else does not take a waiting one for done.
pub async fn after_run(service: &Service, caller: &Caller, case: &str, wait: Wait) -> Result<Response, Problem> {
    service.runner.wake();
    let status = at_rest(service, caller, case, wait.wait.unwrap_or(USUAL_WAIT)).await?;
    Ok(located(if status.stage == Stage::Closed { StatusCode::OK } else { StatusCode::ACCEPTED }, status))
}

pub fn located(code: StatusCode, status: CaseStatus) -> Response {
    (code, [(header::LOCATION, format!("/v1/cases/{}", status.case))], Json(Status::from(status))).into_response()
}

/// The status once the work has come to rest, the time is up, or the service stops.
async fn at_rest(service: &Service, caller: &Caller, case: &str, seconds: u8) -> Result<CaseStatus, Problem> {
    let (end, mut rests) = (Instant::now() + Duration::from_secs(seconds.into()), service.runner.rests());
    loop {
        let status = caller.status(case).await?;
        if !status.is_working || Instant::now() >= end {
            return Ok(status);
        }
        tokio::select! {
            _ = timeout_at(end, rests.changed()) => {}
            () = service.stopped() => return Ok(status),
        }
    }
}
