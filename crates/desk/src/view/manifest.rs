use std::ops::Range;

use chrono::{DateTime, NaiveDate, Utc};
use law::Exception;
use mentions::{Certainty, Kind, Piece};
use serde::{Deserialize, Serialize};
use stores::Layer;
use ts_rs::TS;

/// A scan in figures.
#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Summary {
    pub at: DateTime<Utc>,
    pub stores: Vec<StoreReading>,
    pub counts: Vec<Count>,
    pub records: u64,
    pub groups: Vec<(GroupKind, u64)>,
    /// Empty only if every store was read to its end.
    pub problems: Vec<Problem>,
    pub warnings: Vec<String>,
    /// Further identifiers that the person's own records hold.
    pub proposals: Vec<Proposal>,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct StoreReading {
    pub store: String,
    pub records_read: u64,
    /// Records with bytes that could not be decoded, by place. They were searched as bytes.
    pub undecoded: Vec<(String, u64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Count {
    pub store: String,
    pub layer: Layer,
    pub records: u64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Problem {
    pub store: String,
    /// `None` is the whole store, and then nothing can be erased until it is mended.
    pub place: Option<String>,
    pub cause: String,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct Proposal {
    pub kind: Kind,
    pub value: String,
}

/// In the order in which groups are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum GroupKind {
    /// No rule may decide it: a record that is tied to the person's, or one that outlived its erasure.
    Doubtful,
    Possible,
    /// Someone else's or shared, and certainly about the person in part.
    Mixed,
    Own,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "choice", rename_all = "kebab-case")]
pub enum Decision {
    Delete,
    Redact,
    Rewrite { text: String },
    NotThisPerson,
    Retain { exception: Exception, reason: String, review_on: NaiveDate },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Choice {
    Delete,
    Redact,
    Rewrite,
    NotThisPerson,
    Retain,
}

/// Picks groups. Every condition that is set must hold.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct GroupFilter {
    /// Empty is no condition.
    pub ids: Vec<String>,
    pub kind: Option<GroupKind>,
    pub store: Option<String>,
    pub layer: Option<Layer>,
    pub undecided: bool,
    /// Only what an approver has to read: everything but the deletion of the person's own records.
    pub for_review: bool,
    pub containing: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct GroupPage {
    pub groups: Vec<GroupView>,
    /// How many groups the filter picks in all.
    pub total: u64,
}

/// The copies of one text, which take one decision.
#[derive(Clone, Debug, Serialize, TS)]
pub struct GroupView {
    pub id: String,
    pub kind: GroupKind,
    /// The text, ready cut.
    pub segments: Vec<Segment>,
    /// The text only describes the records, as in "Cached entries".
    pub is_caption: bool,
    /// Why it was found, in sentences.
    pub reasons: Vec<String>,
    pub records: u64,
    pub counts: Vec<Count>,
    /// The first few of its records.
    pub members: Vec<Member>,
    pub choices: Vec<Choice>,
    /// Why redacting is not among the choices.
    pub obstacle: Option<String>,
    /// What choosing to delete does, in a sentence.
    pub deleting: String,
    pub suggested: Option<Choice>,
    /// It starts as the suggestion.
    pub decision: Option<Decision>,
    /// `None` while the decision is only the suggestion.
    pub decided_by: Option<String>,
    /// Before and after, word by word, for a redaction or a rewrite.
    pub change: Vec<Piece>,
    /// What may still identify the person after that change.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Segment {
    pub text: String,
    pub mark: Option<Mark>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Mark {
    pub certainty: Certainty,
    pub why: String,
}

#[derive(Clone, Debug, Serialize, Deserialize, TS)]
pub struct Member {
    pub store: String,
    pub place: String,
    pub key: String,
    pub layer: Layer,
}

/// A change to what a redaction covers. Offsets count UTF-16 units of the group's text, as a browser's do.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum SpanEdit {
    Add(Range<usize>),
    /// Removes the span that holds this offset.
    Remove(usize),
}

/// What a plan would do, in figures.
#[derive(Clone, Debug, Default, Serialize, TS)]
pub struct PlanView {
    /// An approval names the digest that was shown.
    pub digest: String,
    pub stores: Vec<super::StoreTally>,
    pub total: certificate::LayerCount,
    pub needs_second_person: bool,
}

/// A scan without a workspace, as `erasure scan` prints it.
#[derive(Clone, Debug, Serialize)]
pub struct Survey {
    pub complete: bool,
    pub problems: Vec<Problem>,
    pub items: Vec<Sighting>,
    pub stores: Vec<StoreReading>,
    pub warnings: Vec<String>,
    pub proposals: Vec<Proposal>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sighting {
    #[serde(flatten)]
    pub record: Member,
    pub certainty: Certainty,
    pub kind: GroupKind,
    pub why: String,
}
