use std::collections::BTreeSet;

use chrono::{DateTime, NaiveDate, Utc};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// How an operator satisfied themselves that the request is the person's. A code is checked by the desk instead.
#[derive(Clone, Debug, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum IdentityMethod {
    SignedIn,
    MatchingFacts {
        facts: BTreeSet<KnownFact>,
    },
    /// Only after reasonable doubt, and once the proof that was asked for has arrived.
    FurtherProof,
    Other {
        how: String,
    },
}

/// A kind of fact that the controller already holds. Its value is never recorded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum KnownFact {
    AccountNumber,
    ContactDetails,
    DateOfBirth,
    RecentActivity,
    Payment,
}

/// Where a one-time code is to go.
#[derive(Clone, Debug, Deserialize, TS)]
pub struct AddressOnFile {
    /// An e-mail address, a phone number or a postal address.
    pub address: String,
    /// The record that it was taken from, such as "the customer database".
    pub found_in: String,
    /// The operator's word that the controller held it for this person before the request came.
    pub held_before_request: bool,
}

/// Given once. Only a keyed hash of the code is kept.
#[derive(Clone, Serialize, TS)]
pub struct NewCode {
    pub code: String,
    pub address: String,
    pub expires_at: DateTime<Utc>,
    /// Words to send it in.
    pub message: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct PendingCode {
    pub address: String,
    pub found_in: String,
    pub expires_at: DateTime<Utc>,
    pub tries_left: u8,
    /// Neither expired nor out of tries.
    pub is_usable: bool,
}

/// What was done towards the identity check. An auditor, and anyone after closing, sees only the dates.
#[derive(Clone, Debug, Serialize, TS)]
pub struct IdentityInquiry {
    pub code: Option<PendingCode>,
    pub doubt: Option<String>,
    pub proof_asked: Option<NaiveDate>,
    pub proof_received: Option<NaiveDate>,
    pub representative: Option<Representative>,
}

/// Someone who makes the request for the person.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Representative {
    pub name: String,
    pub authority: Authority,
    /// What was seen, in words. Never a copy of it.
    pub shown: String,
}

/// Why someone may act for the person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Authority {
    Parent,
    Guardian,
    PowerOfAttorney,
    WrittenPermission,
}
