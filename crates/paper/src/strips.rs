//! Cuts rows into strips one line high, so that a page can end inside a row of any length.

use super::{
    Colour, MARGIN, Row, Style, WIDTH,
    text::{Fonts, Line},
};

const LEADING: f32 = 1.4;
/// A row with more lines than this may be split, leaving at least two on each page.
const WHOLE_LINES: usize = 6;

#[derive(Clone)]
pub enum Mark {
    Box { x: f32, width: f32, height: f32, colour: Colour },
    Text { x: f32, line: Line, style: Style },
}

/// A mark, and how far down its top edge or baseline is.
pub type Placed = (f32, Mark);

#[derive(Clone)]
pub struct Strip {
    pub height: f32,
    pub marks: Vec<Placed>,
    pub keep_with_next: bool,
}

pub fn cut(row: &Row, fonts: &Fonts, most_lines: usize) -> Vec<Strip> {
    let cells: Vec<Vec<Line>> = row
        .cells
        .iter()
        .map(|cell| fonts.wrap_within(&cell.text, cell.style, cell.right - cell.left, most_lines))
        .collect();
    let count = cells.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let size = row.cells.iter().map(|cell| cell.style.size).fold(0.0, f32::max);

    let strip = |index: usize| {
        let last = index + 1 == count;
        let above = if index == 0 { row.above } else { 0.0 };
        let height = above + size * LEADING + if last { row.below } else { 0.0 };
        // Fills overlap the next strip a little, or a viewer shows seams between them.
        let shade = |width, colour| (0.0, Mark::Box { x: MARGIN, width, height: height + 0.6, colour });
        let mut marks: Vec<Placed> = Vec::new();
        marks.extend(row.fill.map(|colour| shade(WIDTH, colour)));
        marks.extend(row.bar.map(|colour| shade(3.5, colour)));
        marks.extend(row.rule.filter(|_| last).map(|colour| (height - 0.5, rule(colour))));
        for (cell, lines) in row.cells.iter().zip(&cells) {
            let Some(line) = lines.get(index).cloned() else { continue };
            let x = MARGIN + if cell.flush_right { cell.right - line.width } else { cell.left };
            marks.push((above + size * 1.05, Mark::Text { x, line, style: cell.style }));
        }
        let keep_with_next =
            if last { row.keep_with_next } else { count <= WHOLE_LINES || index == 0 || index + 2 == count };
        Strip { height, marks, keep_with_next }
    };
    (0..count).map(strip).collect()
}

pub fn rule(colour: Colour) -> Mark {
    Mark::Box { x: MARGIN, width: WIDTH, height: 0.5, colour }
}
