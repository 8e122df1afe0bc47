//! The way of a case, through the API that every front end uses, on real SQLite and JSON Lines stores.
//! Every name in these tests is made up.

#![allow(clippy::unwrap_used)]

mod deciding;
mod faults;
mod finding;
mod fixture;
mod guarding;
mod importing;
mod promises;
mod repeats;
mod retries;
mod sweeping;
mod vectors;
