//! Checks and look-ups are too many for an audit entry each, so the trail gets their counts.

use std::{
    collections::BTreeMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use chrono::{DateTime, SubsecRound, TimeDelta, Utc};
use serde::Serialize;
use serde_json::json;

use super::{Caller, Gate};
use crate::Result;

const INTERVAL: TimeDelta = TimeDelta::minutes(10);

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
pub(super) struct Counts {
    pub checks: u64,
    pub status_reads: u64,
    pub repeats: u64,
    pub refused: u64,
}

#[derive(Clone, Copy, Default)]
struct Use {
    counts: Counts,
    last_at: DateTime<Utc>,
    recorded_at: Option<DateTime<Utc>>,
}

/// By token, since its last entry.
#[derive(Default)]
pub(super) struct Usage(Mutex<BTreeMap<i64, Use>>);

impl Usage {
    fn locked(&self) -> MutexGuard<'_, BTreeMap<i64, Use>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Caller {
    pub(super) fn count(&self, add: impl FnOnce(&mut Counts)) {
        let mut usage = self.usage.locked();
        let used = usage.entry(self.token.id).or_default();
        add(&mut used.counts);
        used.last_at = self.session.now();
    }
}

impl Gate {
    /// Writes the counts of each token that has had no such entry for ten minutes, or with `all` of every token.
    /// It must not run twice at once.
    pub async fn record_use(&self, all: bool) -> Result<()> {
        let now = self.session.now();
        let is_due = |used: &Use| all || used.recorded_at.is_none_or(|at| now - at >= INTERVAL);
        let mut due = self.usage.locked().clone();
        due.retain(|_, used| used.counts != Counts::default() && is_due(used));
        if due.is_empty() {
            return Ok(());
        }
        // What was done is recorded even if the token or the operator has since been shut out.
        let mut tx = self.session.caseload().write().await?;
        for (token, used) in &due {
            let mut detail = json!(used.counts);
            detail["token"] = json!(token);
            tx.note_token_used(*token, used.last_at.trunc_subsecs(0)).await?;
            self.session.record(&mut tx, "token-used", None, detail).await?;
        }
        tx.commit().await?;
        let mut usage = self.usage.locked();
        for (token, Use { counts: recorded, .. }) in due {
            let used = usage.entry(token).or_default();
            used.counts.checks -= recorded.checks;
            used.counts.status_reads -= recorded.status_reads;
            used.counts.repeats -= recorded.repeats;
            used.counts.refused -= recorded.refused;
            used.recorded_at = Some(now);
        }
        Ok(())
    }
}
