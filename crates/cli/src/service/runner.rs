//! The service's work between requests.

use std::time::Duration;

use desk::{Error, Watch};
use tokio::{
    sync::{Notify, watch},
    time::sleep,
};

use super::Service;

/// How soon work is tried again that another program was holding, and use is looked at.
const PAUSE: Duration = Duration::from_secs(1);

/// Erasures run one at a time, oldest first, as they share the stores.
#[derive(Default)]
pub struct Runner {
    wanted: Notify,
    rested: watch::Sender<()>,
    watch: Watch,
}

impl Runner {
    pub fn wake(&self) {
        self.wanted.notify_one();
    }

    /// Changes each time that an erasure comes to rest.
    pub fn rests(&self) -> watch::Receiver<()> {
        self.rested.subscribe()
    }

    pub fn cancel(&self) {
        self.watch.cancel();
    }
}

pub async fn run_erasures(service: &Service) {
    let (runner, mut last_failure) = (&service.runner, None);
    while !runner.watch.is_cancelled() {
        let ran = service.gate.run_next(&runner.watch).await;
        let failure = ran.as_ref().err().filter(|error| !matches!(error, Error::Cancelled));
        if let Some(error) = failure.filter(|error| Some(error.code()) != last_failure) {
            tracing::warn!(code = error.code(), "the service cannot run erasures");
            crate::terminal::tell(&error.to_string());
        }
        last_failure = failure.map(Error::code);
        if matches!(ran, Ok(true)) {
            runner.rested.send_replace(());
            continue;
        }
        tokio::select! {
            () = runner.wanted.notified() => {}
            () = sleep(PAUSE) => {}
            () = service.stopped() => {}
        }
    }
}

pub async fn record_use(service: &Service) {
    while tokio::time::timeout(PAUSE, service.stopped()).await.is_err() {
        if let Err(error) = service.gate.record_use(false).await {
            tracing::warn!(code = error.code(), "the tokens' use is not recorded yet");
        }
    }
}
