//! A stretch of text, folded and cut into words, that remembers where each part came from.

use std::ops::Range;

use crate::{
    Mention, Why,
    fold::{decoded, fold_char, is_letter_or_digit, is_unspaced},
    lexicon::{self, Class},
};

/// Long text is read this much at a time, which bounds memory.
const STRIDE: usize = 64 * 1024;
/// Context on each side of a stride: more than the longest identifier.
const MARGIN: usize = 4 * 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Lower,
    Capital,
    /// All capitals, or a script that has none: neither says whether the word is a name.
    Flat,
}

#[derive(Clone, Copy)]
struct Origin {
    at: u32,
    upper: bool,
}

pub struct Page<'a> {
    source: &'a str,
    offset: usize,
    origins: Vec<Origin>,
    pub text: String,
    /// Runs of letters and digits in `text`. In a script without spaces each character is a word.
    pub words: Vec<Range<usize>>,
    /// Which words are already known to be the person's. Empty until some are.
    pub claimed: Vec<bool>,
}

/// Calls `read` on overlapping pages, each with the bytes of `text` that it alone answers for.
pub fn each_page(text: &str, mut read: impl FnMut(&mut Page, Range<usize>)) {
    for start in (0..text.len()).step_by(STRIDE) {
        let from = text.floor_char_boundary(start.saturating_sub(MARGIN));
        let to = text.floor_char_boundary(start + STRIDE + MARGIN);
        read(&mut Page { offset: from, ..Page::new(text.get(from..to).unwrap_or_default()) }, start..start + STRIDE);
    }
}

impl<'a> Page<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut text = String::with_capacity(source.len());
        let mut origins = Vec::with_capacity(source.len());
        let mut words: Vec<Range<usize>> = Vec::with_capacity(source.len() / 4);
        let mut in_word = false;
        for (at, c) in decoded(source) {
            let origin = Origin { at: at as u32, upper: c.is_uppercase() };
            fold_char(c, |folded| {
                let (start, joins) = (text.len(), is_letter_or_digit(folded));
                text.push(folded);
                origins.resize(text.len(), origin);
                match words.last_mut() {
                    Some(word) if joins && in_word => word.end = text.len(),
                    _ if joins || is_unspaced(folded) => words.push(start..text.len()),
                    _ => {}
                }
                in_word = joins;
            });
        }
        Self { source, offset: 0, origins, text, words, claimed: Vec::new() }
    }

    pub fn slice(&self, range: Range<usize>) -> &str {
        self.text.get(range).unwrap_or_default()
    }

    /// Empty past either end, so that `word(at.wrapping_sub(1))` is safe.
    pub fn word(&self, at: usize) -> &str {
        self.words.get(at).map_or("", |word| self.slice(word.clone()))
    }

    pub fn all_words(&self) -> impl Iterator<Item = &str> {
        (0..self.words.len()).map(|at| self.word(at))
    }

    /// What stands between a word and the one before it.
    pub fn gap(&self, at: usize) -> &str {
        let start = self.words.get(at.wrapping_sub(1)).map_or(0, |word| word.end);
        self.slice(start..self.words.get(at).map_or(self.text.len(), |word| word.start))
    }

    /// The bytes of `text` that some words cover.
    pub fn span(&self, words: Range<usize>) -> Range<usize> {
        self.words[words.start].start..self.words[words.end - 1].end
    }

    /// The first word that ends after a byte of `text`.
    pub fn word_at(&self, byte: usize) -> usize {
        self.words.partition_point(|word| word.end <= byte)
    }

    /// Marks the words of these matches as the person's. True if any was not yet.
    pub fn claim(&mut self, found: &[Found]) -> bool {
        let mut changed = false;
        for (range, _) in found {
            self.claimed.resize(self.words.len(), false);
            for at in self.word_at(range.start)..self.words.partition_point(|word| word.start < range.end) {
                changed |= !std::mem::replace(&mut self.claimed[at], true);
            }
        }
        changed
    }

    pub fn is_claimed(&self, at: usize) -> bool {
        self.claimed.get(at) == Some(&true)
    }

    pub fn class(&self, at: usize) -> Class {
        lexicon::class(self.word(at))
    }

    pub fn is_upper(&self, byte: usize) -> bool {
        self.origins.get(byte).is_some_and(|origin| origin.upper)
    }

    pub fn case(&self, at: usize) -> Case {
        let Some(word) = self.words.get(at) else { return Case::Lower };
        if !self.is_upper(word.start) {
            let uncased = self.word(at).starts_with(|c: char| c.is_alphabetic() && !c.is_lowercase());
            return if uncased { Case::Flat } else { Case::Lower };
        }
        if word.len() > 1 && word.clone().all(|byte| self.is_upper(byte)) { Case::Flat } else { Case::Capital }
    }

    pub fn starts_sentence(&self, at: usize) -> bool {
        at == 0 || self.gap(at).contains(['.', '!', '?', ':', '\n', '"', '“', '„', '«', '•', '|', '*', '—'])
    }

    /// The bytes of the page's source that became these bytes of `text`.
    fn origin(&self, range: Range<usize>) -> Range<usize> {
        let last = self.origins[range.end - 1].at;
        let next = self.origins[range.end..].iter().find(|origin| origin.at != last);
        self.origins[range.start].at as usize..next.map_or(self.source.len(), |origin| origin.at as usize)
    }

    /// The text as it was written, with URL encoding undone.
    pub fn written(&self, range: Range<usize>) -> String {
        decoded(self.source.get(self.origin(range)).unwrap_or_default()).map(|(_, c)| c).collect()
    }

    /// Where some bytes of `text`, at least one, lie in the whole text that was searched.
    pub fn place(&self, range: Range<usize>) -> Range<usize> {
        let origin = self.origin(range);
        self.offset + origin.start..self.offset + origin.end
    }

    pub fn mention(&self, (range, why): Found) -> Mention {
        Mention::new(self.place(range), why)
    }
}

/// A match, in bytes of a page's folded text.
pub type Found = (Range<usize>, Why);
