//! Opens what a record nests (JSON in JSON, escapes, MessagePack, compression, other encodings) into a flat list of
//! [`Leaf`]s, and writes edits back in the same form. Every byte outside an edit stays.

mod binary;
pub(crate) mod charset;
mod escapes;
mod json;
mod msgpack;
mod path;
pub mod spelling;
mod vector;
mod walk;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use self::path::{Path, Pattern, Step};
use self::walk::Walk;
use crate::{Error, Field, Record, Result, Value};

/// One innermost value of a record. Its position in [`leaves`] names it for as long as the record is unchanged.
#[derive(Clone)]
pub struct Leaf {
    pub path: Path,
    pub holds: Holds,
}

#[derive(Clone, PartialEq)]
pub enum Holds {
    Text(String),
    /// The key of an object's member. The leaf's path is that of the object.
    Label(String),
    /// A whole number, in digits.
    Number(String),
    /// `None` if the field is named like a vector but is in a form that is not known.
    Vector(Option<Vec<f32>>),
    /// Bytes that could not be decoded and cannot be edited: what could be read of them, and their digest.
    Opaque(String, [u8; 32]),
}

impl Leaf {
    /// What there is to search.
    pub fn text(&self) -> Option<&str> {
        match &self.holds {
            Holds::Text(text) | Holds::Label(text) | Holds::Number(text) | Holds::Opaque(text, _) => Some(text),
            Holds::Vector(_) => None,
        }
    }

    /// The value as another record would repeat it to refer to this one.
    pub fn link_value(&self) -> Option<String> {
        match &self.holds {
            Holds::Opaque(_, digest) => Some(hex::encode(digest)),
            _ => self.value().filter(|value| !value.is_empty()).map(Into::into),
        }
    }

    /// The text or number that a field has as its value.
    pub fn value(&self) -> Option<&str> {
        match &self.holds {
            Holds::Text(text) | Holds::Number(text) => Some(text),
            _ => None,
        }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Edit {
    /// New text. A number becomes 0.
    Text(String),
    Vector(Vec<f32>),
    /// Takes an element out of its list, or a label and its value out of their object.
    Remove,
    /// Makes a top-level field null. It does not suit a leaf inside a field, whose neighbours would go with it.
    Clear,
}

/// Edits by the position of their leaf.
pub type Edits = BTreeMap<usize, Edit>;

pub fn leaves(record: &Record) -> Vec<Leaf> {
    let no_edits = Edits::new();
    let mut walk = Walk::new(&no_edits);
    for field in &record.fields {
        walk.field(field);
    }
    walk.leaves
}

/// The fields that the edits change, with their new values. Fails unless every edit could be made.
pub fn edit(record: &Record, edits: &Edits) -> Result<Vec<Field>> {
    let mut walk = Walk::new(edits);
    let changed = record.fields.iter().filter_map(|field| Some(Field::new(field.name.clone(), walk.field(field)?)));
    let changed = changed.collect();
    if walk.failed || edits.keys().any(|&leaf| leaf >= walk.leaves.len()) {
        return Err(Error::NotEditable);
    }
    Ok(changed)
}

/// Says whether raw bytes, escapes and all, could hold what is sought. It may err towards yes only.
pub type Sieve<'a> = dyn Fn(&[u8]) -> bool + Sync + 'a;

/// Whether a record is worth opening. Packed bytes always are, since a sieve cannot see into them.
pub fn passes(record: &Record, sieve: &Sieve<'_>) -> bool {
    record.fields.iter().any(|field| value_passes(&field.value, sieve))
}

pub(crate) fn value_passes(value: &Value, sieve: &Sieve<'_>) -> bool {
    match value {
        Value::Null | Value::Vector(_) => false,
        Value::Integer(number) => sieve(number.to_string().as_bytes()),
        Value::Real(number) => number.fract() == 0.0 && sieve(number.to_string().as_bytes()),
        Value::Text(text) => sieve(text.as_bytes()),
        Value::LegacyText(_) | Value::Bytes(_) => true,
    }
}

/// False only if `test` is false for the text of each of the record's [`leaves`]. It allocates little, as a value that
/// may nest others passes unopened.
pub fn may_have_leaf(record: &Record, test: impl Fn(&str) -> bool) -> bool {
    record.fields.iter().any(|field| match &field.value {
        Value::Null | Value::Vector(_) => false,
        Value::Integer(number) => test(itoa::Buffer::new().format(*number)),
        Value::Real(number) => number.fract() == 0.0 && test(&number.to_string()),
        Value::Text(text) => json::may_be_one(text) || escapes::are_in(text) || test(text),
        Value::LegacyText(_) | Value::Bytes(_) => true,
    })
}

pub(crate) fn is_json(text: &str) -> bool {
    json::parse(text).is_some()
}
