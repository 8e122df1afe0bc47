//! The nine promises, as checks of what one move did.

use certificate::{ApprovalKind, Outcome, Proof};
use desk::*;

use super::{
    Machine,
    model::Case,
    moves::Move,
    world::{PEOPLE, Row, STORES, TABLES},
};
use crate::{
    fixture::{embeds, totals},
    promises::holds,
};

impl Machine {
    pub fn check_result(&mut self, result: Result<()>) {
        let Err(error) = result else { return };
        print!(": {error}");
        assert!(!matches!(error, Error::Fault(_) | Error::Caseload(_) | Error::Busy(_)));
        assert_nameless(&error.to_string());
        self.reach(error.code());
    }

    pub async fn check_move(&mut self, made: Move, reference: &str, before: &[Row]) {
        let (after, view) = (self.world.rows(), self.operators[0].case(reference).await.unwrap());
        assert!(after.iter().all(|row| before.iter().any(|old| old.id == row.id)), "promise 1: a row was added");
        for old in before.iter().filter(|old| !after.contains(old)) {
            assert!(matches!(made, Move::Erase | Move::Resume), "promise 1: {made:?} changed {old:?}");
            let new = after.iter().find(|row| row.id == old.id);
            check_change(self.model.cases.get_mut(reference).unwrap(), old, new);
            assert!(!self.model.holds.iter().any(|(_, on)| is_held(on, &self.model.cases[reference], old)), "held");
            if new.is_some() {
                self.reach("a redaction");
            }
        }
        for store in STORES {
            let ranks = self.world.take_order(store).into_iter().map(|name| TABLES.iter().position(|it| *it == name));
            assert!(ranks.is_sorted(), "promise 3: {store} was changed out of order");
        }
        for batch in view.journal.iter().filter(|batch| batch.waiting > 0) {
            let mut rows = before.iter().filter(|row| row.store == batch.store);
            assert!(rows.all(|row| after.contains(row)), "promise 3: a part of a batch that waits was made");
        }

        let case = self.model.cases.get_mut(reference).unwrap();
        let was_open = case.stage != Stage::Closed;
        case.note(&view, &after, self.world.is_whole());
        if view.round > 1 {
            self.reach("a second round");
        }
        if was_open && view.row.stage == Stage::Closed {
            assert!(view.subject.is_none() && view.summary.is_none() && view.row.person.is_none(), "promise 7");
            self.check_ending(reference, &view).await;
        }
        assert_nameless(&serde_json::to_string(&self.operators[3].audit(None, None, 12).await.unwrap()).unwrap());

        let heard = self.world.office.embedder.texts_seen().split_off(self.model.heard);
        self.model.heard += heard.len();
        let was_the_persons = |text: &String| {
            let day = text.split_inclusive(',').next().unwrap();
            let person = self.model.cases[reference].person;
            before.iter().any(|row| row.text.starts_with(day) && row.concerns(person))
        };
        assert!(heard.iter().all(was_the_persons), "promise 9: the embedder heard {heard:?}");
        assert!(self.world.decoy.accept().is_err(), "promise 9: an address in a record was called");
    }

