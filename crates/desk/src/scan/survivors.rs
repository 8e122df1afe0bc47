//! Looks up every key that an earlier erasure deleted or changed. A search alone would miss a record that no longer
//! names the person, such as a vector.

use std::collections::BTreeMap;

use mentions::Certainty;
use stores::{Key, Layer};

use super::{Basis, Claim, Erased, Opened, Reading, hit::Judge, hits::Hits, reading::At, vector_digests};

pub(super) fn look_up(reading: &mut Reading<'_>, judge: &Judge<'_>, hits: &mut Hits) {
    let mut by_place: BTreeMap<At, Vec<&Erased>> = BTreeMap::new();
    for erased in &judge.search.earlier.erased {
        // A place that is no longer listed is gone, or else is a gap or an exclusion, and reported as one.
        if let Some(at) = reading.locate(erased.store, &erased.place) {
            by_place.entry(at).or_default().push(erased);
        }
    }
    for (at, all) in by_place {
        let places = reading.stores[at.store].places.clone();
        let keys: Vec<Key> = all.iter().map(|erased| erased.key.clone()).collect();
        reading.fetch_each(at, &keys, |position, record| {
            let opened = Opened::new(record, &places[at.place]);
            if !has_survived(all[position], &opened) {
                return;
            }
            let position = hits.add(judge.hit(at, &opened));
            let hit = &mut hits[position];
            // One that follows a new finding is decided with that.
            if !hit.has_finding() && !hit.is_standing && hit.ties.follows.is_empty() {
                hit.claim = Some(Claim { basis: Basis::Survivor, certainty: Certainty::Possible });
            }
        });
    }
}

fn has_survived(erased: &Erased, now: &Opened<'_>) -> bool {
    // Handles, a graph's numbers and a cache's keys all come to name other records in the ordinary run of things.
    let is_reused = matches!(erased.key, Key::Handle(_))
        || matches!(erased.layer, Layer::Cache | Layer::GraphNode | Layer::GraphEdge);
    now.record.fingerprint() == erased.fingerprint
        || erased.was_deletion && !is_reused
        || vector_digests(&now.leaves).any(|(_, digest)| erased.old_vectors.contains(&digest))
}
