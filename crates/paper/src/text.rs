//! Measures and wraps text, and spells out what cannot be drawn, since printpdf would drop it without a word.

use std::mem;

use printpdf::ParsedFont;
use unicode_bidi::{BidiClass, bidi_class};
use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_normalization::UnicodeNormalization;

use super::{BODY, Error, Face, Style};

pub struct Fonts([ParsedFont; 3]);

/// Text that is safe to draw.
#[derive(Clone, Default)]
pub struct Line {
    pub text: String,
    pub width: f32,
    /// Some character in it is spelled as a code.
    pub has_code: bool,
}

impl Line {
    fn push(&mut self, more: &Self) {
        self.text.push_str(&more.text);
        self.width += more.width;
        self.has_code |= more.has_code;
    }
}

impl Fonts {
    pub fn load() -> Result<Self, Error> {
        let parse = |bytes| ParsedFont::from_bytes(bytes, 0, &mut Vec::new()).ok_or(Error("a font is damaged"));
        Ok(Self([
            parse(dejavu::sans_condensed::regular())?,
            parse(dejavu::sans_condensed::bold())?,
            parse(dejavu::sans_mono::regular())?,
        ]))
    }

    pub fn get(&self, face: Face) -> &ParsedFont {
        &self.0[face as usize]
    }

    /// Breaks at spaces, and inside a word only if it is wider than a line. A code is never split.
    pub fn wrap(&self, text: &str, style: Style, width: f32) -> Vec<Line> {
        let space = self.character(' ', style);
        let mut lines = Vec::new();
        let mut line = Line::default();
        for word in text.split(' ').filter(|word| !word.is_empty()) {
            let characters: Vec<Line> = word.nfc().map(|c| self.character(c, style)).collect();
            let word_width: f32 = characters.iter().map(|character| character.width).sum();
            if !line.text.is_empty() {
                if line.width + space.width + word_width > width {
                    lines.push(mem::take(&mut line));
                } else {
                    line.push(&space);
                }
            }
            for character in &characters {
                if word_width > width && !line.text.is_empty() && line.width + character.width > width {
                    lines.push(mem::take(&mut line));
                }
                line.push(character);
            }
        }
        if !line.text.is_empty() {
            lines.push(line);
        }
        lines
    }

    /// For running heads, which repeat text that is given in full elsewhere. An ellipsis marks a cut.
    pub fn wrap_within(&self, text: &str, style: Style, width: f32, most_lines: usize) -> Vec<Line> {
        let whole = self.wrap(text, style, width);
        if whole.len() <= most_lines {
            return whole;
        }
        let ellipsis = self.character('…', style);
        let mut lines = self.wrap(text, style, width - ellipsis.width);
        lines.truncate(most_lines);
        if let Some(last) = lines.last_mut() {
            last.push(&ellipsis);
        }
        lines
    }

    fn character(&self, c: char, style: Style) -> Line {
        if let Some(width) = self.advance(c, style).filter(|_| shows_faithfully(c)) {
            return Line { text: c.to_string(), width, has_code: false };
        }
        let text = format!("[U+{:04X}]", u32::from(c));
        let width = text.chars().filter_map(|c| self.advance(c, style)).sum();
        Line { text, width, has_code: true }
    }

    fn advance(&self, c: char, style: Style) -> Option<f32> {
        let font = self.get(style.face);
        let glyph = font.lookup_glyph_index(c.into()).filter(|glyph| *glyph != 0)?;
        let units = Some(font.get_horizontal_advance(glyph)).filter(|units| *units > 0)?;
        Some(f32::from(units) / f32::from(font.font_metrics.units_per_em) * style.size)
    }
}

/// Whether every character of these lines is drawn as itself, and none as a code.
pub fn can_draw(text: &str) -> Result<bool, Error> {
    // Loading the fonts is slow, and they have every Latin letter and the usual punctuation.
    let is_usual = |c: char| matches!(c, '\n' | ' '..='~' | 'À'..='ž') || "\u{a0}§·«»•–’“”„".contains(c);
    if text.chars().all(is_usual) {
        return Ok(true);
    }
    let fonts = Fonts::load()?;
    Ok(text.lines().flat_map(|line| line.nfc()).all(|c| !fonts.character(c, BODY).has_code))
}

/// Glyphs are placed one by one, left to right. That would reverse Hebrew or Arabic, and hide or misplace a mark.
fn shows_faithfully(c: char) -> bool {
    use GeneralCategory::*;
    let unseen = matches!(
        get_general_category(c),
        Control
            | Format
            | LineSeparator
            | ParagraphSeparator
            | NonspacingMark
            | EnclosingMark
            | PrivateUse
            | Unassigned
    );
    let blank_glyph = matches!(c, '\u{2800}' | '\u{fffc}');
    !unseen && !blank_glyph && !matches!(bidi_class(c), BidiClass::R | BidiClass::AL)
}
