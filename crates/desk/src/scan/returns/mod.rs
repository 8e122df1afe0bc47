//! Finds what came back after an erasure, from hashes alone, in one reading for everyone. `signs` judges a record,
//! and `claims` brings one person's findings into a follow-up's scan.

mod claims;
mod signs;

use std::{
    collections::{HashMap, HashSet},
    sync::{Arc, Mutex, PoisonError},
};

use mentions::{Blocklist, Finder, Kind, Subject};
use stores::{Access, Fingerprint, Key, Layer, Record, Sought, profile::Profile};

pub(crate) use self::claims::Returns;
use self::signs::Seen;
use super::{At, Marks, Reading, Target};
use crate::{Activity, Error, Problem, Result, Sign, Watch, blocklist::HashedPerson, caseload::HashKind};

/// The entries of the blocklist that are sought.
pub(crate) struct Watchlist {
    pub people: Blocklist<i64>,
    /// What their cases erased, and what they left standing.
    pub records: Blocklist<(HashKind, i64)>,
    pub marks: Marks,
}

/// One record of one entry's person.
pub(crate) struct Return {
    pub entry: i64,
    pub store: i64,
    pub place: String,
    pub key: Key,
    pub fingerprint: Fingerprint,
    pub layer: Layer,
    pub sign: Sign,
}

pub(crate) struct Swept {
    /// By entry, and then in the order of reading.
    pub returns: Vec<Return>,
    pub problems: Vec<Problem>,
    pub records_read: u64,
    /// The identifiers that the returned records spell out, if they were asked for.
    pub recovered: Subject,
}

/// What one reading goes by.
struct Sweeper<'a> {
    list: &'a Watchlist,
    nobody: Finder,
    /// Places with an erased person's id or address in their name.
    named: HashMap<At, Vec<i64>>,
    /// Erased texts that someone else holds as their own, and that therefore show nothing.
    shared: Mutex<HashSet<[u8; 32]>>,
}

impl Watchlist {
    /// With `person`, the list is of that one entry, and their identifiers are recovered too.
    pub fn sweep(
        &self,
        targets: &[Target],
        profiles: &[Arc<Profile>],
        person: Option<&HashedPerson>,
        watch: &Watch,
    ) -> Result<Swept> {
        let mut reading = Reading::open(targets, profiles, &Sought::default(), Access::Read, watch);
        watch.update(|progress| progress.activity = Activity::Searching);
        let recovered = Mutex::new(Subject::default());
        let recovered_so_far = || recovered.lock().unwrap_or_else(PoisonError::into_inner);
        let mut named: HashMap<At, Vec<i64>> = HashMap::new();
        for (at, meaning) in reading.places() {
            let found = self.people.find(&meaning.place.name).into_iter();
            for (mention, entry) in found.filter(|(mention, _)| matches!(mention.kind, Kind::Id | Kind::Email)) {
                named.entry(at).or_default().push(entry);
                self.people.recover(&meaning.place.name, &mention, &mut recovered_so_far());
            }
        }
        let sweeper = Sweeper { list: self, nobody: Finder::nobody()?, named, shared: Mutex::default() };
        let places = reading.places().map(|(at, _)| at).collect();
        // No sieve can tell a nameless record that was erased, so every record is hashed.
        let is_wanted = |at, place: &str, record: &Record| sweeper.may_show_someone(at, place, record);
        let (records_read, found) = reading.pass_picking(&places, &|_| true, is_wanted, |at, opened| {
            let store = targets[at.store].id;
            let seen = sweeper.signs(at, store, &opened);
            if let Some(person) = person.filter(|_| !seen.is_empty()) {
                sweeper.recover(person, &opened, &seen, &mut recovered_so_far());
            }
            let found = |seen: Seen| {
                let (place, key) = (opened.meaning.place().name.clone(), opened.record.key.clone());
                let (fingerprint, layer) = (opened.record.fingerprint(), opened.layer());
                (Return { entry: seen.entry, store, place, key, fingerprint, layer, sign: seen.sign }, seen)
            };
            (!seen.is_empty()).then(|| seen.into_iter().map(found).collect::<Vec<_>>())
        });
        if watch.is_cancelled() {
            return Err(Error::Cancelled);
        }
        let shared = sweeper.shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        let restored = found.iter().flatten().filter(|(_, seen)| seen.is_restored());
        let restored: HashSet<i64> = restored.map(|(_, seen)| seen.entry).collect();
        let counted = found.into_iter().flatten().filter(|(_, seen)| seen.counts(&shared, &restored));
        let (mut returns, mut listed): (Vec<Return>, _) = (counted.map(|(it, _)| it).collect(), HashSet::new());
        // A record's surest sign comes first, and identical lines of a file are one record.
        returns.retain(|it| listed.insert((it.entry, it.store, it.place.clone(), it.key.exact())));
        returns.sort_by_key(|it| it.entry);
        let recovered = recovered_so_far().clone();
        Ok(Swept { returns, problems: reading.problems(), records_read, recovered })
    }
}
