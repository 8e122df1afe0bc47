//! What a store holds, in plain words and counts. No record's content is kept.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use serde::Serialize;
use stores::{
    Access, Address, Connector, Layer,
    content::{self, Holds},
    profile::{PlaceMeaning, Profile},
};
use ts_rs::TS;

use super::Store;
use crate::{Activity, Error, Result, Watch};

/// The records of each place that are opened. The rest are only counted.
const SAMPLE: u64 = 2000;

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Recognition {
    pub kind: String,
    /// Without credentials. `None` for a manual store.
    pub address: Option<String>,
    pub records: u64,
    pub places: Vec<PlaceSeen>,
    /// In sentences.
    pub recognised: Vec<String>,
    /// No case can be complete until each is mended or excluded.
    pub gaps: Vec<PlaceGap>,
    pub warnings: Vec<String>,
    pub embedder: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct PlaceSeen {
    pub name: String,
    pub records: u64,
    pub layers: BTreeSet<Layer>,
    /// The titles of the profiles that know its records.
    pub profiles: BTreeSet<String>,
    pub has_vectors: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PlaceGap {
    pub place: String,
    pub cause: String,
}

pub(super) fn recognise(store: &Store, profiles: &[Arc<Profile>], watch: &Watch) -> Result<Recognition> {
    let mut seen = Recognition {
        kind: store.kind.clone(),
        address: store.address.as_ref().map(Address::to_string),
        embedder: store.embedder.as_ref().map(|source| source.describe()),
        ..Recognition::default()
    };
    let Some(address) = &store.address else {
        seen.recognised.push("Each case gets a task for this system, which an operator ticks off.".into());
        return Ok(seen);
    };
    watch.update(|progress| (progress.activity, progress.store) = (Activity::Searching, Some(store.name.clone())));
    read(address, profiles, watch, &mut seen).map_err(|source| match source {
        stores::Error::Stopped => Error::Cancelled,
        source => Error::Store { store: store.name.clone(), source },
    })?;
    if let Err(error) = address.open(Access::Write) {
        seen.warnings.push(format!("It can be searched, but nothing can be erased from it now. {error}"));
    }
    if let Some(source) = &store.embedder {
        watch.update(|progress| progress.activity = Activity::CheckingEmbedders);
        source.open()?.embed(&["Erasure Desk is testing this embedder."])?;
    } else if seen.places.iter().any(|place| place.has_vectors) {
        seen.warnings
            .push("It holds vectors. Without an embedder, their records can be deleted but not redacted.".into());
    }
    if watch.is_cancelled() { Err(Error::Cancelled) } else { Ok(seen) }
}

fn read(address: &Address, profiles: &[Arc<Profile>], watch: &Watch, seen: &mut Recognition) -> stores::Result<()> {
    let mut connector = address.open(Access::Read)?;
    let listing = connector.places()?;
    seen.gaps.extend(listing.gaps.into_iter().map(|gap| PlaceGap { place: gap.place, cause: gap.cause }));
    if address.is_attested() {
        seen.recognised.push("The system searches for itself, so its answers count as its own word.".into());
        return Ok(());
    }
    for place in listing.places {
        let meaning = PlaceMeaning::new(place, profiles);
        match sample(&mut *connector, &meaning, watch) {
            Ok(place) => seen.places.push(place),
            Err(error) if error.is_transient() || error == stores::Error::Stopped => return Err(error),
            Err(error) => seen.gaps.push(PlaceGap { place: meaning.place.name, cause: error.to_string() }),
        }
    }
    seen.records = seen.places.iter().map(|place| place.records).sum();
    seen.recognised = in_words(&seen.places);
    if seen.records == 0 && seen.gaps.is_empty() {
        seen.warnings.push("It holds no records. Check that this is the right address.".into());
    }
    Ok(())
}

fn sample(connector: &mut dyn Connector, meaning: &PlaceMeaning, watch: &Watch) -> stores::Result<PlaceSeen> {
    let mut seen = PlaceSeen { name: meaning.place.name.clone(), ..PlaceSeen::default() };
    let opened = AtomicU64::new(0);
    let wanted = |_: &[u8]| opened.load(Ordering::Relaxed) < SAMPLE || watch.is_cancelled();
    seen.records = connector.sift(&meaning.place.name, &wanted, &mut |record| {
        if watch.is_cancelled() {
            return Err(stores::Error::Stopped);
        }
        if opened.fetch_add(1, Ordering::Relaxed) < SAMPLE {
            let leaves = content::leaves(&record);
            let meaning = meaning.of(&leaves);
            seen.layers.insert(meaning.layer());
            seen.profiles.extend(meaning.kind().map(|(title, _)| title.to_owned()));
            seen.has_vectors |= leaves.iter().any(|leaf| matches!(leaf.holds, Holds::Vector(_)));
        }
        Ok(())
    })?;
    Ok(seen)
}

fn in_words(places: &[PlaceSeen]) -> Vec<String> {
    let mut by_profile: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for place in places {
        for title in &place.profiles {
            by_profile.entry(title).or_default().push(&place.name);
        }
    }
    let mut sentences: Vec<String> =
        by_profile.iter().map(|(title, places)| format!("Recognised {title} in {}.", listed(places))).collect();
    let unknown = places.iter().filter(|place| place.profiles.is_empty() && place.records > 0);
    let unknown: Vec<&str> = unknown.map(|place| place.name.as_str()).collect();
    if !unknown.is_empty() {
        sentences.push(format!("No profile knows {}. Every field there is searched all the same.", listed(&unknown)));
    }
    sentences
}

fn listed(names: &[&str]) -> String {
    match names.split_at_checked(6) {
        Some((first, rest)) if !rest.is_empty() => format!("“{}” and {} more", first.join("”, “"), rest.len()),
        _ => format!("“{}”", names.join("”, “")),
    }
}
