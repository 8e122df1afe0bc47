//! A target takes any bytes, panics if a parser breaks a rule that it checks, and says whether they were understood.

#![allow(clippy::unwrap_used, reason = "a panic is how a target reports a fault")]

mod documents;
mod records;
mod settings;
mod text;
mod wire;

pub type Target = fn(&[u8]) -> bool;

/// Each has a folder of first inputs in `seeds`.
pub const TARGETS: &[(&str, Target)] = &[
    ("backup", documents::backup),
    ("certificate", documents::certificate),
    ("evidence", documents::evidence),
    ("falkor", wire::falkor),
    ("intake", documents::intake),
    ("json", records::json),
    ("json-lines", records::json_lines),
    ("mentions", text::mentions),
    ("packed", records::packed),
    ("packstream", wire::packstream),
    ("pickle", wire::pickle),
    ("settings", settings::settings),
    ("template", documents::template),
];
