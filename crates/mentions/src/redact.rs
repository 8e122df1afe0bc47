//! Puts a stand-in in each mention's place, so that the sentence still reads.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Kind, Mention, StandIns, Why,
    fold::{fold, is_apostrophe, is_letter_or_digit},
    lexicon::{self, DETERMINER, TITLE},
    page::Page,
};

/// How far before a mention its context is read.
const CONTEXT: usize = 80;
const ABBREVIATIONS: [&str; 10] = ["e.g", "i.e", "vs", "cf", "incl", "cc", "z.b", "bzw", "np", "např"];

#[derive(Clone, PartialEq, Eq, Debug, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Piece {
    Kept(String),
    Replaced { before: String, after: String },
}

/// The text as kept and replaced pieces. Mentions may be in any order and overlap. One that is cut inside a character,
/// or reaches past the end, is widened or shortened to fit.
pub fn redact_pieces(text: &str, mentions: &[Mention], stand_ins: &StandIns) -> Vec<Piece> {
    let (mut pieces, mut at) = (Vec::new(), 0);
    let mut stand_in_words = None;
    for span in spans(text, mentions) {
        let range = if span.kind == Kind::Name { with_trimmings(text, at, span.range) } else { span.range };
        let (kept, before) = (slice(text, at..range.start), slice(text, range.clone()));
        let phrases = stand_in_words
            .get_or_insert_with(|| Page::new(&stand_ins.person).all_words().map(String::from).collect::<Vec<_>>());
        // For Jo Member, "a team member" would be no disguise.
        let gives_away = span.kind == Kind::Name
            && Page::new(slice(before, 0..before.floor_char_boundary(CONTEXT)))
                .all_words()
                .any(|word| word.len() > 3 && phrases.iter().any(|own| own == word));
        let phrase = if gives_away {
            stand_ins.avoiding(|phrase| phrase == stand_ins.person).person
        } else {
            stand_ins.of(span.kind).to_owned()
        };
        let lead = slice(text, text.floor_char_boundary(range.start.saturating_sub(CONTEXT))..range.start);
        let mut after = if span.kind == Kind::Name { fitted(phrase, lead, before, span.why) } else { phrase };
        at = range.end;
        let mut before = before.to_owned();
        if span.kind == Kind::Name
            && let Some(apostrophe) = bare_possessive(text, lead, &before, at)
        {
            before.push(apostrophe);
            after.extend([apostrophe, 's']);
            at += apostrophe.len_utf8();
        }
        pieces.extend([Piece::Kept(kept.into()), Piece::Replaced { before, after }]);
    }
    pieces.push(Piece::Kept(slice(text, at..text.len()).into()));
    pieces
}

pub fn redact(text: &str, mentions: &[Mention], stand_ins: &StandIns) -> String {
    let result = |(Piece::Kept(after) | Piece::Replaced { after, .. })| after;
    redact_pieces(text, mentions, stand_ins).into_iter().map(result).collect()
}

fn slice(text: &str, range: Range<usize>) -> &str {
    text.get(range).unwrap_or_default()
}

/// Sorted and apart. Selected text reads as removed, unless it extends something that was found.
fn spans(text: &str, mentions: &[Mention]) -> Vec<Mention> {
    let fit = |mention: &Mention| Mention {
        range: text.floor_char_boundary(mention.range.start)..text.ceil_char_boundary(mention.range.end),
        kind: if mention.why == Why::Selected && mention.kind == Kind::Name { Kind::Term } else { mention.kind },
        ..mention.clone()
    };
    let mut spans: Vec<_> =
        mentions.iter().filter(|m| !m.range.is_empty()).map(fit).filter(|m| !m.range.is_empty()).collect();
    spans.sort_by_key(|span| span.range.start);
    spans.dedup_by(|next, kept| {
        let one_name = (kept.kind, next.kind) == (Kind::Name, Kind::Name)
            && matches!(text.get(kept.range.end..next.range.start), Some("" | " " | "-" | "'" | "’"));
        if next.range.start >= kept.range.end && !one_name {
            return false;
        }
        let range = kept.range.start..kept.range.end.max(next.range.end);
        let rank = |span: &Mention| (span.why != Why::Selected, span.range.len());
        if rank(next) > rank(kept) {
            *kept = next.clone();
        }
        kept.range = range;
        true
    });
    spans
}

