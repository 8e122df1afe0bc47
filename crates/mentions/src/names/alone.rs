//! Less than the whole name: shown as possible, unless it is someone else's or an ordinary word.

use super::{
    Form, Name, SAME_START,
    parts::Role,
    run::{Joint, Run, is_initial, joint},
};
use crate::{
    Why,
    lexicon::{DEED, DETERMINER, GIVEN, PARTICLE, PRONOUN, SURNAME, TITLE},
    page::{Case, Found, Page},
};

impl Name {
    pub(super) fn part_of_name(&self, page: &Page, run: &Run) -> Option<Found> {
        let (given, surname) = (self.with_role(Role::Given), self.with_role(Role::Surname));
        let (has_given, has_surname) = (run.parts & given != 0, run.parts & surname != 0);
        let mut words = run.words.clone();
        let form = run.hits.iter().map(|hit| hit.form).min()?;
        if form == Form::Near || (form == Form::Guessed && !has_surname) {
            return None;
        }
        if has_surname && run.hits.iter().any(|hit| hit.form == Form::Guessed) && form > Form::Inflected {
            let long = page.word(words.end - 1).len() > 6;
            if !long || page.case(words.end - 1) != Case::Capital {
                return None;
            }
        }

        let initials = self.initials(page, run, has_given, has_surname)?;
        let with_initials = initials != words;
        words = initials;
        if run.hits.len() == 1 && !with_initials && !self.reads_as_name(page, run, form) {
            return None;
        }
        let one_word = self.parts.len() == 1;
        let is_given = page.class(run.words.start).is(GIVEN);
        let other_before = match has_given || (one_word && is_given) {
            true => page.case(words.start) == Case::Capital && self.follows_known_given_name(page, words.start),
            false => !one_word && self.follows_other_given_name(page, words.start),
        };
        // A surname may go on, as Spanish ones do; one that is also a given name starts another name.
        let other_after = (!has_surname || (is_given && run.hits.len() == 1 && !one_word))
            && self.precedes_other_surname(page, words.end);
        if !with_initials && (other_before || other_after) {
            return None;
        }

        while has_surname && joint(page, words.start) != Joint::Apart && self.is_own_particle(page, words.start - 1) {
            words.start -= 1;
        }
        let why = match (has_given, has_surname) {
            _ if with_initials => Why::Initials,
            _ if one_word || run.hits.len() > 1 => Why::PartOfName,
            (true, _) => Why::GivenName,
            (_, true) => Why::Surname,
            _ => Why::PartOfName,
        };
        Some((page.span(words), why))
    }

    fn is_own_particle(&self, page: &Page, at: usize) -> bool {
        page.class(at).is(PARTICLE) && self.has(page.word(at))
    }

    /// The run's words with the initials that stand for the rest of the name. `None` if they are someone else's.
    fn initials(&self, page: &Page, run: &Run, has_given: bool, has_surname: bool) -> Option<std::ops::Range<usize>> {
        let mut words = run.words.clone();
        let stands_for = |at: usize, surname: bool| {
            let mut parts = self.parts.iter().filter(|part| (part.role == Role::Surname) == surname);
            parts.any(|part| part.text().starts_with(page.word(at)))
        };
        let is_marked = |at: usize| {
            let (dotted, capital) = (page.gap(at + 1).starts_with('.'), page.case(at) != Case::Lower);
            let glued = matches!(page.gap(at + 1), "." | "_") && at + 1 < page.words.len();
            let is_word =
                ["a", "i", "o", "u", "v", "w", "z", "s", "k"].contains(&page.word(at)) || !page.word(at).is_ascii();
            is_initial(page, at)
                && !page.is_claimed(at)
                && !page.gap(at).ends_with('\'')
                && (glued || (capital && (dotted || !is_word)))
        };
        if self.parts.len() == 1 {
            return Some(words);
        }
        if has_surname && !has_given {
            let mut first = words.start;
            let joined = |at| matches!(joint(page, at), Joint::Space | Joint::Glue);
            while words.start - first < 3 && joined(first) && is_marked(first - 1) {
                first -= 1;
            }
            let bare = joined(first) && is_initial(page, first - 1) && page.case(first - 1) != Case::Lower;
            if first < words.start && stands_for(first, false) {
                words.start = first;
            } else if first + 1 == words.start && !matches!(page.gap(first), "." | "/" | "-") {
                return None;
            } else if bare && stands_for(first - 1, false) && !["a", "i"].contains(&page.word(first - 1)) {
                words.start -= 1;
            } else if matches!(joint(page, words.end), Joint::Comma | Joint::Space)
                && is_marked(words.end)
                && stands_for(words.end, false)
            {
                words.end += 1;
            }
        } else if has_given && !has_surname && is_initial(page, words.end) && page.gap(words.end + 1) != "'" {
            let (at, joint) = (words.end, joint(page, words.end));
            let capital = page.case(at) != Case::Lower && (is_marked(at) || page.word(at) != "i");
            if joint == Joint::Glue || (joint == Joint::Space && capital) {
                match () {
                    _ if stands_for(at, true) => words.end += 1,
                    _ if is_marked(at) && !stands_for(at, false) => return None,
                    _ if page.gap(at + 1) == ". " && self.precedes_other_surname(page, at + 1) => return None,
                    _ => {}
                }
            }
        }
        Some(words)
    }

