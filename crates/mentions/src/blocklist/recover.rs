//! A text that matches a hash has spelled the identifier out again, so a finder can be made from it.

use super::Blocklist;
use crate::{Mention, Subject, Why, email, fold::decoded, page::Page};

/// Of each kind, which keeps a subject well within its limit.
const MOST_RECOVERED: usize = 20;

impl<E: Copy + Ord> Blocklist<E> {
    /// Adds to the subject the identifier behind a mention of a listed person in this text. A handle made of the name,
    /// and an inflected name of several parts, give none.
    pub fn recover(&self, text: &str, mention: &Mention, subject: &mut Subject) {
        let raw = text.get(mention.range.clone()).unwrap_or_default();
        let written: String = decoded(raw).map(|(_, c)| if c.is_whitespace() { ' ' } else { c }).collect();
        let (list, value): (fn(&mut Subject) -> &mut Vec<String>, _) = match mention.why {
            Why::Id => (|it| &mut it.ids, written),
            Why::Term => (|it| &mut it.terms, written),
            Why::Phone => (|it| &mut it.phones, written),
            Why::Email => {
                let address = email::addresses(&Page::new(raw)).into_iter().next();
                (|it| &mut it.emails, address.map_or(written, |address| address.canonical))
            }
            Why::DistinctiveName => (|it| &mut it.aliases, written),
            why => match self.pair_in(raw).filter(|_| why != Why::Handle) {
                Some(pair) => (|it| &mut it.names, pair.map(|part| capitalised(&part)).join(" ")),
                None if why == Why::FullName => (|it| &mut it.names, written),
                None => return,
            },
        };
        let mut alone = Subject::default();
        list(&mut alone).push(value.clone());
        let known = list(subject);
        if alone.check().is_ok() && known.len() < MOST_RECOVERED && !known.contains(&value) {
            known.push(value);
        }
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
