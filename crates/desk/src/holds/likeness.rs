//! Whether two sets of identifiers name the same person. Each is searched for in the other, so every spelling that a
//! scan would find counts.

use mentions::{Certainty, Finder, Language, Mention, Subject, Why};

use crate::Result;

/// Shorter words turn up inside other people's addresses by chance.
const TELLING_LETTERS: usize = 4;

/// One person, ready to be compared with many.
pub(crate) struct Known {
    subject: Subject,
    languages: Vec<Language>,
    finder: Finder,
    /// All the identifiers in lower case.
    folded: String,
}

impl Known {
    pub fn new(subject: &Subject, languages: &[Language]) -> Result<Known> {
        Ok(Known {
            finder: Finder::new(subject, languages)?,
            folded: entries(subject).map(|entry| entry.to_lowercase()).collect::<Vec<_>>().join(" "),
            subject: subject.clone(),
            languages: languages.to_vec(),
        })
    }

    /// `Possible` is a near spelling, an initial, or a part of a name where one side has no more than that.
    pub fn likeness(&self, other: &Subject) -> Option<Certainty> {
        if !self.is_worth_comparing(other) {
            return None;
        }
        let both_named = [&self.subject, other].iter().all(|subject| subject.names.iter().any(|it| is_full_name(it)));
        let theirs = Finder::new(other, &self.languages).ok();
        let backwards = theirs.and_then(|finder| found(&finder, &self.subject, both_named));
        found(&self.finder, other, both_named).max(backwards)
    }

    /// Making a finder for each of ten thousand cases would slow the queue.
    fn is_worth_comparing(&self, other: &Subject) -> bool {
        let is_ours = |word: &str| word.chars().count() >= TELLING_LETTERS && self.folded.contains(word);
        entries(other).any(|entry| {
            self.finder.is_id(entry)
                || self.finder.may_match(entry.as_bytes())
                || entry.to_lowercase().split([' ', ',']).any(is_ours)
        })
    }
}

pub(super) fn entries(subject: &Subject) -> impl Iterator<Item = &String> {
    let Subject { names, aliases, emails, phones, ids, terms } = subject;
    [names, aliases, emails, phones, ids, terms].into_iter().flatten()
}

fn is_full_name(name: &str) -> bool {
    name.split([' ', ',']).filter(|word| !word.is_empty()).nth(1).is_some()
}

/// Where both have a full name, the names settle what is doubtful: two people may share a given name or a street.
fn found(finder: &Finder, within: &Subject, both_named: bool) -> Option<Certainty> {
    let weigh = |entry: &String, mention: &Mention| match mention.why {
        Why::Term if both_named => None,
        Why::Term => Some(Certainty::Possible),
        _ if mention.certainty == Certainty::Certain || !both_named => Some(mention.certainty),
        Why::GivenName | Why::Surname | Why::PartOfName | Why::SimilarEmail | Why::SimilarHandle => None,
        Why::SimilarPhone => within.phones.contains(entry).then_some(Certainty::Possible),
        _ => Some(Certainty::Possible),
    };
    let of_entry = |entry: &String| match finder.is_id(entry) {
        true => Some(Certainty::Certain),
        false => finder.find(entry).iter().filter_map(|mention| weigh(entry, mention)).max(),
    };
    entries(within).filter_map(of_entry).max()
}
