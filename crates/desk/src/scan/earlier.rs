//! What a case's earlier erasures mean for its next scan.

use std::collections::HashSet;

use mentions::BlockKey;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use stores::{
    Fingerprint, Key, Layer, Value,
    content::{Holds, Leaf},
};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Earlier {
    pub leads: HashSet<Lead>,
    pub erased: Vec<Erased>,
}

/// A trace of a deleted record, by which a late copy or follower can still be found.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Lead {
    Text { text: String, is_weak: bool },
    Link { name: String, value: String, needle: String },
}

/// A record that a plan deleted or changed, as it was before.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Erased {
    pub store: i64,
    pub place: String,
    pub key: Key,
    pub fingerprint: Fingerprint,
    pub layer: Layer,
    pub was_deletion: bool,
    /// Of the vectors that had to be replaced.
    pub old_vectors: Vec<Fingerprint>,
}

/// Each vector's leaf and digest.
pub(crate) fn vector_digests(leaves: &[Leaf]) -> impl Iterator<Item = (usize, Fingerprint)> {
    leaves.iter().enumerate().filter_map(|(at, leaf)| {
        let Holds::Vector(Some(values)) = &leaf.holds else { return None };
        let bytes: Vec<u8> = values.iter().flat_map(|x| x.to_le_bytes()).collect();
        Some((at, Fingerprint(Sha256::digest(bytes).into())))
    })
}

/// Keyed hashes of what was decided to stay. Each holds only while its record or passage is unchanged.
#[derive(Clone)]
pub(crate) struct Marks {
    pub key: BlockKey,
    pub standing: HashSet<[u8; 32]>,
}

impl Marks {
    pub fn none() -> Marks {
        Marks { key: BlockKey::new([0; 32]), standing: HashSet::new() }
    }

    pub fn of_record(&self, store: i64, place: &str, fingerprint: Fingerprint) -> [u8; 32] {
        self.hash("record", store, &[place.as_bytes(), &fingerprint.0])
    }

    pub fn of_key(&self, store: i64, place: &str, key: &Key) -> [u8; 32] {
        self.hash("key", store, &[place.as_bytes(), key.exact().as_bytes()])
    }

    /// A handle does not outlive an edit of its record, so there the mark holds for the text anywhere in the place.
    pub fn of_passage(&self, store: i64, place: &str, key: &Key, text: &str) -> [u8; 32] {
        let key = if matches!(key, Key::Handle(_)) { String::new() } else { key.exact() };
        self.hash("passage", store, &[place.as_bytes(), key.as_bytes(), text.as_bytes()])
    }

    /// Not tied to a store, so that it also holds in a backup that was added as another one.
    pub fn of_content(&self, place: &str, fingerprint: Fingerprint) -> [u8; 32] {
        self.key.hash_joined("content", &[&fingerprint.0, place.as_bytes()])
    }

    /// `None` for a key that may come to name another record: all but UUIDs and the like, outside caches and graphs.
    pub fn of_lasting_key(&self, place: &str, key: &Key, layer: Layer) -> Option<[u8; 32]> {
        let is_random = |value: &Value| match value {
            Value::Text(text) => {
                let run = text.split(|c: char| !c.is_ascii_hexdigit() && c != '-').max_by_key(|run| run.len());
                run.is_some_and(|run| run.len() >= 24 && run.contains(char::is_alphabetic))
            }
            Value::Bytes(bytes) => bytes.len() >= 16,
            _ => false,
        };
        let is_lasting = matches!(key, Key::Fields(values) if !values.is_empty() && values.iter().all(is_random));
        (is_lasting && !matches!(layer, Layer::Cache | Layer::GraphNode | Layer::GraphEdge))
            .then(|| self.hash("lasting key", 0, &[place.as_bytes(), key.exact().as_bytes()]))
    }

    pub fn of_text(&self, text: &str) -> [u8; 32] {
        self.key.hash("text", super::copies::bare(text).as_bytes())
    }

    /// Hashes only if there is something to compare with.
    pub fn holds(&self, mark: impl FnOnce(&Marks) -> [u8; 32]) -> bool {
        !self.standing.is_empty() && self.standing.contains(&mark(self))
    }

    fn hash(&self, domain: &str, store: i64, parts: &[&[u8]]) -> [u8; 32] {
        let mut bytes = store.to_be_bytes().to_vec();
        for part in parts {
            bytes.extend((part.len() as u64).to_be_bytes());
            bytes.extend(*part);
        }
        self.key.hash(domain, &bytes)
    }
}
