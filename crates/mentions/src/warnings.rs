//! What may still identify a person once the mentions are gone.

use std::{ops::Range, sync::LazyLock};

use regex::Regex;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Mention, email,
    lexicon::{FAMILY, ROLE},
    mention::merge,
    page::{Case, Page},
    phone,
};

/// How many bytes on each side of a mention are beside it.
const BESIDE: usize = 200;
const MOST_WARNINGS: usize = 20;
const LONGEST_STRETCH: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Clue {
    Role,
    Address,
    DateOfBirth,
    Family,
    Email,
    Phone,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Warning {
    /// The words as they stand in the text.
    pub text: String,
    pub why: Clue,
}

impl Warning {
    pub fn sentence(&self) -> &'static str {
        match self.why {
            Clue::Role => "A role or job title stays beside the name. It may still identify the person.",
            Clue::Address => "A street address stays beside the name. It may still identify the person.",
            Clue::DateOfBirth => "A date of birth stays beside the name. It may still identify the person.",
            Clue::Family => "A family relation stays beside the name. It may still identify the person.",
            Clue::Email => "Another e-mail address stays beside the name. It may be the person's.",
            Clue::Phone => "Another phone number stays beside the name. It may be the person's.",
        }
    }
}

/// Both are for folded text.
const ADDRESS: &str = r"(?x)
    \b[0-9]{1,5}[a-z]?,?\ (?:[a-z'.-]+\ ){1,3}
        (?:street|st|road|rd|avenue|ave|lane|ln|drive|boulevard|blvd|way|close|court|place|square|terrace|gardens|crescent)\b
    | \b[0-9]{1,5},?\ (?:rue|avenue|boulevard)(?:\ [a-z'-]+){1,3}
    | \b[a-z-]{2,30}\ ?(?:strasse|str\.|weg|platz|allee|gasse|katu|ntie|kuja|gata|gatan|vagen|veien|straat|laan)\ [0-9]{1,4}[a-z]?\b
    | \b(?:ul\.|ulica|ulicy|ulice|ulici|aleja|namesti|calle|ул\.|улица|улице|проспект)(?:\ [a-zа-я.-]+){1,3},?\ (?:д\.\ )?[0-9]{1,4}
    | \b[a-z]{1,2}[0-9][0-9a-z]?\ [0-9][abd-hjlnp-uw-z]{2}\b";
const DATE_OF_BIRTH: &str = r"(?x)
    \b(?:born|dob|d\.o\.b|birthday|birth|birthdate|geboren|geb|geburtstag|geburtsdatum|narozen[a-z]{0,2}|urodz[a-z]{2,5}
        |syntynyt|syntyi|родил[а-я]{2,3}|рождения)\b[^0-9\n]{0,24}
    [0-9]{1,4}(?:st|nd|rd|th)?(?:[-./,\ ]{1,2}[0-9]{1,4}\b|\.?\ (?:of\ )?(?:jan|feb|m[aä][ryi]|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*){0,2}";

static PATTERNS: LazyLock<Vec<(Regex, Clue)>> = LazyLock::new(|| {
    let patterns = [(ADDRESS, Clue::Address), (DATE_OF_BIRTH, Clue::DateOfBirth)];
    patterns.into_iter().filter_map(|(pattern, clue)| Some((Regex::new(pattern).ok()?, clue))).collect()
});

/// The first 20 distinct clues that stand beside a mention and outside all of them, in the text's order.
pub fn warnings(text: &str, mentions: &[Mention]) -> Vec<Warning> {
    let mentions = merge(mentions.to_vec());
    let mut stretches: Vec<Range<usize>> = Vec::new();
    for mention in &mentions {
        let start = text.floor_char_boundary(mention.range.start.saturating_sub(BESIDE));
        let end = text.ceil_char_boundary(mention.range.end.saturating_add(BESIDE).min(start + LONGEST_STRETCH));
        match stretches.last_mut() {
            Some(last) if start <= last.end && last.len() < LONGEST_STRETCH => last.end = last.end.max(end),
            _ => stretches.push(start..end),
        }
    }
    let mut warnings = Vec::new();
    for stretch in stretches {
        let page = Page::new(text.get(stretch.clone()).unwrap_or_default());
        let mut clues = clues(&page);
        clues.sort_by_key(|(range, _)| range.start);
        for (range, why) in clues {
            let place = page.place(range);
            let place = stretch.start + place.start..stretch.start + place.end;
            let next = mentions.get(mentions.partition_point(|mention| mention.range.end < place.end));
            let warning = Warning { text: text.get(place.clone()).unwrap_or_default().into(), why };
            if next.is_none_or(|mention| mention.range.start > place.start) && !warnings.contains(&warning) {
                warnings.push(warning);
            }
            if warnings.len() == MOST_WARNINGS {
                return warnings;
            }
        }
    }
    warnings
}

fn clues(page: &Page) -> Vec<(Range<usize>, Clue)> {
    let mut clues = Vec::new();
    for (pattern, clue) in PATTERNS.iter() {
        clues.extend(pattern.find_iter(&page.text).map(|found| (found.range(), *clue)));
    }
    let addresses = email::addresses(page).into_iter().filter(email::Address::looks_real);
    clues.extend(addresses.map(|address| (address.range, Clue::Email)));
    phone::candidates(page, |number| {
        clues.extend(number.looks_like_phone(page).then_some((number.range, Clue::Phone)))
    });
    let mut at = 0;
    while at < page.words.len() {
        let end = if page.class(at).is(ROLE) { end_of_role(page, at) } else { at + 1 };
        if page.class(at).is(ROLE | FAMILY) {
            clues.push((page.span(at..end), if page.class(at).is(ROLE) { Clue::Role } else { Clue::Family }));
        }
        at = end;
    }
    clues
}

/// The word after "chief executive officer" or "head of Payroll".
fn end_of_role(page: &Page, first: usize) -> usize {
    let follows = |at: usize| at < page.words.len() && page.gap(at) == " ";
    let mut end = first + 1;
    while end - first < 4 && follows(end) && page.class(end).is(ROLE) {
        end += 1;
    }
    if follows(end) && page.word(end) == "of" {
        let what = end + 1 + usize::from(page.word(end + 1) == "the");
        if follows(what) {
            end = what + 1 + usize::from(follows(what + 1) && page.case(what + 1) == Case::Capital);
        }
    }
    end
}
