//! Sends one store its batch, and works out what became of one that was not answered.

use stores::{
    Access, Action, Change, Connector, Field, Key, Outcome, Record, Sought,
    content::{self, Holds},
};

use super::{Step, StepResult, progress::Counter, retry::retrying};
use crate::{Error, Result, Watch, scan::Target};

/// Gives each step its result. `in_doubt` says, before and after, that a sending may have been committed.
pub(super) fn apply(
    target: &Target,
    sought: &Sought,
    steps: &mut [Step],
    in_doubt: &mut bool,
    watch: &Watch,
) -> Result<()> {
    let changes: Vec<Change> = steps.iter().map(|step| step.change.clone()).collect();
    let counter = Counter::new(watch, steps);
    let mut send = || {
        let mut connector = connect(target, sought, Access::Write)?;
        let was_in_doubt = std::mem::replace(in_doubt, true);
        let outcomes = connector.apply_counting(&changes, &mut |made| counter.show(made));
        let is_undone = matches!(outcomes, Err(stores::Error::Refused(_) | stores::Error::Locked));
        if is_undone && target.address.is_all_or_nothing() {
            *in_doubt = was_in_doubt;
        }
        let outcomes = outcomes?;
        for (step, outcome) in steps.iter_mut().zip(outcomes) {
            step.result = Some(if was_in_doubt && outcome == Outcome::Absent { Outcome::Done } else { outcome }.into());
        }
        if was_in_doubt { recognise_own_work(&mut *connector, steps) } else { Ok(()) }
    };
    retrying(watch, || send().map_err(|source| Error::Store { store: target.name.clone(), source }))?;
    counter.show(changes.len());
    Ok(())
}

/// For a batch in doubt that will not be sent again. What cannot be seen to be done stays unclaimed.
pub(super) fn settle(target: &Target, sought: &Sought, steps: &mut [Step]) {
    let _ = connect(target, sought, Access::Read).and_then(|mut connector| recognise_own_work(&mut *connector, steps));
}

fn connect(target: &Target, sought: &Sought, access: Access) -> stores::Result<Box<dyn Connector>> {
    let mut connector = target.address.open(access)?;
    connector.seek(sought);
    connector.places()?;
    Ok(connector)
}

/// After a sending in doubt, a record that is gone, or that holds what we wrote, is our own work: each was there,
/// unchanged, when the journal was written.
fn recognise_own_work(connector: &mut dyn Connector, steps: &mut [Step]) -> stores::Result<()> {
    let mut open: Vec<&mut Step> = steps.iter_mut().filter(|step| step.result != Some(StepResult::Done)).collect();
    for run in open.chunk_by_mut(|a, b| a.change.place == b.change.place) {
        let keys: Vec<Key> = run.iter().map(|step| step.change.key.clone()).collect();
        // A store that answered that a record has changed may only have moved it to another key.
        let mut is_done: Vec<bool> = run.iter().map(|step| step.result.is_none()).collect();
        connector.fetch_each(&run[0].change.place, &keys, &mut |at, now| {
            let change = &run[at].change;
            is_done[at] = matches!(&change.action, Action::Update(fields)
                if now.fingerprint() != change.fingerprint && holds(&now, fields));
        })?;
        for (step, _) in run.iter_mut().zip(is_done).filter(|(_, is_done)| *is_done) {
            step.result = Some(StepResult::Done);
        }
    }
    Ok(())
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
