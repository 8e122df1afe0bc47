//! Finds a person in text, redacts them, and hashes them for the blocklist. No I/O.

mod blocklist;
mod email;
mod error;
mod finder;
mod fold;
mod id;
mod inflect;
mod keys;
mod language;
mod lexicon;
mod mention;
mod names;
mod page;
mod phone;
mod phrase;
mod redact;
mod screen;
mod stand_ins;
mod subject;
mod warnings;

pub use blocklist::{
    BLOCKLIST_FORMAT, BlockKey, Blocklist, Traces, blocklist_hashes, hint_span, hint_tag, identifying_hashes,
};
pub use error::Error;
pub use finder::{Finder, Proposal};
pub use fold::fold;
pub use language::Language;
pub use mention::{Certainty, Kind, Mention, Why, merge};
pub use redact::{Piece, redact, redact_pieces};
pub use stand_ins::StandIns;
pub use subject::Subject;
pub use warnings::{Clue, Warning, warnings};
