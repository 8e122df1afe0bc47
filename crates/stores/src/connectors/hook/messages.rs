//! The requests and answers of protocol version 1.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::document::{self, Held};
use crate::{Action, Error, Gap, Layer, Listing, Outcome, Place, Result, Sought};

const LONGEST_NAME: usize = 200;

#[derive(Serialize)]
#[serde(tag = "operation", rename_all = "lowercase")]
pub enum Request<'a> {
    Places,
    Scan { place: &'a str, sought: Option<&'a Sought>, cursor: Option<String>, limit: usize },
    Verify { place: &'a str, keys: &'a [String] },
    Erase { place: &'a str, changes: &'a [Erasure<'a>] },
    Reclaim,
}

#[derive(Serialize)]
pub struct Erasure<'a> {
    key: &'a str,
    revision: &'a str,
    action: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    fields: Option<&'a RawValue>,
}

impl<'a> Erasure<'a> {
    pub fn of(held: &'a Held, action: &'a Action) -> Result<Erasure<'a>> {
        let (action, fields) = match action {
            Action::Delete => ("delete", None),
            Action::Update(fields) => ("update", Some(document::updated(fields)?)),
        };
        Ok(Erasure { key: &held.key, revision: &held.revision, action, fields })
    }
}

#[derive(Deserialize)]
pub struct Places {
    places: Vec<Described>,
    #[serde(default)]
    pub read_only: bool,
}

#[derive(Deserialize)]
struct Described {
    name: String,
    layer: Option<Layer>,
    #[serde(default)]
    delete_only: bool,
    /// Why the system cannot search it.
    gap: Option<String>,
}

impl Places {
    pub fn listing(self) -> Result<Listing> {
        let mut names = HashSet::new();
        let is_name = |name: &str| (1..=LONGEST_NAME).contains(&name.chars().count());
        if self.places.is_empty() || !self.places.iter().all(|place| is_name(&place.name) && names.insert(&place.name))
        {
            let cause =
                format!("the system must list its places, each with its own name of at most {LONGEST_NAME} characters");
            return Err(Error::Unreadable(cause));
        }
        let mut listing = Listing::default();
        for Described { name, layer, delete_only, gap } in self.places {
            match gap {
                Some(cause) => {
                    listing.gaps.push(Gap { place: name, cause: cause.chars().take(LONGEST_NAME).collect() })
                }
                None => {
                    let key_fields = vec![document::KEY.into()];
                    listing.places.push(Place { name, key_fields, layer, delete_only, ..Place::default() });
                }
            }
        }
        Ok(listing)
    }
}

#[derive(Deserialize)]
pub struct Page {
    pub records: Vec<Held>,
    /// Must be there even when null, so that a system that forgot to page is not taken to have finished.
    #[serde(deserialize_with = "Option::deserialize")]
    pub next: Option<String>,
    pub total: u64,
}

#[derive(Deserialize)]
pub struct Verified {
    pub records: Vec<Option<Held>>,
}

#[derive(Deserialize)]
pub struct Erased {
    pub outcomes: Vec<Reported>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reported {
    Done,
    Absent,
    Changed,
}

impl From<Reported> for Outcome {
    fn from(reported: Reported) -> Outcome {
        match reported {
            Reported::Done => Outcome::Done,
            Reported::Absent => Outcome::Absent,
            Reported::Changed => Outcome::Changed,
        }
    }
}

#[derive(Deserialize)]
pub struct Reclaim {
    pub bytes_gone: bool,
}
