//! Changes records on a server that has neither transactions nor conditional writes: compare, write, read back.

use std::collections::HashSet;

use super::{OWN_METADATA, updated};
use crate::{Action, Change, Connector, Error, Key, Outcome, Record, Result, Value, connectors::http};

/// Small, to keep the moment between comparing and writing short.
const BATCH: usize = 100;

pub struct Update {
    pub old: Record,
    pub new: Record,
}

/// Each call is one request, with at least one record and none twice, and writes a record whole or not at all.
pub trait Remote: Connector {
    fn update(&mut self, place: &str, updates: &[Update]) -> Result<()>;
    fn delete(&mut self, place: &str, records: &[Record]) -> Result<()>;
}

pub fn apply(store: &mut impl Remote, changes: &[Change], count: &mut dyn FnMut(usize)) -> Result<Vec<Outcome>> {
    let (mut outcomes, mut rest, mut wrote) = (Vec::with_capacity(changes.len()), changes, false);
    while let Some(first) = rest.first() {
        let size = if first.place == OWN_METADATA { 1 } else { BATCH };
        let mut keys = HashSet::new();
        let fits = |change: &&Change| change.place == first.place && keys.insert(change.key.exact());
        let (batch, later) = rest.split_at(rest.iter().take(size).take_while(fits).count());
        match apply_batch(store, &first.place, batch, &mut wrote) {
            Ok(more) => outcomes.extend(more),
            // A refusal tells the operator that nothing was changed.
            Err(Error::Refused(cause)) if wrote => {
                return Err(Error::Unwritable(format!("{cause}, after some of the changes had been made")));
            }
            Err(error) => return Err(error),
        }
        count(outcomes.len());
        rest = later;
    }
    Ok(outcomes)
}

fn apply_batch(store: &mut impl Remote, place: &str, batch: &[Change], wrote: &mut bool) -> Result<Vec<Outcome>> {
    let keys: Vec<Key> = batch.iter().map(|change| change.key.clone()).collect();
    let (mut outcomes, mut updates, mut deletions) = (Vec::new(), Vec::new(), Vec::new());
    for (change, current) in batch.iter().zip(store.fetch(place, &keys)?) {
        let outcome = change.admitted_by(current.as_ref());
        outcomes.push(outcome);
        match (current.filter(|_| outcome == Outcome::Done), &change.action) {
            (Some(old), Action::Delete) => deletions.push(old),
            (Some(old), Action::Update(fields)) => updates.push(Update { new: updated(&old, fields)?, old }),
            (None, _) => {}
        }
    }
    updates.retain(|update| update.old != update.new);
    if !updates.is_empty() {
        store.update(place, &updates)?;
        *wrote = true;
    }
    if !deletions.is_empty() {
        store.delete(place, &deletions)?;
        *wrote = true;
    }

    let written = updates.iter().map(|update| &update.old).chain(&deletions);
    let now = store.fetch(place, &written.map(|record| record.key.clone()).collect::<Vec<_>>())?;
    let stale = updates.iter().zip(&now).any(|(update, now)| now.as_ref().is_some_and(|now| update.is_missing_in(now)));
    if stale || now.iter().skip(updates.len()).any(Option::is_some) {
        return Err(Error::Unreachable("it accepted a change, but still gives the old record".into()));
    }
    Ok(outcomes)
}

impl Update {
    /// A server may scale a vector, so the sign of a lost write is an old value, not the lack of the exact new one.
    fn is_missing_in(&self, now: &Record) -> bool {
        let changed: Vec<_> = self.old.fields.iter().zip(&self.new.fields).filter(|(old, new)| old != new).collect();
        changed.iter().any(|(old, new)| {
            now.get(&old.name) == Some(&old.value)
                && !matches!((&old.value, &new.value), (Value::Vector(a), Value::Vector(b)) if are_parallel(a, b))
        })
    }
}

fn are_parallel(a: &[f32], b: &[f32]) -> bool {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(x, y)| f64::from(*x) * f64::from(*y)).sum::<f64>();
    dot(a, b) >= 0.9999 * (dot(a, a) * dot(b, b)).sqrt()
}

/// Asks for `size` records, and for half as many while the answer is too large.
pub fn shrinking<T>(size: &mut usize, mut ask: impl FnMut(usize) -> Result<T>) -> Result<T> {
    loop {
        match ask(*size) {
            Err(error) if http::is_too_large(&error) && *size >= 4 => *size /= 2,
            result => return result,
        }
    }
}

/// The record at each key, from a server that leaves out those it lacks and gives the rest in any order.
pub fn fetch(keys: &[Key], mut ask: impl FnMut(&[Key]) -> Result<Vec<Record>>) -> Result<Vec<Option<Record>>> {
    let (mut records, mut size) = (Vec::with_capacity(keys.len()), BATCH);
    while records.len() < keys.len() {
        let rest = &keys[records.len()..];
        let found = shrinking(&mut size, |size| ask(&rest[..size.min(rest.len())]))?;
        records.extend(rest.iter().take(size).map(|key| found.iter().find(|record| record.key == *key).cloned()));
    }
    Ok(records)
}
