#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod audit;
mod backups;
mod deadlines;
mod duties;
mod evidence;
mod fixture;
mod forgery;
mod formats;
mod identity;
mod idle;
mod keyring;
mod letters;
mod operators;
mod permissions;
mod practice;
mod profiles;
mod queue;
mod register;
mod registry;
mod requests;
mod residue;
mod sign_in;
