use chrono::NaiveDate;
use mentions::{Kind, Subject};
use serde::Serialize;
use ts_rs::TS;

use super::{Channel, Ending, Stage};

/// What a file holds, and what importing it did or would do.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Import {
    pub layout: intake::Layout,
    pub requests: Vec<ImportedRequest>,
    /// The open questions, then the bad rows.
    pub problems: Vec<ImportProblem>,
    /// What was left out or inferred, in sentences.
    pub notes: Vec<String>,
    pub counts: ImportCounts,
    /// Whether the new requests have their cases now.
    pub imported: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
pub struct ImportCounts {
    pub new: u64,
    /// Of the new ones.
    pub repeats: u64,
    /// Imported before, or twice in the file.
    pub skipped: u64,
    pub bad: u64,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ImportedRequest {
    pub row: u32,
    /// Such as "Row 7".
    pub place: String,
    /// The first of each in `subject`.
    pub name: Option<String>,
    pub email: Option<String>,
    pub subject: Subject,
    pub received: NaiveDate,
    pub due: NaiveDate,
    pub channel: Channel,
    pub message: Option<String>,
    pub status: ImportStatus,
    /// The case that it has.
    pub case: Option<String>,
    /// The first case, or else the first row, that seems to be from the same person.
    pub repeats: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum ImportStatus {
    New,
    AlreadyImported,
    /// An earlier row has the same identifiers and day.
    Duplicate,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct ImportProblem {
    /// These two are set for a bad row.
    pub row: Option<u32>,
    pub place: Option<String>,
    /// Set for what has to be answered before anything is imported.
    pub question: Option<intake::Topic>,
    pub cause: String,
}

/// Another case that seems to be about the same person, or that an operator linked.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Repeat {
    pub case: String,
    pub received: NaiveDate,
    pub stage: Stage,
    pub ending: Option<Ending>,
    /// The kinds of identifier that the two share. A name alone may be a namesake's.
    pub same: Vec<Kind>,
    /// It was opened before this one.
    pub is_earlier: bool,
    pub is_linked: bool,
}

impl Import {
    /// With only the start of each list, for a screen. The counts stay.
    pub fn shortened(mut self, most: usize) -> Import {
        self.requests.truncate(most);
        self.problems.truncate(most);
        self.notes.truncate(most);
        self
    }
}
