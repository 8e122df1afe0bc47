//! The last guard against a certificate that claims more than its own figures show.

use crate::{LayerCount, Outcome, Statement};

pub(crate) fn check(statement: &Statement) -> Result<(), &'static str> {
    let layers = || statement.stores.iter().flat_map(|store| &store.layers);
    let retained = !statement.exceptions.is_empty() || layers().any(|layer| layer.retained > 0);
    let explained = !statement.exceptions.is_empty() || !statement.partial_because.is_empty();
    match statement.outcome {
        _ if !layers().all(adds_up) => Err("the counts of a layer do not add up to the records found"),
        Outcome::Complete if statement.stores.is_empty() => Err("it says complete, but no store was searched"),
        Outcome::Complete if statement.searched_for.is_empty() => Err("it says complete, but nothing was searched for"),
        Outcome::Complete if retained => Err("it says complete, but records were retained"),
        Outcome::Complete if explained => Err("it says complete, but gives reasons for being partial"),
        Outcome::Partial if !explained => Err("it says partial, but not why"),
        _ => Ok(()),
    }
}

fn adds_up(layer: &LayerCount) -> bool {
    let [found, outcomes @ ..] = layer.counts();
    found == outcomes.iter().sum::<u128>()
}
