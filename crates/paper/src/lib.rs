//! Sets a [`Document`] in type: rows are wrapped into strips, strips are dealt onto pages, and pages are drawn.

mod document;
mod draw;
mod file;
mod pages;
pub mod parts;
mod strips;
mod style;
mod text;

pub use document::{Attachment, Block, Cell, Document, Row, Tongue};
pub use file::write;
pub use style::*;
pub use text::can_draw;

/// A fault of this program, never of the text that it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub &'static str);
