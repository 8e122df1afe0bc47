//! A record as the system sends it: a key, a revision and one JSON object.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::{RawValue, to_raw_value};

use crate::{Error, Field, Key, Record, Result, Value};

/// The key is a field too, so that an identifier inside it is found.
pub const KEY: &str = "record_key";
const DEEPEST: usize = 64;

#[derive(Deserialize)]
pub struct Held {
    pub key: String,
    pub revision: String,
    fields: Box<RawValue>,
}

impl Held {
    pub fn record(&self) -> Result<Record> {
        let document = sorted(&self.fields, DEEPEST).filter(|document| document.get().starts_with('{'));
        let cause = || format!("a record's fields are not a JSON object of at most {DEEPEST} levels");
        let document = document.ok_or_else(|| Error::Unreadable(cause()))?;
        let key = Value::text(&self.key);
        let fields = vec![Field::new(KEY, key.clone()), Field::new("", Value::text(document.get()))];
        Ok(Record { key: Key::one(key), fields })
    }
}

/// The whole new object that an update asks for.
pub fn updated(fields: &[Field]) -> Result<&RawValue> {
    match fields {
        [Field { name, value: Value::Text(document) }] if name.is_empty() && document.starts_with('{') => {
            serde_json::from_str(document).map_err(|_| Error::NotEditable)
        }
        _ => Err(Error::NotEditable),
    }
}

/// Members in order of name, so that a fingerprint does not depend on the system's order. Numbers keep every digit.
fn sorted(json: &RawValue, levels: usize) -> Option<Box<RawValue>> {
    let inner = |value: &RawValue| sorted(value, levels.checked_sub(1)?);
    match json.get().as_bytes().first()? {
        b'{' => {
            let members: BTreeMap<String, &RawValue> = serde_json::from_str(json.get()).ok()?;
            let members = members.into_iter().map(|(name, value)| Some((name, inner(value)?)));
            to_raw_value(&members.collect::<Option<BTreeMap<_, _>>>()?).ok()
        }
        b'[' => {
            let elements: Vec<&RawValue> = serde_json::from_str(json.get()).ok()?;
            to_raw_value(&elements.into_iter().map(inner).collect::<Option<Vec<_>>>()?).ok()
        }
        _ => Some(json.to_owned()),
    }
}
