//! What the decisions mean for each record, and the approval of that.

mod approve;
mod fates;
mod neighbourhood;

use std::collections::HashSet;

use serde_json::json;
use sha2::{Digest, Sha256};
use stores::Layer;

pub(crate) use self::fates::{Action, Fate, Kept, Replacement, Splice};
use crate::{
    Decision, Error, GroupFilter, Permission, PlanView, Result, Session,
    case::{Case, Entry, Scope, tallies},
    caseload::{Paper, Tx},
    decide::Decided,
    scan::Item,
};

pub(crate) struct Plan {
    pub scope: Scope,
    pub items: Vec<Item>,
    pub groups: Vec<Decided>,
    /// One for each item.
    pub fates: Vec<Fate>,
    /// It ends an exception, which took two people to make.
    is_review: bool,
}

impl Plan {
    pub async fn of(tx: &mut Tx, case: &Case) -> Result<Plan> {
        let scope = Scope::of(tx, case).await?;
        let groups = tx.groups(case.id, &GroupFilter::default()).await?;
        match groups.iter().filter(|group| group.decision.is_none()).count() {
            0 => {}
            1 => return Err(Error::NotNow("One group has no decision yet. Decide it first.".into())),
            open => return Err(Error::NotNow(format!("{open} groups have no decision yet. Decide them first."))),
        }
        let items: Vec<Item> = tx.paper(case.id, Paper::Items).await?;
        let fates = fates::of(&items, &groups, &scope.stand_ins, &HashSet::new());
        Ok(Plan { scope, items, groups, fates, is_review: case.is_review })
    }

    /// The fates if these items have to be left alone: never more than was approved.
    pub fn fates_without(&self, frozen: &HashSet<usize>) -> Vec<Fate> {
        fates::of(&self.items, &self.groups, &self.scope.stand_ins, frozen)
    }

    fn concerned(&self) -> impl Iterator<Item = (&Item, &Fate)> {
        self.items.iter().zip(&self.fates).filter(|(_, fate)| fate.effect().is_some())
    }

    pub fn is_empty(&self) -> bool {
        self.concerned().next().is_none()
    }

    /// Only deleting what is certainly and wholly the person's, and cached entries, needs no second person.
    pub fn needs_second_person(&self) -> bool {
        self.concerned().any(|(item, fate)| match fate.action {
            _ if matches!(fate.kept, Some(Kept::Retained(_))) => true,
            Action::None => false,
            _ if self.is_review => true,
            Action::Delete => {
                item.layer != Layer::Cache && !item.claim.is_some_and(|(claim, _)| claim.is_wholly_theirs())
            }
            _ => true,
        })
    }

    /// Covers each record's store, key, reviewed content and fate. Keyed, as it goes on the certificate.
    pub fn digest(&self, session: &Session, case: &Case) -> Result<String> {
        let mut digest = Sha256::new().chain_update(json!([case.reference, case.round]).to_string());
        let touched: HashSet<i64> = self.concerned().map(|(item, _)| item.store).collect();
        for store in self.scope.stores.iter().filter(|store| touched.contains(&store.id)) {
            digest.update(json!([store.id, store.address.as_ref().map(ToString::to_string)]).to_string());
        }
        for (item, fate) in self.concerned() {
            digest.update(serde_json::to_vec(&(item.store, &item.place, &item.key, item.fingerprint, fate))?);
        }
        for decision in self.groups.iter().filter_map(|group| group.decision.as_ref()) {
            if matches!(decision, Decision::Retain { .. }) {
                digest.update(serde_json::to_vec(decision)?);
            }
        }
        Ok(hex::encode(session.block_key().hash("plan", &digest.finalize())))
    }

    fn entries(&self) -> impl Iterator<Item = Entry> {
        let entry = |(item, fate): (&Item, &Fate)| {
            Some(Entry { store: item.store, layer: item.layer, effect: fate.effect()?, new_vectors: 0 })
        };
        self.concerned().filter_map(entry)
    }
}

impl Session {
    /// What the decisions would do, in figures.
    pub async fn plan(&self, case: &str) -> Result<PlanView> {
        let mut tx = self.read(Permission::SeePersonalData).await?;
        let case = tx.case(case).await?;
        let plan = Plan::of(&mut tx, &case).await?;
        let mut view = PlanView {
            digest: plan.digest(self, &case)?,
            stores: tallies(plan.scope.stores.iter().map(|store| (store.id, store.name.as_str())), plan.entries()),
            needs_second_person: plan.needs_second_person(),
            ..PlanView::default()
        };
        plan.entries().for_each(|entry| entry.effect.add_to(&mut view.total));
        Ok(view)
    }
}
