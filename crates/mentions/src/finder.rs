use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Error, Kind, Language, Mention, StandIns, Subject, Why, email,
    id::{self, Id, LONGEST_VALUE},
    lexicon::{SUFFIX, TITLE},
    mention::merge,
    names::Name,
    page::{Found, Page, each_page},
    phone::{self, Number},
    phrase::Phrase,
    screen::{Anchor, Anchors},
    subject::filled,
};

const MOST_PASSES: usize = 3;
const MOST_PROPOSALS: usize = 100;

/// Finds one person.
pub struct Finder {
    names: Vec<Name>,
    phrases: Vec<Phrase>,
    emails: Vec<String>,
    phones: Vec<Number>,
    ids: Vec<Id>,
    anchors: Anchors,
}

/// An e-mail address or phone number that may be the person's too.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
pub struct Proposal {
    pub kind: Kind,
    pub value: String,
}

impl Finder {
    pub fn new(subject: &Subject, languages: &[Language]) -> Result<Finder, Error> {
        subject.check()?;
        Finder::of(subject, languages)
    }

    /// Finds no one. For a case that has only hashes to go by.
    pub fn nobody() -> Result<Finder, Error> {
        Finder::of(&Subject::default(), &[])
    }

    fn of(subject: &Subject, languages: &[Language]) -> Result<Finder, Error> {
        let mut names = Vec::new();
        let mut phrases: Vec<_> = filled(&subject.terms).map(|term| Phrase::new(term, Why::Term)).collect();
        for name in filled(&subject.names).chain(filled(&subject.aliases)) {
            match Phrase::for_name(name) {
                Some(found) => phrases.extend(found),
                None => names.push(Name::new(name, languages)),
            }
        }
        let emails: Vec<_> = filled(&subject.emails).map(email::canonical).collect();
        let numbers: Vec<_> = filled(&subject.phones).map(Number::new).collect();
        let ids: Vec<_> = filled(&subject.ids).map(Id::new).collect();

        let mut anchors: Vec<_> = names.iter().flat_map(Name::anchors).collect();
        anchors.extend(phrases.iter().map(Phrase::anchor).chain(ids.iter().map(Id::anchor)));
        anchors.extend(emails.iter().map(|address| email_anchor(address)));
        let anchors = Anchors::new(anchors, numbers.iter().map(|number| number.significant.as_str()))?;
        Ok(Self { names, phrases, emails, phones: numbers, ids, anchors })
    }

    /// The mentions, sorted and not overlapping. Time is linear in the text's length.
    pub fn find(&self, text: &str) -> Vec<Mention> {
        self.find_until(text, usize::MAX)
    }

    /// Like `find`, but looks no further once it has more than `most`.
    pub fn find_until(&self, text: &str, most: usize) -> Vec<Mention> {
        let mut mentions = Vec::new();
        each_page(text, |page, own| {
            if mentions.len() > most {
                return;
            }
            let mut found = self.on_page(page);
            // A word that seemed to be someone else's name may have turned out to be another of the person's.
            for _ in 0..MOST_PASSES {
                if !page.claim(&found) {
                    break;
                }
                found.extend(self.on_page(page));
            }
            let found = found.into_iter().map(|found| page.mention(found));
            mentions.extend(merge(found.filter(|mention| own.contains(&mention.range.start)).collect()));
        });
        merge(mentions)
    }

    fn on_page(&self, page: &Page) -> Vec<Found> {
        let mut found = Vec::new();
        self.names.iter().for_each(|name| name.find(page, &mut found));
        for id in &self.ids {
            id.find(page, |word| self.names.iter().any(|name| name.has(word)), &mut found);
        }
        if !self.emails.is_empty() || !found.is_empty() {
            found = self.with_addresses(page, found);
        }
        self.phrases.iter().for_each(|phrase| phrase.find(page, &mut found));
        if !self.phones.is_empty() {
            phone::candidates(page, |candidate| {
                if self.has_phone(&candidate) {
                    found.push((candidate.range.clone(), candidate.why(page)));
                }
            });
        }
        found
    }

