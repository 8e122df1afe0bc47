//! Tells whether two requests name one person, without a search.

use crate::{
    Kind, Subject, email, id,
    names::parts::{Role, parts},
    page::Page,
    phone::Number,
    subject::filled,
};

/// As many as a number keeps with or without its country code.
const PHONE_DIGITS: usize = 9;

impl Subject {
    /// A few spellings of each identifier, of which its other usual spellings share one. Hashes of them are stored,
    /// so a change needs a new format for those.
    pub fn keys(&self) -> Vec<(Kind, String)> {
        let last_digits = |phone| {
            let digits = Number::new(phone).significant;
            digits.chars().skip(digits.len().saturating_sub(PHONE_DIGITS)).collect()
        };
        let names = filled(&self.names).chain(filled(&self.aliases)).flat_map(name_keys);
        let mut keys: Vec<_> = names.map(|key| (Kind::Name, key)).collect();
        keys.extend(filled(&self.emails).map(|address| (Kind::Email, email::canonical(address))));
        keys.extend(filled(&self.phones).map(|phone| (Kind::Phone, last_digits(phone))));
        keys.extend(filled(&self.ids).map(|id| match id.contains('@') {
            true => (Kind::Email, email::canonical(id)),
            false => (Kind::Id, id::canonical(id)),
        }));
        keys.sort_unstable();
        keys.dedup();
        keys
    }
}

/// The first given name with each surname, in neither order.
fn name_keys(name: &str) -> Vec<String> {
    let parts = parts(name);
    let Some(given) = parts.iter().find(|part| part.role == Role::Given) else {
        return vec![Page::new(name).all_words().collect::<Vec<_>>().join(" ")];
    };
    let surnames = parts.iter().filter(|part| part.role == Role::Surname).flat_map(|part| &part.spellings);
    let pairs = surnames.flat_map(|surname| given.spellings.iter().map(move |given| (given, surname)));
    let keys: Vec<String> = pairs.map(|(one, other)| format!("{} {}", one.min(other), one.max(other))).collect();
    if keys.is_empty() { vec![parts.iter().map(|part| part.text()).collect::<Vec<_>>().join(" ")] } else { keys }
}
