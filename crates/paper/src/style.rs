//! The page's measures, in points, and its colours and text styles.

pub const PAGE_WIDTH: f32 = 595.28;
pub const PAGE_HEIGHT: f32 = 841.89;
pub const MARGIN: f32 = 56.0;
pub const WIDTH: f32 = PAGE_WIDTH - 2.0 * MARGIN;
/// Measured down from the top of the page, as every height here is.
pub const BODY_TOP: f32 = 58.0;
pub const BODY_BOTTOM: f32 = PAGE_HEIGHT - 66.0;

#[derive(Clone, Copy)]
pub struct Colour(pub u32);

pub const TEAL: Colour = Colour(0x0f5c5c);
pub const TEAL_TINT: Colour = Colour(0xeaf3f2);
pub const INK: Colour = Colour(0x1c2526);
pub const GREY: Colour = Colour(0x556163);
pub const GREY_TINT: Colour = Colour(0xf2f4f4);
pub const HAIRLINE: Colour = Colour(0xd3dada);
pub const WHITE: Colour = Colour(0xffffff);

#[derive(Clone, Copy)]
pub enum Face {
    Regular,
    Bold,
    Mono,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub face: Face,
    pub size: f32,
    pub colour: Colour,
}

impl Style {
    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}

pub const TITLE: Style = Style { face: Face::Regular, size: 25.0, colour: TEAL };
pub const FIGURE: Style = Style { face: Face::Regular, size: 17.0, colour: TEAL };
pub const VERDICT: Style = Style { face: Face::Bold, size: 13.0, colour: TEAL };
pub const HEADING: Style = Style { face: Face::Bold, size: 11.0, colour: TEAL };
pub const BODY: Style = Style { face: Face::Regular, size: 9.5, colour: INK };
pub const STRONG: Style = Style { face: Face::Bold, ..BODY };
pub const LABEL: Style = BODY.coloured(GREY);
pub const SMALL: Style = Style { size: 8.0, ..LABEL };
pub const CODE: Style = Style { face: Face::Mono, size: 8.0, colour: INK };
