//! The finder's prefilter: a vectorised search for short strings, one of which every match has.

use std::ops::ControlFlow;

use aho_corasick::{AhoCorasick, Input, MatchKind, Span, packed};

use super::read::{Piece, any_reading, spread};
use crate::{Error, phone::FEWEST_DIGITS};

const LONGEST: usize = 32;
const LONGEST_TOKEN: usize = 16;
/// The vectorised search falls back to a slow one on less than this.
const SHORTEST_HAYSTACK: usize = 48;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Anchor {
    bytes: Vec<u8>,
    starts_word: bool,
    /// The fewest and most bytes of the last one's kind that follow.
    tail: (usize, usize),
}

#[derive(PartialEq)]
enum Kind {
    Letter,
    Digit,
    Other,
}

fn kind(byte: u8) -> Kind {
    match byte {
        b'a'..=b'z' | 0x80.. => Kind::Letter,
        b'0'..=b'9' => Kind::Digit,
        _ => Kind::Other,
    }
}

/// How many bytes from `at` on are of the kind of the one before.
fn tail(bytes: &[u8], at: usize) -> usize {
    let last = bytes.get(at.wrapping_sub(1)).map_or(Kind::Other, |&byte| kind(byte));
    bytes[at..].iter().take_while(|&&byte| last != Kind::Other && kind(byte) == last).count()
}

impl Anchor {
    /// The first `letters` of a folded word, whose length may be off by `slack` bytes.
    pub fn start_of(folded: &str, letters: usize, slack: usize) -> Anchor {
        let mut text = String::new();
        for c in folded.chars() {
            spread(c, |c| text.extend((c != ' ' || !text.ends_with(' ')).then_some(c)));
        }
        let text = text.trim_matches(' ');
        let cut = text.char_indices().nth(letters).map_or(text.len(), |(at, _)| at).min(LONGEST);
        let tail = tail(text.as_bytes(), cut);
        let slack = if text.is_ascii() { slack / 2 } else { slack };
        Anchor {
            bytes: text.as_bytes()[..cut].into(),
            starts_word: true,
            tail: (tail.saturating_sub(slack), tail + slack),
        }
    }

    pub fn whole(folded: &str) -> Anchor {
        Anchor::start_of(folded, LONGEST, 0)
    }

    pub fn anywhere(folded: &str) -> Anchor {
        Anchor { starts_word: false, tail: (0, usize::MAX), ..Anchor::whole(folded) }
    }

    fn is_at(&self, piece: &Piece, start: usize) -> bool {
        let (text, end) = (&piece.bytes[..piece.len], start + self.bytes.len());
        if text.get(start..end) != Some(&self.bytes) {
            return false;
        }
        let first = kind(self.bytes[0]);
        let tail = tail(text, end);
        (!self.starts_word || start == 0 || first == Kind::Other || kind(text[start - 1]) != first)
            && tail <= self.tail.1
            && (tail >= self.tail.0 || (end + tail == text.len() && !piece.last))
    }
}

enum Search {
    Vectorised(packed::Searcher),
    /// For more anchors than the other takes, or a processor that it does not suit.
    Automaton(AhoCorasick),
}

pub struct Anchors {
    /// Sorted.
    anchors: Vec<Anchor>,
    search: Search,
    /// The last digits of each phone number, four bits each.
    phones: Vec<u32>,
    in_tokens: [InToken; 256],
}

/// What a byte is to a short field that can be read as it stands.
#[derive(Clone, Copy)]
enum InToken {
    Never,
    Plain,
    MayStart,
}

const PHONE_MASK: u32 = (1 << (4 * FEWEST_DIGITS)) - 1;

fn shift_in(digits: u32, digit: u8) -> u32 {
    (digits << 4 | u32::from(digit & 0xF)) & PHONE_MASK
}

