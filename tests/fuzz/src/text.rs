//! Names, addresses and phone numbers, and the text in which they are sought.

use mentions::{Finder, Language, StandIns, Subject};

/// The lines are a language, a name, an e-mail address, a phone number, an id, and then the text.
pub fn mentions(bytes: &[u8]) -> bool {
    let input = String::from_utf8_lossy(bytes);
    let [language, name, email, phone, id, text] = input.splitn(6, '\n').collect::<Vec<_>>()[..] else { return false };
    let languages: Vec<Language> = language.parse().into_iter().collect();
    let [names, emails, phones, ids] = [name, email, phone, id].map(|entry| vec![entry.to_owned()]);
    let Ok(finder) = Finder::new(&Subject { names, emails, phones, ids, ..Subject::default() }, &languages) else {
        return false;
    };
    let found = finder.find(text);
    assert!(found.iter().all(|mention| text.get(mention.range.clone()).is_some()), "a mention splits a character");
    assert!(found.is_empty() || finder.may_match(text.as_bytes()), "the sieve would have let this text by");
    mentions::redact(text, &found, &finder.safe_stand_ins(&StandIns::for_languages(&languages)));
    mentions::warnings(text, &found);
    finder.proposals(text);
    !found.is_empty()
}
