//! Finds a person in text, redacts them, and hashes them for the blocklist. No I/O.

mod blocklist;
mod error;
mod finder;
mod fold;
mod language;
mod mention;
mod redact;
mod stand_ins;
mod subject;

pub use blocklist::{BLOCKLIST_FORMAT, BlockKey, blocklist_hashes};
pub use error::Error;
pub use finder::Finder;
pub use language::Language;
pub use mention::{Certainty, Kind, Mention, Why};
pub use redact::{Piece, redact, redact_pieces};
pub use stand_ins::StandIns;
pub use subject::Subject;
