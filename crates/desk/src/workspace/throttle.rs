//! Slows guessing at the prompt. Against someone who can copy the files, Argon2id is the only brake.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use super::{Home, files, keys_file::label};
use crate::{Error, Result};

const FORMAT: u32 = 1;
const FREE_TRIES: u32 = 5;
const LONGEST_WAIT_SECONDS: i64 = 300;
const MOST_NAMES: usize = 1000;

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    failures: Vec<Failures>,
}

#[derive(Serialize, Deserialize)]
struct Failures {
    label: String,
    count: u32,
    last: DateTime<Utc>,
}

/// This name's failures in a row, and those of the other names.
fn load(home: &Home, name: &str) -> (Option<Failures>, Vec<Failures>) {
    let file = files::read(&home.failures()).ok().and_then(|bytes| serde_json::from_slice::<File>(&bytes).ok());
    let mut all = file.filter(|file| file.format == FORMAT).map(|file| file.failures).unwrap_or_default();
    let label = label(name);
    (all.iter().position(|failures| failures.label == label).map(|at| all.remove(at)), all)
}

fn save(home: &Home, failures: Vec<Failures>) -> Result<()> {
    let bytes = serde_json::to_vec(&File { format: FORMAT, failures })?;
    files::replace(&home.failures(), &bytes).map_err(Error::at(&home.failures()))
}

pub(super) fn admit(home: &Home, name: &str) -> Result<()> {
    let Some(failures) = load(home, name).0.filter(|failures| failures.count >= FREE_TRIES) else { return Ok(()) };
    let wait = (5_i64 << (failures.count - FREE_TRIES).min(10)).min(LONGEST_WAIT_SECONDS);
    // A clock that was set back must not lock anyone out.
    match (home.clock().now() - failures.last).num_seconds() {
        waited if (0..wait).contains(&waited) => Err(Error::Slowed(wait - waited)),
        _ => Ok(()),
    }
}

pub(super) fn note_failure(home: &Home, name: &str) -> Result<()> {
    let (earlier, mut all) = load(home, name);
    let count = earlier.map_or(1, |failures| failures.count.saturating_add(1));
    all.insert(0, Failures { label: label(name), count, last: home.clock().now() });
    all.truncate(MOST_NAMES);
    save(home, all)
}

/// Gives the number of failures since the last success.
pub(super) fn clear(home: &Home, name: &str) -> Result<u32> {
    match load(home, name) {
        (Some(failures), others) => save(home, others).map(|()| failures.count),
        (None, _) => Ok(0),
    }
}
