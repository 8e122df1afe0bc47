//! Follows each hint to an HMAC. Where that matches, the text has spelled out the identifier, and the finder's own
//! rules judge what stands around it.

use std::{collections::HashMap, ops::Range};

use super::{
    Blocklist,
    hashes::{PHRASES, id_hash, name_hash},
    hints::{ID, NAME, PHRASE, Shape, WordHash, shift_in},
};
use crate::{
    Certainty, Mention, Why, email, id,
    inflect::{GRAMMARS, Grammar},
    mention::merge,
    names::{
        Name,
        parts::{Part, Role},
    },
    page::{Found, Page, each_page},
    phone, phrase,
};

/// How many confirmed names one search remembers.
const MOST_REMEMBERED: usize = 1024;

struct Search<'a, E> {
    list: &'a Blocklist<E>,
    /// Each confirmed name, with its given name and surname.
    names: HashMap<[u8; 32], (Name, [String; 2])>,
    found: Vec<(Found, E)>,
    /// Every hash that was looked up, if someone wants to know.
    asked: Option<Vec<[u8; 32]>>,
}

impl<E: Copy + Ord> Blocklist<E> {
    /// The certain mentions of erased people, in the text's order. Those of different entries may overlap.
    pub fn find(&self, text: &str) -> Vec<(Mention, E)> {
        let mut all = Search::new(self).run(text);
        all.sort_by_key(|(_, entry)| *entry);
        let merged = all.chunk_by(|a, b| a.1 == b.1).flat_map(|same| {
            let mentions = merge(same.iter().map(|(mention, _)| mention.clone()).collect());
            mentions.into_iter().map(|mention| (mention, same[0].1))
        });
        let mut merged: Vec<_> = merged.collect();
        merged.sort_by_key(|(mention, _)| mention.range.start);
        merged
    }

    /// The hashes that `find` looks up for this text, given the hints that the list has.
    pub fn asks(&self, text: &str) -> Vec<[u8; 32]> {
        let mut search = Search { asked: Some(Vec::new()), ..Search::new(self) };
        search.run(text);
        search.asked.unwrap_or_default()
    }

    /// The given name and surname, folded and without endings, that these words were recognised by.
    pub(super) fn pair_in(&self, written: &str) -> Option<[String; 2]> {
        let mut search = Search::new(self);
        search.run(written);
        search.names.into_values().map(|(_, pair)| pair).min()
    }
}

impl<'a, E: Copy + Ord> Search<'a, E> {
    fn new(list: &'a Blocklist<E>) -> Self {
        Search { list, names: HashMap::new(), found: Vec::new(), asked: None }
    }

    fn run(&mut self, text: &str) -> Vec<(Mention, E)> {
        let mut all = Vec::new();
        each_page(text, |page, own| {
            self.words(page);
            self.contacts(page);
            let found = self.found.drain(..).map(|(found, entry)| (page.mention(found), entry));
            all.extend(found.filter(|(m, _)| m.certainty == Certainty::Certain && own.contains(&m.range.start)));
        });
        all
    }

    fn note(&mut self, hash: [u8; 32]) {
        if let Some(asked) = &mut self.asked {
            asked.push(hash);
        }
    }

    fn add(&mut self, hash: [u8; 32], found: Found) {
        self.note(hash);
        self.found.extend(self.list.entries(hash).map(|entry| (found.clone(), entry)));
    }

