//! What closing a case does to its exceptions, and to those of the person's earlier cases.

use serde_json::json;

use super::{FORMAT, Logged, Retained, Traces, carry::retaining_for};
use crate::{
    KeptUnder, Result, Session,
    case::{Case, Scope},
    caseload::Tx,
};

/// For a case that has just been certified.
pub(crate) async fn keep_exceptions(
    session: &Session,
    tx: &mut Tx,
    case: &mut Case,
    scope: &Scope,
    logged: Vec<Logged>,
) -> Result<()> {
    for earlier in retaining_for(tx, case).await? {
        settle(session, tx, earlier, case, scope, &logged).await?;
    }
    let languages = case.personal()?.languages.clone();
    let mut retained = Retained { format: FORMAT, languages, traces: Default::default(), ending: Vec::new() };
    for (number, Logged { exception, reason, review_on, decided_by, traces }) in (1..).zip(logged) {
        let (basis, records) = (scope.scrubbed(&reason), traces.count());
        let (reviews, settled_by) = (Vec::new(), None);
        case.kept.push(KeptUnder { number, exception, basis, review_on, records, decided_by, reviews, settled_by });
        retained.traces.insert(number, traces);
    }
    if case.kept.is_empty() { Ok(()) } else { tx.add_retained(case.id, &scope.subject, &retained).await }
}

/// An earlier exception ends when its review has searched all its places, or when `later` retains all its records.
async fn settle(
    session: &Session,
    tx: &mut Tx,
    mut earlier: Case,
    later: &Case,
    scope: &Scope,
    logged: &[Logged],
) -> Result<()> {
    let is_review = earlier.reviewed_in.take_if(|review| *review == later.reference).is_some();
    if earlier.reviewed_in.is_some() {
        return Ok(());
    }
    let is_searched = |store: i64, place: &String| {
        let mut exclusions = scope.stores.iter().filter(|it| it.id == store).flat_map(|it| &it.exclusions);
        !exclusions.any(|it| it.place.as_ref().is_none_or(|left_out| left_out == place))
    };
    let is_taken_over = |record: &String| logged.iter().any(|it| it.traces.records.contains_key(record));
    let is_settled = |traces: &Traces| {
        traces.records.iter().all(|(id, spot)| is_taken_over(id) || is_review && is_searched(spot.store, &spot.place))
    };
    let (_, mut retained) = tx.retained(earlier.id).await?;
    let before = retained.traces.len();
    retained.traces.retain(|_, traces| !is_settled(traces));
    retained.ending.clear();
    for kept in earlier.kept.iter_mut().filter(|kept| !retained.traces.contains_key(&kept.number)) {
        kept.settled_by.get_or_insert_with(|| later.reference.clone());
    }
    if retained.traces.is_empty() {
        tx.drop_retained(earlier.id).await?;
    } else {
        tx.save_retained(earlier.id, &retained).await?;
    }
    tx.save_case(&earlier).await?;
    if retained.traces.len() < before {
        let detail = json!({ "exceptions": before - retained.traces.len(), "follow_up": later.reference });
        session.record(tx, "exceptions-settled", Some(&earlier.reference), detail).await?;
    }
    Ok(())
}

/// For a case that ends with no certificate. If it was a review, that is owed again.
pub(crate) async fn reopen_review(tx: &mut Tx, case: &Case) -> Result<()> {
    let Some(earlier) = &case.follows else { return Ok(()) };
    let mut earlier = tx.case(earlier).await?;
    if earlier.reviewed_in.take_if(|review| *review == case.reference).is_some() {
        tx.save_case(&earlier).await?;
    }
    Ok(())
}
