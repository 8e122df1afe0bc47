use chrono::NaiveDate;
use law::{Exception, Refusal};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Member, QueueRow, Stage};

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

/// What is on record of a case's end.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Closing {
    /// An erasure has begun, so the case can only end in a certificate.
    pub has_begun: bool,
    pub by: Option<String>,
    /// Of a refusal or a withdrawal.
    pub reasons: Option<String>,
    pub kept: Vec<KeptUnder>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct StandingException {
    pub case: String,
    /// `None` for an auditor.
    pub person: Option<String>,
    pub article: String,
    pub title: String,
    #[serde(flatten)]
    pub kept: KeptUnder,
    pub is_due: bool,
    /// The open follow-up that is reviewing it.
    pub reviewed_in: Option<String>,
    /// The first few of its records. Empty for an auditor.
    pub members: Vec<Member>,
}

impl QueueRow {
    /// The word for scripts: the stage, or how the case ended if that was not by an erasure.
    pub fn status(&self) -> &'static str {
        match (&self.ending, self.stage) {
            (Some(ending), _) => ending.word(),
            (None, Stage::Identity) => "identity",
            (None, Stage::Scan) => "scan",
            (None, Stage::Decide) => "decide",
            (None, Stage::Approve) => "approve",
            (None, Stage::Erase) => "erase",
            (None, Stage::Verify) => "verify",
            (None, Stage::Certify) => "certify",
            (None, Stage::Closed) => "closed",
        }
    }
}

impl Ending {
    fn word(&self) -> &'static str {
        match self {
            Ending::Refused { .. } => "refused",
            Ending::Withdrawn => "withdrawn",
            Ending::NothingHeld => "nothing-held",
            Ending::Merged { .. } => "merged",
        }
    }
}
