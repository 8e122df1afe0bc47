//! Finds known texts inside others, in time that does not grow with their number.

use std::{collections::HashMap, ops::Range};

use aho_corasick::{AhoCorasick, MatchKind};

/// No shorter text can be looked for.
pub(super) const SHORTEST: usize = 12;
const LONGEST_NEEDLE: usize = 20;
pub(super) const SENTENCE_ENDS: [char; 6] = ['.', '!', '?', '。', '！', '？'];

pub(super) fn may_hold_one(text: &str) -> bool {
    text.len() >= SHORTEST && (text.contains(' ') || !text.is_ascii())
}

#[derive(Default)]
pub(super) struct Quotes {
    numbers: HashMap<String, usize>,
    /// The lengths of the texts that begin alike, shortest first.
    lengths: HashMap<[u8; SHORTEST], Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bounds {
    /// "Is allergic to nuts" is not quoted in "James Is allergic to nuts and eggs".
    Sentences,
    Words,
}

impl Quotes {
    pub fn insert(&mut self, text: &str, number: usize) {
        let Some(start) = text.as_bytes().first_chunk() else { return };
        let lengths = self.lengths.entry(*start).or_default();
        if let Err(at) = lengths.binary_search(&text.len()) {
            lengths.insert(at, text.len());
        }
        self.numbers.entry(text.into()).or_insert(number);
    }

    pub fn get(&self, text: &str) -> Option<usize> {
        self.numbers.get(text).copied()
    }

    /// Leftmost, then longest, and never overlapping.
    pub fn find(&self, text: &str, bounds: Bounds) -> Vec<(Range<usize>, usize)> {
        let mut found: Vec<(Range<usize>, usize)> = Vec::new();
        let (mut previous, mut opens) = (' ', true);
        for (start, c) in text.char_indices().filter(|_| !self.numbers.is_empty()) {
            let may_start = if bounds == Bounds::Words { !previous.is_alphanumeric() || !c.is_ascii() } else { opens };
            if may_start && found.last().is_none_or(|(last, _)| last.end <= start) {
                found.extend(self.at(text, start, bounds));
            }
            if c != ' ' {
                opens = !c.is_alphanumeric() && c != ',';
            }
            previous = c;
        }
        found.shrink_to_fit();
        found
    }

    fn at(&self, text: &str, start: usize, bounds: Bounds) -> Option<(Range<usize>, usize)> {
        let rest = text.get(start..)?;
        self.lengths.get(rest.as_bytes().first_chunk()?)?.iter().rev().find_map(|&length| {
            let (quote, after) = rest.split_at_checked(length)?;
            let closes = match bounds {
                _ if quote.ends_with(SENTENCE_ENDS) => true,
                Bounds::Words => !after.starts_with(|c: char| c.is_ascii_alphanumeric()),
                Bounds::Sentences => {
                    !after.trim_start_matches(' ').starts_with(|c: char| c.is_alphanumeric() || c == ',')
                }
            };
            Some((start..start + length, closes.then(|| self.get(quote))??))
        })
    }
}

/// A sieve for raw bytes that lets through whatever may hold one of some texts, however it is escaped.
pub(super) struct Needles {
    search: Option<AhoCorasick>,
    shortest: usize,
}

impl Needles {
    pub fn new<'a>(texts: impl IntoIterator<Item = &'a str>) -> Needles {
        let mut needles: Vec<&[u8]> = Vec::new();
        for text in texts {
            let longest = |is_plain: fn(char) -> bool| text.split(|c| !is_plain(c)).max_by_key(|run| run.len());
            let plain = longest(|c| c.is_ascii_alphanumeric() || " -_.".contains(c)).unwrap_or_default();
            let run = if plain.len() >= 8 || plain.len() == text.len() {
                plain
            } else {
                // Any other letter may be written as an escape.
                needles.push(b"\\u");
                longest(|c| c.is_alphanumeric() || c == ' ').unwrap_or_default()
            };
            // The ends of texts differ more than their beginnings.
            needles.push(&run.as_bytes()[run.len().saturating_sub(LONGEST_NEEDLE)..]);
        }
        needles.sort_unstable();
        needles.dedup();
        let shortest = needles.iter().map(|needle| needle.len()).min().unwrap_or_default();
        Needles { search: AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(needles).ok(), shortest }
    }

    pub fn passes(&self, raw: &[u8]) -> bool {
        raw.len() >= self.shortest && self.search.as_ref().is_none_or(|search| search.is_match(raw))
    }
}
