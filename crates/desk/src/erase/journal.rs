//! Writes the journal before any store is changed, and folds it into the case's history afterwards.

use std::collections::HashMap;

use serde_json::json;
use stores::{Fingerprint, Key};

use super::{Step, StepResult, prepare::Prepared, progress::by_layer};
use crate::{
    Permission, Result, Stage,
    case::{Batch, BatchState, Casework, Effect, Entry, History, tallies},
    caseload::{HashKind, Paper},
    plan::{Action, Fate, Kept, Plan},
    scan::{Erased, Item, Lead, Marks},
};

impl Casework<'_> {
    pub(super) async fn open_journal(&self, plan: Plan, prepared: Prepared) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Erase).await?;
        let marks = self.session.marks();
        let mut history: History = tx.paper(case.id, Paper::History).await?;
        let (mut retained, mut dismissed) = (Vec::new(), Vec::new());
        for (at, (item, fate)) in plan.items.iter().zip(&prepared.fates).enumerate() {
            let mut enter = |effect| {
                let entry = Entry { store: item.store, layer: item.layer, effect, new_vectors: 0 };
                history.ledger.insert(ledger_key(&marks, item.store, &item.place, &item.key, item.fingerprint), entry);
            };
            if prepared.absent.contains(&at) {
                enter(Effect::AlreadyGone);
                history.earlier.leads.extend(leads(item, fate));
                continue;
            }
            let mut stands =
                |kept, mark| if kept == Kept::Dismissed { dismissed.push(mark) } else { retained.push(mark) };
            for (kept, text) in &fate.standing {
                stands(*kept, marks.of_passage(item.store, &item.place, &item.key, text));
            }
            if let (Action::None, Some(kept), Some(effect)) = (&fate.action, fate.kept, fate.effect()) {
                stands(kept, marks.of_record(item.store, &item.place, item.fingerprint));
                enter(effect);
            }
        }
        history.log_exceptions(&plan, &prepared.fates, &marks);
        history.earlier.erased.extend(prepared.skipped.iter().map(|at| skipped(&plan.items[*at])));
        tx.add_hashes(case.id, HashKind::Retained, &retained).await?;
        tx.add_hashes(case.id, HashKind::Dismissed, &dismissed).await?;
        tx.save_paper(case.id, Paper::History, &history).await?;

        let (is_empty, stores) = (plan.is_empty(), plan.scope.stores);
        // The journal of a large plan needs the room.
        drop((plan.items, plan.groups));
        let mut batches: Vec<_> = prepared.steps.into_iter().filter(|(_, steps)| !steps.is_empty()).collect();
        batches.sort_by_key(|(_, steps)| (steps.first().map(|step| step.layer), steps.last().map(|step| step.layer)));
        for (store, steps) in &batches {
            tx.save_paper(case.id, Paper::Journal(*store), steps).await?;
            let name = stores.iter().find(|it| it.id == *store).map(|it| it.name.clone()).unwrap_or_default();
            let layers = by_layer(steps.iter().map(|step| step.layer));
            case.journal.push(Batch { store: *store, name, layers, state: BatchState::Waiting });
        }
        if !is_empty {
            case.approvals.extend(case.approval.clone());
            case.decided_by.extend(case.submission.iter().flat_map(|submission| submission.deciders.clone()));
        }
        // With nothing to send there is no journal to show that the plan has run, so the round ends here and now.
        if case.journal.is_empty() {
            case.approval = None;
            return self.end_round(tx, case, history).await;
        }
        case.reclaimed.clear();
        let detail = json!({ "changes": case.journal.iter().map(Batch::steps).sum::<u64>() });
        self.finish(tx, &case, "journal-written", detail).await
    }

    /// Ends the round. Steps that were never answered are left to verification.
    pub(super) async fn close_journal(&self) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Erase..=Stage::Verify).await?;
        if case.journal.is_empty() {
            return Ok(());
        }
        let marks = self.session.marks();
        let mut history: History = tx.paper(case.id, Paper::History).await?;
        for batch in std::mem::take(&mut case.journal) {
            for step in tx.paper::<Vec<Step>>(case.id, Paper::Journal(batch.store)).await? {
                fold(&mut history, &marks, batch.store, step);
            }
            tx.drop_paper(case.id, Paper::Journal(batch.store)).await?;
        }
        self.end_round(tx, case, history).await
    }

    async fn end_round(
        &self,
        mut tx: crate::caseload::Tx,
        mut case: crate::case::Case,
        mut history: History,
    ) -> Result<()> {
        // Of two steps on one key, the later says what should be there now.
        let erased = std::mem::take(&mut history.earlier.erased).into_iter();
        let latest: HashMap<_, _> = erased.map(|it| ((it.store, it.place.clone(), it.key.exact()), it)).collect();
        history.earlier.erased = latest.into_values().collect();
        tx.save_paper(case.id, Paper::History, &history).await?;
        tx.replace_groups(case.id, &[]).await?;
        tx.drop_paper(case.id, Paper::Items).await?;
        let stores = tx.stores().await?;
        case.done = tallies(stores.iter().map(|store| (store.id, store.name.as_str())), history.ledger.into_values());
        case.round += 1;
        case.back_to(Stage::Verify);
        let personal = case.personal_mut()?;
        (personal.summary, personal.trouble) = (None, None);
        self.finish(tx, &case, "plan-ended", json!({ "round": case.round })).await
    }
}

/// What would show a late copy or follower of this record. A rewritten memory is still there to be linked to.
pub(super) fn leads(item: &Item, fate: &Fate) -> Vec<Lead> {
    let leads = item.leads.iter().filter(|lead| match fate.action {
        Action::Delete => true,
        Action::Disown { .. } => matches!(lead, Lead::Text { .. }),
        _ => false,
    });
    leads.cloned().collect()
}

fn fold(history: &mut History, marks: &Marks, store: i64, step: Step) {
    let stores::Change { place, key, fingerprint, action } = step.change;
    let (was_deletion, is_done) = (action == stores::Action::Delete, step.result == Some(StepResult::Done));
    let effect = match step.result {
        Some(StepResult::Done) => Some(step.effect),
        Some(StepResult::Absent) => Some(Effect::AlreadyGone),
        _ => None,
    };
    if let Some(effect) = effect {
        let new_vectors = if is_done { step.old_vectors.len() as u64 } else { 0 };
        let entry = Entry { store, layer: step.layer, effect, new_vectors };
        history.ledger.insert(ledger_key(marks, store, &place, &key, fingerprint), entry);
    }
    history.earlier.leads.extend(step.leads);
    let (layer, old_vectors) = (step.layer, step.old_vectors);
    history.earlier.erased.push(Erased { store, place, key, fingerprint, layer, was_deletion, old_vectors });
}

fn skipped(item: &Item) -> Erased {
    let Item { store, place, key, fingerprint, layer, .. } = item.clone();
    Erased { store, place, key, fingerprint, layer, was_deletion: false, old_vectors: Vec::new() }
}

/// A handle may come to name another record.
fn ledger_key(marks: &Marks, store: i64, place: &str, key: &Key, fingerprint: Fingerprint) -> String {
    let mut hash = marks.of_key(store, place, key)[..12].to_vec();
    if matches!(key, Key::Handle(_)) {
        hash.extend(&fingerprint.0[..12]);
    }
    hex::encode(hash)
}
