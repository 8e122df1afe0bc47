//! The last guard against a certificate that claims more than its own figures show.

use crate::{Approval, LayerCount, Outcome, Proof, Statement, StoreResult};

pub(crate) fn check(statement: &Statement) -> Result<(), &'static str> {
    let layers = || statement.stores.iter().flat_map(|store| &store.layers);
    let retained = !statement.exceptions.is_empty() || layers().any(|layer| layer.retained > 0);
    let explained = !statement.exceptions.is_empty() || !statement.partial_because.is_empty();
    let badly_signed = |approval: &Approval| approval.signature.is_some() && !approval.is_signed_for(&statement.case);
    let manual = || statement.stores.iter().filter(|store| store.proof == Proof::AttestedByPerson);
    match statement.outcome {
        _ if statement.approvals.iter().any(badly_signed) => Err("an operator's signature does not match its approval"),
        _ if manual().any(has_counts) => Err("it gives counts for a store that only a person attested"),
        _ if manual().any(|store| store.notes.is_empty()) => Err("it does not say who attested a store"),
        _ if !layers().all(adds_up) => Err("the counts of a layer do not add up to the records found"),
        Outcome::Complete if statement.stores.is_empty() => Err("it says complete, but no store was searched"),
        Outcome::Complete if statement.searched_for.is_empty() => Err("it says complete, but nothing was searched for"),
        Outcome::Complete if retained => Err("it says complete, but records were retained"),
        Outcome::Complete if explained => Err("it says complete, but gives reasons for being partial"),
        Outcome::Partial if !explained => Err("it says partial, but not why"),
        _ => Ok(()),
    }
}

fn has_counts(store: &StoreResult) -> bool {
    store.records_read > 0 || store.vectors_remade > 0 || !store.layers.is_empty()
}

fn adds_up(layer: &LayerCount) -> bool {
    let [found, outcomes @ ..] = layer.counts();
    found == outcomes.iter().sum::<u128>()
}
