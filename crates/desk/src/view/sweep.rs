use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use stores::Layer;
use ts_rs::TS;

use crate::{Count, Problem};

/// Why a sweep takes a record for an erased person's. The surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Sign {
    /// It is exactly a record that was deleted.
    Deleted,
    /// It is exactly a record as it was before a redaction or a rewrite.
    Changed,
    /// It is filed under the person's id.
    Owner,
    /// It names the person for certain.
    Mention,
    /// It lies in a place that is named after the person's id.
    Place,
    /// It repeats one of the person's erased memories.
    Text,
    /// It has the key of a deleted record, and that key is not one that stores use again.
    Key,
    /// It is exactly an erased record of mere numbers, and came back together with others.
    Link,
}

#[derive(Clone, Debug, Serialize)]
pub struct SweepReport {
    /// Every store was read to its end.
    pub complete: bool,
    pub returned: Vec<Returned>,
    pub problems: Vec<Problem>,
    /// Manual stores, and what an admin left out of every search.
    pub left_out: Vec<String>,
    pub people: u64,
    pub records_read: u64,
}

#[derive(Clone, Debug, Serialize)]
pub struct Returned {
    /// The person's first case.
    pub case: String,
    pub store: String,
    pub place: String,
    pub key: String,
    pub layer: Layer,
    pub sign: Sign,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct SweepStatus {
    pub last: Option<LastSweep>,
    /// How often an open window sweeps. 0 is never.
    pub every_hours: u32,
    pub is_due: bool,
}

/// What the caseload keeps of a sweep. It has no keys and no names of places, as those can name a person.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct LastSweep {
    pub at: DateTime<Utc>,
    pub people: u64,
    pub records_read: u64,
    pub problems: Vec<Problem>,
    pub left_out: Vec<String>,
    pub cases: Vec<SweptCase>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct SweptCase {
    pub case: String,
    pub counts: Vec<Count>,
    /// The case that deals, or has dealt, with these records.
    pub follow_up: Option<String>,
    /// That case has its certificate.
    pub is_settled: bool,
}