    /// Adds the person's addresses. A name inside another address counts only if it is all of the local part.
    fn with_addresses(&self, page: &Page, mut found: Vec<Found>) -> Vec<Found> {
        let mut addresses = email::addresses(page);
        addresses.retain(|address| !address.loose || self.emails.contains(&address.canonical));
        found.retain_mut(|(range, why)| {
            let next = addresses.partition_point(|address| address.range.end < range.end);
            let Some(address) = addresses.get(next).filter(|address| address.range.start <= range.start) else {
                return true;
            };
            if matches!(why, Why::Id | Why::SimilarId) {
                return true;
            }
            let rest = page.slice(range.end..address.local_end);
            let all =
                range.start == address.range.start && (rest.starts_with('+') || !rest.contains(char::is_alphabetic));
            let lone = matches!(why, Why::GivenName | Why::Surname | Why::PartOfName);
            let local = range.end <= address.local_end;
            let shown = !lone || (all && local);
            if local {
                (*range, *why) = (address.range.clone(), Why::SimilarEmail);
            }
            shown
        });
        let own = addresses.into_iter().filter(|address| self.emails.contains(&address.canonical));
        found.extend(own.map(|address| (address.range, Why::Email)));
        // An address of a shape that the rules for all addresses do not foresee.
        for address in self.emails.iter().filter(|address| email::is_unusual(address)) {
            let places = page.text.match_indices(address.as_str()).map(|(start, _)| start..start + address.len());
            let apart = |range: &std::ops::Range<usize>| {
                !page.slice(0..range.start).ends_with(|c: char| c.is_ascii_alphanumeric() || "._-".contains(c))
                    && !page.slice(range.end..page.text.len()).starts_with(|c: char| c.is_ascii_alphanumeric())
            };
            found.extend(places.filter(apart).map(|range| (range, Why::Email)));
        }
        found
    }

    fn has_phone(&self, candidate: &phone::Candidate) -> bool {
        self.phones.iter().any(|number| number.is(candidate))
    }

    /// A mention if the whole value is the person, but for titles and punctuation. A search term is not the person.
    pub fn whole(&self, text: &str) -> Option<Mention> {
        if text.len() > LONGEST_VALUE {
            return None;
        }
        let mentions = self.find(text);
        let surest = mentions.iter().filter(|mention| mention.kind != Kind::Term).max_by_key(|m| m.certainty)?;
        let page = Page::new(text);
        let is_covered = |(at, word): (usize, &std::ops::Range<usize>)| {
            let word = page.place(word.clone());
            page.class(at).is(TITLE | SUFFIX)
                || mentions
                    .iter()
                    .any(|m| m.kind != Kind::Term && m.range.start <= word.start && word.end <= m.range.end)
        };
        let range = mentions.first()?.range.start..mentions.last()?.range.end;
        // "Sarah Okafor <sarah@example.com>" is one person; "Sarah Okafor & Sarah" may be two.
        let one = mentions.iter().filter(|mention| mention.kind == Kind::Name).count() <= 1;
        (one && page.words.iter().enumerate().all(is_covered)).then(|| Mention { range, ..surest.clone() })
    }

    /// Whether a field's whole value is one of the person's ids or e-mail addresses.
    pub fn is_id(&self, value: &str) -> bool {
        if value.len() > LONGEST_VALUE {
            return false;
        }
        let id = id::canonical(value);
        self.ids.iter().any(|own| own.given == id)
            || (id.contains('@') && self.emails.contains(&email::canonical(value)))
    }

    /// False only if nothing would be found in these bytes, as they stand or decoded. It does not allocate.
    #[inline]
    pub fn may_match(&self, raw: &[u8]) -> bool {
        self.anchors.may_match(raw)
    }

    /// The first 100 distinct e-mail addresses and phone numbers in the text that are not yet the subject's.
    pub fn proposals(&self, text: &str) -> Vec<Proposal> {
        let mut proposals = Vec::new();
        let mut seen = HashSet::new();
        each_page(text, |page, own| {
            let mut propose = |kind, key: String, range: std::ops::Range<usize>, spelled: bool| {
                if proposals.len() < MOST_PROPOSALS
                    && own.contains(&page.place(range.clone()).start)
                    && seen.insert(key.clone())
                {
                    proposals.push(Proposal { kind, value: if spelled { key } else { page.written(range) } });
                }
            };
            for address in email::addresses(page) {
                if address.looks_real() && !self.emails.contains(&address.canonical) {
                    propose(Kind::Email, address.canonical, address.range, true);
                }
            }
            phone::candidates(page, |candidate| {
                let is_id = self.ids.iter().any(|id| id.core == page.slice(candidate.range.clone()));
                if candidate.looks_like_phone(page) && !self.has_phone(&candidate) && !is_id {
                    propose(Kind::Phone, candidate.digits, candidate.range, false);
                }
            });
        });
        proposals
    }

    /// The stand-ins, but for any that would themselves be found as this person.
    pub fn safe_stand_ins(&self, stand_ins: &StandIns) -> StandIns {
        stand_ins.avoiding(|phrase| !self.find(phrase).is_empty())
    }
}

/// The longest word of the local part, or of the domain if the local part is too short to tell much.
fn email_anchor(address: &str) -> Anchor {
    let longest = |text: &str| Page::new(text).all_words().max_by_key(|word| word.len()).unwrap_or_default().to_owned();
    let local = longest(address.split('@').next().unwrap_or_default());
    let word = if local.len() < 4 { longest(address) } else { local };
    if email::is_unusual(address) { Anchor::anywhere(&word) } else { Anchor::whole(&word) }
}
