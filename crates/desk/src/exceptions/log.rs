//! Notes each record that a plan retains, under the exception that it is retained for.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use certificate::Retention;
use chrono::NaiveDate;
use law::Exception;
use serde::{Deserialize, Serialize};
use stores::{Fingerprint, Key, Layer};

use crate::{
    Decision,
    case::{History, Scope},
    plan::{Fate, Kept, Plan},
    scan::{Earlier, Erased, Item, Lead, Marks},
};

#[derive(Serialize, Deserialize)]
pub(crate) struct Logged {
    pub exception: Exception,
    pub reason: String,
    pub review_on: NaiveDate,
    pub decided_by: String,
    pub traces: Traces,
}

/// What finds the records again once everything that led to them is gone.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Traces {
    /// By `identity`.
    pub records: BTreeMap<String, Spot>,
    /// Keyed hashes of the retained passages of other people's records.
    pub passages: BTreeSet<String>,
    pub leads: HashSet<Lead>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Spot {
    pub store: i64,
    pub place: String,
    /// More than one only for identical lines of a file.
    pub keys: Vec<Key>,
    pub fingerprint: Fingerprint,
    pub layer: Layer,
    /// All of the record is retained, not only a passage.
    pub is_whole: bool,
}

/// A handle may come to name another record, so there the content stands for the key.
pub(super) fn identity(marks: &Marks, item: &Item) -> String {
    hex::encode(match item.key {
        Key::Handle(_) => marks.of_record(item.store, &item.place, item.fingerprint),
        _ => marks.of_key(item.store, &item.place, &item.key),
    })
}

pub(super) fn passage(marks: &Marks, item: &Item, text: &str) -> String {
    hex::encode(marks.of_passage(item.store, &item.place, &item.key, text))
}

impl Traces {
    pub fn count(&self) -> u64 {
        self.records.values().map(|spot| spot.keys.len() as u64).sum()
    }
}

impl Logged {
    pub fn retention(&self, scope: &Scope) -> Retention {
        Retention {
            article: self.exception.article().into(),
            ground: self.exception.title().into(),
            reason: scope.scrubbed(&self.reason),
            review_on: self.review_on,
            records: self.traces.count(),
        }
    }
}

impl History {
    /// A record with passages under two exceptions is logged under both.
    pub fn log_exceptions(&mut self, plan: &Plan, fates: &[Fate], marks: &Marks) {
        let has_text = |item: &&Item| item.leads.iter().any(|lead| matches!(lead, Lead::Text { .. }));
        let with_original: HashSet<usize> =
            plan.items.iter().filter(has_text).filter_map(|it| Some(it.claim?.1)).collect();
        let retained = plan.items.iter().zip(fates).filter(|(_, fate)| matches!(fate.kept, Some(Kept::Retained(_))));
        for (item, _) in retained {
            let parts = item.passages.iter().map(|passage| (passage.group, false));
            for (at, is_whole) in item.claim.map(|(_, group)| (group, true)).into_iter().chain(parts) {
                let Some(traces) = self.traces_under(plan, at) else { continue };
                let Item { store, place, key, fingerprint, layer, .. } = item.clone();
                let new = Spot { store, place, keys: Vec::new(), fingerprint, layer, is_whole };
                let spot = traces.records.entry(identity(marks, item)).or_insert(new);
                if spot.keys.last() != Some(&key) {
                    spot.keys.push(key);
                }
                let group = &plan.groups[at].group;
                if !is_whole {
                    traces.passages.insert(passage(marks, item, &group.text));
                }
                // A copy whose original is gone names no one, and only its own words lead to it.
                if !is_whole && group.is_whole && !with_original.contains(&at) {
                    traces.leads.insert(Lead::Text { text: group.text.clone(), is_weak: false });
                }
                if is_whole && matches!(item.key, Key::Handle(_)) {
                    let leaders = item.follows.iter().flatten().flat_map(|leader| &plan.items[*leader].leads);
                    traces.leads.extend(leaders.filter(|lead| matches!(lead, Lead::Link { .. })).cloned());
                }
            }
        }
    }

    fn traces_under(&mut self, plan: &Plan, group: usize) -> Option<&mut Traces> {
        let decided = &plan.groups[group];
        let Some(Decision::Retain { exception, reason, review_on }) = &decided.decision else { return None };
        let is_same = |it: &Logged| (it.exception, &it.reason, it.review_on) == (*exception, reason, *review_on);
        if !self.exceptions.iter().any(is_same) {
            self.exceptions.push(Logged {
                exception: *exception,
                reason: reason.clone(),
                review_on: *review_on,
                decided_by: decided.decided_by.clone().unwrap_or_default(),
                traces: Traces::default(),
            });
        }
        self.exceptions.iter_mut().find(|it| is_same(it)).map(|logged| &mut logged.traces)
    }

    /// Has a follow-up's scans look these records up, and counts leaving their places out against its certificate.
    pub(super) fn revisit(&mut self, traces: &Traces) {
        self.revisited.leads.extend(traces.leads.iter().cloned());
        for Spot { store, place, keys, fingerprint, layer, is_whole } in traces.records.values() {
            self.seen.insert((*store, place.clone()));
            self.revisited.erased.extend(keys.iter().map(|key| Erased {
                store: *store,
                place: place.clone(),
                key: key.clone(),
                fingerprint: *fingerprint,
                layer: *layer,
                was_deletion: *is_whole,
                old_vectors: Vec::new(),
            }));
        }
    }

    /// All that the next scan has to seek besides the identifiers.
    pub fn into_sought(self) -> Earlier {
        let History { mut earlier, revisited, .. } = self;
        if !revisited.erased.is_empty() {
            let at = |it: &Erased| (it.store, it.place.clone(), it.key.exact());
            let changed: HashSet<_> = earlier.erased.iter().map(at).collect();
            earlier.erased.extend(revisited.erased.into_iter().filter(|it| !changed.contains(&at(it))));
        }
        earlier.leads.extend(revisited.leads);
        earlier
    }
}
