//! Whether a plan would change the own records of someone else who is held. Only a scan for them can tell.

use std::collections::{BTreeSet, HashSet};

use mentions::Finder;

use super::{
    in_force::{HeldPerson, is_done_with},
    reference,
};
use crate::{
    Error, GroupKind, Problem, Result, Watch, blocking,
    case::Case,
    caseload::Tx,
    plan::{Action, Plan},
    scan::{Basis, Earlier, Item, Manifest, Marks, Search},
};

/// If so, gives the ids of the groups that the records are in. Ends the transaction before it scans.
pub(super) async fn would_change(
    mut tx: Tx,
    case: &Case,
    person: &HeldPerson,
    watch: &Watch,
) -> Result<Option<BTreeSet<String>>> {
    let Plan { scope, items, fates, groups: decided, .. } = Plan::of(&mut tx, case).await?;
    drop(tx);
    let planned = items.iter().zip(&fates).filter(|(_, fate)| fate.action != Action::None);
    let planned: Vec<_> = planned.filter(|(item, _)| !is_done_with(case, item.store)).collect();
    if planned.is_empty() {
        return Ok(None);
    }
    let (finder, subject) = (Finder::new(&person.subject, &scope.languages)?, person.subject.clone());
    let search =
        Search { finder, subject, checks_embedders: false, ..scope.search(Earlier::default(), Marks::none())? };
    let names: Vec<(i64, String)> = search.targets.iter().map(|target| (target.id, target.name.clone())).collect();
    let (before, watching, at) = (watch.progress(), watch.clone(), case.received_at);
    let Manifest { summary, items: theirs, groups } = blocking(move || search.run(at, &watching)).await?;
    watch.update(|progress| *progress = before);

    let has_their_entry = |item: &&Item| item.passages.iter().any(|it| groups[it.group].kind == GroupKind::Own);
    let own: HashSet<_> = theirs.iter().filter(|item| is_own(item)).map(content).collect();
    let shared: HashSet<_> = theirs.iter().filter(has_their_entry).map(content).collect();
    let touched = planned.iter().filter(|(item, fate)| {
        own.contains(&content(item)) || fate.action == Action::Delete && shared.contains(&content(item))
    });
    let touched: Vec<&Item> = touched.map(|(item, _)| *item).collect();
    if !touched.is_empty() {
        let claimed = touched.iter().filter_map(|item| Some(item.claim?.1));
        let groups = claimed.chain(touched.iter().flat_map(|item| &item.passages).map(|passage| passage.group));
        return Ok(Some(groups.map(|group| decided[group].group.id.clone()).collect()));
    }
    // A gap in a store holds no record of the plan.
    let is_unread = |problem: &&Problem| {
        problem.place.is_none() && names.iter().any(|(id, name)| *name == problem.store && !is_done_with(case, *id))
    };
    match summary.problems.iter().find(is_unread) {
        None => Ok(None),
        Some(Problem { store, cause, .. }) => Err(Error::Obstructed(format!(
            "The store {store} could not be checked against legal hold {}, so no more was erased. {cause}",
            reference(person.hold)
        ))),
    }
}

/// A change is made only to a record with the content that was reviewed, so that says which record it is.
fn content(item: &Item) -> (i64, &str, [u8; 32]) {
    (item.store, &item.place, item.fingerprint.0)
}

/// A record that may be filed under them counts. A cached entry that merely names them does not.
fn is_own(item: &Item) -> bool {
    item.claim.is_some_and(|(claim, _)| match claim.basis {
        Basis::Cache => false,
        Basis::Owner | Basis::Entry | Basis::PlaceName => true,
        _ => claim.is_certain(),
    })
}
