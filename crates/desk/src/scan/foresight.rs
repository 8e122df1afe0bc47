//! Saves the second reading where it can. If a store can cheaply show the person's own records beforehand, the first
//! pass sets aside whatever may copy them. It changes nothing that is found: if a text was not foreseen, or too much
//! was set aside, the stores are read again.

use std::{
    collections::HashSet,
    sync::{Mutex, PoisonError},
};

use stores::{Record, content::Path, profile::Role};

use super::{At, Opened, Reading, copies, hit::Judge, quotes::Needles};

const MOST_RECORDS: usize = 2000;
const MOST_BYTES: usize = 8 << 20;

pub(super) struct Foresight {
    texts: HashSet<String>,
    needles: Option<Needles>,
    aside: Mutex<Aside>,
}

#[derive(Default)]
struct Aside {
    records: Vec<(At, Record)>,
    bytes: usize,
    has_overflowed: bool,
}

impl Foresight {
    pub fn new(reading: &mut Reading<'_>, judge: &Judge<'_>) -> Foresight {
        let (ids, mut remembered) = (&judge.search.subject.ids, Vec::new());
        for store in reading.stores.iter_mut().filter(|_| !ids.is_empty()) {
            let Ok(connector) = &mut store.connector else { continue };
            for meaning in store.places.iter() {
                let place = &meaning.place;
                let is_owner = |field: &&String| meaning.of(&[]).role(&Path::field(field)) == Role::Owner;
                let Some(owner) = place.fields.iter().find(is_owner) else { continue };
                // A store that fails here fails in the first pass too, which reports it.
                for record in connector.peek(&place.name, owner, ids, MOST_RECORDS).unwrap_or_default() {
                    let opened = Opened::new(record, meaning);
                    let texts = opened.remembered().into_iter().filter_map(|at| opened.leaves[at].text());
                    remembered.extend(texts.map(String::from));
                }
            }
        }
        let texts = copies::nameless(judge, &remembered);
        let needles = (!texts.is_empty()).then(|| Needles::new(texts.iter().map(String::as_str)));
        Foresight { texts, needles, aside: Mutex::default() }
    }

    #[inline]
    pub fn passes(&self, raw: &[u8]) -> bool {
        self.needles.as_ref().is_some_and(|needles| needles.passes(raw))
    }

    pub fn consider(&self, at: At, opened: &Opened<'_>) {
        let texts = || opened.leaves.iter().filter_map(|leaf| leaf.text());
        if !texts().any(|text| self.passes(text.as_bytes())) {
            return;
        }
        let mut aside = self.aside.lock().unwrap_or_else(PoisonError::into_inner);
        aside.bytes += texts().map(str::len).sum::<usize>();
        aside.has_overflowed |= aside.records.len() == MOST_RECORDS || aside.bytes > MOST_BYTES;
        if !aside.has_overflowed {
            aside.records.push((at, opened.record.clone()));
        }
    }

    /// Every record that may hold one of these texts, if the first pass has seen to that.
    pub fn records_with(self, texts: &[&str]) -> Option<Vec<(At, Record)>> {
        let aside = self.aside.into_inner().ok().filter(|aside| !aside.has_overflowed)?;
        texts.iter().all(|text| self.texts.contains(*text)).then_some(aside.records)
    }
}
