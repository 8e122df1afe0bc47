//! Keyed hashes of what blocks nothing: single words of a name, and search terms. They serve where a text is already
//! known to concern the person: to scrub an operator's note, or to mark a redacted record that came back.

use std::collections::HashSet;

use super::BlockKey;
use crate::{
    Language, Mention, Subject, Why,
    inflect::Grammar,
    mention::merge,
    names::parts::{Part, parts},
    page::each_page,
    phrase::Phrase,
    subject::filled,
};

/// A longer term is known by this many of its first words.
const MOST_WORDS: usize = 8;
const NAME: &str = "trace of a name";
const TERM: &str = "trace of a term";
/// The words with which a longer trace begins.
const START: &str = "start of a trace";

pub struct Traces {
    key: BlockKey,
    hashes: HashSet<[u8; 32]>,
}

impl Traces {
    /// What to store for a person.
    pub fn hashes(subject: &Subject, languages: &[Language], key: &BlockKey) -> Vec<[u8; 32]> {
        let mut phrases: Vec<_> = filled(&subject.terms).map(|term| (TERM, Phrase::new(term, Why::Term))).collect();
        for name in filled(&subject.names).chain(filled(&subject.aliases)) {
            let grammars = Grammar::for_name(name, languages);
            let words = Phrase::for_name(name).unwrap_or_else(|| {
                let spellings = parts(name).into_iter().filter(Part::is_word).flat_map(|part| part.spellings);
                let forms = spellings.flat_map(|word| {
                    let inflected: Vec<_> = grammars.iter().flat_map(|grammar| grammar.forms(&word)).collect();
                    inflected.into_iter().chain([word])
                });
                forms.map(|form| Phrase::new(&form, Why::PartOfName)).collect()
            });
            phrases.extend(words.into_iter().map(|phrase| (NAME, phrase)));
        }
        let mut hashes = Vec::new();
        for (domain, Phrase { words, .. }) in &phrases {
            let count = words.len().min(MOST_WORDS);
            let hash = |end| key.hash(if end == count { domain } else { START }, words[..end].join(" ").as_bytes());
            hashes.extend((1..=count).map(hash));
        }
        hashes
    }

    pub fn new(key: &BlockKey, hashes: impl IntoIterator<Item = [u8; 32]>) -> Traces {
        Traces { key: key.clone(), hashes: hashes.into_iter().collect() }
    }

    /// Sorted and not overlapping. It takes three HMACs for each word, so it is for a few texts only.
    pub fn find(&self, text: &str) -> Vec<Mention> {
        let mut mentions = Vec::new();
        each_page(text, |page, _| {
            for first in 0..page.words.len() {
                for end in first + 1..=page.words.len() {
                    let words = (first..end).map(|at| page.word(at)).collect::<Vec<_>>().join(" ");
                    let has = |domain| self.hashes.contains(&self.key.hash(domain, words.as_bytes()));
                    let found = [(NAME, Why::PartOfName), (TERM, Why::Term)].into_iter().filter(|it| has(it.0));
                    mentions.extend(found.map(|(_, why)| page.mention((page.span(first..end), why))));
                    if !has(START) {
                        break;
                    }
                }
            }
        });
        merge(mentions)
    }
}
