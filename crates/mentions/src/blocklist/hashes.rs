//! What is stored of an erased person.

use super::{
    BlockKey,
    hints::{self, CONTACT, Hasher, ID, NAME, PHRASE, Shape, shift_in},
};
use crate::{
    Certainty, Language, Subject, Why, email,
    id::Id,
    inflect::Grammar,
    lexicon,
    names::{
        Handles,
        parts::{Part, Role, parts},
    },
    page::Page,
    phone::Number,
    phrase::Phrase,
    subject::filled,
};

/// Why a phrase of each kind is the person.
pub const PHRASES: [Why; 5] = [Why::FullName, Why::InflectedName, Why::Handle, Why::DistinctiveName, Why::Email];

pub fn name_hash(key: &BlockKey, grammar: Grammar, given: &str, surname: &str) -> [u8; 32] {
    key.hash("name", format!("{} {given} {surname}", grammar as u8).as_bytes())
}

/// An id that is also a part of the name has its own domain, because it blocks only where it is labelled as an id.
pub fn id_hash(key: &BlockKey, written: &str, is_name: bool) -> [u8; 32] {
    key.hash(if is_name { "id and name" } else { "id" }, written.as_bytes())
}

/// The keyed hashes to store for a person, sorted. Search terms and lone given names or surnames leave none.
///
/// People share some of them, so store each with its entry, and look a person up by `identifying_hashes`.
pub fn blocklist_hashes(subject: &Subject, languages: &[Language], key: &BlockKey) -> Vec<[u8; 32]> {
    let mut out = Hashes { key, hasher: Hasher::new(key), all: Vec::new() };
    let mut name_words = Vec::new();
    for name in filled(&subject.names).chain(filled(&subject.aliases)) {
        name_words.extend(Page::new(name).all_words().map(String::from));
        match Phrase::for_name(name) {
            Some(phrases) => {
                let certain = phrases.iter().filter(|phrase| phrase.why.certainty() == Certainty::Certain);
                certain.for_each(|phrase| out.phrase(phrase));
            }
            None => out.name(&parts(name), &Grammar::for_name(name, languages)),
        }
    }
    filled(&subject.emails).for_each(|address| out.email(&email::canonical(address)));
    filled(&subject.phones).for_each(|phone| out.phone(&Number::new(phone)));
    for id in filled(&subject.ids).map(Id::new) {
        out.all.extend([
            key.hash("owner", id.given.as_bytes()),
            id_hash(key, id.written(), name_words.contains(&id.core)),
        ]);
        out.hint_at_end(&Phrase::new(&id.core, Why::Id).words, ID);
    }
    out.all.sort_unstable();
    out.all.dedup();
    out.all
}

/// Those of a person's hashes that show a name or an identifier. The others are hints, which strangers share.
pub fn identifying_hashes(subject: &Subject, languages: &[Language], key: &BlockKey) -> Vec<[u8; 32]> {
    let mut hashes = blocklist_hashes(subject, languages, key);
    hashes.retain(|hash| hints::decode(hash).is_none());
    hashes
}

struct Hashes<'a> {
    key: &'a BlockKey,
    hasher: Hasher,
    all: Vec<[u8; 32]>,
}

