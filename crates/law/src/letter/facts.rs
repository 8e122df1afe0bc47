//! What a letter is filled from.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Exception, Ground, Refusal, Regime};

/// Text that is not known is empty.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub reference: String,
    pub regime: Regime,
    pub today: NaiveDate,
    pub received: NaiveDate,
    pub due: NaiveDate,
    pub is_extended: bool,
    pub ground: Option<Ground>,
    pub sender: Sender,
    /// Of the addressee.
    pub name: String,
    pub address: String,
    /// The person's name, if the addressee is their representative.
    pub acting_for: String,
    /// For an extension or a refusal.
    pub reasons: String,
    pub remarks: String,
    pub refusal: Option<Refusal>,
    pub result: Findings,
    /// What lets a recipient find the person.
    pub identifiers: Vec<(Identifier, String)>,
    /// The recipient has the data because it was made public.
    pub was_public: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Sender {
    pub organisation: String,
    pub address: String,
    pub contact: String,
    /// The one of the case's regime.
    pub authority: String,
    /// In the letter's language.
    pub backups: String,
    pub signer: String,
}

/// What the case's last search and its certificate show.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub searched_on: NaiveDate,
    /// Systems that were read.
    pub searched: u64,
    /// Systems for which there is only someone's word.
    pub attested: u64,
    pub has_exclusions: bool,
    /// Records were found in a part that the last search left out.
    pub has_unverified: bool,
    pub erased: Vec<Erased>,
    pub kept: Vec<Kept>,
    pub recipients: Vec<(String, Told)>,
    pub has_suppression_entry: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Erased {
    pub kind: DataKind,
    /// No longer in the store.
    pub deleted: u64,
    /// Redacted or rewritten.
    pub edited: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKind {
    Memory,
    Embedding,
    GraphNode,
    GraphEdge,
    Cache,
    History,
}

#[derive(Clone, Debug)]
pub struct Kept {
    pub exception: Exception,
    pub basis: String,
    pub review_on: NaiveDate,
    pub records: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Identifier {
    Name,
    Email,
    Phone,
    Id,
    Other,
}

/// Where the notice to one recipient stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "state", rename_all = "kebab-case")]
pub enum Told {
    Owed,
    Sent { on: NaiveDate },
    Excused { excuse: Excuse },
}

/// Why a recipient is not told. The first two are those of Article 19.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Excuse {
    Impossible,
    Disproportionate,
    NeverReceived,
}
