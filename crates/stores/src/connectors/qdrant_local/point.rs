//! One row of the table `points`: a pickled id in base64, and a pickled `PointStruct`.

use base64::{Engine, engine::general_purpose::STANDARD};

use super::{
    payload,
    pickle::{self, Object, Sequence},
};
use crate::{
    Error, Field, Key, Record, Result, Value,
    connectors::{collections, qdrant::id},
};

/// The row's key as today's qdrant-client would write it.
pub fn row_key(key: &Key) -> Option<String> {
    let id = match key {
        Key::Handle(row_key) => return Some(row_key.clone()),
        Key::Fields(_) => match id::of_key(key)? {
            serde_json::Value::String(text) => Object::text(&text),
            number => Object::unsigned(number.as_u64()?),
        },
    };
    Some(STANDARD.encode(pickle::write(&id)))
}

/// Older clients could keep several rows for one id, under keys pickled in other ways. Each is a record of its own,
/// or an old copy would go unseen, and come back once the newest was deleted.
fn key(stored: &str) -> Key {
    let id = STANDARD.decode(stored).ok().and_then(|bytes| id_value(&pickle::read(&bytes)?));
    id.map(Key::one).filter(|key| row_key(key).as_deref() == Some(stored)).unwrap_or_else(|| Key::Handle(stored.into()))
}

fn id_value(id: &Object) -> Option<Value> {
    id::value(&payload::to_json(id)?)
}

/// A point that cannot be decoded is one field of bytes, which can be searched and deleted.
pub fn record(row_key: &str, stored: &[u8]) -> Record {
    let fields = pickle::read(stored).and_then(|point| fields(&point));
    Record {
        key: key(row_key),
        fields: fields.unwrap_or_else(|| vec![Field::new("point", Value::Bytes(stored.into()))]),
    }
}

fn fields(point: &Object) -> Option<Vec<Field>> {
    let attributes = point.get("__dict__").filter(|_| point.class() == Some("PointStruct"))?;
    // Any further attribute would go unsearched.
    let has_extras = matches!(point.get("__pydantic_extra__"), Some(Object::Dict(extras)) if !extras.is_empty());
    if has_extras || !matches!(attributes, Object::Dict(items) if items.len() == 3) {
        return None;
    }
    let payload = match attributes.get("payload")? {
        Object::None => Value::Null,
        payload @ Object::Dict(_) => collections::json_text(payload::to_json(payload)?),
        _ => return None,
    };
    let field = |name: &str, vector: &Object| Field::new(collections::vector_field(name), vector_value(vector));
    let mut vectors = match attributes.get("vector")? {
        Object::None => Vec::new(),
        Object::Dict(named) => named.iter().map(|(name, v)| Some(field(name.as_text()?, v))).collect::<Option<_>>()?,
        unnamed => vec![field("", unnamed)],
    };
    vectors.sort_by(|a: &Field, b: &Field| a.name.cmp(&b.name));
    let first = [Field::new("id", id_value(attributes.get("id")?)?), Field::new("payload", payload)];
    Some(first.into_iter().chain(vectors).collect())
}

fn vector_value(vector: &Object) -> Value {
    let number = |item: &Object| match item {
        Object::Float(number) => Some(*number as f32).filter(|number| number.is_finite()),
        Object::Int(number) => Some(*number as f32),
        _ => None,
    };
    let dense = if let Object::Sequence(_, items) = vector { items.iter().map(number).collect() } else { None };
    dense.map_or_else(|| collections::foreign_vector(&pickle::write(vector)), Value::Vector)
}

/// The pickle with `changed` written to it. `old` is its record.
pub fn updated(stored: &[u8], old: &Record, changed: &[Field]) -> Result<Vec<u8>> {
    let new = collections::updated(old, changed)?;
    let mut point = pickle::read(stored).ok_or(Error::NotEditable)?;
    let attributes = point.get_mut("__dict__").ok_or(Error::NotEditable)?;
    for (_, field) in old.fields.iter().zip(&new.fields).filter(|(old, new)| old != new) {
        let (slot, value) = if let Value::Vector(values) = &field.value {
            let floats = values.iter().map(|&value| Object::Float(value.into())).collect();
            (vector_slot(attributes, &field.name), Some(Object::Sequence(Sequence::List, floats)))
        } else {
            let json = collections::members(&new, "payload")?.into();
            let value = attributes.get("payload").and_then(|payload| payload::merged(payload, &json));
            (attributes.get_mut("payload"), value)
        };
        *slot.ok_or(Error::NotEditable)? = value.ok_or(Error::NotEditable)?;
    }
    Ok(pickle::write(&point))
}

fn vector_slot<'a>(attributes: &'a mut Object, field: &str) -> Option<&'a mut Object> {
    match attributes.get_mut("vector")? {
        named @ Object::Dict(_) => named.get_mut(field.strip_suffix(" vector").unwrap_or_default()),
        unnamed => Some(unnamed),
    }
}
