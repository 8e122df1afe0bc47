//! Ids, on whole-token boundaries only.

use std::ops::Range;

use crate::{
    Why,
    fold::decoded,
    lexicon::{ID_CUE, NUMBERED},
    page::{Found, Page},
    screen::Anchor,
};

/// A number with fewer digits needs a word before it that says it is an id.
const UNMISTAKABLE: usize = 8;

/// No longer value is just a name or an id.
pub const LONGEST_VALUE: usize = 2048;

pub struct Id {
    pub given: String,
    /// Folded, from its first letter or digit to its last.
    pub core: String,
    written: String,
    words: usize,
}

/// Hexadecimal ids mean the same in either case.
pub fn canonical(id: &str) -> String {
    let id: String = decoded(id.trim()).map(|(_, c)| c).collect();
    let hexadecimal = id.len() >= 16 && id.bytes().all(|b| b.is_ascii_hexdigit() || b == b'-');
    if hexadecimal { id.to_ascii_lowercase() } else { id }
}

impl Id {
    pub fn new(id: &str) -> Id {
        let page = Page::new(id);
        let words = page.words.len();
        let span = (words > 0).then(|| page.span(0..words));
        let core = span.clone().map(|span| page.slice(span).to_owned()).unwrap_or_default();
        Id {
            given: canonical(id),
            core,
            written: span.map(|span| canonical(&page.written(span))).unwrap_or_default(),
            words,
        }
    }

    /// The id as it must be written in running text to be certain.
    pub fn written(&self) -> &str {
        &self.written
    }

    pub fn anchor(&self) -> Anchor {
        // JSON may put a backslash before any of these.
        let pieces = self.core.split(|c: char| "\\/\"".contains(c) || c.is_whitespace() || c.is_control());
        Anchor::whole(pieces.max_by_key(|piece| piece.len()).unwrap_or_default())
    }

    /// `is_name` says whether a folded word is part of the person's name, which the rules for names then judge.
    pub fn find(&self, page: &Page, is_name: impl Fn(&str) -> bool, found: &mut Vec<Found>) {
        for (start, _) in page.text.match_indices(&self.core).filter(|_| self.words > 0) {
            let (first, range) = (page.word_at(start), start..start + self.core.len());
            let words = first..first + self.words;
            if words.end > page.words.len() || page.span(words.clone()) != range {
                continue;
            }
            let why = match judge(page, words, is_name(&self.core)) {
                Some(_) if canonical(&page.written(range.clone())) != self.written => Some(Why::SimilarId),
                why => why,
            };
            found.extend(why.map(|why| (range, why)));
        }
    }
}

pub fn is_in_uuid(page: &Page, words: Range<usize>) -> bool {
    let is_uuid = |first: usize| {
        [8, 4, 4, 4, 12].into_iter().zip(first..).all(|(length, at)| {
            let word = page.word(at);
            word.len() == length && word.bytes().all(|b| b.is_ascii_hexdigit()) && (at == first || page.gap(at) == "-")
        })
    };
    words.len() < 5 && (words.end.saturating_sub(5)..=words.start).any(is_uuid)
}

/// What to make of words that spell an id.
pub fn judge(page: &Page, words: Range<usize>, is_name: bool) -> Option<Why> {
    let (before, after) = (words.start.wrapping_sub(1), words.end);
    let (left, right) = (page.gap(words.start), page.gap(after));
    let (text, next) = (page.slice(page.span(words.clone())), page.word(after));
    let has_digit = |word: &str| word.contains(|c: char| c.is_ascii_digit());
    if is_in_uuid(page, words.clone()) {
        return None;
    }
    let cue = cue(page, words.start);
    if text.bytes().all(|b| b.is_ascii_digit()) {
        let continues = |gap: &str, word: &str| {
            matches!(gap, "." | "," | ":" | "-" | "/") && word.starts_with(|c: char| c.is_ascii_digit())
        };
        let in_number = continues(right, next) || continues(left, page.word(before));
        let long = text.len() >= UNMISTAKABLE;
        let in_decimal =
            (right == "." && continues(right, next)) || (left == "." && continues(left, page.word(before)));
        return ((cue && !in_number && !right.starts_with('%')) || (long && !in_decimal)).then_some(Why::Id);
    }
    let goes_on = matches!(right, "-" | "_" | ".") && !next.is_empty();
    if !has_digit(text) && words.len() == 1 {
        // A plain word, such as "alice".
        let class = page.class(words.start);
        let (in_other, labelled) =
            ((goes_on && right != ".") || right.starts_with('@'), left.contains(['=', ':', '/']));
        return match () {
            _ if in_other
                || (matches!(left, "-" | "_" | ".")
                    && !page.is_claimed(before)
                    && !cue
                    && (is_name || class.is_name())) =>
            {
                None
            }
            _ if cue && (labelled || page.word(before) == "id") && !goes_on => Some(Why::Id),
            _ if is_name || class.is_ordinary() => None,
            _ if class.is_name() || text.len() < 5 => Some(Why::SimilarId),
            _ => Some(Why::Id),
        };
    }
    // "u-1001-2" and "k-5.1" may be ids of their own.
    let extended = goes_on
        && (next.starts_with(|c: char| c.is_ascii_digit()) || (right != "." && (next.len() == 1 || !has_digit(text))));
    Some(if extended || (right.starts_with('@') && !has_digit(text)) { Why::SimilarId } else { Why::Id })
}

/// Whether the words before `at` say that a person's id follows: "user 42", "customer no. 42", `user_id=42`, "#42".
fn cue(page: &Page, at: usize) -> bool {
    let close =
        |at: usize| at > 0 && page.gap(at).len() <= 6 && page.gap(at).chars().all(|c| " :=#_-/.\"'([\\".contains(c));
    let is_label = |word: &str| ["id", "no", "nr", "number", "is"].contains(&word);
    let mut first = at;
    let mut said_id = page.gap(at).ends_with('#');
    while close(first) && at - first < 2 && is_label(page.word(first - 1)) {
        first -= 1;
        said_id |= page.word(first) == "id";
    }
    let class = page.class(first.wrapping_sub(1));
    // In `thread_id=42` the word before "id" says whose it is.
    let qualified = first < at && matches!(page.gap(first), "_" | "-");
    match close(first) {
        // "A team member" is what a redacted name becomes.
        true if class.is(ID_CUE) => page.gap(first) != ". " && (said_id || page.word(first.wrapping_sub(2)) != "team"),
        true if class.is(NUMBERED) || qualified => false,
        _ => said_id,
    }
}
