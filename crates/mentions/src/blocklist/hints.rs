//! The first stage: 32-bit keyed hashes of a word, of the starts of two words, or of a phone number's last digits.
//! A hint says where an HMAC is worth computing. Many people share one, and none makes a match by itself.

use std::ops::RangeInclusive;

use super::{BlockKey, filter::Filter};

/// What to try where a hint is met.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shape {
    pub kind: u8,
    /// The grammar of a name, or the count of words that end here.
    pub detail: u16,
}

pub const NAME: u8 = 0;
pub const ID: u8 = 1;
pub const CONTACT: u8 = 2;
/// Kinds from here on are phrases, one for each of `PHRASES`.
pub const PHRASE: u8 = 3;

/// A hint is stored as a hash that starts with this many zeros, which no HMAC does.
const ZEROS: usize = 25;
/// The shape comes after the tag, so that an index keeps the hints of one tag together.
const SHAPE: usize = ZEROS + 4;

pub fn encode(tag: u32, shape: Shape) -> [u8; 32] {
    let mut stored = [0; 32];
    stored[ZEROS..SHAPE].copy_from_slice(&tag.to_be_bytes());
    stored[SHAPE] = shape.kind;
    stored[SHAPE + 1..].copy_from_slice(&shape.detail.to_be_bytes());
    stored
}

/// The least and the greatest stored hash that is a hint with one of these tags.
pub fn hint_span(tags: RangeInclusive<u32>) -> RangeInclusive<[u8; 32]> {
    encode(*tags.start(), Shape { kind: 0, detail: 0 })..=encode(*tags.end(), Shape { kind: u8::MAX, detail: u16::MAX })
}

pub fn decode(stored: &[u8; 32]) -> Option<(u32, Shape)> {
    let [.., a, b, c, d, kind, high, low] = *stored;
    let hint = (u32::from_be_bytes([a, b, c, d]), Shape { kind, detail: u16::from_be_bytes([high, low]) });
    (stored[..ZEROS] == [0; ZEROS]).then_some(hint)
}

#[derive(Clone, Copy, Default)]
pub struct WordHash {
    whole: u64,
    /// Of the first four letters, which inflection seldom changes; of the whole, if the word has digits.
    start: u64,
}

impl WordHash {
    #[inline]
    pub fn alone(self) -> u32 {
        (self.whole >> 32) as u32
    }

    /// The same in either order.
    #[inline]
    pub fn with(self, other: WordHash) -> u32 {
        (self.start.wrapping_add(other.start) >> 32) as u32
    }
}

pub struct Hasher([u64; 4]);

#[inline]
fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// For each length, the bits of that many bytes.
static MASKS: [u128; 17] = {
    let (mut masks, mut length) = ([u128::MAX; 17], 0);
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

impl Hasher {
    /// The seeds come from an HMAC, so whoever learns them learns nothing of the key.
    pub fn new(key: &BlockKey) -> Hasher {
        let seeds = key.hash("hints", &[]);
        Hasher(std::array::from_fn(|at| u64::from_le_bytes(seeds.as_chunks::<8>().0[at])))
    }

    pub fn word(&self, folded: &str) -> WordHash {
        let (mut bytes, length) = ([0; 32], folded.len().min(32));
        bytes[..length].copy_from_slice(&folded.as_bytes()[..length]);
        self.padded(&bytes, length)
    }

    /// The word that is the first `length` of these bytes, or starts with them all.
    #[inline]
    pub fn padded(&self, bytes: &[u8; 32], length: usize) -> WordHash {
        let ([k0, k1, k2, k3], halves) = (self.0, bytes.as_chunks::<16>().0);
        let mask = MASKS[length.min(16)];
        let first = u128::from_le_bytes(halves[0]) & mask;
        let mut whole = mix(first as u64 ^ k0, (first >> 64) as u64 ^ k1);
        if length > 16 {
            let second = u128::from_le_bytes(halves[1]) & MASKS[length.min(32) - 16];
            whole = mix(second as u64 ^ whole, (second >> 64) as u64 ^ k2);
        }
        // Of a word's bytes, only digits have neither of the top two bits.
        let digits = !(first | first << 1) & mask & u128::from_le_bytes([0x80; 16]) != 0;
        let start = if bytes[0].is_ascii() { first as u32 as u64 } else { first as u64 };
        WordHash { whole, start: if digits { whole } else { mix(start ^ k2, k3) } }
    }

    /// The tags of the last eight and the last six digits, which `shift_in` gathered.
    #[inline]
    pub fn phone(&self, digits: u32) -> [u32; 2] {
        [digits, digits | 0xFF00_0000].map(|digits| (mix(u64::from(digits) ^ self.0[3], self.0[0]) >> 32) as u32)
    }
}

#[inline]
pub fn shift_in(digits: u32, more: &[u8]) -> u32 {
    more.iter().take_while(|b| b.is_ascii_digit()).fold(digits, |digits, b| digits << 4 | u32::from(b & 0xF))
}

pub struct Hints {
    filter: Filter,
    sorted: Vec<(u32, Shape)>,
}

impl Hints {
    pub fn new(mut sorted: Vec<(u32, Shape)>) -> Hints {
        sorted.sort_unstable();
        sorted.dedup();
        Hints { filter: Filter::new(sorted.iter().map(|(tag, _)| *tag)), sorted }
    }

    #[inline]
    pub fn may_have(&self, tag: u32) -> bool {
        self.filter.may_have(tag)
    }

    pub fn shapes(&self, tag: u32) -> impl Iterator<Item = Shape> {
        let first =
            if self.may_have(tag) { self.sorted.partition_point(|hint| hint.0 < tag) } else { self.sorted.len() };
        self.sorted[first..].iter().take_while(move |hint| hint.0 == tag).map(|hint| hint.1)
    }

    #[inline]
    pub fn has(&self, tag: u32) -> bool {
        self.may_have(tag) && self.shapes(tag).next().is_some()
    }
}
