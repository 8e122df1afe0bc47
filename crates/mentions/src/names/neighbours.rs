//! Whether the word beside a part of the name makes it someone else's.

use super::{
    Name,
    run::{Joint, is_initial, joint},
};
use crate::{
    lexicon::{self, AMBIGUOUS, Class, ENGLISH, FAMILY, GERMAN, GIVEN, PLAIN, ROLE, SURNAME, TITLE},
    page::{Case, Page},
};

/// How many words on each side show the language.
const NEARBY: usize = 12;

fn nearby(page: &Page, at: usize, language: Class) -> bool {
    (at.saturating_sub(NEARBY)..at + NEARBY).any(|at| page.class(at).is(language))
}

impl Name {
    fn is_english(&self, page: &Page, at: usize) -> bool {
        !self.is_german(page, at) && (!self.foreign || nearby(page, at, ENGLISH))
    }

    /// German gives every noun a capital.
    fn is_german(&self, page: &Page, at: usize) -> bool {
        self.german && (self.foreign || nearby(page, at, GERMAN)) && !nearby(page, at, ENGLISH)
    }

    fn is_stranger(&self, page: &Page, at: usize) -> bool {
        !page.is_claimed(at)
            && !is_initial(page, at)
            && page.word(at).chars().all(char::is_alphabetic)
            && self.hit(page, at, 0).is_none()
    }

    fn is_given_name(&self, word: &str) -> bool {
        let mut lemmas = self.grammars.iter().filter(|_| self.foreign).flat_map(|grammar| grammar.lemmas(word));
        let class = lexicon::class(word);
        class.is(GIVEN)
            || (!class.is_ordinary() && word.len() > 4 && lemmas.any(|lemma| lexicon::class(&lemma).is(GIVEN)))
    }

    /// Whether a listed given name, other than the person's, stands before the word at `at`.
    pub(super) fn follows_known_given_name(&self, page: &Page, at: usize) -> bool {
        self.follows_other_given_name(page, at) && self.is_given_name(page.word(at - 1))
    }

    pub(super) fn follows_other_given_name(&self, page: &Page, at: usize) -> bool {
        let (before, joint) = (at.wrapping_sub(1), joint(page, at));
        if matches!(joint, Joint::Apart | Joint::Comma) || page.gap(at).contains(['\n', '\t']) {
            return false;
        }
        let (word, class) = (page.word(before), page.class(before));
        if !self.is_stranger(page, before) || class.is(TITLE | ROLE | FAMILY) {
            return false;
        }
        if page.case(before) != Case::Capital || joint != Joint::Space {
            let mixed = joint == Joint::Space && page.case(before) == Case::Lower && page.case(at) == Case::Capital;
            return class.is(GIVEN) && !class.is_ordinary() && !mixed;
        }
        let english = self.is_english(page, at);
        // Other languages translate given names, so one with the right initial may be the person's.
        if !english && self.parts.first().is_some_and(|given| given.text().chars().next() == word.chars().next()) {
            return false;
        }
        if self.is_given_name(word) {
            // "Will Okafor join?" and "In May Okafor left".
            let is_word = ["will", "may", "june", "april", "august"].contains(&word);
            let asks = page.starts_sentence(before) && (at..at + NEARBY).any(|at| page.gap(at + 1).contains('?'));
            return !(is_word && (asks || ["in", "last", "since"].contains(&page.word(before.wrapping_sub(1)))));
        }
        if class.is_ordinary() || page.case(at) == Case::Lower {
            return false;
        }
        // An unlisted word, which may as well be an opening adverb, a noun, or a place.
        let after_preposition = ["in", "at", "from"].contains(&page.word(before.wrapping_sub(1)));
        english && !after_preposition && !lexicon::ends_like_english_word(word)
    }

    /// Whether the word at `at` is a surname other than the person's, and belongs to the word before it.
    pub(super) fn precedes_other_surname(&self, page: &Page, at: usize) -> bool {
        let joint = joint(page, at);
        if matches!(joint, Joint::Apart | Joint::Comma) || page.gap(at).contains(['\n', '\t']) {
            return false;
        }
        let prefixed = match page.gap(at + 1) {
            "'" => ["o", "d"].contains(&page.word(at)),
            " " | "-" => ["van", "von", "de", "di", "del", "al", "el", "bin"].contains(&page.word(at)),
            _ => false,
        };
        // In other languages these are prepositions too.
        let prefixed = prefixed && (!self.foreign || page.case(at) == Case::Capital);
        let at = if prefixed && page.case(at + 1) == Case::Capital { at + 1 } else { at };
        let (word, class) = (page.word(at), page.class(at));
        if !self.is_stranger(page, at) {
            return false;
        }
        let is_surname = class.is(SURNAME) || (lexicon::ends_like_surname(word) && !class.is_ordinary());
        let cased = page.case(at) == Case::Capital;
        match joint {
            Joint::Space | Joint::Hyphen if cased && class.is(SURNAME | AMBIGUOUS) => !class.is(PLAIN),
            Joint::Space | Joint::Hyphen if cased && class.is_ordinary() => false,
            Joint::Space if cased && self.is_german(page, at) => {
                let genitive = page.word(at - 1).ends_with('s') && !page.class(at - 1).is(GIVEN);
                is_surname || !(genitive || lexicon::ends_like_german_noun(word))
            }
            Joint::Space | Joint::Hyphen if cased => !word.ends_with("ed") || word.len() < 7,
            Joint::Space if page.case(at - 1) == Case::Capital && page.case(at) == Case::Lower => false,
            _ => is_surname && !class.is_ordinary(),
        }
    }
}
