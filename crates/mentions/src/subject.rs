use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, fold};

const MAX_ENTRIES: usize = 200;
const MAX_CHARS: usize = 256;
const MAX_NAME_WORDS: usize = 16;

/// What is known of the person. Blank entries are ignored.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Subject {
    pub names: Vec<String>,
    pub aliases: Vec<String>,
    pub emails: Vec<String>,
    pub phones: Vec<String>,
    pub ids: Vec<String>,
    pub terms: Vec<String>,
}

/// Says what is wrong with an entry, if anything.
type Fault = fn(&str) -> Option<&'static str>;

impl Subject {
    pub fn check(&self) -> Result<(), Error> {
        let fields: [(&str, &[String], Fault); 6] = [
            ("Name", &self.names, name_fault),
            ("Alias", &self.aliases, name_fault),
            ("E-mail address", &self.emails, email_fault),
            ("Phone number", &self.phones, phone_fault),
            ("Id", &self.ids, id_fault),
            ("Search term", &self.terms, term_fault),
        ];
        match fields.iter().map(|(_, entries, _)| filled(entries).count()).sum() {
            0 => return Err(Error::NoIdentifier),
            1..=MAX_ENTRIES => {}
            _ => return Err(Error::TooMany { limit: MAX_ENTRIES }),
        }
        for (field, entries, fault) in fields {
            for (position, entry) in (1..).zip(entries).map(|(position, entry)| (position, entry.trim())) {
                if entry.chars().nth(MAX_CHARS).is_some() {
                    return Err(Error::TooLong { field, position, limit: MAX_CHARS });
                }
                if let Some(cause) = fault(entry).filter(|_| !entry.is_empty()) {
                    return Err(Error::Unusable { field, position, cause });
                }
            }
        }
        Ok(())
    }
}

pub(crate) fn filled(entries: &[String]) -> impl Iterator<Item = &str> {
    entries.iter().map(|entry| entry.trim()).filter(|entry| !entry.is_empty())
}

fn substance(entry: &str) -> usize {
    entry
        .chars()
        .filter(|&c| c.is_alphanumeric() && fold::fold(&c.to_string()).chars().any(char::is_alphanumeric))
        .count()
}

fn name_fault(name: &str) -> Option<&'static str> {
    let words: Vec<_> = name.split(|c: char| !c.is_alphanumeric() && !fold::is_letter(c)).collect();
    let unspaced = name.chars().any(fold::is_unspaced) && substance(name) > 1;
    if !name.chars().any(char::is_alphabetic) {
        Some("it has no letters")
    } else if !unspaced && words.iter().all(|word| substance(word) < 2) {
        Some("single letters would match almost everything")
    } else if words.iter().filter(|word| !word.is_empty()).count() > MAX_NAME_WORDS {
        Some("it has more than 16 words")
    } else {
        None
    }
}

fn email_fault(email: &str) -> Option<&'static str> {
    let shaped = email.split_once('@').is_some_and(|(local, domain)| {
        substance(local.split('+').next().unwrap_or_default()) > 0 && substance(domain) > 0 && !domain.contains('@')
    });
    let alone = !email.contains(|c: char| c.is_whitespace() || "<>,;\"".contains(c));
    (!shaped || !alone).then_some("it is not one address of the form name@example.com")
}

fn phone_fault(phone: &str) -> Option<&'static str> {
    let digits: String = phone.chars().filter_map(fold::digit).collect();
    match digits.trim_start_matches('0').len() {
        0..6 => Some("it has too few digits"),
        6..=20 => None,
        _ => Some("it has too many digits for one number"),
    }
}

fn id_fault(id: &str) -> Option<&'static str> {
    let one_letter = id.chars().count() == 1 && !id.chars().all(char::is_numeric);
    (one_letter || substance(id) == 0).then_some("it needs a digit, or more than one letter")
}

fn term_fault(term: &str) -> Option<&'static str> {
    (substance(term) < 2).then_some("it needs at least two letters or digits")
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subject")
            .field("names", &self.names.len())
            .field("aliases", &self.aliases.len())
            .field("emails", &self.emails.len())
            .field("phones", &self.phones.len())
            .field("ids", &self.ids.len())
            .field("terms", &self.terms.len())
            .finish()
    }
}
