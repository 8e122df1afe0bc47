//! Sets a [`Document`] in type: rows are wrapped into strips, strips are dealt onto pages, and pages are drawn.

mod document;
mod draw;
mod file;
mod pages;
mod strips;
mod style;
mod text;

pub(crate) use document::{Block, Cell, Document, Row};
pub(crate) use file::{ATTACHMENT, write};
pub(crate) use style::*;
