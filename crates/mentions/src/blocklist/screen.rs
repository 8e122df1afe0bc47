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
    let flags = block.map(|b| u8::from((b >= 0x80) | (b.wrapping_sub(b'a') < 26) | (b.wrapping_sub(b'0') < 10)));
    let gathered = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks::<8>().0.iter().rev().fold(0, |bits, bytes| bits << 8 | gathered(bytes))
}

impl<E: Copy + Ord> Blocklist<E> {
    /// False only if `find` and `owner` would give nothing for these bytes, as they stand or decoded.
    /// It does not allocate.
    pub fn may_match(&self, raw: &[u8]) -> bool {
        let mut seen = Seen::default();
        !self.is_empty() && any_reading(raw, |piece| self.screen(piece, &mut seen))
    }

    #[inline]
    fn screen(&self, piece: &Piece, seen: &mut Seen) -> Verdict {
        // A plus tag may hide the two words that an address's hint is made of.
        let text = &piece.bytes[..piece.len];
        seen.plus |= memchr::memchr(b'+', text).is_some();
        if seen.plus && text.contains(&b'@') {
            return ControlFlow::Break(());
        }

        // Where words start and end, in turn.
        let (mut edges, mut count, mut carry) = ([0u16; 512], 0, 0);
        for (block, offset) in piece.bytes.as_chunks::<64>().0[..piece.len / 64 + 1].iter().zip((0..).step_by(64)) {
            let bits = word_bits(block);
            let mut changes = bits ^ (bits << 1 | carry);
            carry = bits >> 63;
            while changes != 0 {
                edges[count % 512] = offset + changes.trailing_zeros() as u16;
                (count, changes) = (count + 1, changes & (changes - 1));
            }
        }

        let [mut last, mut before] = seen.words;
        let mut kept = 0..0;
        for &[start, end] in edges[..count].as_chunks::<2>().0 {
            let (start, end) = (usize::from(start), usize::from(end));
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
