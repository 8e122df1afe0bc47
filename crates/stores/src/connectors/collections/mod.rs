//! What the vector databases have in common.

pub mod remote;

use serde_json::{Map, Value as Json};
use sha2::{Digest, Sha256};

use crate::{Error, Field, Key, Place, Record, Result, Value};

pub type Members = Map<String, Json>;

/// The place with a record for each collection that has metadata of its own. Deleting such a record clears that
/// metadata and leaves the collection. Neither Chroma nor Qdrant allows a colon in a collection's name.
pub const OWN_METADATA: &str = "collections: metadata";

pub fn place(name: &str, fields: &[&str]) -> Place {
    Place {
        name: name.into(),
        fields: fields.iter().map(|&field| field.into()).collect(),
        key_fields: fields.iter().filter(|&&field| field == "id").map(|&field| field.into()).collect(),
        ..Place::default()
    }
}

pub fn own_metadata_place() -> Place {
    place(OWN_METADATA, &["metadata"])
}

pub fn own_metadata(collection: &str, members: Members) -> Option<Record> {
    (!members.is_empty()).then(|| Record {
        key: Key::Handle(collection.into()),
        fields: vec![Field::new("metadata", json_text(Json::Object(members)))],
    })
}

/// With its members sorted, as servers give them in any order.
pub fn json_text(mut json: Json) -> Value {
    json.sort_all_objects();
    Value::Text(json.to_string())
}

/// The members of the JSON object in a field.
pub fn members(record: &Record, field: &str) -> Result<Members> {
    match record.get(field) {
        Some(Value::Text(text)) => serde_json::from_str(text).map_err(|_| Error::NotEditable),
        Some(Value::Null) => Ok(Members::new()),
        _ => Err(Error::NotEditable),
    }
}

/// What turns `old` into `new` in a store that merges: the members that differ, and null for each that goes.
pub fn difference(old: &Members, mut new: Members) -> Members {
    let removed: Members =
        old.keys().filter(|name| !new.contains_key(*name)).map(|name| (name.clone(), Json::Null)).collect();
    new.retain(|name, value| old.get(name) != Some(value));
    new.extend(removed);
    new
}

pub fn vector_field(name: &str) -> String {
    if name.is_empty() { "vector".into() } else { format!("{name} vector") }
}

/// Stands for a sparse or multi-vector, which cannot be made again from new text. It is a digest in bytes that
/// [`crate::content`] takes for a vector of unknown form: control codes that spell nothing, too odd in length for floats.
pub fn foreign_vector(stored: &[u8]) -> Value {
    Value::Bytes(Sha256::digest(stored).iter().map(|byte| byte & 0x1F).chain([0x81]).collect())
}

/// The record with `fields` written to it, if they are its own, keep their kind of value and leave its id alone.
pub fn updated(old: &Record, fields: &[Field]) -> Result<Record> {
    let suits = |field: &Field| match (old.get(&field.name), &field.value) {
        (Some(old), new) if old == new => true,
        (Some(Value::Vector(old)), Value::Vector(new)) => old.len() == new.len() && new.iter().all(|x| x.is_finite()),
        (Some(Value::Text(_) | Value::Null), Value::Text(_)) => !["id", "shard_key"].contains(&&*field.name),
        _ => false,
    };
    if fields.iter().all(suits) { Ok(old.with(fields)) } else { Err(Error::NotEditable) }
}

pub fn gone() -> Error {
    Error::Unreadable("the collection is gone".into())
}
