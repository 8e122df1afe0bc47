//! What one record shows of erased people.

use std::{collections::HashSet, sync::PoisonError};

use mentions::{Kind, Mention, Subject, Why};
use stores::{
    Layer, Record,
    content::{self, Holds, Leaf},
    profile::Role,
};

use super::{Sweeper, Watchlist};
use crate::{
    Sign,
    blocklist::HashedPerson,
    caseload::HashKind,
    scan::{
        At, Opened,
        owner::{self, Owner, Person},
        quotes,
    },
};

/// A value of this length, such as a UUID or a time, is no small number that a store hands out again.
const DISTINCTIVE: usize = 16;
const LONGEST_LABEL: usize = 80;

pub(super) struct Seen {
    pub entry: i64,
    pub sign: Sign,
    /// The hash of the text, where that is the sign.
    text: Option<[u8; 32]>,
}

impl Seen {
    fn new(entry: i64, sign: Sign) -> Seen {
        Seen { entry, sign, text: None }
    }

    pub fn is_restored(&self) -> bool {
        matches!(self.sign, Sign::Deleted | Sign::Changed)
    }

    /// Some signs can be weighed only once everything is read.
    pub fn counts(&self, shared: &HashSet<[u8; 32]>, restored: &HashSet<i64>) -> bool {
        self.text.is_none_or(|text| !shared.contains(&text))
            && (self.sign != Sign::Link || restored.contains(&self.entry))
    }
}

