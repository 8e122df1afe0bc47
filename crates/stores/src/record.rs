use std::{fmt, sync::Arc};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A field's value as the store holds it. JSON is [`Value::Text`]: [`crate::content`] opens it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Value {
    Null,
    Integer(i64),
    Real(f64),
    Text(String),
    /// Stored as text, but not UTF-8.
    LegacyText(#[serde(with = "hex")] Vec<u8>),
    Bytes(#[serde(with = "hex")] Vec<u8>),
    /// A vector in a store that has a type for them.
    Vector(Vec<f32>),
}

impl Value {
    pub fn text(text: impl Into<String>) -> Value {
        Value::Text(text.into())
    }

    fn digest_into(&self, digest: &mut Sha256) {
        let mut add = |tag: u8, bytes: &[u8]| {
            digest.update([tag]);
            digest.update((bytes.len() as u64).to_le_bytes());
            digest.update(bytes);
        };
        match self {
            Value::Null => add(0, &[]),
            Value::Integer(number) => add(1, &number.to_le_bytes()),
            Value::Real(number) => add(2, &number.to_le_bytes()),
            Value::Text(text) => add(3, text.as_bytes()),
            Value::LegacyText(bytes) => add(4, bytes),
            Value::Bytes(bytes) => add(5, bytes),
            Value::Vector(values) => add(6, &values.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>()),
        }
    }

    pub(crate) fn shown(&self) -> String {
        match self {
            Value::Null | Value::Vector(_) => String::new(),
            Value::Integer(number) => number.to_string(),
            Value::Real(number) => number.to_string(),
            Value::Text(text) => text.clone(),
            Value::LegacyText(bytes) | Value::Bytes(bytes) => hex::encode(bytes),
        }
    }
}

/// Prints no content, so that a value cannot reach a log by accident.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Value::Null { "Null" } else { "Value(..)" })
    }
}

/// Names exactly one record of a place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Key {
    /// The values of the place's key fields.
    Fields(Vec<Value>),
    /// The connector's own handle, for a record with no key. It may come to name another record, so only the
    /// fingerprint makes it safe.
    Handle(String),
}

impl Key {
    pub fn one(value: Value) -> Key {
        Key::Fields(vec![value])
    }

    /// A string that is equal only for equal keys, types included.
    pub fn exact(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

/// A one-field key is its value; a longer one is a JSON list of strings.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Key::Handle(handle) => f.write_str(handle),
            Key::Fields(values) => match values.as_slice() {
                [only] => f.write_str(&only.shown()),
                _ => write!(f, "{}", serde_json::Value::from_iter(values.iter().map(Value::shown))),
            },
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    /// Empty where the record is one document, such as a line of JSON.
    pub name: Arc<str>,
    pub value: Value,
}

impl Field {
    pub fn new(name: impl Into<Arc<str>>, value: Value) -> Field {
        Field { name: name.into(), value }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub key: Key,
    /// In the same order at every reading.
    pub fields: Vec<Field>,
}

/// A digest of everything in a record, to tell whether it is still what was reviewed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fingerprint(#[serde(with = "hex")] pub [u8; 32]);

impl Record {
    pub fn fingerprint(&self) -> Fingerprint {
        let mut digest = Sha256::new();
        for field in &self.fields {
            digest.update((field.name.len() as u64).to_le_bytes());
            digest.update(field.name.as_bytes());
            field.value.digest_into(&mut digest);
        }
        Fingerprint(digest.finalize().into())
    }

    /// Roughly the bytes that it takes in memory.
    pub fn size(&self) -> usize {
        let of = |field: &Field| match &field.value {
            Value::Null | Value::Integer(_) | Value::Real(_) => 0,
            Value::Text(text) => text.len(),
            Value::LegacyText(bytes) | Value::Bytes(bytes) => bytes.len(),
            Value::Vector(values) => size_of_val(values.as_slice()),
        };
        self.fields.iter().map(|field| size_of::<Field>() + of(field)).sum()
    }

    pub fn get(&self, name: &str) -> Option<&Value> {
        self.fields.iter().find(|field| &*field.name == name).map(|field| &field.value)
    }

    /// The record as it is once `changed` has been written to it.
    pub fn with(&self, changed: &[Field]) -> Record {
        let newest = |old: &Field| changed.iter().find(|new| new.name == old.name).unwrap_or(old).clone();
        Record { key: self.key.clone(), fields: self.fields.iter().map(newest).collect() }
    }
}
