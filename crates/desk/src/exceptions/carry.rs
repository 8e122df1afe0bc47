//! Gives a scan's groups the decisions that stand from the person's closed cases, so that neither a follow-up nor a
//! second request erases by default what an exception still keeps. An operator can change them like any other.

use std::collections::HashSet;

use mentions::Certainty;

use super::{
    Retained,
    log::{Traces, identity, passage},
};
use crate::{
    Decision, KeptUnder, Result, Session,
    case::Case,
    caseload::{HashKind, Tx},
    decide::Decided,
    holds::Known,
    scan::{Item, Marks},
};

/// The closed cases of this person that have standing exceptions.
pub(super) async fn retaining_for(tx: &mut Tx, case: &Case) -> Result<Vec<Case>> {
    let (all, mut cases) = (tx.retaining_cases().await?, Vec::new());
    if all.is_empty() {
        return Ok(cases);
    }
    let personal = case.personal()?;
    // The follow-up of a sweep may have no identifier.
    let person = Known::new(&personal.subject, &personal.languages).ok();
    for (reference, subject) in all {
        if case.follows.as_ref() == Some(&reference)
            || person.as_ref().and_then(|it| it.likeness(&subject)) == Some(Certainty::Certain)
        {
            cases.push(tx.case(&reference).await?);
        }
    }
    Ok(cases)
}

pub(crate) async fn carry_over(
    session: &Session,
    tx: &mut Tx,
    case: &Case,
    items: &[Item],
    groups: &mut [Decided],
) -> Result<()> {
    let marks = session.marks();
    let today = session.today(tx).await?;
    for earlier in retaining_for(tx, case).await? {
        let (_, retained) = tx.retained(earlier.id).await?;
        let is_its_review = earlier.reviewed_in.as_ref() == Some(&case.reference);
        if is_its_review {
            let dismissed = tx.hashes(earlier.id, HashKind::Dismissed).await?.into_iter().collect();
            dismiss_again(&marks, &dismissed, &retained, items, groups);
        }
        for kept in earlier.standing_exceptions().filter(|it| !(is_its_review && retained.ending.contains(&it.number)))
        {
            let Some(traces) = retained.traces.get(&kept.number) else { continue };
            // One that is due needs a new decision, so it gets none.
            let decision = (kept.review_on > today).then(|| kept.decision());
            for group in holding(&marks, traces, items, groups) {
                let group = &mut groups[group];
                if group.decided_by.is_none() {
                    group.decided_by = decision.as_ref().map(|_| kept.decided_by.clone());
                    group.decision.clone_from(&decision);
                }
            }
        }
    }
    Ok(())
}

impl KeptUnder {
    fn decision(&self) -> Decision {
        let reason = self.reviews.last().map_or(&self.basis, |review| &review.reason).clone();
        Decision::Retain { exception: self.exception, reason, review_on: self.review_on }
    }
}

/// The groups with any of these records or passages.
fn holding(marks: &Marks, traces: &Traces, items: &[Item], groups: &[Decided]) -> HashSet<usize> {
    let mut holding = HashSet::new();
    for item in items {
        let spot = traces.records.get(&identity(marks, item));
        holding.extend(item.claim.filter(|_| spot.is_some()).map(|(_, group)| group));
        let is_retained = |group: &usize| {
            spot.is_some_and(|spot| spot.is_whole || spot.fingerprint != item.fingerprint)
                || traces.passages.contains(&passage(marks, item, &groups[*group].group.text))
        };
        holding.extend(item.passages.iter().map(|it| it.group).filter(is_retained));
    }
    holding
}

/// Suggests "not this person" for a group whose every record was judged so, and has not changed since.
fn dismiss_again(
    marks: &Marks,
    dismissed: &HashSet<[u8; 32]>,
    retained: &Retained,
    items: &[Item],
    groups: &mut [Decided],
) {
    let mut is_dismissed = vec![true; groups.len()];
    for item in items {
        // For the sweep's sake, a record in which one passage was retained is marked as a whole too.
        let id = identity(marks, item);
        let is_whole = dismissed.contains(&marks.of_record(item.store, &item.place, item.fingerprint))
            && !retained.traces.values().any(|traces| traces.records.contains_key(&id));
        if let Some((_, group)) = item.claim {
            is_dismissed[group] &= is_whole;
        }
        for group in item.passages.iter().map(|passage| passage.group) {
            let mark = marks.of_passage(item.store, &item.place, &item.key, &groups[group].group.text);
            is_dismissed[group] &= is_whole || dismissed.contains(&mark);
        }
    }
    for (group, _) in groups.iter_mut().zip(is_dismissed).filter(|(it, is)| *is && it.decided_by.is_none()) {
        group.decision = Some(Decision::NotThisPerson);
    }
}
