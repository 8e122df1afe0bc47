//! Requests that come in files, and second requests from one person.

mod import;
mod marks;
mod merge;
mod preview;
mod repeats;