    async fn check_ending(&mut self, reference: &str, view: &CaseView) {
        let Ok(pdf) = self.operators[3].certificate(reference).await else {
            let case = &self.model.cases[reference];
            assert!(
                view.row.outcome.is_none() && case.deleted.is_empty() && case.edited.is_empty(),
                "a hidden erasure"
            );
            return self.reach("an ending without erasure");
        };
        let (statement, case) = (certificate::verify(&pdf, None).unwrap().statement, &self.model.cases[reference]);
        assert_nameless(&serde_json::to_string(&statement).unwrap());

        let scan = case.scan.as_ref().unwrap();
        assert!(scan.was_whole && statement.stores.len() == STORES.len(), "promise 5: a store was not read");
        for row in scan.rows.iter().filter(|row| row.concerns(case.person)) {
            let is_retained = case.kept.get(&row.id).unwrap_or_else(|| panic!("promise 5: certified despite {row:?}"));
            assert!(!is_retained || statement.outcome == Outcome::Partial, "promise 5: complete despite {row:?}");
        }
        let [deleted, redacted, _] = totals(&statement);
        assert_eq!(deleted, case.deleted.len() as u64, "promise 5: the count of deletions");
        assert!(redacted <= case.edited.len() as u64, "promise 5: the count of redactions");
        assert!(statement.approvals.iter().all(|it| it.kind != ApprovalKind::SingleOperator), "promise 2");

        let is_reclaimed = statement.stores.iter().any(|store| store.proof == Proof::SpaceReclaimed);
        assert!((case.has_reclaimed || !is_reclaimed) && !statement.not_checked.is_empty(), "promise 6");
        let is_complete = statement.outcome == Outcome::Complete;
        let goals = [
            (is_complete && deleted > 0, "a complete certificate"),
            (!is_complete, "a partial certificate"),
            (is_reclaimed, "a certificate with space reclaimed"),
            (case.is_follow_up, "a follow-up's certificate"),
        ];
        goals.into_iter().filter(|(is_met, _)| *is_met).for_each(|(_, goal)| self.reach(goal));
    }

    /// Too slow for every move, and what it looks for would not go away again.
    pub async fn check_workspace(&self) {
        let home = self.world.office.home.path();
        assert!(!PEOPLE.iter().any(|person| holds(home, person.name)), "promise 7: a name is in a file");
        let trail = self.operators[3].audit(None, None, 10_000).await.unwrap();
        assert_nameless(&serde_json::to_string(&trail).unwrap());
    }
}

fn check_change(case: &mut Case, old: &Row, new: Option<&Row>) {
    let plan = case.plan.as_ref().filter(|_| case.stage == Stage::Erase).expect("promise 1: no plan was approved");
    let groups = || plan.decided.iter().filter(|(row, _)| row == old).map(|(_, group)| group);
    let decisions: Vec<&Decision> = groups().flat_map(|group| &group.decision).collect();
    let wanted = if new.is_some() { Decision::Redact } else { Decision::Delete };
    assert!(decisions.contains(&&wanted), "promise 1: {old:?} became {new:?}, decided as {decisions:?}");

    let is_plain = new.is_none() && (old.owner == case.person.id || old.table == TABLES[0]);
    let has_second = plan.approver.as_ref().is_some_and(|approver| !plan.deciders.contains(approver));
    assert!(is_plain || has_second, "promise 2: one person changed {old:?}");

    let is_chosen = groups().any(|group| group.decided_by.is_some() && group.kind == GroupKind::Doubtful);
    assert!(old.concerns(case.person) || is_chosen, "promise 8: {old:?} is a bystander's");
    if let Some(new) = new {
        assert!(embeds(&new.vector, &new.text), "promise 4: {new:?}");
        let redacted = old.text.replace(case.person.name, "a team member");
        assert_eq!((&new.owner, &new.text), (&old.owner, &redacted), "promise 8");
    }
    let changed = if new.is_some() { &mut case.edited } else { &mut case.deleted };
    changed.insert(old.id.clone());
    case.has_reclaimed = false;
}

fn is_held(on: &HoldOn, case: &Case, row: &Row) -> bool {
    match on {
        HoldOn::Person { subject } => subject.ids.iter().any(|id| *id == case.person.id || *id == row.owner),
        HoldOn::Store { store, place } => store == row.store && place.as_ref().is_none_or(|place| place == row.table),
    }
}

#[track_caller]
fn assert_nameless(text: &str) {
    let words = PEOPLE.iter().flat_map(|person| person.name.split(' ').chain([person.id]));
    assert!(!words.chain(["lunch", "Keeps the note"]).any(|word| text.contains(word)), "promise 7: {text}");
}
