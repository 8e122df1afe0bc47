//! The keyed hashes that closed cases leave. They are pseudonymous: whoever has the key can test a guess against them.

mod leave;
mod lift;
mod person;
mod rehearse;

use std::collections::{BTreeMap, BTreeSet};

use mentions::{Kind, Subject};
use serde_json::json;

pub(crate) use self::{
    lift::{entry_in_force, entry_of},
    person::HashedPerson,
};
use crate::{BlocklistMatch, BlocklistPage, Permission, Result, Session, guard};

const LARGEST_PAGE: u64 = 1000;

impl Session {
    pub async fn blocklist(&self, skip: u64, most: u64) -> Result<BlocklistPage> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let (in_force, lifted) = tx.blocklist_counts().await?;
        Ok(BlocklistPage { in_force, lifted, entries: tx.entries(skip, most.min(LARGEST_PAGE)).await? })
    }

    /// The entries in force that have one of these identifiers. The audit trail notes the look-up, but not for whom.
    pub async fn look_up(&self, person: &Subject) -> Result<Vec<BlocklistMatch>> {
        let mut tx = self.write(Permission::SeePersonalData).await?;
        person.check()?;
        let (key, languages) = (self.block_key(), tx.settings().await?.languages);
        let mut kinds: BTreeMap<i64, BTreeSet<Kind>> = BTreeMap::new();
        for (kind, part) in by_kind(person) {
            let same = tx.identifiers_among(&mentions::identifying_hashes(&part, &languages, key)).await?;
            // As the guard reads them, names also match in another order or with an ending.
            let names: Vec<&str> = part.names.iter().chain(&part.aliases).map(String::as_str).collect();
            let list = guard::part_for(&mut tx, key, &names).await?;
            let alike = names.iter().flat_map(|name| list.find(name)).map(|(_, entry)| entry);
            for entry in same.into_iter().map(|(_, entry)| entry).chain(alike) {
                kinds.entry(entry).or_default().insert(kind);
            }
        }
        let mut matches = Vec::new();
        for (entry, matched) in kinds {
            let matched = matched.into_iter().collect();
            matches.extend(tx.entry(entry).await?.map(|entry| BlocklistMatch { entry, matched }));
        }
        self.record(&mut tx, "blocklist-searched", None, json!({ "matches": matches.len() })).await?;
        tx.commit().await?;
        Ok(matches)
    }
}

fn by_kind(person: &Subject) -> [(Kind, Subject); 4] {
    let Subject { names, aliases, emails, phones, ids, terms: _ } = person.clone();
    [
        (Kind::Name, Subject { names, aliases, ..Subject::default() }),
        (Kind::Email, Subject { emails, ..Subject::default() }),
        (Kind::Phone, Subject { phones, ..Subject::default() }),
        (Kind::Id, Subject { ids, ..Subject::default() }),
    ]
}