/// The word that ends a text, and what comes before it.
fn last_word(text: &str) -> (&str, &str) {
    text.split_at(text.trim_end_matches(is_letter_or_digit).len())
}

/// A name's range with its titles or its handle's `@`, reaching back no further than `free`.
fn with_trimmings(text: &str, free: usize, range: Range<usize>) -> Range<usize> {
    let mut lead = slice(text, free..range.start);
    if let Some(rest) = lead.strip_suffix('@').filter(|rest| !rest.ends_with(is_letter_or_digit)) {
        lead = rest;
    }
    while let Some(rest) = [". ", " ", "\u{a0}", "."].iter().find_map(|gap| lead.strip_suffix(gap)) {
        let (rest_before, word) = last_word(rest);
        let folded = if word.len() <= 24 { fold(word) } else { String::new() };
        // "I miss Sarah" and "see a doctor. Sarah agreed" have no title.
        let is_word = ["miss", "doctor", "mag", "pan", "ms", "sir"].contains(&folded.as_str())
            && word.starts_with(char::is_lowercase);
        let ends_sentence =
            lead.len() > rest.len() && slice(lead, rest.len()..lead.len()).starts_with('.') && folded.len() > 4;
        if !lexicon::class(&folded).is(TITLE) || (is_word && folded != "pan") || ends_sentence {
            break;
        }
        lead = rest_before;
    }
    free + lead.len()..range.end
}

/// The apostrophe of "James' plan", unless it closes a quotation.
fn bare_possessive(text: &str, lead: &str, name: &str, end: usize) -> Option<char> {
    let mut rest = slice(text, end..text.len()).chars();
    let apostrophe = rest.next().filter(|&c| is_apostrophe(c))?;
    let quoted = lead.split(' ').any(|word| word.trim_start_matches(['(', '[', '{']).starts_with(is_apostrophe));
    let owns = rest.next() == Some(' ') && rest.next().is_some_and(char::is_alphanumeric);
    (name.ends_with(['s', 'S']) && owns && !quoted).then_some(apostrophe)
}

/// The stand-in for a name, with the article and the capital that its place calls for.
fn fitted(mut phrase: String, lead: &str, name: &str, why: Why) -> String {
    let previous = last_word(lead.strip_suffix(' ').unwrap_or_default()).1.to_lowercase();
    // "the Okafor report" becomes "the team member report". "That" and "her" are as often no determiners.
    let determined = lexicon::class(&previous).is(DETERMINER)
        && ["the", "a", "an", "our", "my", "your", "their", "his"].contains(&previous.as_str());
    if let Some(noun) = ["a ", "an "].iter().find_map(|article| phrase.strip_prefix(article)).filter(|_| determined) {
        phrase = noun.into();
    }
    if why == Why::InflectedName && name.ends_with('s') {
        phrase = StandIns::genitive(phrase);
    }
    if !starts_sentence(lead) || name.starts_with(char::is_lowercase) {
        return phrase;
    }
    let mut letters = phrase.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn starts_sentence(lead: &str) -> bool {
    let words = lead.trim_end_matches(|c: char| !c.is_alphanumeric());
    let gap = slice(lead, words.len()..lead.len());
    let abbreviated =
        words.rsplit([' ', '(']).next().is_some_and(|word| ABBREVIATIONS.contains(&word.to_lowercase().as_str()));
    let stopped = gap.contains(['!', '?', '。']) || (gap.contains('.') && gap.contains(' ') && !abbreviated);
    // Direct speech, or a string in JSON.
    let quoted = gap.ends_with(['"', '“', '„', '«']) && gap.contains([':', ',', '[', '{']);
    words.is_empty() || gap.contains('\n') || stopped || quoted
}
