use chrono::{DateTime, NaiveDate, Utc};
use mentions::{Language, Subject};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Problem, Summary};
use crate::Duty;

/// The step that a case is waiting for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Identity,
    Scan,
    Decide,
    Approve,
    Erase,
    Verify,
    Certify,
    Closed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Channel {
    Email,
    WebForm,
    Letter,
    Phone,
    InPerson,
    #[default]
    Other,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
pub struct Request {
    pub subject: Subject,
    /// Besides the workspace's own.
    pub languages: Vec<Language>,
    /// `None` is the workspace's.
    #[ts(optional = nullable)]
    pub regime: Option<law::Regime>,
    /// The person need not name one.
    #[ts(optional = nullable)]
    pub ground: Option<law::Ground>,
    pub channel: Channel,
    /// `None` is now.
    pub received_at: Option<DateTime<Utc>>,
    /// The day of receipt, where no time is known. `received_at` goes first.
    #[serde(default)]
    pub received_on: Option<NaiveDate>,
    /// What the person wrote. It goes at closing.
    #[serde(default)]
    pub message: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct QueueRow {
    pub reference: String,
    /// The first identifier. `None` once the case is closed, and for an auditor.
    pub person: Option<String>,
    pub stage: Stage,
    pub received: NaiveDate,
    pub due: NaiveDate,
    /// `due` rests on a rule that is reported, and so is not certain.
    pub is_due_reported: bool,
    /// The later date that holds if the wait for proof of identity does not count. Never certain.
    pub paused_due: Option<NaiveDate>,
    pub next_duty: Option<Duty>,
    /// The end of the last day for the next duty, or of `due` if there is none.
    pub due_at: DateTime<Utc>,
    /// It has a duty now, which a closed case can have too.
    pub is_open: bool,
    pub assignee: Option<String>,
    /// The next step is the signed-in operator's to take.
    pub is_mine: bool,
    /// It may repeat an earlier case, and no one has said whether it does.
    pub is_repeat: bool,
    pub has_trouble: bool,
    /// An erasure was started and is not verified: it was interrupted, has failed, or is running.
    pub is_unfinished: bool,
    pub outcome: Option<certificate::Outcome>,
    pub ending: Option<super::Ending>,
    /// The closed case that this one carries on.
    pub follows: Option<String>,
    /// A legal hold bears on it.
    pub is_held: bool,
    /// The hold stops its next step.
    pub waits_for_hold: bool,
    pub closed_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct CaseView {
    pub row: QueueRow,
    pub deadline: crate::DeadlineView,
    pub ground: Option<law::Ground>,
    pub inquiry: super::IdentityInquiry,
    pub channel: Channel,
    pub received_at: DateTime<Utc>,
    /// `None` once the case is closed, and for an auditor.
    pub subject: Option<Subject>,
    /// It follows up on a sweep, and also searches by the hashes that the first case left.
    pub goes_by_hashes: bool,
    /// What the person wrote. `None` once the case is closed, and for an auditor.
    pub message: Option<String>,
    pub repeats: Vec<super::Repeat>,
    pub identity: Option<certificate::IdentityCheck>,
    /// How many plans have run. Above 0, the manifest holds only what verification found after the last.
    pub round: u32,
    /// The newest scan or verification.
    pub summary: Option<Summary>,
    pub undecided_groups: u64,
    pub submitted_by: Option<String>,
    pub sent_back: Option<SentBack>,
    /// Of the plan that is about to run.
    pub approval: Option<certificate::Approval>,
    /// Why the last step failed, and what to do.
    pub trouble: Option<String>,
    /// An erasure that began and has not ended.
    pub journal: Vec<StoreSteps>,
    /// What was done so far, by store and layer.
    pub done: Vec<StoreTally>,
    pub verified_at: Option<DateTime<Utc>>,
    pub tasks: Vec<Task>,
    pub reclaimed: Vec<StoreReclaimed>,
    /// Why the signed-in operator cannot take the next step, in a sentence.
    pub waits_because: Option<String>,
    pub holds: Vec<super::HoldNote>,
    pub closing: super::Closing,
    /// Those that the case's regime allows.
    pub exceptions: Vec<law::Exception>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct SentBack {
    pub by: String,
    pub comment: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct StoreSteps {
    pub store: String,
    pub done: u64,
    pub waiting: u64,
    /// The waiting changes were sent but not answered, so the store may have made some or all of them.
    pub is_in_doubt: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct StoreTally {
    pub store: String,
    pub layers: Vec<certificate::LayerCount>,
}

/// What an operator has to do by hand in a system that we cannot reach.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Task {
    pub store: String,
    pub instructions: String,
    pub attestation: Option<Attestation>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Attestation {
    pub by: String,
    pub on: NaiveDate,
    pub note: String,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct StoreReclaimed {
    pub store: String,
    pub bytes_gone: bool,
    pub notes: Vec<String>,
}

/// What `forget` may decide without asking.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, TS)]
pub struct Policy {
    pub mixed: Option<MixedPolicy>,
    pub possible: Option<PossiblePolicy>,
    pub reclaim: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum MixedPolicy {
    Redact,
    Delete,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum PossiblePolicy {
    Include,
    Keep,
}

/// How far a case got without a person. The variants go from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    Complete,
    Partial,
    AwaitingApproval,
    NeedsDecisions,
    Incomplete,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Report {
    pub case: String,
    pub outcome: Standing,
    /// What a person has to do now, in a sentence.
    pub next: Option<String>,
    /// Other cases that seem to be about the same person.
    pub repeats: Vec<super::Repeat>,
    /// The legal holds that stopped it.
    pub holds: Vec<String>,
    pub problems: Vec<Problem>,
    pub stores: Vec<StoreTally>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Activity {
    #[default]
    Starting,
    Searching,
    FollowingLinks,
    LookingForCopies,
    CheckingEmbedders,
    Preparing,
    Erasing,
    Reclaiming,
    Importing,
    /// A local embedding model.
    Downloading,
}

/// A long step, as it stands.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct Progress {
    pub activity: Activity,
    pub store: Option<String>,
    pub stores_done: u64,
    pub stores: u64,
    pub bytes_read: u64,
    /// Of a download; 0 if it is not known.
    pub bytes_total: u64,
    /// Of an import.
    pub cases_done: u64,
    pub cases: u64,
    /// Set once an erasure has begun.
    pub layers: Vec<LayerProgress>,
    pub retry: Option<Retry>,
}

/// A store was locked, or else did not answer, and is tried again.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Retry {
    pub store: String,
    pub is_locked: bool,
    pub attempt: u32,
    pub attempts: u32,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct LayerProgress {
    pub layer: stores::Layer,
    pub done: u64,
    pub total: u64,
}
