//! Erases from stores that the frameworks' own libraries filled. tests/ground does the filling and the checking.

#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod every_store;
mod faults;
mod ground;
mod local_model;
mod recognition;
mod restore;
mod workspace;
