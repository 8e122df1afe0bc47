//! Scanning for a case. After an erasure, the same scan is its verification.

use std::{collections::HashMap, sync::Arc};

use mentions::{BlockKey, Finder, Language, Mention, StandIns, Subject};
use serde_json::json;
use sha2::{Digest, Sha256};
use stores::profile::Profile;

use super::{Case, Casework, History};
use crate::{
    Error, GroupFilter, Permission, Result, Session, Stage, Store, Watch, blocking,
    blocklist::HashedPerson,
    caseload::{HashKind, Paper, Tx},
    decide::Decided,
    scan::{Earlier, Manifest, Marks, Search, Target},
};

/// Who is sought, where, and by which settings.
pub(crate) struct Scope {
    pub subject: Subject,
    pub languages: Vec<Language>,
    pub finder: Finder,
    pub stand_ins: StandIns,
    pub stores: Vec<Store>,
    profiles: Vec<Arc<Profile>>,
    /// For a follow-up of a sweep, whose subject is only what came back.
    hashed: Option<HashedPerson>,
}

impl Scope {
    pub async fn of(tx: &mut Tx, case: &Case) -> Result<Scope> {
        let (personal, settings) = (case.personal()?, tx.settings().await?);
        let mut languages = personal.languages.clone();
        languages.extend(settings.languages.into_iter().filter(|language| !personal.languages.contains(language)));
        let hashed = match case.watches {
            Some(entry) => {
                let key = BlockKey::new(*tx.identity().await?.block_key);
                Some(HashedPerson::load(tx, &key, entry).await?)
            }
            None => None,
        };
        let has_only_hashes = hashed.is_some() && personal.subject == Subject::default();
        let finder = if has_only_hashes { Finder::nobody() } else { Finder::new(&personal.subject, &languages) }?;
        Ok(Scope {
            subject: personal.subject.clone(),
            stand_ins: finder
                .safe_stand_ins(&settings.stand_ins.unwrap_or_else(|| StandIns::for_languages(&languages))),
            finder,
            languages,
            hashed,
            stores: case.stores(tx).await?,
            profiles: tx.profiles().await?,
        })
    }

    /// The stores that an operator has neither removed nor left out.
    pub fn in_use(stores: &[Store]) -> impl Iterator<Item = &Store> {
        stores.iter().filter(|store| !store.removed && store.exclusions.iter().all(|it| it.place.is_some()))
    }

    pub fn targets(stores: &[Store]) -> Result<Vec<Target>> {
        let target = |store: &Store| {
            Some(Target {
                id: store.id,
                name: store.name.clone(),
                address: store.address.clone()?,
                embedder: store.embedder.clone(),
                excluded: store.exclusions.iter().filter_map(|it| it.place.clone()).collect(),
            })
        };
        let targets: Vec<Target> = Scope::in_use(stores).filter_map(target).collect();
        if targets.is_empty() {
            return Err(Error::NotNow("There is no store to search. Have an administrator add one first.".into()));
        }
        Ok(targets)
    }

    /// Changes when a scan could find something else.
    pub fn digest(&self) -> Result<String> {
        let targets = Scope::targets(&self.stores)?;
        let targets: Vec<_> =
            targets.iter().map(|it| (it.id, &it.name, it.address.to_string(), &it.excluded)).collect();
        let covered = format!("{targets:?} {:?} {:?}", self.languages, self.profiles);
        Ok(hex::encode(Sha256::digest(covered)))
    }

    pub fn search(self, earlier: Earlier, marks: Marks) -> Result<Search> {
        let targets = Scope::targets(&self.stores)?;
        let Scope { finder, subject, profiles, .. } = self;
        Ok(Search { finder, subject, targets, profiles, earlier, marks, returns: None, checks_embedders: true })
    }

    /// Free text without the person, for what outlives the case.
    pub fn scrubbed(&self, text: &str) -> String {
        let traces = self.hashed.iter().flat_map(|person| person.traces(text));
        scrub(text, &mentions::merge(self.finder.find(text).into_iter().chain(traces).collect()))
    }
}

