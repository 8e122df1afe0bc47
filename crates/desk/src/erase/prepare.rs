//! Works out every change of a plan, new vectors included, before any store is changed.

use std::collections::{BTreeMap, HashMap, HashSet};

use stores::{
    Access, Change, Key, Record,
    content::{self, Edit, Edits},
};

use super::{Step, edits, progress, retry::retrying};
use crate::{
    Error, Result, Watch,
    plan::{Action, Fate, Plan},
    scan::{At, Opened, Pairing, Reading, Search, Target, pairings, sources, vector_digests},
};

pub(super) struct Prepared {
    /// As they now stand, for each item.
    pub fates: Vec<Fate>,
    /// By store, each in the order of erasure.
    pub steps: BTreeMap<i64, Vec<Step>>,
    /// Items that vanished since the scan.
    pub absent: HashSet<usize>,
    /// Items that were to change, and are left to verification.
    pub skipped: Vec<usize>,
}

/// The planned records as they are now.
#[derive(Default)]
struct Fetched {
    absent: HashSet<usize>,
    changed: HashSet<usize>,
    /// Those that are to be edited.
    records: HashMap<usize, (At, Record)>,
}

pub(super) fn prepare(plan: &Plan, mut search: Search, watch: &Watch) -> Result<Prepared> {
    let planned: Vec<usize> = (0..plan.items.len()).filter(|at| plan.fates[*at].action != Action::None).collect();
    let touched: HashSet<i64> = planned.iter().map(|at| plan.items[*at].store).collect();
    search.targets.retain(|target| touched.contains(&target.id));
    progress::show_preparing(watch, planned.iter().map(|at| plan.items[*at].layer));
    let (reading, fetched) = retrying(watch, || {
        let mut reading = search.open(Access::Write, watch);
        let fetched = fetch(plan, &planned, &mut reading);
        for store in &reading.stores {
            if let Err(source) = &store.connector {
                return Err(Error::Store { store: store.target.name.clone(), source: source.clone() });
            }
        }
        Ok((reading, fetched))
    })?;

    // A text and its vector change together or not at all.
    let mut frozen = fetched.changed.clone();
    frozen.extend(fetched.changed.iter().filter_map(|at| plan.items[*at].vector_of));
    frozen.extend(fetched.absent.iter().filter(|at| plan.fates[**at].action != Action::Delete));
    let fates = if frozen.is_empty() { plan.fates.clone() } else { plan.fates_without(&frozen) };
    let (running, rest): (Vec<usize>, Vec<usize>) = planned
        .iter()
        .filter(|at| !fetched.absent.contains(at))
        .partition(|at| fates[**at].action != Action::None && fates[**at].action == plan.fates[**at].action);

    let opened = fetched.records.into_iter().filter(|(at, _)| running.binary_search(at).is_ok());
    let opened = opened
        .map(|(item, (at, record))| (item, (at, Opened::new(record, &reading.stores[at.store].places[at.place]))));
    let opened: BTreeMap<usize, (At, Opened<'_>)> = opened.collect();
    let edit = |(item, (_, opened)): (&usize, &(At, Opened<'_>))| {
        (*item, edits::of(opened, &fates[*item].action, &search.finder, &plan.scope.stand_ins))
    };
    let mut all_edits: BTreeMap<usize, Edits> = opened.iter().map(edit).collect();
    let targets: Vec<&Target> = reading.stores.iter().map(|store| store.target).collect();
    add_vectors(plan, &targets, &opened, &mut all_edits)?;
    if watch.is_cancelled() {
        return Err(Error::Cancelled);
    }

    let mut steps: BTreeMap<i64, Vec<Step>> = BTreeMap::new();
    for at in running {
        let (item, mut old_vectors) = (&plan.items[at], Vec::new());
        let action = match opened.get(&at).zip(all_edits.get(&at)) {
            None => stores::Action::Delete,
            Some((_, edits)) if edits.is_empty() => continue,
            Some(((place, opened), edits)) => {
                let replaced = vector_digests(&opened.leaves).filter(|(leaf, _)| edits.contains_key(leaf));
                old_vectors.extend(replaced.map(|(_, digest)| digest));
                let failed = |source| Error::Store { store: targets[place.store].name.clone(), source };
                stores::Action::Update(content::edit(&opened.record, edits).map_err(failed)?)
            }
        };
        steps.entry(item.store).or_default().extend(fates[at].effect().map(|effect| Step {
            change: Change { place: item.place.clone(), key: item.key.clone(), fingerprint: item.fingerprint, action },
            layer: item.layer,
            effect,
            old_vectors,
            leads: super::journal::leads(item, &fates[at]),
            result: None,
        }));
    }
    for steps in steps.values_mut() {
        steps.sort_by(|a, b| (a.layer, &a.change.place).cmp(&(b.layer, &b.change.place)));
    }
    Ok(Prepared { fates, steps, absent: fetched.absent, skipped: rest })
}

fn fetch(plan: &Plan, planned: &[usize], reading: &mut Reading<'_>) -> Fetched {
    let mut by_place: BTreeMap<(i64, &str), Vec<usize>> = BTreeMap::new();
    for &at in planned {
        by_place.entry((plan.items[at].store, &plan.items[at].place)).or_default().push(at);
    }
    let mut fetched = Fetched::default();
    for ((store, place), items) in by_place {
        // The place has gone, or was left out, since the scan. Verification will say which.
        let Some(place) = reading.locate(store, place) else {
            fetched.changed.extend(items);
            continue;
        };
        let keys: Vec<Key> = items.iter().map(|at| plan.items[*at].key.clone()).collect();
        let mut absent: HashSet<usize> = items.iter().copied().collect();
        reading.fetch_each(place, &keys, |position, record| {
            let at = items[position];
            absent.remove(&at);
            if record.fingerprint() != plan.items[at].fingerprint {
                fetched.changed.insert(at);
            } else if plan.fates[at].action != Action::Delete {
                fetched.records.insert(at, (place, record));
            }
        });
        fetched.absent.extend(absent);
    }
    fetched
}

/// Adds a new vector for each one that embeds an edited text. Fails unless all of them can be made.
fn add_vectors(
    plan: &Plan,
    targets: &[&Target],
    opened: &BTreeMap<usize, (At, Opened<'_>)>,
    all_edits: &mut BTreeMap<usize, Edits>,
) -> Result<()> {
    let mut rows: HashMap<usize, Vec<usize>> = HashMap::new();
    for (row, of) in opened.keys().filter_map(|row| Some((*row, plan.items[*row].vector_of?))) {
        rows.entry(of).or_default().push(row);
    }
    let (mut all, mut items): (Vec<Pairing>, Vec<(usize, usize)>) = (Vec::new(), Vec::new());
    for (&source, edits) in all_edits.iter().filter(|(at, _)| plan.items[**at].vector_of.is_none()) {
        // Pruning a list of ids changes no wording.
        let is_pruned = |leaf: &usize| plan.items[source].prunes.iter().any(|(pruned, _)| pruned == leaf);
        let edited: std::collections::BTreeSet<usize> = edits.keys().copied().filter(|leaf| !is_pruned(leaf)).collect();
        let family: Vec<usize> = [source].into_iter().chain(rows.remove(&source).unwrap_or_default()).collect();
        let records: Vec<_> = family.iter().filter_map(|at| opened.get(at)).map(|(at, opened)| (*at, opened)).collect();
        for pairing in pairings(&records, &edited).into_iter().filter(|_| !edited.is_empty()) {
            items.push((source, family[pairing.holder]));
            all.push(pairing);
        }
    }
    let mut wanted: BTreeMap<usize, Vec<(usize, usize, String)>> = BTreeMap::new();
    for ((pairing, (source, holder)), leaf) in all.iter().zip(items).zip(sources(targets, &all)) {
        let leaf =
            leaf.map_err(|obstacle| Error::Obstructed(format!("Nothing was changed. {}", obstacle.sentence())))?;
        let text = match all_edits.get(&source).and_then(|edits| edits.get(&leaf)) {
            None => continue,
            Some(Edit::Text(text)) => text.clone(),
            Some(_) => edits::ERASED.into(),
        };
        wanted.entry(pairing.at.store).or_default().push((holder, pairing.leaf, text));
    }
    for (store, wanted) in wanted {
        let Some(source) = &targets[store].embedder else { continue };
        let texts: Vec<&str> = wanted.iter().map(|(.., text)| text.as_str()).collect();
        for ((holder, leaf, _), vector) in wanted.iter().zip(source.open()?.embed(&texts)?) {
            all_edits.entry(*holder).or_default().insert(*leaf, Edit::Vector(vector));
        }
    }
    Ok(())
}
