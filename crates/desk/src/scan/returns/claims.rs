//! A follow-up scans as any case does, for the identifiers that came back. Each record that the sweep found and that
//! scan has no word for is then claimed here, so that none is missing from the manifest or from its verification.

use std::{
    collections::{BTreeMap, HashSet},
    sync::Arc,
};

use mentions::Certainty;
use stores::Key;

use super::Return;
use crate::{
    Problem, Sign,
    blocklist::HashedPerson,
    scan::{
        At, Basis, Claim, Opened, Reading,
        hit::{Hit, Judge},
        hits::Hits,
    },
};

/// What a sweep for one person has just found.
pub(crate) struct Returns {
    pub person: Arc<HashedPerson>,
    pub records: Vec<Return>,
    /// The marks of the records that their earlier cases left standing.
    pub standing: HashSet<[u8; 32]>,
    pub problems: Vec<Problem>,
}

/// The returned records, by their position among the hits.
pub(in crate::scan) struct Returned<'a> {
    person: &'a HashedPerson,
    signs: Vec<(usize, Sign)>,
}

impl Returns {
    pub(in crate::scan) fn fetch(&self, reading: &mut Reading<'_>, judge: &Judge<'_>, hits: &mut Hits) -> Returned<'_> {
        // A record that this case has changed keeps its key by right.
        let changed = judge.search.earlier.erased.iter().filter(|it| !it.was_deletion);
        let changed: HashSet<_> = changed.map(|it| (it.store, &it.place, it.key.exact())).collect();
        let is_changed = |it: &Return| it.sign == Sign::Key && changed.contains(&(it.store, &it.place, it.key.exact()));
        let mut by_place: BTreeMap<At, Vec<&Return>> = BTreeMap::new();
        for record in self.records.iter().filter(|it| !is_changed(it)) {
            if let Some(at) = reading.locate(record.store, &record.place) {
                by_place.entry(at).or_default().push(record);
            }
        }
        let mut returned = Vec::new();
        for (at, all) in by_place {
            let places = reading.stores[at.store].places.clone();
            let keys: Vec<Key> = all.iter().map(|it| it.key.clone()).collect();
            reading.fetch_each(at, &keys, |asked, record| {
                let position = hits.add(judge.hit(at, &Opened::new(record, &places[at.place])));
                // The sign was of the record as the sweep read it.
                let is_same = hits[position].fingerprint == all[asked].fingerprint;
                returned.push((position, if is_same { all[asked].sign } else { Sign::Key }));
            });
        }
        Returned { person: &self.person, signs: returned }
    }
}

impl Returned<'_> {
    /// Claims what is back exactly as it was deleted, and marks the lone names that a redaction had taken out.
    pub fn claim_restored(&self, hits: &mut Hits) {
        for &(position, sign) in &self.signs {
            let hit = &mut hits[position];
            let mut mentions = hit.texts.iter().flat_map(|text| &text.mentions);
            let is_named = mentions.any(|mention| mention.certainty == Certainty::Certain);
            match sign {
                _ if hit.is_standing || hit.is_claimed() || !hit.ties.follows.is_empty() => {}
                Sign::Deleted if !is_named => hit.claim = Some(Claim::certain(Basis::Returned)),
                Sign::Changed if is_unexplained(hit) => {
                    hit.texts.iter_mut().for_each(|text| text.mentions = self.person.traces(&text.text));
                }
                _ => {}
            }
        }
    }

    /// Leaves whatever else the sweep found to an operator.
    pub fn claim_rest(&self, hits: &mut Hits) {
        for &(position, _) in &self.signs {
            if is_unexplained(&hits[position]) {
                hits[position].claim = Some(Claim { basis: Basis::Returned, certainty: Certainty::Possible });
            }
        }
    }
}

fn is_unexplained(hit: &Hit) -> bool {
    !hit.has_finding() && !hit.is_standing && hit.ties.follows.is_empty() && hit.ties.prunes.is_empty()
}
