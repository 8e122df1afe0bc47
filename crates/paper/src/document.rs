//! What is to be printed, before it is measured. Everything on a page is a row of cells.

use chrono::{DateTime, Utc};

use super::{Colour, Style, WIDTH};

pub struct Document {
    pub title: String,
    pub created: DateTime<Utc>,
    /// Across the top of every page.
    pub banner: Option<&'static str>,
    /// At the foot of every page, beside its number.
    pub footer: String,
    pub tongue: Tongue,
    pub blocks: Vec<Block>,
}

/// The document's language, and the words that the pages themselves need in it.
#[derive(Clone, Copy)]
pub struct Tongue {
    /// Such as `en-GB`.
    pub tag: &'static str,
    /// The two words of "Page 1 of 2".
    pub page_of: [&'static str; 2],
    /// At the foot of a page on which a character is spelled as a code.
    pub code_note: &'static str,
}

impl Tongue {
    pub const ENGLISH: Self = Self {
        tag: "en-GB",
        page_of: ["Page", "of"],
        code_note: "[U+…] is the Unicode number of a character that cannot be shown here.",
    };
}

/// A file inside the PDF. It is stored uncompressed, so that it can be read without parsing the PDF.
pub struct Attachment<'a> {
    pub name: &'a str,
    pub media_type: &'a str,
    pub description: &'a str,
    pub bytes: &'a [u8],
}

/// Rows that stay on one page if they are few.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<Row>,
    /// Printed first on a page that starts inside these rows. Each is cut to two lines.
    pub continued: Vec<Row>,
    /// How many of those head a table that began in an earlier block, and so are needed before the first row too.
    pub table_heads: usize,
}

impl From<Vec<Row>> for Block {
    fn from(rows: Vec<Row>) -> Self {
        Self { rows, ..Self::default() }
    }
}

#[derive(Clone, Default)]
pub struct Row {
    pub cells: Vec<Cell>,
    pub above: f32,
    pub below: f32,
    pub fill: Option<Colour>,
    /// Down the left edge.
    pub bar: Option<Colour>,
    /// Along the bottom edge.
    pub rule: Option<Colour>,
    pub keep_with_next: bool,
}

impl Row {
    pub fn new(cells: impl Into<Vec<Cell>>) -> Self {
        Self { cells: cells.into(), above: 2.0, below: 2.0, ..Self::default() }
    }

    pub fn text(text: impl Into<String>, style: Style) -> Self {
        Self::new([Cell::new(text, style, 0.0, WIDTH)])
    }

    pub fn gap(height: f32) -> Self {
        Self { above: height, ..Self::default() }
    }

    pub fn padded(self, above: f32, below: f32) -> Self {
        Self { above, below, ..self }
    }

    pub fn filled(self, colour: Colour) -> Self {
        Self { fill: Some(colour), ..self }
    }

    pub fn ruled(self, colour: Colour) -> Self {
        Self { rule: Some(colour), ..self }
    }

    pub fn kept_with_next(self) -> Self {
        Self { keep_with_next: true, ..self }
    }
}

#[derive(Clone)]
pub struct Cell {
    pub text: String,
    pub style: Style,
    /// Both edges are measured from the left margin.
    pub left: f32,
    pub right: f32,
    pub flush_right: bool,
}

impl Cell {
    pub fn new(text: impl Into<String>, style: Style, left: f32, right: f32) -> Self {
        Self { text: text.into(), style, left, right, flush_right: false }
    }

    pub fn flush_right(self) -> Self {
        Self { flush_right: true, ..self }
    }
}
