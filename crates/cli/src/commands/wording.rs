//! Lines that several commands print.

use certificate::LayerCount;
use desk::{Problem, Proposal, Repeat, Stage, StoreTally};

use crate::{answer::word, terminal::table};

pub fn tallies(stores: &[StoreTally]) -> Vec<String> {
    counts(stores.iter().map(|tally| (tally.store.as_str(), tally.layers.as_slice())))
}

pub fn counts<'a>(stores: impl Iterator<Item = (&'a str, &'a [LayerCount])>) -> Vec<String> {
    let rows = stores.flat_map(|(store, layers)| {
        layers.iter().map(move |it| {
            let [found, deleted, edited, retained, other, gone] =
                [it.found, it.deleted, it.redacted + it.rewritten, it.retained, it.not_this_person, it.already_gone]
                    .map(|number| number.to_string());
            [store.to_owned(), it.layer.clone(), found, deleted, edited, retained, other, gone]
        })
    });
    table(["STORE", "LAYER", "FOUND", "DELETED", "EDITED", "RETAINED", "SOMEONE ELSE", "ALREADY GONE"], rows)
}

pub fn problems(problems: &[Problem]) -> impl Iterator<Item = String> {
    problems.iter().map(|Problem { store, place, cause }| match place {
        Some(place) => format!("Problem in {store}, {place}: {cause}"),
        None => format!("Problem in {store}: {cause}"),
    })
}

pub fn warnings(warnings: &[String]) -> impl Iterator<Item = String> {
    warnings.iter().map(|warning| format!("Warning: {warning}"))
}

pub fn proposals(proposals: &[Proposal]) -> impl Iterator<Item = String> {
    proposals
        .iter()
        .map(|it| format!("Their records also hold this, not searched for: --{} {}", word(it.kind), it.value))
}

pub fn repeats(repeats: &[Repeat]) -> impl Iterator<Item = String> {
    repeats.iter().map(|repeat| {
        let state = if repeat.stage == Stage::Closed { "closed" } else { "open" };
        let other = format!("{}, received {} and {state}", repeat.case, repeat.received);
        let same = repeat.same.iter().map(word).collect::<Vec<_>>().join(", ");
        match repeat.is_linked {
            true => format!("Linked to {other}."),
            false => format!("May be the same person as in {other} (same {same}). Link, merge or separate the two."),
        }
    })
}
