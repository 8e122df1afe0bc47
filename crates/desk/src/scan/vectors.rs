//! Works out which text each vector embeds. An embedder is trusted for a place only once it has reproduced vectors
//! that the place already holds.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use embedding::cosine;
use stores::{Layer, content::Holds, profile::Role};

use super::{Obstacle, Opened, Reading, Target, hits::Hits, reading::At};
use crate::Activity;

const SAMPLES: usize = 5;
const MOST_CANDIDATES: usize = 6;
const ALIKE: f32 = 0.98;

/// A vector, and the texts that it may be the embedding of.
pub(crate) struct Pairing {
    pub at: At,
    /// Which of the given records holds the vector, and at which leaf.
    pub holder: usize,
    pub leaf: usize,
    path: String,
    vector: Option<Vec<f32>>,
    candidates: Vec<Candidate>,
}

struct Candidate {
    leaf: usize,
    path: String,
    text: String,
}

/// The vectors that editing these leaves of the first record may outdate. The other records are its vector rows.
pub(crate) fn pairings(records: &[(At, &Opened<'_>)], edited: &BTreeSet<usize>) -> Vec<Pairing> {
    let Some((_, source)) = records.first() else { return Vec::new() };
    let remembered = source.remembered();
    let mut texts: Vec<_> = source.values().filter(|(_, leaf, text, _)| is_wording(&leaf.holds, text)).collect();
    texts.sort_by_key(|(at, .., role)| (!remembered.contains(at) && *role != Role::Identity, !edited.contains(at)));
    let mut pairings = Vec::new();
    for (holder, (at, opened)) in records.iter().enumerate() {
        for (leaf, vector) in opened.vectors() {
            let rule = opened.meaning.vectors().iter().find(|rule| rule.field.matches(&vector.path));
            let texts = texts.iter().filter(|(_, text, ..)| rule.is_none_or(|rule| rule.of.matches(&text.path)));
            if rule.is_some() && !texts.clone().any(|(at, ..)| edited.contains(at)) {
                continue;
            }
            let candidates = texts.take(MOST_CANDIDATES).map(|(leaf, text, value, _)| Candidate {
                leaf: *leaf,
                path: text.path.to_string(),
                text: (*value).into(),
            });
            let values = if let Holds::Vector(values) = &vector.holds { values.clone() } else { None };
            let path = vector.path.to_string();
            pairings.push(Pairing { at: *at, holder, leaf, path, vector: values, candidates: candidates.collect() });
        }
    }
    pairings
}

fn is_wording(holds: &Holds, text: &str) -> bool {
    matches!(holds, Holds::Text(_)) && !text.trim().is_empty()
}

/// For each pairing, the leaf whose text its vector embeds.
pub(crate) fn sources(targets: &[&Target], pairings: &[Pairing]) -> Vec<Result<usize, Obstacle>> {
    let mut alike: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, pairing) in pairings.iter().enumerate() {
        alike.entry((pairing.at, &pairing.path, pairing.vector.as_ref().map(Vec::len))).or_default().push(index);
    }
    let mut sources = vec![Err(Obstacle::UnknownVector); pairings.len()];
    for ((at, ..), indices) in alike.into_iter().filter(|((.., length), _)| length.is_some()) {
        let kind: Vec<&Pairing> = indices.iter().map(|index| &pairings[*index]).collect();
        let found = sources_of_a_kind(targets[at.store], &kind);
        for (position, index) in indices.into_iter().enumerate() {
            sources[index] = found.as_ref().map_err(Clone::clone).and_then(|found| found[position].clone());
        }
    }
    sources
}

fn sources_of_a_kind(target: &Target, pairings: &[&Pairing]) -> Result<Vec<Result<usize, Obstacle>>, Obstacle> {
    let store = || target.name.clone();
    let failed = |error: embedding::Error| Obstacle::EmbedderFailed { store: store(), cause: error.to_string() };
    let embedder = target.embedder.as_ref().ok_or(Obstacle::NoEmbedder { store: store() })?.open().map_err(failed)?;
    // One text at a time, likeliest first, so that no more is sent than it takes.
    let reproduce = |pairing: &Pairing| -> Result<Option<usize>, Obstacle> {
        let held = pairing.vector.as_deref().unwrap_or_default();
        for (position, candidate) in pairing.candidates.iter().enumerate() {
            let made = embedder.embed(&[&candidate.text]).map_err(failed)?;
            if made.first().is_some_and(|made| made.len() == held.len() && cosine(made, held) >= ALIKE) {
                return Ok(Some(position));
            }
        }
        Ok(None)
    };
    let samples = pairings.iter().take(SAMPLES).map(|pairing| reproduce(pairing)).collect::<Result<Vec<_>, _>>()?;
    let reproduced =
        samples.iter().zip(pairings).filter_map(|(found, pairing)| Some(&pairing.candidates[(*found)?].path));
    let paths: Vec<&String> = reproduced.collect();
    if paths.len() * 2 < samples.len() {
        return Err(Obstacle::OtherEmbedder { store: store() });
    }
    let source = |(index, pairing): (usize, &&Pairing)| {
        let likely: Vec<_> = pairing.candidates.iter().filter(|candidate| paths.contains(&&candidate.path)).collect();
        let position = match (samples.get(index).copied().flatten(), likely.as_slice()) {
            (Some(position), _) => Some(position),
            (None, [only]) => return Ok(only.leaf),
            (None, _) => reproduce(pairing)?,
        };
        position.map(|position| pairing.candidates[position].leaf).ok_or(Obstacle::OtherEmbedder { store: store() })
    };
    Ok(pairings.iter().enumerate().map(source).collect())
}

/// Tries each place's embedder on a few of the mixed records there, and notes on all of them what it could not do.
pub(super) fn check(reading: &mut Reading<'_>, hits: &mut Hits) {
    reading.watch.update(|progress| progress.activity = Activity::CheckingEmbedders);
    let mut rows: HashMap<usize, Vec<usize>> = HashMap::new();
    for (position, hit) in hits.iter().enumerate() {
        if let Some(source) = hit.ties.vector_of {
            rows.entry(source).or_default().push(position);
        }
    }
    let mut by_place: BTreeMap<At, Vec<usize>> = BTreeMap::new();
    for (position, hit) in hits.iter().enumerate().filter(|(_, hit)| !hit.is_claimed() && hit.layer != Layer::Cache) {
        let mut findings = hit.texts.iter().filter(|text| text.has_finding());
        if findings.any(|text| text.may_be_embedded || rows.contains_key(&position)) {
            by_place.entry(hit.at).or_default().push(position);
        }
    }
    let places: Vec<_> = reading.stores.iter().map(|store| store.places.clone()).collect();
    let targets: Vec<&Target> = reading.stores.iter().map(|store| store.target).collect();
    for mixed in by_place.into_values() {
        let mut all = Vec::new();
        for position in mixed.iter().take(SAMPLES) {
            let family = [position].into_iter().chain(rows.get(position).into_iter().flatten());
            let opened = family.map(|position| &hits[*position]).map_while(|hit| {
                let record = reading.fetch(hit.at, std::slice::from_ref(&hit.key))?.pop()??;
                Some((hit.at, Opened::new(record, &places[hit.at.store][hit.at.place])))
            });
            let opened: Vec<_> = opened.collect();
            let edited = hits[*position].texts.iter().filter(|text| text.has_finding()).map(|text| text.leaf);
            all.extend(pairings(&opened.iter().map(|(at, it)| (*at, it)).collect::<Vec<_>>(), &edited.collect()));
        }
        let obstacle = sources(&targets, &all).into_iter().find_map(Result::err);
        for position in mixed {
            hits[position].obstacle.clone_from(&obstacle);
        }
    }
}
