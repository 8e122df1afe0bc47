//! The letters of a case: a [`Template`] is parsed, and filled from [`Facts`] to give a [`Letter`].
//!
//! Templates hold the prose that a controller may reword. What depends on the regime or on the case is in `words`.

mod built_in;
mod example;
mod facts;
mod field;
mod fill;
mod kind;
mod language;
mod template;
mod words;

pub use facts::*;
pub use field::LetterField;
pub use fill::{Letter, Setting};
pub use kind::LetterKind;
pub use language::LetterLanguage;
pub use template::{LONGEST_TEMPLATE, Template, TemplateError};
