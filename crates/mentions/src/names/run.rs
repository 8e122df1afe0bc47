//! Parts of the name that stand together, and whether they make the whole name.

use std::ops::Range;

use super::{Form, Hit, Name, Parts, parts::Role};
use crate::{
    Why,
    inflect::ends_in_vowel,
    lexicon::{GIVEN, PARTICLE, ROLE, TITLE},
    page::{Case, Found, Page},
};

pub(super) struct Run {
    pub words: Range<usize>,
    pub parts: Parts,
    pub hits: Vec<Hit>,
    /// Words between the parts that are neither the name's nor particles.
    strangers: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joint {
    Space,
    Hyphen,
    /// As in a user name: a dot, an underscore or a plus sign.
    Glue,
    Comma,
    Apart,
}

pub(super) fn is_initial(page: &Page, at: usize) -> bool {
    let mut letters = page.word(at).chars();
    letters.next().is_some_and(char::is_alphabetic) && letters.next().is_none()
}

/// How the word at `at` is joined to the one before it.
pub(super) fn joint(page: &Page, at: usize) -> Joint {
    if at == 0 || at >= page.words.len() {
        return Joint::Apart;
    }
    let gap = page.gap(at);
    let is_space = |gap: &str| (1..=8).contains(&gap.len()) && gap.trim().is_empty() && gap.matches('\n').count() < 2;
    match gap {
        "-" => Joint::Hyphen,
        "." | ". " if is_initial(page, at - 1) => Joint::Space,
        "." | "_" | "+" => Joint::Glue,
        "," | ", " | ",_" => Joint::Comma,
        _ if is_space(gap) => Joint::Space,
        _ => Joint::Apart,
    }
}

/// A nickname in quotation marks or brackets.
fn is_aside(page: &Page, at: usize) -> bool {
    let pairs = [(" \"", "\" "), (" “", "” "), (" '", "' "), (" (", ") "), (" „", "“ "), (" «", "» ")];
    at + 1 < page.words.len() && pairs.contains(&(page.gap(at), page.gap(at + 1)))
}

impl Name {
    /// The run that holds the word at `at`. Words before `free` belong to an earlier one.
    pub(super) fn run_at(&self, page: &Page, at: usize, free: usize) -> Option<Run> {
        let hit = self.hit(page, at, 0)?;
        let run = self.run_from(page, at, hit);
        if run.hits.len() == 1
            && at > free
            && hit.form <= Form::Inflected
            && let Some(near) = self.near(page, at - 1, hit.parts)
        {
            let longer = self.run_from(page, at - 1, near);
            if longer.words.end > at {
                return Some(longer);
            }
        }
        Some(run)
    }

    fn run_from(&self, page: &Page, start: usize, first: Hit) -> Run {
        let mut run = Run { words: start..first.end, parts: first.parts, hits: vec![first], strangers: Vec::new() };
        while let Some((hit, strangers)) = self.next_part(page, &run) {
            run.words.end = hit.end;
            run.parts |= hit.parts;
            run.hits.push(hit);
            run.strangers.extend(strangers);
        }
        run
    }

    /// The next part of the name, past any initials, particles and one middle name.
    fn next_part(&self, page: &Page, run: &Run) -> Option<(Hit, Vec<usize>)> {
        let (given, surname) = (self.with_role(Role::Given), self.with_role(Role::Surname));
        let (mut strangers, mut middle_names) = (Vec::new(), 0);
        for at in run.words.end..page.words.len().min(run.words.end + 4) {
            let aside = run.parts & surname == 0 && (is_aside(page, at) || is_aside(page, at - 1));
            let joint = if aside { Joint::Space } else { joint(page, at) };
            let turned = run.parts & surname != 0 && run.parts & given == 0;
            if joint == Joint::Apart || (joint == Joint::Comma && !(turned && at == run.words.end)) {
                return None;
            }
            let trusted = run.hits.iter().any(|hit| hit.form <= Form::Inflected) && strangers.is_empty();
            let hit = self.hit(page, at, run.parts).or_else(|| self.near(page, at, run.parts).filter(|_| trusted));
            if let Some(hit) = hit {
                // In "James Okafor, Sarah Lindgren" the two words belong to two other people.
                let listed = turned
                    && hit.parts & given != 0
                    && (self.follows_other_given_name(page, run.words.start)
                        || self.precedes_other_surname(page, hit.end));
                let stray = joint == Joint::Comma && hit.parts & given == 0;
                return (!listed && !stray).then_some((hit, strangers));
            }
            let class = page.class(at);
            let own = self.has(page.word(at));
            if run.parts & surname != 0 && !own {
                return None;
            }
            if own || (class.is(PARTICLE) && !is_initial(page, at) && page.word(at) != "ben") {
                continue;
            }
            let cased = page.case(at) != Case::Lower;
            let initial = is_initial(page, at) && (cased || page.gap(at + 1).starts_with(['.', '_']));
            let middle_name = match page.case(at) {
                Case::Capital => class.is_name() || !class.is_ordinary(),
                _ => class.is(GIVEN) && !class.is_ordinary(),
            };
            middle_names += usize::from(!initial);
            if !(initial || middle_name || aside) || middle_names > 1 {
                return None;
            }
            strangers.push(at);
        }
        None
    }

