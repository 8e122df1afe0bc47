//! The blocklist's prefilter: looks for a hint at each word of the raw bytes.

use std::ops::ControlFlow;

use super::{
    Blocklist,
    hints::{WordHash, shift_in},
};
use crate::screen::{Piece, Verdict, any_reading};

/// How much of a word that a piece cuts is carried over: more than a hint depends on.
const CARRIED: usize = 64;

#[derive(Default)]
struct Seen {
    words: [WordHash; 2],
    digits: u32,
    plus: bool,
}

/// A bit for each byte that belongs to a word.
#[inline]
fn word_bits(block: &[u8; 64]) -> u64 {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    let gathered = |bytes: &[u8; 8]| {
        let eight = u64::from_le_bytes(*bytes);
        let from = |byte: u8| (eight & each(0x7F)) + each(0x80 - byte);
        let flags = eight | (from(b'a') & !from(b'z' + 1)) | (from(b'0') & !from(b'9' + 1));
        ((flags & each(0x80)) >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
    };
    block.as_chunks::<8>().0.iter().rev().fold(0, |bits, bytes| bits << 8 | gathered(bytes))
}

/// The words of a piece, as ranges of its bytes.
#[inline]
fn words(piece: &Piece) -> impl Iterator<Item = (usize, usize)> {
    let mut blocks = piece.bytes.as_chunks::<64>().0[..=piece.len / 64].iter().enumerate();
    let (mut changes, mut carry, mut offset) = (0_u64, 0, 0);
    let mut edge = move || {
        while changes == 0 {
            let (at, block) = blocks.next()?;
            let bits = word_bits(block);
            (changes, carry, offset) = (bits ^ (bits << 1 | carry), bits >> 63, at * 64);
        }
        let at = offset + changes.trailing_zeros() as usize;
        changes &= changes - 1;
        Some(at)
    };
    std::iter::from_fn(move || Some((edge()?, edge()?)))
}

impl<E: Copy + Ord> Blocklist<E> {
    /// False only if `find` and `owner` would give nothing for these bytes, as they stand or decoded.
    /// It does not allocate.
    pub fn may_match(&self, raw: &[u8]) -> bool {
        let mut seen = Seen::default();
        any_reading(raw, |piece| self.screen(piece, &mut seen))
    }

    #[inline]
    fn screen(&self, piece: &Piece, seen: &mut Seen) -> Verdict {
        // A plus tag may hide the two words that an address's hint is made of.
        let text = &piece.bytes[..piece.len];
        seen.plus |= memchr::memchr(b'+', text).is_some();
        if seen.plus && text.contains(&b'@') {
            return ControlFlow::Break(());
        }

        let [mut last, mut before] = seen.words;
        let mut kept = 0..0;
        for (start, end) in words(piece) {
            if end == piece.len && !piece.last {
                kept = start..end.min(start + CARRIED);
                break;
            }
            let Some(bytes) = piece.bytes[start..].first_chunk() else { return ControlFlow::Break(()) };
            let word = self.hasher.padded(bytes, end - start);
            let tags = [word.alone(), word.with(last), word.with(before)];
            let hinted = self.hints.may_have(tags[0]) | self.hints.may_have(tags[1]) | self.hints.may_have(tags[2]);
            if hinted && tags.into_iter().any(|tag| self.hints.has(tag)) {
                return ControlFlow::Break(());
            }
            if bytes[0].is_ascii_digit() {
                seen.digits = shift_in(seen.digits, &piece.bytes[start..end]);
                if self.hasher.phone(seen.digits).into_iter().any(|tag| self.hints.has(tag)) {
                    return ControlFlow::Break(());
                }
            }
            (last, before) = (word, last);
        }
        seen.words = [last, before];
        if piece.last {
            *seen = Seen::default();
        }
        ControlFlow::Continue(kept)
    }
}
