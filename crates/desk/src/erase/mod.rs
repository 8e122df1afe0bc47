//! Carries out an approved plan. `prepare` works out every change without making one; they are written to the
//! journal; `apply` then sends each store its batch. Any step can be repeated.

mod apply;
mod edits;
mod journal;
mod prepare;
mod reclaim;

use serde::{Deserialize, Serialize};
use serde_json::json;
use stores::{Change, Fingerprint, Layer, Outcome};

use crate::{
    Activity, Error, LayerProgress, Permission, Result, Session, Stage, Watch, blocking,
    case::{BatchState, Casework, Effect, Scope},
    caseload::Paper,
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
        let (mut tx, case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
        if case.journal.is_empty() {
            let plan = Plan::of(&mut tx, &case).await?;
            if !self.is_approved(&mut tx, &case, &plan).await? {
                return self.void(tx, case).await;
            }
            let search = Scope::of(&mut tx, &case).await?.search(Earlier::default(), self.session.marks())?;
            drop(tx);
            watch.update(|progress| progress.activity = Activity::Preparing);
            let watch = watch.clone();
            let (plan, prepared) =
                blocking(move || prepare::prepare(&plan, search, &watch).map(|it| (plan, it))).await?;
            self.open_journal(&plan, prepared).await?;
        } else {
            drop(tx);
        }
        self.show_progress(watch).await?;
        while self.run_next_batch(watch).await? {}
        self.close_journal().await
    }

    /// Says whether there was one.
    async fn run_next_batch(&self, watch: &Watch) -> Result<bool> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Verify).await?;
        let Some(next) = case.journal.iter().position(|batch| batch.state != BatchState::Done) else {
            return Ok(false);
        };
        let (store, name) = (case.journal[next].store, case.journal[next].name.clone());
        let search = Scope::of(&mut tx, &case).await?.search(Earlier::default(), self.session.marks())?;
        let target = search.targets.iter().find(|target| target.id == store).cloned().ok_or_else(|| {
            Error::Obstructed(format!("The store {name} was removed or left out. Take it back in, or scan again."))
        })?;
        let steps: Vec<Step> = tx.paper(case.id, Paper::Journal(store)).await?;
        if steps.iter().any(|step| target.excluded.contains(&step.change.place)) {
            let message =
                format!("A place in the store {name} was left out after approval. Take it back in, or scan again.");
            return Err(Error::Obstructed(message));
        }
        let was_in_doubt = std::mem::replace(&mut case.journal[next].state, BatchState::InDoubt) == BatchState::InDoubt;
        self.finish(tx, &case, "batch-sent", json!({ "store": store, "changes": steps.len() })).await?;

        watch.update(|progress| progress.store = Some(name));
        let steps = blocking(move || apply::apply(&target, &search.sought(), steps, was_in_doubt)).await?;

        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
        tx.save_paper(case.id, Paper::Journal(store), &steps).await?;
        case.journal[next].state = BatchState::Done;
        let count = |result| steps.iter().filter(|step| step.result == Some(result)).count();
        let [done, absent, changed] = [StepResult::Done, StepResult::Absent, StepResult::Changed].map(count);
        self.finish(
            tx,
            &case,
            "batch-done",
            json!({ "store": store, "done": done, "absent": absent, "changed": changed }),
        )
        .await?;
        watch.update(|progress| {
            progress.stores_done += 1;
            for layer in &mut progress.layers {
                layer.done += steps.iter().filter(|step| step.layer == layer.layer).count() as u64;
            }
        });
        Ok(true)
    }

    async fn show_progress(&self, watch: &Watch) -> Result<()> {
        let mut tx = self.session.read(Permission::Handle).await?;
        let case = tx.case(&self.reference).await?;
        let mut layers = Layer::SHOWN.map(|layer| LayerProgress { layer, done: 0, total: 0 }).to_vec();
        for batch in &case.journal {
            for step in tx.paper::<Vec<Step>>(case.id, Paper::Journal(batch.store)).await? {
                for layer in layers.iter_mut().filter(|layer| layer.layer == step.layer) {
                    layer.total += 1;
                    layer.done += u64::from(batch.state == BatchState::Done);
                }
            }
        }
        layers.retain(|layer| layer.total > 0);
        layers.sort_by_key(|layer| layer.layer);
        let done = case.journal.iter().filter(|batch| batch.state == BatchState::Done).count() as u64;
        watch.update(|progress| {
            (progress.activity, progress.layers) = (Activity::Erasing, layers);
            (progress.stores_done, progress.stores) = (done, case.journal.len() as u64);
        });
        Ok(())
    }
}