impl Anchors {
    pub fn new<'a>(mut anchors: Vec<Anchor>, phones: impl Iterator<Item = &'a str>) -> Result<Anchors, Error> {
        anchors.retain(|anchor| !anchor.bytes.is_empty());
        anchors.sort();
        anchors.dedup_by(|next, kept| {
            let same = next.bytes == kept.bytes && next.starts_word == kept.starts_word;
            if same {
                kept.tail.1 = kept.tail.1.max(next.tail.1);
            }
            same
        });
        // An anchor that starts with another is found by that one.
        let mut patterns: Vec<&[u8]> = anchors.iter().map(|anchor| anchor.bytes.as_slice()).collect();
        patterns.dedup_by(|next, kept| next.starts_with(kept));
        let search = match packed::Searcher::new(&patterns) {
            Some(searcher) => Search::Vectorised(searcher),
            None => {
                let automaton = AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(&patterns);
                Search::Automaton(automaton.map_err(|_| Error::TooComplex)?)
            }
        };
        let phones = phones.map(|digits| digits.bytes().fold(0, shift_in)).collect();
        let in_tokens = std::array::from_fn(|byte| match (byte as u8).to_ascii_lowercase() {
            byte if !byte.is_ascii_alphanumeric() && !b"-_.".contains(&byte) => InToken::Never,
            byte if anchors.iter().any(|anchor| anchor.bytes[0] == byte) => InToken::MayStart,
            _ => InToken::Plain,
        });
        Ok(Anchors { anchors, search, phones, in_tokens })
    }

    #[inline]
    pub fn may_match(&self, raw: &[u8]) -> bool {
        !self.rules_out_token(raw) && self.may_match_text(raw)
    }

    /// Most fields of a row are short keys and numbers, which need no buffer and no vector search.
    #[inline]
    fn rules_out_token(&self, raw: &[u8]) -> bool {
        if raw.len() > LONGEST_TOKEN {
            return false;
        }
        let mut digits = 0;
        for (at, &byte) in raw.iter().enumerate() {
            let starts_here = |anchor: &Anchor| {
                anchor.bytes[0] == byte.to_ascii_lowercase()
                    && raw[at..].get(..anchor.bytes.len()).is_some_and(|it| it.eq_ignore_ascii_case(&anchor.bytes))
            };
            match self.in_tokens[usize::from(byte)] {
                InToken::Never => return false,
                InToken::MayStart if self.anchors.iter().any(starts_here) => return false,
                _ if byte.is_ascii_digit() && self.ends_a_phone(&mut digits, byte) => return false,
                _ => {}
            }
        }
        true
    }

    #[inline]
    fn ends_a_phone(&self, digits: &mut u32, digit: u8) -> bool {
        *digits = shift_in(*digits, digit);
        self.phones.iter().fold(false, |found, phone| found | (phone == digits))
    }

    fn may_match_text(&self, raw: &[u8]) -> bool {
        let (mut digits, mut seen) = (0, 0);
        any_reading(raw, |piece| {
            if piece.has_digits && !self.phones.is_empty() {
                // Spaces follow the text, so the last block may reach past its end.
                let from = seen.min(piece.len);
                let (blocks, _) = piece.bytes[from..from + (piece.len - from).next_multiple_of(16)].as_chunks::<16>();
                let has_digit = |block: &&[u8; 16]| block.iter().fold(false, |any, byte| any | byte.is_ascii_digit());
                let bytes = blocks.iter().filter(has_digit).flatten();
                if bytes.filter(|byte| byte.is_ascii_digit()).any(|&digit| self.ends_a_phone(&mut digits, digit)) {
                    return ControlFlow::Break(());
                }
            }
            let kept = piece.len.saturating_sub(LONGEST + 1)..piece.len;
            seen = if piece.last { 0 } else { kept.len() };
            if self.is_in(piece) { ControlFlow::Break(()) } else { ControlFlow::Continue(kept) }
        })
    }

    #[inline]
    fn is_in(&self, piece: &Piece) -> bool {
        let haystack = &piece.bytes[..piece.len.max(SHORTEST_HAYSTACK)];
        let mut from = 0;
        loop {
            let span = Span { start: from, end: haystack.len() };
            let found = match &self.search {
                Search::Vectorised(searcher) => searcher.find_in(haystack, span),
                Search::Automaton(automaton) => automaton.find(Input::new(haystack).span(span)),
            };
            let Some(found) = found else { return false };
            let pattern = &haystack[found.range()];
            let first = self.anchors.partition_point(|anchor| anchor.bytes.as_slice() < pattern);
            let mut alike = self.anchors[first..].iter().take_while(|anchor| anchor.bytes.starts_with(pattern));
            if alike.any(|anchor| anchor.is_at(piece, found.start())) {
                return true;
            }
            from = found.start() + 1;
        }
    }
}
