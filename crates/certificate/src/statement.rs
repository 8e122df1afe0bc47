//! What a certificate says. This is a stored format: see docs/certificates.md before changing a field.

use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::PublicKey;

/// The version of the statement and of the file around it.
pub const FORMAT: u32 = 1;

/// Its free text is printed as given, so the caller keeps the person's data out of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Statement {
    pub format: u32,
    pub organisation: String,
    /// Such as `ER-2026-0001`.
    pub case: String,
    /// The reference of the earlier case, when this is a further certificate.
    pub follows: Option<String>,
    /// A keyed hash that stands for the person, in hex.
    pub subject_hash: String,
    /// The case and its stores are made up.
    pub practice: bool,
    pub received: NaiveDate,
    pub due: NaiveDate,
    /// What set the due date, such as "EU GDPR, extended".
    pub regime: Option<String>,
    pub completed: NaiveDate,
    pub verified_at: DateTime<Utc>,
    pub issued_at: DateTime<Utc>,
    pub issued_by: String,
    pub identity: IdentityCheck,
    /// Kinds of identifier, never their values: "1 name", "2 e-mail addresses".
    pub searched_for: Vec<String>,
    pub outcome: Outcome,
    pub partial_because: Vec<String>,
    pub stores: Vec<StoreResult>,
    pub exceptions: Vec<Retention>,
    pub exclusions: Vec<Exclusion>,
    pub decided_by: Vec<String>,
    /// One for each plan that ran; none if nothing had to change.
    pub approvals: Vec<Approval>,
    pub single_operator: bool,
    pub not_checked: Vec<String>,
    pub audit_head: AuditHead,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct IdentityCheck {
    pub method: String,
    pub checked_by: String,
    pub checked_on: NaiveDate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    /// In each listed store, a fresh search for the listed identifiers found nothing more, or that was attested.
    Complete,
    Partial,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct StoreResult {
    pub name: String,
    /// Such as "SQLite".
    pub kind: String,
    pub proof: Proof,
    /// By the verifying scan.
    pub records_read: u64,
    /// Empty if nothing was found.
    pub layers: Vec<LayerCount>,
    pub vectors_remade: u64,
    pub notes: Vec<String>,
}

/// `found` is the sum of the other counts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct LayerCount {
    /// Such as "Memories" or "Graph nodes".
    pub layer: String,
    pub found: u64,
    pub deleted: u64,
    pub redacted: u64,
    pub rewritten: u64,
    pub retained: u64,
    pub not_this_person: u64,
    /// Vanished before the erasure reached it.
    pub already_gone: u64,
}

impl LayerCount {
    /// In the order of the fields, and wide enough to be added up.
    pub(crate) fn counts(&self) -> [u128; 7] {
        [
            self.found,
            self.deleted,
            self.redacted,
            self.rewritten,
            self.retained,
            self.not_this_person,
            self.already_gone,
        ]
        .map(u128::from)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Proof {
    /// The store no longer returns the records; their bytes may remain in its files.
    NotRetrievable,
    /// The store was also made to clear the space that they took.
    SpaceReclaimed,
    /// The system's own word, given through a hook. Its counts are its own too.
    AttestedBySystem,
    /// A manual task that was ticked off. `records_read` is 0, `layers` is empty, and `notes` say who and when.
    AttestedByPerson,
}

impl Proof {
    /// Someone's word, as against our own reading of the store.
    pub fn is_attested(self) -> bool {
        matches!(self, Self::AttestedBySystem | Self::AttestedByPerson)
    }
}

/// Records kept under a legal exception.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Retention {
    pub article: String,
    pub ground: String,
    pub reason: String,
    pub review_on: NaiveDate,
    pub records: u64,
}

/// Something that an operator left out of the search.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Exclusion {
    pub store: String,
    /// `None` is the whole store.
    pub place: Option<String>,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Approval {
    pub by: String,
    pub at: DateTime<Utc>,
    pub plan_digest: String,
    pub kind: ApprovalKind,
    pub signature: Option<OperatorSignature>,
}

/// Made by [`crate::Signer::sign_approval`] with the approver's own key.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct OperatorSignature {
    pub key: PublicKey,
    /// In hex.
    pub signature: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum ApprovalKind {
    SecondPerson,
    SingleOperator,
    /// The plan only deleted the person's own records, and the handler confirmed it.
    NotRequired,
}

/// The newest entry of the audit trail when the certificate was made.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct AuditHead {
    pub entry: u64,
    pub hash: String,
}
