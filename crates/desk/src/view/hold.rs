use chrono::{DateTime, Utc};
use mentions::Subject;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What a legal hold is to protect.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum HoldOn {
    Person {
        subject: Subject,
    },
    /// With no place, the whole store.
    Store {
        store: String,
        place: Option<String>,
    },
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct HoldView {
    /// Such as `LH-0001`.
    pub hold: String,
    /// What it is on, in a few words.
    pub title: String,
    /// `None` for a hold on a store, after release, and for an auditor.
    pub subject: Option<Subject>,
    pub store: Option<String>,
    pub place: Option<String>,
    pub placed: HoldAct,
    pub released: Option<HoldAct>,
    /// The open cases that it bears on.
    pub cases: Vec<String>,
}

/// The placing or the release of a hold.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct HoldAct {
    pub by: String,
    pub at: DateTime<Utc>,
    /// `None` for an auditor.
    pub reason: Option<String>,
}

/// How a hold bears on a case.
#[derive(Clone, Debug, Serialize, TS)]
pub struct HoldNote {
    pub hold: String,
    /// A sentence with no personal data.
    pub effect: String,
    /// The case can go no further until the hold is released.
    pub stops_next_step: bool,
    /// It is on the case's own person, so no other plan would get past it.
    pub is_on_person: bool,
    /// The groups with a held person's own records, once the plan was stopped for them.
    pub groups: Vec<String>,
}
