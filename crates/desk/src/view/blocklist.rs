use chrono::{DateTime, Utc};
use mentions::{Kind, Language};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Debug, Serialize, TS)]
pub struct BlocklistPage {
    pub in_force: u64,
    pub lifted: u64,
    /// The newest first.
    pub entries: Vec<BlocklistEntry>,
}

/// One erased person, known by their first case.
#[derive(Clone, Debug, Serialize, TS)]
pub struct BlocklistEntry {
    #[serde(skip)]
    #[ts(skip)]
    pub(crate) id: i64,
    pub case: String,
    pub added_at: DateTime<Utc>,
    pub languages: Vec<Language>,
    pub lifted: bool,
    pub lifts: Vec<Lift>,
    /// The open case, if any, that deals with what a sweep found.
    pub follow_up: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Lift {
    pub at: DateTime<Utc>,
    pub by: String,
    /// Without the person's name or identifiers.
    pub reason: String,
    /// Otherwise only some identifiers were lifted.
    pub is_whole: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct BlocklistMatch {
    #[serde(flatten)]
    pub entry: BlocklistEntry,
    /// Which of the given identifiers the entry has. A name alone may be a namesake's.
    pub matched: Vec<Kind>,
}
