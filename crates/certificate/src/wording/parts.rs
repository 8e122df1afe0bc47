//! The rows and phrases that the sections share.

use chrono::{DateTime, NaiveDate, Utc};
pub use paper::parts::*;

use crate::{Outcome, Proof, Statement, StoreResult};

pub fn date(day: NaiveDate) -> String {
    day.format("%-d %B %Y").to_string()
}

pub fn moment(at: DateTime<Utc>) -> String {
    at.format("%-d %B %Y at %H:%M UTC").to_string()
}

/// With commas between the thousands.
pub fn number(value: u128) -> String {
    if value < 1000 { value.to_string() } else { format!("{},{:03}", number(value / 1000), value % 1000) }
}

/// For nouns whose plural adds an s.
pub fn count(value: u128, noun: &str) -> String {
    format!("{} {noun}{}", number(value), if value == 1 { "" } else { "s" })
}

/// Over every store and layer, in the order of [`crate::LayerCount::counts`].
pub fn totals(statement: &Statement) -> [u128; 7] {
    sums(statement.stores.iter())
}

pub fn sums<'a>(stores: impl Iterator<Item = &'a StoreResult>) -> [u128; 7] {
    let layers = stores.flat_map(|store| &store.layers);
    layers.map(|layer| layer.counts()).fold([0; 7], |sums, counts| std::array::from_fn(|i| sums[i] + counts[i]))
}

pub fn stores_with(statement: &Statement, proof: Proof) -> u128 {
    statement.stores.iter().filter(|store| store.proof == proof).count() as u128
}

/// The stores that we read ourselves.
pub fn searched(statement: &Statement) -> impl Iterator<Item = &StoreResult> {
    statement.stores.iter().filter(|store| !store.proof.is_attested())
}

/// Nothing of the person's turned up anywhere. A manual task does not tell whether it erased anything.
pub fn nothing_to_erase(statement: &Statement) -> bool {
    let [found, .., someone_else, _] = totals(statement);
    statement.outcome == Outcome::Complete
        && found == someone_else
        && stores_with(statement, Proof::AttestedByPerson) == 0
}

pub const COUNT_NAMES: [&str; 7] =
    ["Found", "Deleted", "Redacted", "Rewritten", "Retained", "Not this person", "Already gone"];
