use std::collections::{BTreeMap, BTreeSet};

use certificate::LayerCount;
use serde::{Deserialize, Serialize};
use stores::Layer;

use crate::{StoreTally, exceptions::Logged, scan::Earlier};

/// What a case's scans and erasures have come to so far.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct History {
    pub earlier: Earlier,
    /// By a hash of the record's key, so that a record that took two rounds counts once.
    pub ledger: BTreeMap<String, Entry>,
    pub exceptions: Vec<Logged>,
    /// In the review of an exception: the records that the earlier case retained.
    pub revisited: Earlier,
    /// The stores and places in which any scan found something.
    pub seen: BTreeSet<(i64, String)>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub store: i64,
    pub layer: Layer,
    pub effect: Effect,
    pub new_vectors: u64,
}

/// What became of a record.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Effect {
    Deleted,
    Redacted,
    Rewritten,
    Retained,
    NotThisPerson,
    AlreadyGone,
}

impl Effect {
    pub fn add_to(self, count: &mut LayerCount) {
        count.found += 1;
        *match self {
            Effect::Deleted => &mut count.deleted,
            Effect::Redacted => &mut count.redacted,
            Effect::Rewritten => &mut count.rewritten,
            Effect::Retained => &mut count.retained,
            Effect::NotThisPerson => &mut count.not_this_person,
            Effect::AlreadyGone => &mut count.already_gone,
        } += 1;
    }
}

/// Counts by store and layer, for those of the stores, given by id and name, that have any.
pub(crate) fn tallies<'a>(
    stores: impl Iterator<Item = (i64, &'a str)>,
    entries: impl Iterator<Item = Entry>,
) -> Vec<StoreTally> {
    let mut counts: BTreeMap<(i64, Layer), LayerCount> = BTreeMap::new();
    for entry in entries {
        entry.effect.add_to(counts.entry((entry.store, entry.layer)).or_default());
    }
    let tallies = stores.map(|(id, name)| {
        let titled = |layer: Layer| Some(LayerCount { layer: layer.title().into(), ..counts.remove(&(id, layer))? });
        StoreTally { store: name.into(), layers: Layer::SHOWN.into_iter().filter_map(titled).collect() }
    });
    tallies.filter(|tally| !tally.layers.is_empty()).collect()
}
