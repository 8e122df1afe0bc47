//! Lists saved as text.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};

use super::{
    headers,
    sheet::{Allowance, Sheet},
};
use crate::{Error, limits::HEADER_WITHIN};

/// Of equals, the last wins.
const SEPARATORS: [u8; 4] = *b"|,;\t";
const SAMPLE: usize = 1 << 17;
/// A spreadsheet's width. Excel writes a separator for each column that was ever formatted.
const WIDEST: usize = 16_384;

pub fn sheet(text: &str) -> Result<Sheet, Error> {
    let (declared, text) = declared_separator(text);
    let separator = declared.unwrap_or_else(|| likeliest_separator(text));
    if text.lines().any(|line| line.len() > WIDEST && line.matches(char::from(separator)).nth(WIDEST).is_some()) {
        return Err(Error::TooManyColumns);
    }
    let mut sheet = Sheet::default();
    fill(&mut sheet, text, separator, usize::MAX).map(|()| sheet)
}

/// Excel's `sep=;` line, which it does not show as a row.
fn declared_separator(text: &str) -> (Option<u8>, &str) {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    match first.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, ..] if separator.is_ascii() && *separator != b'"' => {
            (Some(*separator), rest)
        }
        _ => (None, text),
    }
}

/// The one that shows the best header, or else the most rows of one width. Counting them would fail on "Surname,
/// Given" between semicolons.
fn likeliest_separator(text: &str) -> u8 {
    let sample = text.split_at(text.floor_char_boundary(SAMPLE)).0;
    let merit = |separator: &u8| {
        let mut sheet = Sheet::default();
        let is_sound = fill(&mut sheet, sample, *separator, HEADER_WITHIN).is_ok();
        let header = sheet.rows.iter().map(|row| (headers::merit(row), row.width)).max_by_key(|(merit, _)| *merit);
        let (merit, width) = header.filter(|(merit, _)| *merit > 0).unwrap_or_default();
        let alike = |width| sheet.rows.iter().filter(|row| row.width == width).count();
        let widths = sheet.rows.iter().map(|row| row.width).filter(|width| *width > Some(1));
        let regular = if merit > 0 { alike(width) } else { widths.map(alike).max().unwrap_or_default() };
        (merit, is_sound, regular)
    };
    SEPARATORS.into_iter().max_by_key(merit).unwrap_or(b',')
}

fn fill(sheet: &mut Sheet, text: &str, separator: u8, most_rows: usize) -> Result<(), Error> {
    let text = without_padding_before_quotes(text, char::from(separator));
    let mut reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut record, mut used, mut number, mut start) = (StringRecord::new(), Allowance::default(), 0, 0);
    // Text in memory, of any width, cannot fail to read.
    while sheet.rows.len() < most_rows && reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let with_blank_lines = text.get(start..end).unwrap_or_default();
        let line = with_blank_lines.trim_start_matches('\n');
        (number, start) = (number + 1 + (with_blank_lines.len() - line.len()) as u32, end);
        if runs_on(&record, line, end == text.len()) {
            return Err(Error::OpenQuote(number));
        }
        for (column, cell) in record.iter().enumerate() {
            sheet.put(number, column, cell, &mut used)?;
        }
        if let Some(row) = sheet.rows.last_mut().filter(|row| row.number == number) {
            row.width = Some(record.len());
        }
    }
    Ok(())
}

/// Whether a cell of several lines is not properly quoted, and so has swallowed rows.
fn runs_on(record: &StringRecord, line: &str, is_last: bool) -> bool {
    let mut long = record.iter().filter(|cell| cell.contains('\n')).take(8).peekable();
    let is_unclosed = is_last && long.peek().is_some() && line.matches('"').count() % 2 == 1;
    is_unclosed || long.any(|cell| !line.contains(&cell.trim_end().replace('"', "\"\"")))
}

/// `a, "b, c"` has two cells, but a quote counts only at the very start of one.
fn without_padding_before_quotes(text: &str, separator: char) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return text.into();
    }
    let mut tight = String::with_capacity(text.len());
    for (at, piece) in text.split('"').enumerate() {
        let bare = piece.trim_end_matches(' ');
        let opens_cell = at % 2 == 0 && (bare.ends_with([separator, '\n']) || (at == 0 && bare.is_empty()));
        tight.push_str(if opens_cell { bare } else { piece });
        tight.push('"');
    }
    tight.pop();
    tight.into()
}
