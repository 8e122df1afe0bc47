//! The finder's prefilter: a vectorised search for short strings, one of which every match has.

use std::ops::ControlFlow;

use aho_corasick::{AhoCorasick, Input, MatchKind, Span, packed};

use super::read::{Piece, any_reading, spread};
use crate::{Error, phone::FEWEST_DIGITS};

const LONGEST: usize = 32;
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
        Ok(Anchors { anchors, search, phones })
    }

    pub fn may_match(&self, raw: &[u8]) -> bool {
        let (mut digits, mut seen) = (0, 0);
        any_reading(raw, |piece| {
            if piece.has_digits && !self.phones.is_empty() {
                for &digit in piece.bytes[seen.min(piece.len)..piece.len].iter().filter(|b| b.is_ascii_digit()) {
                    digits = shift_in(digits, digit);
                    if self.phones.contains(&digits) {
                        return ControlFlow::Break(());
                    }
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
