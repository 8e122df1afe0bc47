//! "We hold nothing about you". It takes the usual steps with an empty plan, so it rests on a fresh and complete
//! search, and ends in a certificate of search.

use super::{close::refuse_if_begun, refuse_for_follow_up};
use crate::{
    Attestation, Decision, Error, GroupFilter, Permission, Result, Session, Stage, Store, Watch,
    case::{Case, Casework, Effect, History, Scope},
    caseload::{Paper, Tx},
    holds::InForce,
};

impl Session {
    /// `checked_by_hand` is the operator's word that manual stores and whatever is left out hold nothing either.
    pub async fn close_as_nothing_held(&self, case: &str, checked_by_hand: bool, watch: &Watch) -> Result<()> {
        let work = self.work_on(case).await?;
        let stage = work.begin_nothing_held(checked_by_hand).await?.1.stage;
        if stage == Stage::Decide {
            work.submit().await?;
        }
        match stage {
            Stage::Verify | Stage::Certify => work.scan(Stage::Verify, watch).await?,
            _ => work.erase(watch).await?,
        }
        let (mut tx, mut case) = work.begin_nothing_held(checked_by_hand).await?;
        if case.stage != Stage::Certify {
            return Err(Error::NotNow("The last search found more. Look at what it found.".into()));
        }
        let attestation = Attestation {
            by: self.operator().name.clone(),
            on: self.today(&mut tx).await?,
            note: "Looked, and found nothing.".into(),
        };
        for store in Scope::in_use(&tx.stores().await?).filter(|store| store.address.is_none()) {
            case.personal_mut()?.attestations.insert(store.id, attestation.clone());
        }
        work.sign(tx, case, checked_by_hand).await
    }
}

impl Casework<'_> {
    async fn begin_nothing_held(&self, checked_by_hand: bool) -> Result<(Tx, Case)> {
        let (mut tx, case) = self.begin(Permission::Handle, Stage::Decide..=Stage::Certify).await?;
        refuse_for_follow_up(&case)?;
        refuse_if_begun(&mut tx, &case).await?;
        InForce::load(&mut tx).await?.refuse_person_of(&case)?;
        let (scope, history) = (Scope::of(&mut tx, &case).await?, tx.paper(case.id, Paper::History).await?);
        let groups = tx.groups(case.id, &GroupFilter::default()).await?;
        let obstacle = if case.scanned != Some(scope.digest()?) {
            "The stores or settings have changed since the scan. Scan again."
        } else if case.summary().is_none_or(|summary| !summary.problems.is_empty()) {
            "Not everything could be read, so no one can say that nothing is held. Mend the problems and scan again."
        } else if groups.iter().any(|it| it.decision != Some(Decision::NotThisPerson)) || has_found(&history) {
            "The search found records that are, or may be, the person's. Decide on them, and take the case to its \
             certificate."
        } else if history.seen.iter().any(|(store, place)| is_left_out(&scope.stores, *store, place)) {
            "Records were found in a store or a place that is now left out. Take it back in, and scan again."
        } else if !checked_by_hand && has_unsearched(&scope.stores) {
            "There are manual stores, or parts that are left out of the search. Look there yourself, and confirm that \
             they hold nothing."
        } else {
            return Ok((tx, case));
        };
        Err(Error::NotNow(obstacle.into()))
    }
}

impl Case {
    /// Whether a verified case amounts to "we hold nothing about you".
    pub fn holds_nothing(&self, history: &History, stores: &[Store], checked_by_hand: bool) -> bool {
        self.follows.is_none()
            && history.earlier.erased.is_empty()
            && !has_found(history)
            && !history.seen.iter().any(|(store, place)| is_left_out(stores, *store, place))
            && (checked_by_hand || !has_unsearched(stores))
    }
}

fn has_found(history: &History) -> bool {
    history.ledger.values().any(|entry| entry.effect != Effect::NotThisPerson)
}

fn is_left_out(stores: &[Store], store: i64, place: &str) -> bool {
    let mut searched = Scope::in_use(stores).filter(|it| it.id == store);
    searched.next().is_none_or(|store| store.exclusions.iter().any(|it| it.place.as_deref() == Some(place)))
}

fn has_unsearched(stores: &[Store]) -> bool {
    stores.iter().any(|store| !store.removed && (store.address.is_none() || !store.exclusions.is_empty()))
}
