#![allow(clippy::unwrap_used, clippy::panic)]

mod approvals;
mod keys;
mod outside;
mod pages;
mod samples;
mod signature;
mod statements;
