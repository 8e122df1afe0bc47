//! The way of a case, through the API that every front end uses, on real SQLite and JSON Lines stores.
//! Every name in these tests is made up.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod deciding;
mod endings;
mod faults;
mod finding;
mod fixture;
mod guarding;
mod holds;
mod importing;
mod machine;
mod promises;
mod repeats;
mod retries;
mod reviews;
mod sweeping;
mod vectors;
