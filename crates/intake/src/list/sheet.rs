//! The filled cells of a list, whatever it was saved as.

use crate::{
    Error,
    date::Epoch,
    limits::{HEADER_WITHIN, MOST_BYTES, MOST_CELLS, MOST_COLUMNS, MOST_ROWS},
    text::trimmed,
};

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    pub epoch: Epoch,
    pub rows: Vec<Row>,
}

#[derive(Default)]
pub struct Row {
    /// As a spreadsheet shows it.
    pub number: u32,
    /// By column. None is empty.
    pub cells: Vec<(usize, String)>,
    /// How many cells a line of text had, empty ones too.
    pub width: Option<usize>,
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&str> {
        let at = self.cells.binary_search_by_key(&column, |(column, _)| *column).ok()?;
        Some(&self.cells[at].1)
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|(_, text)| text.as_str())
    }
}

/// Counts what a file's sheets hold together, so that it is refused as soon as it passes a limit.
#[derive(Default)]
pub struct Allowance {
    rows: usize,
    cells: usize,
    bytes: usize,
}

impl Sheet {
    pub fn put(&mut self, number: u32, column: usize, text: &str, used: &mut Allowance) -> Result<(), Error> {
        used.bytes += text.len();
        let text = trimmed(text);
        let is_new_row = self.rows.last().is_none_or(|row| row.number != number);
        match () {
            _ if used.bytes > MOST_BYTES => return Err(Error::UnpacksTooLarge),
            _ if text.is_empty() => return Ok(()),
            _ if column >= MOST_COLUMNS => return Err(Error::TooManyColumns),
            _ if used.cells >= MOST_CELLS => return Err(Error::TooManyCells),
            _ if is_new_row && used.rows >= MOST_ROWS + HEADER_WITHIN => return Err(Error::TooManyRows),
            _ if is_new_row => self.rows.push(Row { number, ..Row::default() }),
            _ => {}
        }
        (used.rows, used.cells) = (used.rows + usize::from(is_new_row), used.cells + 1);
        if let Some(row) = self.rows.last_mut() {
            match row.cells.binary_search_by_key(&column, |(column, _)| *column) {
                Ok(_) => return Err(Error::DamagedWorkbook),
                Err(at) => row.cells.insert(at, (column, text.into())),
            }
        }
        Ok(())
    }
}

/// A for 0, AA for 26.
pub fn letter(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(letter).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
