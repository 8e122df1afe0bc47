//! Sends one store its batch, with retries.

use std::{thread, time::Duration};

use stores::{
    Access, Action, Change, Connector, Field, Outcome, Record, Sought,
    content::{self, Holds},
};

use super::Step;
use crate::{Error, Result, scan::Target};

const WAITS: [Duration; 3] = [Duration::from_millis(250), Duration::from_secs(1), Duration::from_secs(3)];

/// `in_doubt` says that an earlier sending may have been committed.
pub(super) fn apply(target: &Target, sought: &Sought, mut steps: Vec<Step>, mut in_doubt: bool) -> Result<Vec<Step>> {
    let changes: Vec<Change> = steps.iter().map(|step| step.change.clone()).collect();
    let mut waits = WAITS.into_iter();
    let outcomes = loop {
        let attempt = target.address.open(Access::Write).and_then(|mut connector| {
            connector.seek(sought);
            connector.places()?;
            let was_in_doubt = std::mem::replace(&mut in_doubt, true);
            let outcomes = connector.apply(&changes)?;
            if was_in_doubt { settled(&mut *connector, &changes, outcomes) } else { Ok(outcomes) }
        });
        match (attempt, waits.next()) {
            (Ok(outcomes), _) => break outcomes,
            (Err(error), Some(wait)) if error.is_transient() => thread::sleep(wait),
            (Err(source), _) => return Err(Error::Store { store: target.name.clone(), source }),
        }
    };
    for (step, outcome) in steps.iter_mut().zip(outcomes) {
        step.result = Some(outcome.into());
    }
    Ok(steps)
}

/// On a second sending, a record that is gone, or that holds what we wrote, is our own earlier work: each was there,
/// unchanged, when the journal was written.
fn settled(connector: &mut dyn Connector, changes: &[Change], outcomes: Vec<Outcome>) -> stores::Result<Vec<Outcome>> {
    let settle = |(change, outcome): (&Change, Outcome)| match (&change.action, outcome) {
        (_, Outcome::Absent) => Ok(Outcome::Done),
        (Action::Update(fields), Outcome::Changed) => {
            let now = connector.fetch(&change.place, std::slice::from_ref(&change.key))?.pop().flatten();
            Ok(if now.is_some_and(|now| holds(&now, fields)) { Outcome::Done } else { Outcome::Changed })
        }
        _ => Ok(outcome),
    };
    changes.iter().zip(outcomes).map(settle).collect()
}

/// By content, as a store may respace JSON or round a vector.
fn holds(record: &Record, written: &[Field]) -> bool {
    let (now, wanted) = (content::leaves(record), content::leaves(&record.with(written)));
    let alike = |now: &Holds, wanted: &Holds| match (now, wanted) {
        (Holds::Vector(Some(now)), Holds::Vector(Some(wanted))) => {
            now == wanted || embedding::cosine(now, wanted) > 0.999
        }
        _ => now == wanted,
    };
    now.len() == wanted.len() && now.iter().zip(&wanted).all(|(now, wanted)| alike(&now.holds, &wanted.holds))
}
