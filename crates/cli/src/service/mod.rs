//! The HTTP service. It reads requests, calls a [`desk::Gate`] and writes answers; the rules are all in `desk`.

mod access;
mod body;
mod cases;
mod connection;
mod filing;
mod forms;
mod guard;
mod limits;
mod openapi;
mod patience;
mod problem;
mod runner;
mod tls;

use std::sync::Arc;

use axum::{
    Json, Router,
    extract::State,
    http::StatusCode,
    routing::{get, post},
};
use desk::Gate;
use serde::Serialize;
use tokio::{
    net::TcpListener,
    sync::{Mutex, watch},
};
use tokio_native_tls::TlsAcceptor;
use utoipa::ToSchema;

pub use self::{limits::Limits, openapi::document, tls::acceptor};
use self::{limits::Rates, problem::Problem, runner::Runner};

struct Service {
    gate: Gate,
    limits: Limits,
    rates: Rates,
    runner: Runner,
    writing: Arc<Mutex<()>>,
    stopping: watch::Sender<bool>,
}

type Shared = Arc<Service>;

impl Service {
    async fn stopped(&self) {
        let _ = self.stopping.subscribe().wait_for(|is_stopping| *is_stopping).await;
    }
}

/// Serves until `stop`, then ends the requests under way, and an erasure at its next safe point.
pub async fn serve(
    gate: Gate,
    listener: TcpListener,
    tls: Option<TlsAcceptor>,
    limits: Limits,
    stop: impl Future<Output = ()>,
) -> desk::Result<()> {
    let (rates, runner, writing, stopping) = Default::default();
    let service = Arc::new(Service { gate, limits, rates, runner, writing, stopping });
    let stop = async {
        stop.await;
        service.runner.cancel();
        service.stopping.send_replace(true);
    };
    let accept = connection::accept(&service, listener, tls);
    tokio::join!(stop, accept, runner::run_erasures(&service), runner::record_use(&service));
    service.gate.record_use(true).await
}

fn routes(service: Shared) -> Router {
    let no_route = "There is no such route. /v1/openapi.json lists them.";
    let no_method = "This route does not take that method. The Allow header lists those that it takes.";
    Router::new()
        .route("/v1/health", get(health))
        .route("/v1/openapi.json", get(openapi::openapi))
        .route("/v1/guard", post(guard::guard))
        .route("/v1/requests", post(filing::request))
        .route("/v1/erasures", post(filing::erasure))
        .route("/v1/cases/{case}", get(cases::status))
        .route("/v1/cases/{case}/certificate", get(cases::certificate))
        .route("/v1/cases/{case}/resume", post(cases::resume))
        .fallback(async move || Problem::new(StatusCode::NOT_FOUND, "no-route", no_route))
        .method_not_allowed_fallback(async move || Problem::new(StatusCode::METHOD_NOT_ALLOWED, "no-method", no_method))
        .with_state(service)
}

#[derive(Serialize, ToSchema)]
struct Health {
    #[schema(example = "ok")]
    status: &'static str,
}

/// Whether the service can work
///
/// It can while the workspace can be read and the serving operator may work on cases.
#[utoipa::path(get, path = "/v1/health", responses(
    (status = 200, description = "It can", body = Health),
    (status = 503, description = "It cannot", body = Problem, content_type = "application/problem+json"),
))]
async fn health(State(service): State<Shared>) -> Result<Json<Health>, Problem> {
    service.gate.check_health().await.map_err(Problem::unavailable)?;
    Ok(Json(Health { status: "ok" }))
}

/// Runs a write to its end even if the client hangs up. Writes go one at a time, so that those that wait for the
/// caseload's lock do not take the connections that the guard needs.
async fn write<T: Send + 'static>(
    service: &Shared,
    work: impl Future<Output = desk::Result<T>> + Send + 'static,
) -> Result<T, Problem> {
    let turn = service.writing.clone().lock_owned().await;
    let work = async move {
        let _turn = turn;
        work.await
    };
    Ok(tokio::spawn(work).await.map_err(Problem::ended_unexpectedly)??)
}
