//! A payload as JSON, and back. Before version 1.20, qdrant-client stored Python's values as they were given, so a
//! value that an edit leaves alone is written back as the object that it was, not as its JSON.

use std::collections::{HashMap, VecDeque};

use serde_json::{Value as Json, json};

use super::pickle::{Instance, Object, Sequence};
use crate::connectors::collections::Members;

/// `None` if JSON would hide something: two keys that read alike, or a number too long to write.
pub fn to_json(object: &Object) -> Option<Json> {
    Some(match object {
        Object::None => Json::Null,
        Object::Bool(value) => json!(value),
        Object::Int(number) => json!(number),
        Object::Long(_) => {
            let number = object.as_unsigned()?;
            u64::try_from(number).map_or_else(|_| json!(number.to_string()), Json::from)
        }
        Object::Float(number) => json!(number),
        Object::Str(bytes) => json!(String::from_utf8_lossy(bytes)),
        Object::Bytes(bytes) => json!(str::from_utf8(bytes).ok()?),
        Object::Sequence(_, items) => Json::Array(items.iter().map(to_json).collect::<Option<_>>()?),
        Object::Dict(items) => {
            let members = items.iter().map(|(key, value)| Some((label(key)?, to_json(value)?)));
            Json::Object(members.collect::<Option<Members>>().filter(|members| members.len() == items.len())?)
        }
        Object::Global(_, name) => json!(name),
        Object::Instance(instance) => match spelled(object, instance) {
            Some(text) => json!(text),
            None => json!([to_json(&instance.arguments)?, instance.state.as_ref().map_or(Some(Json::Null), to_json)?]),
        },
    })
}

fn label(key: &Object) -> Option<String> {
    match key {
        Object::Sequence(..) | Object::Dict(_) => None,
        _ => to_json(key).and_then(|json| match json {
            Json::String(text) => Some(text),
            Json::Array(_) => None,
            other => Some(other.to_string()),
        }),
    }
}

/// The text that stands for a UUID, a decimal, a date or a time.
fn spelled(object: &Object, instance: &Instance) -> Option<String> {
    let Object::Sequence(_, arguments) = &instance.arguments else { return None };
    let date = |[high, low, month, day]: [u8; 4]| {
        format!("{:04}-{:02}-{day:02}", u16::from_be_bytes([high, low]), month & 0x7F)
    };
    let time = |[hour, minute, second]: [u8; 3]| format!("{:02}:{minute:02}:{second:02}", hour & 0x7F);
    match (object.class()?, arguments.first()) {
        ("UUID", _) => {
            let digits = format!("{:032x}", object.get("int")?.as_unsigned()?);
            Some([0..8, 8..12, 12..16, 16..20, 20..32].map(|part| digits.get(part).unwrap_or_default()).join("-"))
        }
        ("Decimal", Some(digits)) => digits.as_text().map(Into::into),
        ("date", Some(Object::Bytes(packed))) => Some(date(*packed.first_chunk()?)),
        ("time", Some(Object::Bytes(packed))) => Some(time(*packed.first_chunk()?)),
        ("datetime", Some(Object::Bytes(packed))) => {
            let (day, rest) = packed.split_first_chunk()?;
            Some(format!("{}T{}", date(*day), time(*rest.first_chunk()?)))
        }
        _ => None,
    }
}

/// `old`, changed no more than it takes to read as `new`. `None` for a change inside an object of an unknown class.
pub fn merged(old: &Object, new: &Json) -> Option<Object> {
    if to_json(old)? == *new {
        return Some(old.clone());
    }
    Some(match (old, new) {
        (Object::Dict(items), Json::Object(members)) => {
            let mut added: HashMap<&str, &Json> = members.iter().map(|(name, value)| (name.as_str(), value)).collect();
            let mut kept = Vec::with_capacity(members.len());
            for (key, value) in items {
                if let Some(new) = added.remove(label(key)?.as_str()) {
                    kept.push((key.clone(), merged(value, new)?));
                }
            }
            let added = members.iter().filter(|(name, _)| added.contains_key(name.as_str()));
            kept.extend(added.map(|(name, value)| (Object::text(name), from_json(value))));
            Object::Dict(kept)
        }
        (Object::Sequence(kind, items), Json::Array(new)) => Object::Sequence(*kind, merged_items(items, new)?),
        (Object::Bytes(_), Json::String(text)) => Object::Bytes(text.clone().into_bytes()),
        (Object::Instance(_), Json::Array(_)) | (Object::Global(..), _) => return None,
        _ => from_json(new),
    })
}

fn merged_items(old: &[Object], new: &[Json]) -> Option<Vec<Object>> {
    if old.len() == new.len() {
        return old.iter().zip(new).map(|(old, new)| merged(old, new)).collect();
    }
    // Elements were removed, so positions say nothing. One that was also edited follows the last that was matched.
    let mut positions: HashMap<Json, VecDeque<usize>> = HashMap::new();
    for (position, item) in old.iter().enumerate() {
        positions.entry(to_json(item)?).or_default().push_back(position);
    }
    let mut next = 0;
    let item = |new: &Json| {
        let position = positions.get_mut(new).and_then(VecDeque::pop_front).unwrap_or(next);
        next = position + 1;
        old.get(position).map_or_else(|| Some(from_json(new)), |old| merged(old, new))
    };
    new.iter().map(item).collect()
}

fn from_json(json: &Json) -> Object {
    match json {
        Json::Null => Object::None,
        Json::Bool(value) => Object::Bool(*value),
        Json::Number(number) => (number.as_i64().map(Object::Int))
            .or_else(|| number.as_u64().map(Object::unsigned))
            .unwrap_or_else(|| Object::Float(number.as_f64().unwrap_or_default())),
        Json::String(text) => Object::text(text),
        Json::Array(items) => Object::Sequence(Sequence::List, items.iter().map(from_json).collect()),
        Json::Object(members) => Object::Dict(members.iter().map(|(k, v)| (Object::text(k), from_json(v))).collect()),
    }
}
