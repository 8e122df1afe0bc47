//! Carries out an approved plan. `prepare` works out every change without making one; they are written to the
//! journal; `apply` then sends each store its batch. Any step can be repeated.

mod apply;
mod edits;
mod journal;
mod prepare;
mod progress;
mod reclaim;
mod retry;

use serde::{Deserialize, Serialize};
use serde_json::json;
use stores::{Change, Fingerprint, Layer, Outcome};

use crate::{
    Error, Permission, Result, Session, Stage, Watch, blocking,
    case::{BatchState, Case, Casework, Effect, Scope},
    caseload::{Paper, Tx},
    plan::Plan,
    scan::{Earlier, Lead},
};

/// One change, as the journal keeps it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Step {
    change: Change,
    layer: Layer,
    effect: Effect,
    old_vectors: Vec<Fingerprint>,
    leads: Vec<Lead>,
    result: Option<StepResult>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum StepResult {
    Done,
    Absent,
    Changed,
}

impl From<Outcome> for StepResult {
    fn from(outcome: Outcome) -> StepResult {
        match outcome {
            Outcome::Done => StepResult::Done,
            Outcome::Absent => StepResult::Absent,
            Outcome::Changed => StepResult::Changed,
        }
    }
}

impl Session {
    /// Runs the approved plan, or what is left of it, and then verifies.
    pub async fn erase(&self, case: &str, watch: &Watch) -> Result<()> {
        self.work_on(case).await?.erase(watch).await
    }
}

impl Casework<'_> {
    pub async fn erase(&self, watch: &Watch) -> Result<()> {
        let result = self.run_plan(watch).await;
        self.noting_trouble(result).await?;
        self.scan(Stage::Verify, watch).await
    }

    async fn run_plan(&self, watch: &Watch) -> Result<()> {
        let (tx, case) = self.begin_unheld(Stage::Erase..=Stage::Erase, watch).await?;
        if case.journal.is_empty() {
            self.write_journal(tx, case, watch).await?;
        } else {
            drop(tx);
        }
        while self.run_next_batch(watch).await? {}
        self.close_journal().await
    }

    async fn write_journal(&self, mut tx: Tx, mut case: Case, watch: &Watch) -> Result<()> {
        let plan = Plan::of(&mut tx, &case).await?;
        if !self.is_approved(&mut tx, &case, &plan).await? {
            return self.void(tx, case).await;
        }
        let search = Scope::of(&mut tx, &case).await?.search(Earlier::default(), self.session.marks())?;
        // Making new vectors can take long, and a crash meanwhile must leave something to resume.
        case.personal_mut()?.is_erasing = true;
        self.finish(tx, &case, "erasure-begun", json!({})).await?;

        let watch = watch.clone();
        match blocking(move || prepare::prepare(&plan, search, &watch).map(|it| (plan, it))).await {
            Ok((plan, prepared)) => self.open_journal(plan, prepared).await,
            Err(Error::Cancelled) => {
                let (tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
                case.personal_mut()?.is_erasing = false;
                self.finish(tx, &case, "erasure-called-off", json!({})).await.and(Err(Error::Cancelled))
            }
            Err(error) => Err(error),
        }
    }

    /// Says whether there was one.
    async fn run_next_batch(&self, watch: &Watch) -> Result<bool> {
        let (mut tx, mut case) = self.begin_unheld(Stage::Erase..=Stage::Verify, watch).await?;
        let Some(next) = case.journal.iter().position(|batch| batch.state != BatchState::Done) else {
            return Ok(false);
        };
        if watch.is_cancelled() {
            return Err(Error::Cancelled);
        }
        let (store, name) = (case.journal[next].store, case.journal[next].name.clone());
        let search = Scope::of(&mut tx, &case).await?.search(Earlier::default(), self.session.marks())?;
        let target = search.targets.iter().find(|target| target.id == store).cloned().ok_or_else(|| {
            Error::Obstructed(format!("The store {name} was removed or left out. Take it back in, or scan again."))
        })?;
        let mut steps: Vec<Step> = tx.paper(case.id, Paper::Journal(store)).await?;
        if steps.iter().any(|step| target.excluded.contains(&step.change.place)) {
            let message =
                format!("A place in the store {name} was left out after approval. Take it back in, or scan again.");
            return Err(Error::Obstructed(message));
        }
        let mut in_doubt = std::mem::replace(&mut case.journal[next].state, BatchState::InDoubt) == BatchState::InDoubt;
        case.personal_mut()?.trouble = None;
        self.finish(tx, &case, "batch-sent", json!({ "store": store, "changes": steps.len() })).await?;

        progress::show_sending(watch, &case.journal, next);
        let watch = watch.clone();
        let send = move || {
            let sent = apply::apply(&target, &search.sought(), &mut steps, &mut in_doubt, &watch);
            Ok((sent.map(|()| steps), in_doubt))
        };
        match blocking(send).await? {
            (Ok(steps), _) => self.end_batch(next, &steps).await.map(|()| true),
            (Err(error), true) => Err(error),
            // The store has made none of the changes, so a record that goes from it meanwhile is not our work.
            (Err(error), false) => {
                let (tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
                case.journal[next].state = BatchState::Waiting;
                self.finish(tx, &case, "batch-not-made", json!({ "store": store })).await.and(Err(error))
            }
        }
    }

    async fn end_batch(&self, batch: usize, steps: &[Step]) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
        let store = case.journal[batch].store;
        tx.save_paper(case.id, Paper::Journal(store), &steps).await?;
        case.journal[batch].state = BatchState::Done;
        let count = |result| steps.iter().filter(|step| step.result == Some(result)).count();
        let [done, absent, changed] = [StepResult::Done, StepResult::Absent, StepResult::Changed].map(count);
        let detail = json!({ "store": store, "done": done, "absent": absent, "changed": changed });
        self.finish(tx, &case, "batch-done", detail).await
    }

    /// Ends the round with changes still waiting. Those that a store made without saying so are counted first.
    pub async fn give_up_journal(&self) -> Result<()> {
        let (mut tx, case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Verify).await?;
        let search = Scope::of(&mut tx, &case).await?.search(Earlier::default(), self.session.marks())?;
        let in_doubt = case.journal.iter().enumerate().find(|(_, batch)| batch.state == BatchState::InDoubt);
        let target = |store| search.targets.iter().find(|target| target.id == store).cloned();
        if let Some((batch, target)) = in_doubt.and_then(|(at, batch)| Some((at, target(batch.store)?))) {
            let mut steps: Vec<Step> = tx.paper(case.id, Paper::Journal(target.id)).await?;
            drop(tx);
            let settle = move || {
                apply::settle(&target, &search.sought(), &mut steps);
                Ok(steps)
            };
            self.end_batch(batch, &blocking(settle).await?).await?;
        } else {
            drop(tx);
        }
        self.close_journal().await
    }
}
