//! The keyed hashes by which a person, or a request, is known again. The number in each domain is its format.

use chrono::NaiveDate;
use mentions::{BlockKey, Kind, Subject};
use serde_json::json;

use crate::caseload::Hash;

pub type Keys = Vec<(Kind, String)>;

pub fn of_person(key: &BlockKey, keys: &Keys) -> Vec<(Kind, Hash)> {
    keys.iter()
        .map(|(kind, value)| (*kind, key.hash("requester 1", json!([kind, value]).to_string().as_bytes())))
        .collect()
}

pub fn of_subject(key: &BlockKey, subject: &Subject) -> Vec<(Kind, Hash)> {
    of_person(key, &subject.keys())
}

/// The same in whatever form or file the request is saved.
pub fn of_request(key: &BlockKey, keys: &Keys, received: NaiveDate, own_id: Option<&str>) -> Hash {
    // A spreadsheet drops an id's leading zeros.
    let keys: Vec<_> = keys.iter().map(|(kind, value)| (kind, value.trim_start_matches('0'))).collect();
    key.hash("imported request 1", json!([keys, received, own_id]).to_string().as_bytes())
}

pub fn of_file(key: &BlockKey, bytes: &[u8]) -> Hash {
    key.hash("imported file 1", bytes)
}

/// The same however the file's columns are mapped.
pub fn of_row(key: &BlockKey, file: &Hash, place: &str) -> Hash {
    key.hash("imported row 1", &[file.as_slice(), place.as_bytes()].concat())
}
