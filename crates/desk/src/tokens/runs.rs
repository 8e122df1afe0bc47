//! Drives the erasures that tokens asked for. The wish for a run is in the caseload until the run has come to rest,
//! so work that a stop or a crash cut off is carried on at the next start.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Gate;
use crate::{
    Error, Permission, Report, Result, Session, Stage, Standing, Watch,
    case::Casework,
    caseload::{Filing, Paper},
};

/// One of the case's papers, and so gone at closing.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Errand {
    /// How the caller says that identity was checked.
    pub identity: String,
    pub stopped: Option<Stopped>,
}

/// Where the last run came to rest, and why.
#[derive(Serialize, Deserialize)]
pub(super) struct Stopped {
    pub stage: Stage,
    pub round: u32,
    pub outcome: Standing,
    pub next: Option<String>,
}

impl Gate {
    /// Drives the oldest waiting erasure that no other program is working on. Says whether one came to rest.
    pub async fn run_next(&self, watch: &Watch) -> Result<bool> {
        self.check_health().await?;
        let mut tx = self.session.read(Permission::Handle).await?;
        let (wanted, tokens) = (tx.wanted_runs().await?, tx.tokens().await?);
        drop(tx);
        for filing in wanted {
            let Some((_, token)) = tokens.iter().find(|(_, token)| token.id == filing.token_id) else { continue };
            match run(&self.session.for_token(Arc::new(token.clone())), &filing, watch).await {
                Ok(()) => return Ok(true),
                Err(Error::Busy(_) | Error::WrongToken) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }
}

async fn run(session: &Session, filing: &Filing, watch: &Watch) -> Result<()> {
    let work = session.work_on(&filing.reference).await?;
    let mut errand: Errand = session.read(Permission::Handle).await?.paper(filing.case_id, Paper::Errand).await?;
    let (outcome, next) = match drive(&work, &errand.identity, watch).await {
        _ if watch.is_cancelled() => return Err(Error::Cancelled),
        Ok(report) => (report.outcome, report.next),
        Err(error @ (Error::Busy(_) | Error::WrongToken | Error::SignedOut(_) | Error::Forbidden(_))) => {
            return Err(error);
        }
        Err(error) => (Standing::Incomplete, Some(error.to_string())),
    };
    let mut tx = session.write(Permission::Handle).await?;
    let case = tx.case(&filing.reference).await?;
    if case.stage != Stage::Closed {
        errand.stopped = Some(Stopped { stage: case.stage, round: case.round, outcome, next });
        tx.save_paper(case.id, Paper::Errand, &errand).await?;
    }
    tx.end_run(filing).await?;
    tx.commit().await
}

async fn drive(work: &Casework<'_>, identity: &str, watch: &Watch) -> Result<Report> {
    let case = work.case().await?;
    // An operator may have doubted the caller's word while the case waited its turn.
    if case.stage == Stage::Identity && case.clock.identity_asked.is_none() {
        work.check_identity(identity).await?;
    }
    work.drive(watch).await
}
