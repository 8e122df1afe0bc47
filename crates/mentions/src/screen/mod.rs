//! Rules out raw fields before they are decoded, without allocating.

mod anchors;
mod read;

pub use anchors::{Anchor, Anchors};
pub use read::{Piece, Verdict, any_reading};
