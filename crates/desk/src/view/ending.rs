use chrono::NaiveDate;
use law::{Exception, Refusal};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// How a case ended, when that was not by an erasure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Ending {
    Refused {
        refusal: Refusal,
    },
    Withdrawn,
    /// The only ending with a certificate, which is one of search.
    NothingHeld,
    Merged {
        into: String,
    },
}

/// Records that a closed case left in the stores under one exception.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct KeptUnder {
    /// From 1, within the case.
    pub number: u32,
    pub exception: Exception,
    /// Why the records are needed, as the certificate has it.
    pub basis: String,
    /// As the last review set it.
    pub review_on: NaiveDate,
    pub records: u64,
    pub decided_by: String,
    pub reviews: Vec<KeptLonger>,
    /// The follow-up that has erased the records, or has taken the exception over.
    pub settled_by: Option<String>,
}

/// A review that ended in keeping the records.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct KeptLonger {
    pub by: String,
    pub on: NaiveDate,
    pub reason: String,
    /// The review date that this replaced.
    pub was_due: NaiveDate,
}