    fn words(&mut self, page: &Page) {
        let (list, hints) = (self.list, &self.list.hints);
        let hashes: Vec<WordHash> = page.all_words().map(|word| list.hasher.word(word)).collect();
        let tag = |at: usize, back: usize| match back {
            0 => hashes[at].alone(),
            _ => hashes[at].with(hashes.get(at.wrapping_sub(back)).copied().unwrap_or_default()),
        };
        // In a loop of its own, the filter's reads overlap, which hides that a large one is not in the cache.
        let hinted =
            |at: &usize| hints.may_have(tag(*at, 0)) | hints.may_have(tag(*at, 1)) | hints.may_have(tag(*at, 2));
        for at in (0..hashes.len()).filter(hinted).collect::<Vec<_>>() {
            for back in 0..=at.min(2) {
                for Shape { kind, detail } in hints.shapes(tag(at, back)) {
                    let words = (at + 1)
                        .checked_sub(detail.into())
                        .filter(|_| detail > 0 && back < 2)
                        .map(|first| first..at + 1);
                    match (kind, words, GRAMMARS.get(usize::from(detail))) {
                        (NAME, _, Some(&grammar)) if back > 0 => self.name(page, grammar, at - back, at),
                        (ID, Some(words), _) => self.id(page, words),
                        (PHRASE.., Some(words), _) => self.phrase(page, words, kind),
                        _ => {}
                    }
                }
            }
        }
    }

    fn name(&mut self, page: &Page, grammar: Grammar, first: usize, second: usize) {
        let readings = |at: usize| {
            let starts = std::iter::once(at).chain((at > 0 && page.gap(at) == "'").then(|| at - 1));
            let lemmas = |start: usize| {
                grammar.lemmas(page.slice(page.span(start..at + 1))).into_iter().map(move |l| (start, l))
            };
            starts.flat_map(lemmas).collect::<Vec<_>>()
        };
        let seconds = readings(second);
        for (start, one) in readings(first) {
            for (given, surname) in seconds.iter().flat_map(|(_, other)| [(&one, other), (other, &one)]) {
                let hash = name_hash(&self.list.key, grammar, given, surname);
                self.note(hash);
                if self.list.entries(hash).next().is_none() {
                    continue;
                }
                if self.names.len() == MOST_REMEMBERED {
                    self.names.clear();
                }
                let (name, _) = self.names.entry(hash).or_insert_with(|| {
                    let part = |text: &String, role| Part { spellings: vec![text.clone()], role };
                    let parts = vec![part(given, Role::Given), part(surname, Role::Surname)];
                    (Name::from_parts(parts, vec![grammar], &[]), [given.clone(), surname.clone()])
                });
                if let Some(found) = name.whole_at(page, start) {
                    self.add(hash, found);
                }
            }
        }
    }

    fn id(&mut self, page: &Page, words: Range<usize>) {
        let range = page.span(words.clone());
        for is_name in [false, true] {
            if range.len() <= id::LONGEST_VALUE && id::judge(page, words.clone(), is_name) == Some(Why::Id) {
                let written = id::canonical(&page.written(range.clone()));
                self.add(id_hash(&self.list.key, &written, is_name), (range.clone(), Why::Id));
            }
        }
    }

    fn phrase(&mut self, page: &Page, words: Range<usize>, kind: u8) {
        let Some(&why) = PHRASES.get(usize::from(kind - PHRASE)) else { return };
        if phrase::holds_together(page, words.clone()) {
            let text = words.clone().map(|at| page.word(at)).collect::<Vec<_>>().join(" ");
            self.add(self.list.key.hash("phrase", text.as_bytes()), (page.span(words), why));
        }
    }

    fn contacts(&mut self, page: &Page) {
        let list = self.list;
        phone::candidates(page, |candidate| {
            if list.hasher.phone(shift_in(0, candidate.digits.as_bytes())).into_iter().any(|tag| list.hints.has(tag)) {
                for key in candidate.keys() {
                    self.add(list.key.hash("phone", key.as_bytes()), (candidate.range.clone(), candidate.why(page)));
                }
            }
        });
        let addresses = email::addresses(page);
        // As for the finder, an address that is only built from the name is not certain.
        self.found.retain(|((range, why), _)| {
            let next = addresses.get(addresses.partition_point(|address| address.range.end < range.end));
            matches!(why, Why::Id | Why::Phone | Why::Email)
                || !next.is_some_and(|at| !at.loose && at.range.start <= range.start && range.end <= at.local_end)
        });
        for address in addresses {
            self.add(list.key.hash("email", address.canonical.as_bytes()), (address.range, Why::Email));
        }
    }
}
