//! Words in a fixed order: search terms, aliases that are handles, and names in scripts without spaces.

use std::ops::Range;

use crate::{
    Why,
    fold::is_unspaced,
    page::{Found, Page},
    screen::Anchor,
};

pub struct Phrase {
    pub words: Vec<String>,
    pub why: Why,
}

impl Phrase {
    pub fn new(text: &str, why: Why) -> Phrase {
        Phrase { words: Page::new(text).all_words().map(String::from).collect(), why }
    }

    /// The phrases for a name or alias that the rules for names do not suit, if it is one.
    pub fn for_name(name: &str) -> Option<Vec<Phrase>> {
        if !name.contains(is_unspaced) {
            let is_handle = !name.contains(' ') && name.contains(|c: char| c.is_ascii_digit() || "_@".contains(c));
            return is_handle.then(|| vec![Phrase::new(name, Why::DistinctiveName)]);
        }
        let length = |text: &str| text.chars().filter(|c| c.is_alphanumeric()).count();
        let parts: Vec<_> = name.split([' ', '\u{3000}', '・', '·', ',']).filter(|part| !part.is_empty()).collect();
        // Two characters are often the start of someone else's three.
        let why = if length(name) > 2 { Why::FullName } else { Why::LongerName };
        let mut phrases = vec![Phrase::new(name, why)];
        if let [first, second] = parts[..] {
            phrases.push(Phrase::new(&format!("{second} {first}"), why));
        }
        let long_parts = parts.iter().filter(|part| parts.len() > 1 && length(part) > 1);
        phrases.extend(long_parts.map(|part| Phrase::new(part, Why::PartOfName)));
        Some(phrases)
    }

    pub fn anchor(&self) -> Anchor {
        if self.words.iter().all(|word| word.contains(is_unspaced)) {
            return Anchor::anywhere(&self.words.concat());
        }
        Anchor::whole(self.words.iter().max_by_key(|word| word.len()).map_or("", String::as_str))
    }

    pub fn find(&self, page: &Page, found: &mut Vec<Found>) {
        let Some(first) = self.words.first() else { return };
        for (start, _) in page.text.match_indices(first.as_str()) {
            let at = page.word_at(start);
            let words = at..at + self.words.len();
            if page.words.get(at).is_some_and(|word| word.start == start)
                && self.words.iter().zip(at..).all(|(word, at)| page.word(at) == word)
                && holds_together(page, words.clone())
            {
                found.push((page.span(words), self.why));
            }
        }
    }
}

pub fn holds_together(page: &Page, words: Range<usize>) -> bool {
    let joined = |at: usize| match page.word(at).contains(is_unspaced) && page.word(at - 1).contains(is_unspaced) {
        true => matches!(page.gap(at), "" | " " | "・" | "·"),
        false => page.gap(at).len() <= 4 && page.gap(at).matches('"').count() < 2,
    };
    // A final consonant or a voicing mark makes the last character another one.
    let changed = page.gap(words.end).is_empty()
        && page.word(words.end).starts_with(|c| matches!(c, '\u{11a8}'..='\u{11ff}' | '\u{3099}' | '\u{309a}'));
    !changed && (words.start + 1..words.end).all(joined)
}
