//! A point as the server gives it, and the operations that change one.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::id;
use crate::{
    Error, Field, Key, Record, Result, Value,
    connectors::collections::{self, Members, remote::Update},
};

#[derive(Deserialize)]
pub struct Point {
    id: Json,
    payload: Option<Members>,
    #[serde(default)]
    vector: Json,
    shard_key: Option<Json>,
}

impl Point {
    pub fn record(&self) -> Result<Record> {
        let id = id::value(&self.id).ok_or_else(|| Error::Unreadable("a point has an id of an unknown kind".into()))?;
        let field = |name: &str, vector: &Json| Field::new(collections::vector_field(name), vector_value(vector));
        let mut vectors = match &self.vector {
            Json::Null => Vec::new(),
            Json::Object(named) => named.iter().map(|(name, vector)| field(name, vector)).collect(),
            unnamed => vec![field("", unnamed)],
        };
        vectors.sort_by(|a, b| a.name.cmp(&b.name));
        let payload = collections::json_text(self.payload.clone().unwrap_or_default().into());
        let first = [Field::new("id", id.clone()), Field::new("payload", payload)];
        let shard_key = self.shard_key.clone().map(|key| Field::new("shard_key", collections::json_text(key)));
        Ok(Record { key: Key::one(id), fields: first.into_iter().chain(vectors).chain(shard_key).collect() })
    }

    /// One operation, so that new text is never stored beside the old text's vector.
    pub fn update(&self, Update { old, new }: &Update) -> Result<Json> {
        let payload = collections::members(new, "payload")?;
        let (mut vector, mut is_new) = (self.vector.clone(), false);
        for (_, field) in old.fields.iter().zip(&new.fields).filter(|(old, new)| old != new) {
            let Value::Vector(values) = &field.value else { continue };
            let slot = match &mut vector {
                Json::Object(named) => named.get_mut(field.name.strip_suffix(" vector").unwrap_or_default()),
                unnamed => Some(unnamed),
            };
            *slot.ok_or(Error::NotEditable)? = json!(values);
            is_new = true;
        }
        Ok(if is_new {
            // The mode keeps a point that was deleted a moment ago from coming back.
            let points = [json!({ "id": self.id, "payload": payload, "vector": vector })];
            json!({ "upsert": { "points": points, "shard_key": self.shard_key, "update_mode": "update_only" } })
        } else {
            json!({ "overwrite_payload": { "points": [self.id], "payload": payload, "shard_key": self.shard_key } })
        })
    }
}

fn vector_value(vector: &Json) -> Value {
    let dense = vector.as_array().and_then(|items| items.iter().map(|item| Some(item.as_f64()? as f32)).collect());
    dense.map_or_else(|| collections::foreign_vector(vector.to_string().as_bytes()), Value::Vector)
}

/// One operation for each run of records that share a shard key.
pub fn deletions(records: &[Record]) -> Vec<Json> {
    let operation = |run: &[Record]| {
        let ids: Vec<Json> = run.iter().filter_map(|record| id::of_key(&record.key)).collect();
        let shard_key: Option<Json> = match run[0].get("shard_key") {
            Some(Value::Text(json)) => serde_json::from_str(json).ok(),
            _ => None,
        };
        json!({ "delete": { "points": ids, "shard_key": shard_key } })
    };
    records.chunk_by(|a, b| a.get("shard_key") == b.get("shard_key")).map(operation).collect()
}