    pub(super) fn whole_name(&self, page: &Page, run: &Run) -> Option<Found> {
        let (given, surname) = (self.with_role(Role::Given), self.with_role(Role::Surname));
        if given == 0 || surname == 0 || run.parts & (given | surname) != given | surname {
            return None;
        }
        let form_of = |parts: Parts| run.hits.iter().filter(|hit| hit.parts & parts != 0).map(|hit| hit.form).max();
        let (given_form, surname_form) = (form_of(given)?, form_of(surname)?);
        let inner = || run.words.start + 1..run.words.end;
        let is_handle = !inner().is_empty() && inner().all(|at| matches!(page.gap(at), "." | "_" | "+" | "-"));
        let ordinary = |at| page.case(at) == Case::Lower && page.class(at).is_ordinary();
        let why = match given_form.max(surname_form) {
            Form::Near | Form::Guessed => Why::NearSpelling,
            _ if self.is_in_longer_name(page, run, is_handle) => Why::LongerName,
            _ if !is_handle && run.words.clone().all(ordinary) => Why::OrdinaryWords,
            Form::SharedShort => Why::SharedShortForm,
            Form::Short => Why::ShortForm,
            Form::Inflected if surname_form == Form::Exact && self.surname_must_agree() => Why::NearSpelling,
            Form::Inflected if self.may_be_another_surname(page, run) => Why::NearSpelling,
            Form::Inflected => Why::InflectedName,
            Form::Exact if is_handle => Why::Handle,
            Form::Exact => Why::FullName,
        };
        // Two guesses, or a guess and a short form, are no evidence.
        let weak = given_form > Form::Inflected && surname_form > Form::Inflected && given_form != Form::Guessed;
        (!weak).then(|| (page.span(run.words.clone()), why))
    }

    /// A man's surname declines with his given name, so Daniela Novak is not a form of Daniel Novak.
    fn surname_must_agree(&self) -> bool {
        let declines = |role| self.parts.iter().any(|part| part.role == role && !ends_in_vowel(part.text()));
        !self.foreign || (declines(Role::Given) && declines(Role::Surname))
    }

    /// Sarah Williams is not Sarah William's, nor Jana Novakova a form of Jan Novak.
    fn may_be_another_surname(&self, page: &Page, run: &Run) -> bool {
        let last = run.words.end - 1;
        let with_s =
            page.word(last).ends_with('s') && (page.class(last).is_name() || page.gap(last + 1).starts_with('\''));
        with_s || run.words.clone().any(|at| self.may_be_feminine(page.word(at)))
    }

    fn is_in_longer_name(&self, page: &Page, run: &Run, is_handle: bool) -> bool {
        let (before, after) = (run.words.start.wrapping_sub(1), run.words.end);
        let is_name =
            |at| page.case(at) == Case::Capital && (page.class(at).is_name() || !page.class(at).is_ordinary());
        let hyphenated = (joint(page, run.words.start) == Joint::Hyphen && is_name(before))
            || (joint(page, after) == Joint::Hyphen && is_name(after));
        // "John Paul" in "John Paul Jones".
        let continues = page.class(after - 1).is(GIVEN)
            && run.hits.last().is_some_and(|hit| hit.parts & self.with_role(Role::Surname) != 0)
            && joint(page, after) == Joint::Space
            && is_name(after)
            && !page.class(after).is(ROLE | TITLE);
        let mut middles = self.parts.iter().filter(|part| matches!(part.role, Role::Middle | Role::Initial)).peekable();
        let has_middles = middles.peek().is_some();
        let agrees = |&at: &usize| {
            middles.clone().any(|part| {
                let either_is_initial = part.role == Role::Initial || is_initial(page, at);
                either_is_initial && part.text().chars().next() == page.word(at).chars().next()
            })
        };
        let other_middle = has_middles && !run.strangers.iter().filter(|&&at| !is_aside(page, at)).all(agrees);
        let compound = run.strangers.iter().any(|&at| page.gap(at) == "-" || page.gap(at + 1) == "-");
        (!is_handle && (hyphenated || compound)) || continues || other_middle
    }
}
