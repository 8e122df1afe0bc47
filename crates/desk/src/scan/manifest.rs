//! What a scan found. It is stored in the caseload while the case is open.

use std::ops::Range;

use mentions::{Certainty, Mention};
use serde::{Deserialize, Serialize};
use stores::{Fingerprint, Key, Layer};

use super::Lead;
use crate::{Count, GroupKind, Member, Summary};

pub(crate) struct Manifest {
    pub summary: Summary,
    pub items: Vec<Item>,
    /// In the order in which they are listed. Items name them by position.
    pub groups: Vec<Group>,
}

/// One record. With neither claim nor passage, it is listed only because it may have to follow another.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Item {
    pub store: i64,
    pub place: String,
    pub key: Key,
    pub fingerprint: Fingerprint,
    pub layer: Layer,
    pub claim: Option<(Claim, usize)>,
    pub passages: Vec<Passage>,
    /// It goes when every item of any one of these lists goes.
    pub follows: Vec<Vec<usize>>,
    /// The list element at this leaf goes when all of these items go.
    pub prunes: Vec<(usize, Vec<usize>)>,
    /// The item whose text this one only holds the vector of.
    pub vector_of: Option<usize>,
    /// The leaf that a rewrite of the person's own memory replaces.
    pub rewritable: Option<usize>,
    /// What to look for once this record is gone.
    pub leads: Vec<Lead>,
}

/// Why a whole record is taken for the person's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Claim {
    pub basis: Basis,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Basis {
    Owner,
    Node,
    Entry,
    Link,
    Copy,
    Cache,
    Reported,
    PlaceName,
    Survivor,
    /// A sweep found it, and nothing else shows whose it is.
    Returned,
}

impl Claim {
    pub fn certain(basis: Basis) -> Claim {
        Claim { basis, certainty: Certainty::Certain }
    }

    pub fn is_certain(self) -> bool {
        self.certainty == Certainty::Certain
    }

    /// A record that came back may have been someone else's, deleted by a decision.
    pub fn is_wholly_theirs(self) -> bool {
        self.is_certain() && self.basis != Basis::Returned
    }

    pub fn sentence(self) -> &'static str {
        match (self.basis, self.is_certain()) {
            (Basis::Owner, true) => "The record belongs to the person.",
            (Basis::Owner, false) => "The record's owner resembles the person, but may be someone else.",
            (Basis::Node, true) => "It stands for the person in a graph.",
            (Basis::Node, false) => "It stands in a graph for someone who may be the person.",
            (Basis::Entry, true) => "It is the person's entry in a list of people.",
            (Basis::Entry, false) => "It is an entry in a list of people that matches in part, and may be a namesake.",
            (Basis::Link, _) => "It exists only through its link to the person's records.",
            (Basis::Copy, _) => "It repeats one of the person's own memories word for word.",
            (Basis::Cache, true) => "It is a cached entry that holds the person's data.",
            (Basis::Cache, false) => "It is a cached entry that may name the person. A cache can do without it.",
            (Basis::Reported, _) => "The system itself reports it, though it does not name the person.",
            (Basis::PlaceName, _) => "It lies in a place that is named after the person.",
            (Basis::Returned, true) => "It was deleted for the person before, and is back exactly as it was.",
            (Basis::Returned, false) => "It matches what was erased for the person before, but does not name them.",
            (Basis::Survivor, _) => "It was to be erased, but a record is still there, or there again, under its key.",
        }
    }
}

/// The part of one leaf that is a group's text.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Passage {
    pub leaf: usize,
    pub range: Range<usize>,
    pub setting: Setting,
    pub group: usize,
}

/// Where a passage stands, which settles how it can be taken out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Setting {
    /// It is what the record is about, so deleting it deletes the record.
    Body,
    /// The record holds other things too, so deleting it cuts it out.
    Shared,
    /// As `Shared`, and an element that is left empty leaves its list.
    Fact,
    /// The key of an object's member, whose value is the person's too.
    Member,
    /// A foreign key, which can only be emptied.
    Reference,
    /// The record can only be deleted.
    Fixed,
}

/// Why a record cannot be redacted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Obstacle {
    InKey,
    Undecoded,
    DeleteOnly,
    Crowded,
    UnknownVector,
    NoEmbedder { store: String },
    OtherEmbedder { store: String },
    EmbedderFailed { store: String, cause: String },
}

impl Obstacle {
    pub fn sentence(&self) -> String {
        match self {
            Self::InKey => "The identifier is part of the record's key, which cannot be changed in place. The record \
                            can be deleted."
                .into(),
            Self::Undecoded => {
                "The text lies in bytes that could not be decoded, so it cannot be edited. The record can be deleted."
                    .into()
            }
            Self::DeleteOnly => "The store lets this record be deleted, but not changed.".into(),
            Self::Crowded => "The text matches the person so often that the search stopped before its end. The record \
                              can be deleted."
                .into(),
            Self::UnknownVector => "The record has a vector of a kind that cannot be made again, and the old one \
                                    would still hold the person. The record can be deleted."
                .into(),
            Self::NoEmbedder { store } => format!(
                "The text has a vector, and the store {store} has no embedder to make a new one. Give the store its \
                 embedder and scan again, or delete the record."
            ),
            Self::OtherEmbedder { store } => format!(
                "The embedder of the store {store} does not reproduce the vectors that this place holds. Give the \
                 store the model that made them and scan again, or delete the record."
            ),
            Self::EmbedderFailed { store, cause } => {
                format!("No new vector can be made for the store {store}. {cause}")
            }
        }
    }
}

/// The copies of one text, which take one decision.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Group {
    /// The same at every scan.
    pub id: String,
    pub kind: GroupKind,
    pub text: String,
    pub is_caption: bool,
    /// The decision is about whole records, and about copies of their text elsewhere.
    pub is_whole: bool,
    /// Deleting would take all that a possible namesake has, so no flag may do it.
    pub is_risky: bool,
    pub mentions: Vec<Mention>,
    pub reasons: Vec<String>,
    pub records: u64,
    /// How many of those a deletion would only cut the text out of.
    pub cuts: u64,
    pub counts: Vec<Count>,
    pub members: Vec<Member>,
    pub obstacle: Option<Obstacle>,
    pub is_rewritable: bool,
}
