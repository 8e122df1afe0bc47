//! The headings, facts, bullets and tables that documents share.

use super::{BODY, Block, Cell, HAIRLINE, HEADING, LABEL, Row, SMALL, Style, TEAL, WIDTH};

const VALUE_COLUMN: f32 = 118.0;

pub fn heading(title: &str) -> Row {
    Row::text(title, HEADING).padded(16.0, 3.0).ruled(TEAL).kept_with_next()
}

pub fn continued(title: &str) -> Row {
    heading(&format!("{title} (continued)")).padded(0.0, 3.0)
}

pub fn section(title: &str, rows: impl IntoIterator<Item = Row>) -> Block {
    let start = [heading(title), Row::gap(3.0).kept_with_next()];
    Block {
        rows: start.into_iter().chain(rows).collect(),
        continued: vec![continued(title), Row::gap(3.0)],
        table_heads: 0,
    }
}

pub fn fact(label: &str, value: impl Into<String>) -> Row {
    styled_fact(label, LABEL, value, BODY)
}

pub fn styled_fact(label: &str, label_style: Style, value: impl Into<String>, style: Style) -> Row {
    Row::new([Cell::new(label, label_style, 0.0, VALUE_COLUMN - 8.0), Cell::new(value, style, VALUE_COLUMN, WIDTH)])
}

pub fn bullet(text: &str, left: f32, right: f32) -> Row {
    Row::new([Cell::new("•", LABEL, left, left + 10.0), Cell::new(text, BODY, left + 11.0, right)]).padded(1.5, 1.5)
}

pub fn table_row(cells: impl Into<Vec<Cell>>) -> Row {
    Row::new(cells).padded(3.0, 3.0).ruled(HAIRLINE)
}

/// Each column has a name and a right edge. A table with no rows is left out.
pub fn table<const N: usize>(
    title: &str,
    columns: [(&str, f32); N],
    rows: impl Iterator<Item = [(String, Style); N]>,
) -> Option<Block> {
    let row = |texts: [(String, Style); N]| {
        let mut left = 0.0;
        let cell = |((text, style), (_, right)): (_, (_, f32))| {
            let gutter = if right < WIDTH { 10.0 } else { 0.0 };
            Cell::new(text, style, std::mem::replace(&mut left, right), right - gutter)
        };
        table_row(texts.into_iter().zip(columns).map(cell).collect::<Vec<_>>())
    };
    let mut rows = rows.peekable();
    rows.peek()?;
    let names = row(columns.map(|(name, _)| (name.to_owned(), SMALL))).kept_with_next();
    Some(Block {
        rows: [heading(title), names.clone()].into_iter().chain(rows.map(row)).collect(),
        continued: vec![continued(title), names],
        table_heads: 0,
    })
}
