use std::fmt;

use chrono::{DateTime, NaiveDate, Utc};
use law::Regime;
use serde::Serialize;
use ts_rs::TS;

use crate::{Field, Requester};

/// All that was read from one file.
#[derive(Default)]
pub struct Reading {
    pub layout: Layout,
    pub entries: Vec<Entry>,
    pub bad_rows: Vec<BadRow>,
    /// While one is open, `entries` lacks the requests that depend on its answer.
    pub questions: Vec<Question>,
    /// What was left out or inferred, in sentences.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum FileKind {
    /// A list with commas, semicolons or tabs.
    #[default]
    Text,
    Workbook,
    Message,
    OpenDsr,
}

/// How the file was understood, and so what an operator can choose otherwise.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Layout {
    pub kind: FileKind,
    /// Set if the text is not Unicode.
    pub code_page: Option<String>,
    pub sheets: Vec<String>,
    pub header_row: Option<u32>,
    pub columns: Vec<Column>,
    /// Some date could be read day first or month first.
    pub order_matters: bool,
    /// Some request has no date of its own.
    pub lacks_dates: bool,
    /// Who the requester of a message that was passed on could be, by name and address.
    pub requesters: Vec<(Requester, String)>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Column {
    /// Names it in `ImportChoices::columns`.
    pub key: String,
    pub letter: String,
    pub header: String,
    /// Its first value.
    pub sample: String,
    pub field: Field,
}

/// One request. Its identifiers are tidied, but not yet checked.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Entry {
    pub place: Place,
    pub names: Vec<String>,
    pub aliases: Vec<String>,
    pub emails: Vec<String>,
    pub phones: Vec<String>,
    pub ids: Vec<String>,
    pub received: Receipt,
    pub message: Option<String>,
    /// `email`, `web-form`, `letter`, `phone` or `in-person`.
    pub channel: Option<&'static str>,
    pub regime: Option<Regime>,
    /// What tells it from the person's other requests, where the format has such a thing.
    pub own_id: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Receipt {
    /// With no zone, a time says no more than its day does.
    On(NaiveDate),
    At(DateTime<Utc>),
}

impl Default for Receipt {
    fn default() -> Receipt {
        Receipt::On(NaiveDate::default())
    }
}

/// Where in the file something stands, as its user sees it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Row {
        sheet: String,
        number: u32,
        is_among_sheets: bool,
    },
    Request(u32),
    #[default]
    Message,
}

impl Place {
    pub fn number(&self) -> u32 {
        match self {
            Place::Row { number, .. } | Place::Request(number) => *number,
            Place::Message => 1,
        }
    }

    /// Unique in the file, whichever of its sheets are read.
    pub fn key(&self) -> String {
        match self {
            Place::Row { sheet, number, .. } => format!("{number} {sheet}"),
            _ => self.number().to_string(),
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Row { sheet, number, is_among_sheets: true } => write!(f, "Row {number} of “{sheet}”"),
            Place::Row { number, .. } => write!(f, "Row {number}"),
            Place::Request(number) => write!(f, "Request {number}"),
            Place::Message => f.write_str("The message"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BadRow {
    pub place: Place,
    /// With the next step. It may quote a cell.
    pub cause: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub topic: Topic,
    pub text: String,
}

/// Which of the `ImportChoices` answers a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Columns,
    DateOrder,
    Received,
    Requester,
}

impl Reading {
    pub(crate) fn of(kind: FileKind) -> Reading {
        Reading { layout: Layout { kind, ..Layout::default() }, ..Reading::default() }
    }

    pub(crate) fn add(&mut self, place: Place, entry: Result<Entry, String>) {
        match entry {
            Ok(entry) => self.entries.push(Entry { place, ..entry }),
            Err(cause) => self.bad_rows.push(BadRow { place, cause }),
        }
    }

    /// Each topic is asked once.
    pub(crate) fn ask(&mut self, topic: Topic, text: impl Into<String>) {
        if self.questions.iter().all(|question| question.topic != topic) {
            self.questions.push(Question { topic, text: text.into() });
        }
    }
}
