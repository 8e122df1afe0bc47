//! Deals strips onto pages, and adds what every page carries.

use super::{
    Block, Document,
    strips::{self, Mark, Placed, Strip},
    style::*,
    text::Fonts,
};

/// A block no taller than this is not split.
const WHOLE_BLOCK: f32 = 150.0;
const TALLEST_RUN: f32 = (BODY_BOTTOM - BODY_TOP) / 2.0;

pub type Page = Vec<Placed>;

pub fn lay_out(document: &Document, fonts: &Fonts) -> Vec<Page> {
    let mut flow = Flow { full: Vec::new(), page: Page::new(), y: BODY_TOP };
    for block in &document.blocks {
        flow.add(block, fonts);
    }
    let mut pages = flow.full;
    pages.push(flow.page);
    let (count, [page_word, of]) = (pages.len(), document.tongue.page_of);
    for (index, page) in pages.iter_mut().enumerate() {
        frame(page, document, &format!("{page_word} {} {of} {count}", index + 1), fonts);
    }
    pages
}

struct Flow {
    full: Vec<Page>,
    page: Page,
    y: f32,
}

impl Flow {
    fn add(&mut self, block: &Block, fonts: &Fonts) {
        let body: Vec<Strip> = block.rows.iter().flat_map(|row| strips::cut(row, fonts, usize::MAX)).collect();
        let continued: Vec<Vec<Strip>> = block.continued.iter().map(|row| strips::cut(row, fonts, 2)).collect();
        let whole = height(&body) <= WHOLE_BLOCK;
        let mut started = false;
        for run in body.split_inclusive(|strip| !whole && !strip.keep_with_next) {
            // A run that would leave half a page empty is split after all.
            for part in run.chunks(if height(run) > TALLEST_RUN { 1 } else { run.len() }) {
                if self.y + height(part) > BODY_BOTTOM {
                    self.full.push(std::mem::take(&mut self.page));
                    self.y = BODY_TOP;
                    let repeated = if started { continued.len() } else { block.table_heads };
                    continued.iter().take(repeated).for_each(|row| self.place(row));
                }
                self.place(part);
                started = true;
            }
        }
    }

    fn place(&mut self, strips: &[Strip]) {
        for strip in strips {
            self.page.extend(strip.marks.iter().map(|(y, mark)| (self.y + y, mark.clone())));
            self.y += strip.height;
        }
    }
}

fn height(strips: &[Strip]) -> f32 {
    strips.iter().map(|strip| strip.height).sum()
}

fn frame(page: &mut Page, document: &Document, number: &str, fonts: &Fonts) {
    // `across` is 0 for flush left, 0.5 for centred and 1 for flush right.
    let one_line = |text: &str, style, width, across: f32, y: f32| {
        let line = fonts.wrap_within(text, style, width, 1).pop()?;
        Some((y, Mark::Text { x: MARGIN + (WIDTH - line.width) * across, line, style }))
    };
    let band = |height, colour| (0.0, Mark::Box { x: 0.0, width: PAGE_WIDTH, height, colour });
    match document.banner {
        Some(banner) => {
            page.push(band(40.0, INK));
            page.splice(..0, one_line(banner, HEADING.coloured(WHITE), WIDTH, 0.5, 26.0));
        }
        None => page.push(band(8.0, TEAL)),
    }

    let foot = BODY_BOTTOM + 16.0;
    page.push((foot, strips::rule(HAIRLINE)));
    page.extend(one_line(&document.footer, SMALL, WIDTH - 90.0, 0.0, foot + 13.0));
    page.extend(one_line(number, SMALL, 90.0, 1.0, foot + 13.0));
    if page.iter().any(|(_, mark)| matches!(mark, Mark::Text { line, .. } if line.has_code)) {
        page.extend(one_line(document.tongue.code_note, Style { size: 7.5, ..SMALL }, WIDTH, 0.0, foot + 24.0));
    }
}
