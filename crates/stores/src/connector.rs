use serde::{Deserialize, Serialize};

use crate::{
    Field, Fingerprint, Key, Layer, Record, Result,
    content::{self, Sieve},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// The connection cannot change anything.
    Read,
    /// Opening fails if the store is known to be read-only or locked.
    Write,
}

/// A table, collection, label, key space or file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    /// Unique in its store.
    pub name: String,
    /// The fields that every record has, where the store has a schema.
    pub fields: Vec<String>,
    /// The fields that make up a record's key. They cannot be updated.
    pub key_fields: Vec<String>,
    pub references: Vec<Reference>,
    /// The layer, where the kind of store settles it: a graph's nodes, say.
    pub layer: Option<Layer>,
    /// Records here can be deleted but not updated.
    pub delete_only: bool,
}

/// A link that the store itself declares, such as a foreign key: `fields` here hold `place_fields` of `place`.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub fields: Vec<String>,
    pub place: String,
    pub place_fields: Vec<String>,
    pub tie: Tie,
}

/// What a reference means for deleting the record that it refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// The referring record can stay.
    Loose,
    /// The store would delete the referring record too, or refuse.
    Enforced,
    /// The referring record is a graph's edge, which is nothing without its end.
    Edge,
}

/// What identifies the person, for a system that does its own searching.
#[derive(Clone, Default, Serialize)]
pub struct Sought {
    pub names: Vec<String>,
    pub emails: Vec<String>,
    pub phones: Vec<String>,
    pub ids: Vec<String>,
    pub terms: Vec<String>,
}

/// A place that exists but cannot be read in full.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    pub place: String,
    pub cause: String,
}

#[derive(Clone, Debug, Default)]
pub struct Listing {
    pub places: Vec<Place>,
    pub gaps: Vec<Gap>,
}

/// One change to one record, made only while the record still has this fingerprint.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub place: String,
    pub key: Key,
    pub fingerprint: Fingerprint,
    pub action: Action,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Action {
    Delete,
    /// New values for these fields. The others stay.
    Update(Vec<Field>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    /// No record has this key.
    Absent,
    /// The record is no longer the one that was reviewed, and was left alone.
    Changed,
}

impl Change {
    /// [`Outcome::Done`] if the change may be made to `current`, or why not.
    pub fn admitted_by(&self, current: Option<&Record>) -> Outcome {
        match current {
            None => Outcome::Absent,
            Some(record) if record.fingerprint() == self.fingerprint => Outcome::Done,
            Some(_) => Outcome::Changed,
        }
    }
}

/// What reclaiming space achieved.
#[derive(Clone, Debug, PartialEq)]
pub struct Reclaimed {
    /// The store's own files no longer hold what was deleted.
    pub bytes_gone: bool,
    /// What an administrator still has to do, or should know, in whole sentences.
    pub notes: Vec<String>,
}

/// Takes each record in turn. An error ends the reading and is passed on.
pub type Visit<'a> = dyn FnMut(Record) -> Result<()> + 'a;

/// Says whether a whole record is worth a visit.
pub type Wanted<'a> = dyn Fn(&Record) -> bool + Sync + 'a;

/// One kind of store. It knows nothing of frameworks, and passes the conformance suite in this crate's tests.
pub trait Connector: Send {
    /// Says who is sought, before any reading. Only a system that searches for itself is told: the others are read
    /// whole, so that no identifier reaches their logs.
    fn seek(&mut self, _sought: &Sought) {}

    /// Every place that can hold text. One that cannot be read is a gap, never left out.
    fn places(&mut self) -> Result<Listing>;

    /// Streams every record of the place. `Ok` means that the end was reached.
    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()>;

    /// Like `read`, but may leave out records for which [`content::passes`] is false. Gives the number of records
    /// in the place.
    fn sift(&mut self, place: &str, sieve: &Sieve<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        let mut count = 0;
        self.read(place, &mut |record| {
            count += 1;
            if content::passes(&record, sieve) { visit(record) } else { Ok(()) }
        })?;
        Ok(count)
    }

    /// Like `sift`, but may also leave out records that are not wanted. That pays where several threads read.
    fn pick(&mut self, place: &str, sieve: &Sieve<'_>, _: &Wanted<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        self.sift(place, sieve, visit)
    }

    /// Up to `most` records whose field is one of these values, from a store that can tell cheaply without the values
    /// reaching a log. It may miss any, so it never stands in for reading.
    fn peek(&mut self, _place: &str, _field: &str, _values: &[String], _most: usize) -> Result<Vec<Record>> {
        Ok(Vec::new())
    }

    /// The record at each key, in order, exactly as `read` would give it.
    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>>;

    /// Like `fetch`, for more records than should be held at once. Visits those that exist, in any order, each with
    /// the position of its key.
    fn fetch_each(&mut self, place: &str, keys: &[Key], visit: &mut dyn FnMut(usize, Record)) -> Result<()> {
        const AT_ONCE: usize = 10_000;
        for (first, keys) in (0..).step_by(AT_ONCE).zip(keys.chunks(AT_ONCE)) {
            for (position, record) in (first..).zip(self.fetch(place, keys)?) {
                record.into_iter().for_each(|record| visit(position, record));
            }
        }
        Ok(())
    }

    /// Makes the changes in order, in one transaction where the store has them, and gives an outcome for each. It
    /// touches no other record, and an empty list does nothing.
    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>>;

    /// Like `apply`. A store that commits in chunks says after each how many changes it has dealt with so far.
    fn apply_counting(&mut self, changes: &[Change], _count: &mut dyn FnMut(usize)) -> Result<Vec<Outcome>> {
        self.apply(changes)
    }

    /// Does what makes deleted bytes leave the store's files. It may lock the store meanwhile.
    fn reclaim(&mut self) -> Result<Reclaimed>;
}