impl Hashes<'_> {
    fn name(&mut self, parts: &[Part], grammars: &[Grammar]) {
        let of = |role: Role| parts.iter().filter(move |part| part.role == role);
        let (given, surname): (Vec<_>, Vec<_>) = (of(Role::Given).collect(), of(Role::Surname).collect());
        if given.is_empty() || surname.is_empty() {
            return;
        }
        Handles::new(parts).certain().for_each(|handle| self.phrase(&Phrase::new(handle, Why::Handle)));
        if let ([given], [surname]) = (&given[..], &surname[..]) {
            let short = lexicon::other_forms(given.text()).into_iter().filter(|(_, shared)| !shared);
            let givens: Vec<_> =
                given.spellings.iter().map(String::as_str).chain(short.map(|(form, _)| form)).collect();
            for (given, surname) in givens.iter().flat_map(|given| surname.spellings.iter().map(move |s| (given, s))) {
                grammars.iter().for_each(|&grammar| self.pair(grammar, given, surname));
            }
        }
        if parts.len() > 2 {
            self.long_name(parts, grammars);
        }
    }

    fn pair(&mut self, grammar: Grammar, given: &str, surname: &str) {
        if given.contains(' ') || surname.contains(' ') {
            return;
        }
        self.all.push(name_hash(self.key, grammar, given, surname));
        let [givens, surnames] = [given, surname].map(|name| {
            // O'Neil is met by "neil", and Henry'ego by "henry".
            let word = name.rsplit('\'').next().unwrap_or_default();
            let forms = grammar.forms(word).chain([word.to_owned()]);
            forms.map(|form| self.hasher.word(form.split('\'').next().unwrap_or_default())).collect::<Vec<_>>()
        });
        let mut tags: Vec<_> =
            givens.iter().flat_map(|given| surnames.iter().map(|surname| given.with(*surname))).collect();
        tags.sort_unstable();
        tags.dedup();
        self.all.extend(tags.into_iter().map(|tag| hints::encode(tag, Shape { kind: NAME, detail: grammar as u16 })));
    }

    /// A name of several parts: with and without its middle names, in both orders, and with its last word inflected.
    fn long_name(&mut self, parts: &[Part], grammars: &[Grammar]) {
        for (middles, spelling) in [(true, 0), (true, 1), (false, 0), (false, 1)] {
            let kept = parts.iter().filter(|part| middles || part.is_required() || part.role == Role::Particle);
            let (roles, mut words): (Vec<_>, Vec<_>) =
                kept.map(|part| (part.role, part.spellings.get(spelling).map_or(part.text(), String::as_str))).unzip();
            if words.len() == 2 {
                continue;
            }
            let name = words.join(" ");
            self.phrase(&Phrase::new(&name, Why::FullName));
            for form in grammars.iter().flat_map(|grammar| grammar.forms(&name)) {
                self.phrase(&Phrase::new(&form, Why::InflectedName));
            }
            for starts_surname in [Role::Particle, Role::Surname] {
                let Some(at) = roles.iter().position(|&role| role == starts_surname) else { continue };
                words.rotate_left(at);
                self.phrase(&Phrase::new(&words.join(" "), Why::FullName));
                words.rotate_right(at);
            }
        }
    }

    fn phrase(&mut self, phrase: &Phrase) {
        let Some(kind) = PHRASES.iter().position(|&why| why == phrase.why) else { return };
        self.all.push(self.key.hash("phrase", phrase.words.join(" ").as_bytes()));
        self.hint_at_end(&phrase.words, PHRASE + kind as u8);
    }

    fn hint_at_end(&mut self, words: &[String], kind: u8) {
        let tag = match words {
            [] => return,
            [word] => self.hasher.word(word).alone(),
            [.., before, last] => self.hasher.word(before).with(self.hasher.word(last)),
        };
        self.all.push(hints::encode(tag, Shape { kind, detail: words.len() as u16 }));
    }

    fn email(&mut self, address: &str) {
        self.all.push(self.key.hash("email", address.as_bytes()));
        let (local, domain) = address.split_once('@').unwrap_or_default();
        let around = [Page::new(local).all_words().last(), Page::new(domain).all_words().next()]
            .map(|word| word.unwrap_or_default().to_owned());
        self.hint_at_end(&around, CONTACT);
        if email::is_unusual(address) {
            self.phrase(&Phrase::new(address, Why::Email));
        }
    }

    fn phone(&mut self, number: &Number) {
        self.all.extend(
            number
                .keys
                .iter()
                .cloned()
                .chain(number.prefixed_keys())
                .map(|form| self.key.hash("phone", form.as_bytes())),
        );
        let [eight, six] = self.hasher.phone(shift_in(0, number.significant.as_bytes()));
        let tag = if number.significant.len() >= 8 { eight } else { six };
        self.all.push(hints::encode(tag, Shape { kind: CONTACT, detail: 0 }));
    }
}