    /// Whether one part on its own is meant as a name.
    fn reads_as_name(&self, page: &Page, run: &Run, form: Form) -> bool {
        let (at, before, after) = (run.words.start, run.words.start.wrapping_sub(1), run.words.end);
        let (word, case) = (page.word(at), page.case(at));
        let next = if page.gap(after) == "'" { page.word(after) } else { "" };
        // "Don't", "O'Connor", "St. James", and a piece of a hash.
        let prefixed = matches!((page.word(before), page.gap(at)), ("o", "'") | ("st", ". "))
            && page.case(before) == Case::Capital;
        if next == "t" || prefixed || (word.ends_with(|c: char| c.is_ascii_digit()) && word.len() < 7) {
            return false;
        }
        if form != Form::Exact && self.is_another_name(page, at, form) {
            return false;
        }
        let titled = page.class(before).is(TITLE) && matches!(page.gap(at), " " | ". " | ".");
        if titled || (page.words.len() == run.words.len() && form == Form::Exact) {
            return true;
        }
        let after_determiner = page.class(before).is(DETERMINER) && page.gap(at) == " " && page.word(before) != "that";
        let acts = next == "s" || (page.gap(after) == " " && page.class(after).is(DEED));
        let ordinary = run.words.len() == 1 && (page.class(at).is_ordinary() || word.chars().nth(2).is_none());
        match case {
            Case::Capital if ordinary && page.starts_sentence(at) => {
                let governs = page.gap(after) == " " && page.class(after).is(DETERMINER | PRONOUN);
                !governs && (page.class(at).is_name() || !page.class(at).is_ordinary()) && form == Form::Exact || acts
            }
            Case::Capital if ordinary => {
                let dated = ["may", "june", "april", "march", "august"].contains(&word)
                    && (["in", "of", "since", "until", "last", "next"].contains(&page.word(before))
                        || [before, after].iter().any(|&at| page.word(at).starts_with(|c: char| c.is_ascii_digit())));
                !dated
            }
            Case::Capital => true,
            Case::Flat if ordinary => form == Form::Exact && (acts || page.gap(after).starts_with(':')),
            Case::Lower if ordinary => form == Form::Exact && acts && !after_determiner && page.class(at).is_name(),
            _ => !after_determiner && (form == Form::Exact || (form == Form::Inflected && word.chars().count() > 5)),
        }
    }

    /// Alone, Roberts is no form of Robert, and Christian is too far from Chris.
    fn is_another_name(&self, page: &Page, at: usize, form: Form) -> bool {
        let (word, given) = (page.word(at), self.parts[0].text());
        match form {
            Form::Inflected | Form::Guessed => !self.foreign && page.class(at).is(GIVEN | SURNAME),
            _ => {
                word.len() > given.len() + 2
                    || (!page.class(at).is(GIVEN) && word.chars().count() < 5 && word.is_ascii())
            }
        }
    }

    pub(super) fn misspelt_surname(&self, page: &Page, at: usize) -> Option<Found> {
        let word = page.word(at);
        let is_near = |surname: &str| {
            surname.chars().take(SAME_START).eq(word.chars().take(SAME_START))
                && word.len().abs_diff(surname.len()) <= 2
                && word.chars().all(char::is_alphabetic)
                && strsim::osa_distance(word, surname) == 1
        };
        let shown = self.long_surnames().any(is_near)
            && page.case(at) == Case::Capital
            && !page.class(at).is_ordinary()
            && !page.class(at).is_name()
            && !page.class(at.wrapping_sub(1)).is(DETERMINER)
            && !self.follows_other_given_name(page, at)
            && !self.precedes_other_surname(page, at + 1);
        shown.then(|| (page.span(at..at + 1), Why::NearSpelling))
    }
}
