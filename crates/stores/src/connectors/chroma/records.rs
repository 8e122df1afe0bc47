//! Chroma sends and takes records as parallel lists.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::{
    Error, Field, Key, Record, Result, Value,
    connectors::{
        collections::{self, Members, remote::Update},
        http::{Client, Method},
    },
};

pub const FIELDS: [&str; 5] = ["id", "document", "metadata", "uri", "embedding"];

#[derive(Deserialize)]
struct Columns {
    ids: Vec<String>,
    documents: Vec<Option<String>>,
    metadatas: Vec<Option<Members>>,
    uris: Vec<Option<String>>,
    /// JSON has no NaN, so one comes as null.
    embeddings: Vec<Option<Vec<Option<f32>>>>,
}

pub fn get(client: &Client, collection: &str, mut request: Json) -> Result<Vec<Record>> {
    request["include"] = json!(["documents", "metadatas", "uris", "embeddings"]);
    let answer = client.json(Method::POST, &format!("{collection}/get"), &request)?;
    if answer.status == 404 {
        return Err(collections::gone());
    }
    let Columns { ids, documents, metadatas, uris, embeddings } = answer.read()?;
    if [documents.len(), metadatas.len(), uris.len(), embeddings.len()] != [ids.len(); 4] {
        return Err(Error::Unreadable("it gave parts of some records only".into()));
    }
    let rows = ids.into_iter().zip(documents).zip(metadatas).zip(uris).zip(embeddings);
    let records = rows.map(|((((id, document), metadata), uri), embedding)| {
        let sparse = metadata.as_ref().map(sparse_vectors).unwrap_or_default();
        let values = [
            Value::text(&id),
            document.map_or(Value::Null, Value::Text),
            metadata.map_or(Value::Null, |members| collections::json_text(Json::Object(members))),
            uri.map_or(Value::Null, Value::Text),
            embedding.map_or(Value::Null, |xs| Value::Vector(xs.into_iter().map(Option::unwrap_or_default).collect())),
        ];
        let fields = FIELDS.into_iter().zip(values).map(|(name, value)| Field::new(name, value));
        Record { key: Key::one(Value::Text(id)), fields: fields.chain(sparse).collect() }
    });
    Ok(records.collect())
}

/// Chroma Cloud keeps sparse vectors among the metadata, where they would pass for ordinary numbers.
fn sparse_vectors(metadata: &Members) -> Vec<Field> {
    let sparse = metadata.iter().filter(|(_, value)| value["#type"] == "sparse_vector");
    let mut fields: Vec<Field> = sparse
        .map(|(name, value)| {
            Field::new(
                collections::vector_field(name),
                collections::foreign_vector(value["indices"].to_string().as_bytes()),
            )
        })
        .collect();
    fields.sort_by(|a, b| a.name.cmp(&b.name));
    fields
}

/// One request for all. Null leaves a value as it is, so only what changes is sent.
pub fn update(updates: &[Update]) -> Result<Json> {
    let column = |field: &str| -> Vec<Json> {
        let changed = |update: &Update| match update.new.get(field).filter(|&new| Some(new) != update.old.get(field)) {
            Some(Value::Text(text)) => json!(text),
            Some(Value::Vector(values)) => json!(values),
            _ => Json::Null,
        };
        updates.iter().map(changed).collect()
    };
    let metadata = |Update { old, new }: &Update| {
        let (old, new) = (collections::members(old, "metadata")?, collections::members(new, "metadata")?);
        let mut difference = collections::difference(&old, new);
        // Chroma has no empty list.
        difference.values_mut().filter(|value| **value == json!([])).for_each(|value| *value = Json::Null);
        Ok((!difference.is_empty()).then_some(difference))
    };
    Ok(json!({
        "ids": updates.iter().map(|update| update.old.key.to_string()).collect::<Vec<_>>(),
        "documents": column("document"),
        "metadatas": updates.iter().map(metadata).collect::<Result<Vec<_>>>()?,
        "uris": column("uri"),
        "embeddings": column("embedding"),
    }))
}
