//! A case for what came back. It starts with no identifier: before each scan, a sweep for that one person finds their
//! records, and takes from those whatever identifiers they spell out.

use std::sync::Arc;

use certificate::Statement;
use mentions::Subject;
use serde_json::json;

use crate::{
    BlocklistEntry, Error, Exclusion, Permission, Policy, Report, Result, Session, Stage, Store, Watch, blocking,
    blocklist::{HashedPerson, entry_in_force},
    case::{Case, Casework, Scope},
    caseload::{HashKind, Tx},
    scan::Returns,
};

const BEYOND_A_SWEEP: &str = "A sweep cannot search this store, so it is no part of this follow-up";

impl Session {
    /// Opens a case for what the last sweep found of this case's person, and gives its reference.
    pub async fn follow_up(&self, case: &str) -> Result<String> {
        self.open_for_returns(case, None).await
    }

    /// Opens it and drives it, by the rules of `forget`.
    pub async fn follow_through(&self, case: &str, policy: Policy, watch: &Watch) -> Result<Report> {
        self.work_on(&self.open_for_returns(case, Some(policy)).await?).await?.drive(watch).await
    }

    async fn open_for_returns(&self, case: &str, policy: Option<Policy>) -> Result<String> {
        let mut tx = self.write(Permission::Handle).await?;
        let entry = entry_in_force(&mut tx, case).await?;
        if let Some(open) = &entry.follow_up {
            return Err(Error::NotNow(format!("{open} already follows up on {}. Carry that case on.", entry.case)));
        }
        let found = tx.last_sweep().await?.map(|last| last.cases).unwrap_or_default();
        if !found.iter().any(|swept| swept.case == entry.case && !swept.is_settled) {
            return Err(Error::NotNow(format!("No sweep has found anything new for {}. Sweep first.", entry.case)));
        }
        let earlier = tx.case(&entry.case).await?;
        let mut case = self.open_follow_up(&mut tx, &earlier, Subject::default(), entry.languages).await?;
        (case.watches, case.policy) = (Some(entry.id), policy);
        tx.save_case(&case).await?;
        tx.save_follow_up(entry.id, case.id).await?;
        tx.commit().await?;
        Ok(case.reference)
    }
}

impl Casework<'_> {
    /// For a follow-up of a sweep: what is back now. The identifiers in it join the case's.
    pub async fn sweep_again(&self, earliest: Stage, watch: &Watch) -> Result<Option<Returns>> {
        let Some(entry) = self.case().await?.watches else { return Ok(None) };
        let (mut tx, case) = self.begin(Permission::Handle, earliest..=Stage::Certify).await?;
        let (targets, profiles) = (Scope::targets(&case.stores(&mut tx).await?)?, tx.profiles().await?);
        let person = Arc::new(HashedPerson::load(&mut tx, self.session.block_key(), entry).await?);
        let list = self.session.watchlist(&mut tx, Some(entry)).await?;
        let standing = [tx.hashes(entry, HashKind::Retained).await?, tx.hashes(entry, HashKind::Dismissed).await?];
        drop(tx);
        let (sought, watch) = (person.clone(), watch.clone());
        let swept = blocking(move || list.sweep(&targets, &profiles, Some(&sought), &watch)).await?;

        let (tx, mut case) = self.begin(Permission::Handle, earliest..=Stage::Certify).await?;
        let added = extend(&mut case.personal_mut()?.subject, swept.recovered);
        if added > 0 {
            // If the scan is cut short, nothing that was approved or verified for fewer identifiers may stand.
            case.back_to(case.stage.min(Stage::Scan));
            self.finish(tx, &case, "identifiers-recovered", json!({ "identifiers": added })).await?;
        }
        // The review of an exception has to meet the very records that stand.
        let standing = standing.into_iter().flatten().filter(|_| !case.is_review).collect();
        Ok(Some(Returns { person, records: swept.returns, standing, problems: swept.problems }))
    }
}

/// Gives the number of new entries. One that would make the subject too large is left to the hashes.
fn extend(subject: &mut Subject, mut recovered: Subject) -> usize {
    fn lists(it: &mut Subject) -> [&mut Vec<String>; 6] {
        [&mut it.names, &mut it.aliases, &mut it.emails, &mut it.phones, &mut it.ids, &mut it.terms]
    }
    let mut added = 0;
    for (kind, values) in lists(&mut recovered).into_iter().enumerate() {
        for value in values.drain(..) {
            let mut larger = subject.clone();
            let known = &mut *lists(&mut larger)[kind];
            let is_new = !known.contains(&value);
            known.push(value);
            if is_new && larger.check().is_ok() {
                (*subject, added) = (larger, added + 1);
            }
        }
    }
    added
}

impl Case {
    /// The workspace's stores, as they count for this case.
    pub async fn stores(&self, tx: &mut Tx) -> Result<Vec<Store>> {
        let mut stores = tx.stores().await?;
        let is_unswept = |store: &&mut Store| store.address.as_ref().is_none_or(|address| address.is_attested());
        for store in stores.iter_mut().filter(|_| self.watches.is_some()).filter(is_unswept) {
            store.exclusions = vec![Exclusion { place: None, reason: BEYOND_A_SWEEP.into() }];
        }
        Ok(stores)
    }

    /// Makes a follow-up's certificate say what it went by, and what it therefore did not see.
    pub async fn qualify(&self, tx: &mut Tx, statement: &mut Statement) -> Result<()> {
        let Some(entry) = self.watches else { return Ok(()) };
        let Some(BlocklistEntry { case: first, .. }) = tx.entry(entry).await? else { return Ok(()) };
        statement.searched_for.insert(0, format!("the keyed hashes of identifiers and erased records from {first}"));
        statement.not_checked.push(format!(
            "Uncertain forms, such as a lone given name, of identifiers that no returned record spelled out: {first} \
             kept them only as hashes."
        ));
        if !self.is_review {
            statement.not_checked.push(format!(
                "Records that {first} or an earlier follow-up retained or found to be someone else's, while unchanged."
            ));
        }
        if let Some(pdf) = tx.certificate(entry).await? {
            statement.subject_hash = certificate::verify(&pdf, None)?.statement.subject_hash;
        }
        Ok(())
    }

    /// Marks the last sweep's finding as dealt with.
    pub async fn settle_finding(&self, tx: &mut Tx) -> Result<()> {
        let Some(mut last) = tx.last_sweep().await?.filter(|_| self.watches.is_some()) else { return Ok(()) };
        let is_covered = self.verified_at.is_some_and(|verified| verified >= last.at);
        for swept in last.cases.iter_mut().filter(|swept| is_covered && Some(&swept.case) == self.follows.as_ref()) {
            (swept.follow_up, swept.is_settled) = (Some(self.reference.clone()), true);
        }
        tx.save_last_sweep(&last).await
    }
}
