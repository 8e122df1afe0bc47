use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use stores::Layer;

use crate::{
    Count, GroupKind, Proposal, Summary,
    scan::{Group, Item, Reading, Search, hit::Hit},
};

const MOST_PROPOSALS: usize = 20;
const MANY_POSSIBLE: u64 = 200;

pub(super) fn of(
    search: &Search,
    reading: &Reading<'_>,
    hits: &[Hit],
    items: &[Item],
    groups: &[Group],
    at: DateTime<Utc>,
) -> Summary {
    let mut records: BTreeMap<(usize, Layer), u64> = BTreeMap::new();
    for (hit, _) in hits.iter().zip(items).filter(|(_, item)| item.claim.is_some() || !item.passages.is_empty()) {
        *records.entry((hit.at.store, hit.layer)).or_default() += 1;
    }
    let mut kinds: BTreeMap<GroupKind, u64> = BTreeMap::new();
    for group in groups {
        *kinds.entry(group.kind).or_default() += 1;
    }
    let possible = kinds.get(&GroupKind::Possible).copied().filter(|possible| *possible >= MANY_POSSIBLE);
    let warning = possible.map(|possible| {
        format!(
            "{possible} different texts only possibly name the person, so the name is probably a common one. Search \
             within them and decide in bulk. Including them all would change other people's memories."
        )
    });
    let count = |(&(store, layer), &records): (&(usize, Layer), &u64)| Count {
        store: reading.stores[store].target.name.clone(),
        layer,
        records,
    };
    let mut problems = reading.problems();
    for problem in search.returns.iter().flat_map(|returns| &returns.problems) {
        if !problems.contains(problem) {
            problems.push(problem.clone());
        }
    }
    Summary {
        at,
        stores: reading.figures(),
        counts: records.iter().map(count).collect(),
        records: records.values().sum(),
        groups: kinds.into_iter().collect(),
        problems,
        warnings: warning.into_iter().collect(),
        proposals: proposals(search, hits),
    }
}

fn proposals(search: &Search, hits: &[Hit]) -> Vec<Proposal> {
    let own = hits.iter().filter(|hit| hit.is_claimed() && hit.ties.evidence > crate::scan::hit::Evidence::Nothing);
    // A node's summary also holds what others said.
    let texts = own.filter(|hit| hit.layer != Layer::GraphNode).flat_map(|hit| &hit.texts);
    let mut proposals = BTreeSet::new();
    for found in texts.flat_map(|text| search.finder.proposals(&text.text)) {
        proposals.insert(Proposal { kind: found.kind, value: found.value });
        if proposals.len() == MOST_PROPOSALS {
            break;
        }
    }
    proposals.into_iter().collect()
}
