//! Turns laid-out pages into printpdf's operations.

use printpdf::{
    Color, FontId, Op, PaintMode, PdfDocument, PdfFont, PdfFontHandle, PdfPage, Point, Pt, Rect, Rgb, TextItem,
};

use super::{
    Colour, Face, PAGE_HEIGHT, PAGE_WIDTH,
    pages::Page,
    strips::{Mark, Placed},
    text::Fonts,
};

pub fn draw(pages: Vec<Page>, fonts: &Fonts) -> PdfDocument {
    let mut pdf = PdfDocument::new("");
    for face in [Face::Regular, Face::Bold, Face::Mono] {
        pdf.resources.fonts.map.insert(font_id(face), PdfFont::new(fonts.get(face).clone()));
    }
    for mut page in pages {
        // Boxes go first, so that none covers text.
        page.sort_by_key(|(_, mark)| matches!(mark, Mark::Text { .. }));
        let ops = page.into_iter().flat_map(operations).collect();
        pdf.pages.push(PdfPage::new(Pt(PAGE_WIDTH).into(), Pt(PAGE_HEIGHT).into(), ops));
    }
    pdf
}

fn operations((y, mark): Placed) -> Vec<Op> {
    match mark {
        Mark::Box { x, width, height, colour } => {
            let outline = Rect::from_xywh(Pt(x), Pt(PAGE_HEIGHT - y - height), Pt(width), Pt(height));
            vec![fill(colour), Op::DrawRectangle { rectangle: Rect { mode: Some(PaintMode::Fill), ..outline } }]
        }
        Mark::Text { x, line, style } => vec![
            fill(style.colour),
            Op::StartTextSection,
            Op::SetFont { font: PdfFontHandle::External(font_id(style.face)), size: Pt(style.size) },
            Op::SetTextCursor { pos: Point { x: Pt(x), y: Pt(PAGE_HEIGHT - y) } },
            Op::ShowText { items: vec![TextItem::Text(line.text)] },
            Op::EndTextSection,
        ],
    }
}

fn fill(Colour(hex): Colour) -> Op {
    let [_, r, g, b] = hex.to_be_bytes().map(|channel| f32::from(channel) / 255.0);
    Op::SetFillColor { col: Color::Rgb(Rgb { r, g, b, icc_profile: None }) }
}

/// printpdf also uses this as the subset's tag, which must be six capitals.
fn font_id(face: Face) -> FontId {
    let name = match face {
        Face::Regular => "EDSANS",
        Face::Bold => "EDBOLD",
        Face::Mono => "EDMONO",
    };
    FontId(name.to_owned())
}
