//! Reads an endpoint's answer. A vector given to the wrong text would be written into a store, so nothing is guessed.

use serde::Deserialize;

use crate::Fault;

#[derive(Deserialize)]
struct Answer {
    data: Vec<Item>,
}

#[derive(Deserialize)]
struct Item {
    /// Servers built on Protocol Buffers leave out a zero.
    #[serde(default)]
    index: usize,
    embedding: Vec<f32>,
}

pub(crate) fn vectors(body: &[u8], texts: usize) -> Result<Vec<Vec<f32>>, Fault> {
    // The parser's own message can quote the body.
    let Answer { mut data } = serde_json::from_slice(body).map_err(|_| Fault::Answer("is not a list of embeddings"))?;
    if data.len() != texts {
        return Err(Fault::Answer("does not hold one vector for each text"));
    }
    data.sort_by_key(|item| item.index);
    if data.iter().enumerate().any(|(position, item)| item.index != position) {
        return Err(Fault::Answer("does not say which vector belongs to which text"));
    }
    if data.iter().any(|item| item.embedding.is_empty()) {
        return Err(Fault::Answer("holds an empty vector"));
    }
    if data.iter().flat_map(|item| &item.embedding).any(|value| !value.is_finite()) {
        return Err(Fault::Answer("holds a value that is not a finite number"));
    }
    Ok(data.into_iter().map(|item| item.embedding).collect())
}
