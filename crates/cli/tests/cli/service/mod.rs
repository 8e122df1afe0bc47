//! The real service, on a free port of 127.0.0.1.

mod access;
mod bad_input;
mod erasures;
mod guard;
mod listening;
mod outside;
mod repeats;
mod running;
