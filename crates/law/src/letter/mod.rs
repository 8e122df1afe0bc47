//! The letters of a case.

mod kind;
mod language;

pub use kind::LetterKind;
pub use language::LetterLanguage;
