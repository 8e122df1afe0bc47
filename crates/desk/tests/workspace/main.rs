#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod audit;
mod backups;
mod evidence;
mod fixture;
mod forgery;
mod idle;
mod keyring;
mod operators;
mod practice;
mod profiles;
mod registry;
mod residue;
mod sign_in;
