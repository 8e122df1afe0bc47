//! Stops the steps that a hold forbids. A stop changes neither the plan nor its approval.

use std::ops::RangeInclusive;

use serde_json::json;

use super::{Held, InForce, own_records, reference};
use crate::{
    Error, HoldNote, Permission, Result, Stage, Watch,
    case::{BatchState, Case, Casework},
    caseload::Tx,
};

const UNTIL_RELEASED: &str = "A reviewer or an administrator can release a hold, with a reason.";

impl HoldNote {
    /// Why the case waits, if a hold stops its next step.
    pub(crate) fn hindrance(notes: &[HoldNote]) -> Option<String> {
        let effects: Vec<&str> = notes.iter().filter(|it| it.stops_next_step).map(|it| it.effect.as_str()).collect();
        (!effects.is_empty()).then(|| format!("{} {UNTIL_RELEASED}", effects.join(" ")))
    }
}

impl Casework<'_> {
    /// Like `begin`, for a step that changes a store or signs. No hold can be placed until the transaction ends, so
    /// what it marks as sent was not held then.
    pub async fn begin_unheld(&self, stages: RangeInclusive<Stage>, watch: &Watch) -> Result<(Tx, Case)> {
        loop {
            let (mut tx, mut case) = self.begin(Permission::Handle, stages.clone()).await?;
            let is_all_sent = !case.journal.is_empty() && case.journal.iter().all(|it| it.state == BatchState::Done);
            if is_all_sent {
                return Ok((tx, case));
            }
            let in_force = InForce::load(&mut tx).await?;
            // The records may have changed hands since the last attempt.
            case.reach.stopped_by.clear();
            let notes = in_force.on(&case);
            if HoldNote::hindrance(&notes).is_some() {
                return self.stop(tx, case, notes).await;
            }
            let is_unchecked = |hold| case.stage == Stage::Erase && !case.reach.cleared.contains(&hold);
            let Some(person) = in_force.people.iter().find(|person| is_unchecked(person.hold)) else {
                return Ok((tx, case));
            };
            let touched = own_records::would_change(tx, &case, person, watch).await?;

            let (mut tx, mut case) = self.begin(Permission::Handle, stages.clone()).await?;
            if let Some(groups) = touched {
                case.reach.stopped_by.insert(person.hold, groups);
                let notes = InForce::load(&mut tx).await?.on(&case);
                if HoldNote::hindrance(&notes).is_some() {
                    return self.stop(tx, case, notes).await;
                }
            } else {
                case.reach.stopped_by.remove(&person.hold);
                case.reach.cleared.insert(person.hold);
                tx.save_case(&case).await?;
                tx.commit().await?;
            }
        }
    }

    /// Whether this store's space may be reclaimed. Its free space may hold what a hold is to preserve.
    pub async fn may_reclaim(&self, store: i64) -> Result<bool> {
        let (mut tx, case) = self.begin(Permission::Handle, Stage::Certify..=Stage::Certify).await?;
        let in_force = InForce::load(&mut tx).await?;
        if in_force.on_person_of(&case).next().is_some() {
            let notes = in_force.on(&case);
            return self.stop(tx, case, notes).await;
        }
        Ok(in_force.on_store(store).next().is_none())
    }

    /// Fails if the case changed a store that was passed over for a hold, so that no one takes the reclaiming for whole.
    pub async fn end_reclaiming(&self) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Certify..=Stage::Certify).await?;
        let in_force = InForce::load(&mut tx).await?;
        let changed =
            case.done.iter().filter(|it| it.layers.iter().any(|it| it.deleted + it.redacted + it.rewritten > 0));
        let changed: Vec<&String> = changed.map(|tally| &tally.store).collect();
        let stores = tx.stores().await?;
        let left = stores.iter().filter(|it| changed.contains(&&it.name) && !case.reclaimed.contains_key(&it.id));
        case.reach.stopped_by =
            left.flat_map(|store| in_force.on_store(store.id)).map(|hold| (hold, Default::default())).collect();
        if case.reach.stopped_by.is_empty() {
            return Ok(());
        }
        let mut notes = in_force.on(&case);
        notes.iter_mut().for_each(|note| note.stops_next_step = true);
        self.stop(tx, case, notes).await
    }

    async fn stop<T>(&self, tx: Tx, case: Case, notes: Vec<HoldNote>) -> Result<T> {
        let message = HoldNote::hindrance(&notes).unwrap_or_default();
        let holds: Vec<String> = notes.into_iter().filter(|it| it.stops_next_step).map(|it| it.hold).collect();
        self.finish(tx, &case, "stopped-by-hold", json!({ "hold": holds.join(", ") })).await?;
        Err(Error::Held { holds, message })
    }
}

impl InForce {
    /// For an erasure by hand.
    pub fn refuse_task(&self, case: &Case, store: i64) -> Result<()> {
        refuse(self.on_person_of(case).chain(self.on_store(store)), "nothing may be erased by hand")
    }

    /// For what ends in a certificate.
    pub fn refuse_person_of(&self, case: &Case) -> Result<()> {
        refuse(self.on_person_of(case), "nothing is certified for this person")
    }

    /// Added again, the store would be a new one that no hold is on.
    pub async fn refuse_removal(tx: &mut Tx, id: i64) -> Result<()> {
        let holds = tx.holds(false).await?.into_iter();
        let on_it = holds.filter(|hold| matches!(hold.on, Held::Store { store, .. } if store == id));
        refuse(on_it.map(|hold| hold.id), "the store cannot be removed or replaced")
    }
}

fn refuse(holds: impl Iterator<Item = i64>, consequence: &str) -> Result<()> {
    let holds: Vec<String> = holds.map(reference).collect();
    if holds.is_empty() {
        return Ok(());
    }
    Err(Error::Held {
        message: format!("Under legal hold {}, {consequence}. {UNTIL_RELEASED}", holds.join(", ")),
        holds,
    })
}