pub(crate) fn scrub(text: &str, mentions: &[Mention]) -> String {
    let [person, email, phone, id, term] = ["the person", "[address]", "[number]", "[id]", "[term]"].map(Into::into);
    mentions::redact(text, mentions, &StandIns { person, email, phone, id, term })
}

impl Session {
    /// Searches every store. Decisions on groups that are found again are kept; an approval is not. The rest of an
    /// erasure that cannot be finished is given up, and found again.
    pub async fn scan(&self, case: &str, watch: &Watch) -> Result<()> {
        self.work_on(case).await?.scan(Stage::Scan, watch).await
    }

    /// Searches afresh, and looks up every erased key. Anything new sends the case back for decisions.
    pub async fn verify(&self, case: &str, watch: &Watch) -> Result<()> {
        self.work_on(case).await?.scan(Stage::Verify, watch).await
    }

    pub(crate) fn marks(&self) -> Marks {
        Marks { key: self.block_key().clone(), ..Marks::none() }
    }
}

impl Casework<'_> {
    pub async fn scan(&self, earliest: Stage, watch: &Watch) -> Result<()> {
        if !self.case().await?.journal.is_empty() && earliest == Stage::Scan {
            self.give_up_journal().await?;
        }
        let returns = self.sweep_again(earliest, watch).await?;
        // Identifiers that it recovered have sent the case back to its scan.
        let earliest = if returns.is_some() { Stage::Scan } else { earliest };
        let (mut tx, case) = self.begin(Permission::Handle, earliest..=Stage::Certify).await?;
        let scope = Scope::of(&mut tx, &case).await?;
        let covered = scope.digest()?;
        let mut marks = self.session.marks();
        for kind in [HashKind::Retained, HashKind::Dismissed] {
            marks.standing.extend(tx.hashes(case.id, kind).await?);
        }
        let search = scope.search(tx.paper::<History>(case.id, Paper::History).await?.into_sought(), marks)?;
        drop(tx);
        let (at, watch) = (self.session.now(), watch.clone());
        let manifest = blocking(move || Search { returns, ..search }.run(at, &watch)).await?;
        self.keep(manifest, covered).await
    }

    async fn keep(&self, Manifest { summary, items, groups }: Manifest, covered: String) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Scan..=Stage::Certify).await?;
        let before = tx.groups(case.id, &GroupFilter::default()).await?;
        let mut before: HashMap<String, Decided> = before.into_iter().map(|it| (it.group.id.clone(), it)).collect();
        let carried = |group: crate::scan::Group| {
            let earlier = before.remove(&group.id);
            Decided::suggested(group).or_as(earlier)
        };
        let mut groups: Vec<Decided> = groups.into_iter().map(carried).collect();
        crate::exceptions::carry_over(self.session, &mut tx, &case, &items, &mut groups).await?;
        tx.replace_groups(case.id, &groups).await?;
        tx.save_paper(case.id, Paper::Items, &items).await?;
        let mut history: History = tx.paper(case.id, Paper::History).await?;
        let found = items.iter().filter(|item| item.claim.is_some() || !item.passages.is_empty());
        history.seen.extend(found.map(|item| (item.store, item.place.clone())));
        tx.save_paper(case.id, Paper::History, &history).await?;

        case.back_to(match (case.round, groups.is_empty(), summary.problems.is_empty()) {
            (0, ..) | (_, false, _) => Stage::Decide,
            (_, true, false) => Stage::Verify,
            (_, true, true) => Stage::Certify,
        });
        case.verified_at = (case.stage == Stage::Certify).then_some(summary.at);
        case.scanned = Some(covered);
        let detail = json!({ "records": summary.records, "groups": groups.len(), "problems": summary.problems.len() });
        let personal = case.personal_mut()?;
        (personal.summary, personal.trouble) = (Some(summary), None);
        self.finish(tx, &case, if case.round == 0 { "scanned" } else { "verified" }, detail).await
    }
}
