use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{QueueRow, Stage};

/// All but the last two hold only cases that have a duty now, which a closed case can have too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum QueueView {
    Open,
    Overdue,
    DueSoon,
    Mine,
    Others,
    Closed,
    #[default]
    All,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum QueueOrder {
    /// By the last day for the next duty.
    #[default]
    Duty,
    Received,
    Person,
}

#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default)]
pub struct QueueFilter {
    pub view: QueueView,
    /// Each word must be part of the reference or of one of the person's identifiers.
    pub search: String,
    pub stage: Option<Stage>,
    /// A custom period picks every custom period.
    pub regime: Option<law::Regime>,
    /// An operator's name, or nothing for the cases that no one has.
    pub assignee: Option<String>,
    pub order: QueueOrder,
    pub descending: bool,
    pub offset: u64,
    pub limit: Option<u64>,
}

/// The size of each view, under the rest of the filter.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub struct QueueCounts {
    pub open: u64,
    pub overdue: u64,
    pub due_soon: u64,
    pub mine: u64,
    pub others: u64,
    pub closed: u64,
    pub all: u64,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct QueuePage {
    pub rows: Vec<QueueRow>,
    /// Every case whose erasure was interrupted, whatever the filter.
    pub unfinished: Vec<QueueRow>,
    pub counts: QueueCounts,
}

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct MonthOfCases {
    /// Its first day.
    pub month: NaiveDate,
    pub received: u64,
    pub closed: u64,
    /// From receipt, of the cases that closed in this month.
    pub median_days: Option<f64>,
}