impl Sweeper<'_> {
    /// False only if `signs` would give none. Most records are ruled out so, without the cost of opening them.
    pub(super) fn may_show_someone(&self, at: At, place: &str, record: &Record) -> bool {
        let Watchlist { people, records, marks } = self.list;
        let is_listed = |hash| records.entries(hash).next().is_some();
        let is_sign = |text: &str| people.may_match(text.as_bytes()) || self.text_marks(text).any(is_listed);
        self.named.contains_key(&at)
            || content::may_have_leaf(record, is_sign)
            || is_listed(marks.of_content(place, record.fingerprint()))
            || marks.of_lasting_key(place, &record.key, Layer::Memory).is_some_and(is_listed)
    }

    /// The marks that the text would have if it were one of a person's own.
    fn text_marks(&self, text: &str) -> impl Iterator<Item = [u8; 32]> {
        let readings = quotes::may_hold_one(text).then(|| [Some(text), after_label(text)]);
        readings.into_iter().flatten().flatten().map(|text| self.list.marks.of_text(text))
    }

    /// The surest first.
    pub(super) fn signs(&self, at: At, store: i64, opened: &Opened<'_>) -> Vec<Seen> {
        let (records, marks) = (&self.list.records, &self.list.marks);
        let (place, fingerprint) = (&opened.meaning.place().name, opened.record.fingerprint());
        let mut seen = Vec::new();
        for (kind, entry) in records.entries(marks.of_content(place, fingerprint)) {
            let sign = if kind == HashKind::DeletedRecord { Sign::Deleted } else { Sign::Changed };
            seen.push(Seen::new(entry, if is_only_numbers(opened) { Sign::Link } else { sign }));
        }
        let key = marks.of_lasting_key(place, &opened.record.key, opened.layer());
        seen.extend(key.into_iter().flat_map(|key| records.entries(key)).map(|(_, entry)| Seen::new(entry, Sign::Key)));
        seen.extend(self.named.get(&at).into_iter().flatten().map(|entry| Seen::new(*entry, Sign::Place)));
        let mut naming = Vec::new();
        for (leaf, text) in opened.leaves.iter().enumerate().filter_map(|(at, leaf)| Some((at, leaf.text()?))) {
            naming.extend(self.mentions(opened, leaf, text).into_iter().map(|(_, entry)| (leaf, entry)));
            for hash in self.text_marks(text) {
                seen.extend(records.entries(hash).map(|(_, entry)| Seen { entry, sign: Sign::Text, text: Some(hash) }));
            }
        }
        if seen.is_empty() && naming.is_empty() {
            return seen;
        }
        self.weigh(opened, &mut seen, &naming);
        let standing: Vec<i64> = records.entries(marks.of_record(store, place, fingerprint)).map(|it| it.1).collect();
        seen.retain(|seen| !standing.contains(&seen.entry));
        seen.sort_by_key(|seen| seen.sign);
        seen
    }

    /// Adds the signs of the leaves that name someone, and drops those that mean nothing in another's record.
    fn weigh(&self, opened: &Opened<'_>, seen: &mut Vec<Seen>, naming: &[(usize, i64)]) {
        // To a finder of nobody, every owner is someone else.
        let stranger = Person { finder: &self.nobody, subject: &Subject::default(), is_partly_known: true };
        let ownership = stranger.ownership(opened, &vec![false; opened.leaves.len()]);
        let is_owner = |entry: i64| naming.iter().any(|(leaf, it)| *it == entry && ownership.leaves.contains(leaf));
        seen.retain(|seen| {
            let is_anothers = ownership.owner == Owner::Other && !is_owner(seen.entry);
            match (seen.sign, seen.text) {
                (_, Some(_)) if opened.layer() == Layer::Cache || is_owner(seen.entry) => true,
                (_, Some(text)) if is_anothers || opened.layer() == Layer::GraphNode => {
                    self.shared.lock().unwrap_or_else(PoisonError::into_inner).insert(text);
                    false
                }
                // The record that it refers to may be anyone's.
                (_, Some(_)) => opened.meaning.place().references.is_empty(),
                (Sign::Key | Sign::Place, _) => !is_anothers,
                _ => true,
            }
        });
        let sign = |entry| if is_owner(entry) { Sign::Owner } else { Sign::Mention };
        seen.extend(naming.iter().map(|(_, entry)| Seen::new(*entry, sign(*entry))));
    }

    /// By the rules of a scan: a short number is an id only in a field that names a person.
    fn mentions(&self, opened: &Opened<'_>, leaf: usize, text: &str) -> Vec<(Mention, i64)> {
        let people = &self.list.people;
        if !people.may_match(text.as_bytes()) {
            return Vec::new();
        }
        let mut found = people.find(text);
        let mut as_id = |start: usize, value: &str| {
            let new: Vec<i64> =
                people.owner(value).into_iter().filter(|new| found.iter().all(|it| it.1 != *new)).collect();
            found.extend(new.into_iter().map(|entry| (Mention::new(start..start + value.len(), Why::Id), entry)));
        };
        as_id(0, text);
        if opened.meaning.kind().is_some() && opened.roles()[leaf] == Role::OwnerWithin && !text.contains('=') {
            text.split(['.', ':', '/', '|', ' ']).fold(0, |start, part| {
                as_id(start, part);
                start + part.len() + 1
            });
        }
        if !found.is_empty() && owner::is_row_number(opened, leaf) {
            found.retain(|(mention, _)| mention.kind != Kind::Id);
        }
        found
    }

    /// A search term shows the person only in a record that was erased for them.
    pub(super) fn recover(&self, person: &HashedPerson, opened: &Opened<'_>, seen: &[Seen], subject: &mut Subject) {
        for (leaf, text) in opened.leaves.iter().enumerate().filter_map(|(at, leaf)| Some((at, leaf.text()?))) {
            let mut mentions: Vec<Mention> = self.mentions(opened, leaf, text).into_iter().map(|it| it.0).collect();
            if seen.iter().any(Seen::is_restored) {
                mentions.extend(person.traces(text).into_iter().filter(|mention| mention.kind == Kind::Term));
            }
            mentions.iter().for_each(|mention| self.list.people.recover(text, mention, subject));
        }
    }
}

/// As in a table that joins two others. With reused row numbers, a bystander's row can be the very same.
fn is_only_numbers(opened: &Opened<'_>) -> bool {
    let is_distinctive = |leaf: &Leaf| match &leaf.holds {
        Holds::Text(text) | Holds::Number(text) => text.len() >= DISTINCTIVE || text.contains(' '),
        Holds::Label(_) => false,
        Holds::Vector(_) | Holds::Opaque(..) => true,
    };
    let is_number = |value: &str| value.bytes().all(|byte| byte.is_ascii_digit());
    !opened.leaves.iter().any(is_distinctive) && opened.leaves.iter().filter_map(Leaf::value).any(is_number)
}

/// The words of "Name: words" or "Summary: words".
fn after_label(text: &str) -> Option<&str> {
    let colon = text.bytes().take(LONGEST_LABEL).position(|byte| byte == b':')?;
    text.get(colon..)?.strip_prefix(": ")
}
