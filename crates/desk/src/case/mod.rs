//! A case as the caseload keeps it, and its first steps.

mod casework;
mod history;
mod receive;
mod search;
mod shown;
mod timeline;

use std::collections::{BTreeMap, BTreeSet};

use certificate::{Approval, IdentityCheck, Outcome};
use chrono::{DateTime, NaiveDate, Utc};
use mentions::{Language, Subject};
use serde::{Deserialize, Serialize};

pub use self::timeline::TimelineEntry;
pub(crate) use self::{
    casework::{Casework, waiting_for},
    history::{Effect, Entry, History, tallies},
    receive::{is_future, lists, tidied},
    search::{Scope, scrub},
};
use crate::{Attestation, Channel, Error, Policy, Result, SentBack, Stage, StoreReclaimed, StoreTally, Summary};

/// All but `personal` outlives closing.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Case {
    pub id: i64,
    pub reference: String,
    pub stage: Stage,
    pub channel: Channel,
    pub received_at: DateTime<Utc>,
    /// When the case was opened.
    pub entered_at: DateTime<Utc>,
    /// An earlier case seems to be about the same person, and no one has said whether it is.
    pub is_repeat: bool,
    /// Change it with `set_clock`, which keeps `received` and `due` in step.
    pub clock: law::Clock,
    pub received: NaiveDate,
    pub due: NaiveDate,
    pub extended_on: Option<NaiveDate>,
    pub ground: Option<law::Ground>,
    /// An operator's name.
    pub assignee: Option<String>,
    pub identity: Option<IdentityCheck>,
    pub sent: Vec<crate::SentLetter>,
    /// Personal data, which outlives closing until the reply is sent or waived.
    pub reply_to: Option<crate::Addressee>,
    pub is_reply_waived: bool,
    pub notices: crate::recipients::Notices,
    /// Set for a case that `forget` opened.
    pub policy: Option<Policy>,
    /// The digest of what the newest scan covered.
    pub scanned: Option<String>,
    pub submission: Option<Submission>,
    pub approval: Option<Approval>,
    /// The stores of an unfinished journal, in the order of erasure.
    pub journal: Vec<Batch>,
    pub round: u32,
    /// Of the plans that ran.
    pub approvals: Vec<Approval>,
    pub decided_by: BTreeSet<String>,
    pub done: Vec<StoreTally>,
    pub verified_at: Option<DateTime<Utc>>,
    pub reclaimed: BTreeMap<i64, StoreReclaimed>,
    pub outcome: Option<Outcome>,
    pub closed_at: Option<DateTime<Utc>>,
    pub closed_by: Option<String>,
    pub ending: Option<crate::Ending>,
    /// Of a refusal or a withdrawal. Scrubbed at closing.
    pub ending_reasons: Option<String>,
    /// The closed case that this one carries on.
    pub follows: Option<String>,
    /// For a follow-up of a sweep: the entry of the blocklist whose hashes it goes by.
    pub watches: Option<i64>,
    /// Set with the certificate.
    pub kept: Vec<crate::KeptUnder>,
    /// The open follow-up that is reviewing `kept`.
    pub reviewed_in: Option<String>,
    /// A follow-up that is to end an exception.
    pub is_review: bool,
    pub reach: crate::holds::Reach,
    pub personal: Option<Personal>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Personal {
    pub subject: Subject,
    pub languages: Vec<Language>,
    /// What the person wrote.
    pub message: Option<String>,
    pub representative: Option<crate::Representative>,
    /// Why more proof of identity was asked for.
    pub doubt: Option<String>,
    pub code: Option<crate::identity::Code>,
    pub codes_made: u8,
    pub extension_reason: Option<String>,
    pub notes: timeline::Notes,
    pub summary: Option<Summary>,
    pub sent_back: Option<SentBack>,
    pub trouble: Option<String>,
    /// An operator has started the approved plan.
    #[serde(default)]
    pub is_erasing: bool,
    pub attestations: BTreeMap<i64, Attestation>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Submission {
    pub by: String,
    pub digest: String,
    /// Everyone who made one of its decisions, and so cannot be the second person.
    pub deciders: BTreeSet<String>,
    /// The submitter's, so that no one can take their own name off the plan.
    pub signature: Option<certificate::OperatorSignature>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Batch {
    pub store: i64,
    pub name: String,
    /// How many steps each layer has, in the order of erasure.
    pub layers: Vec<(stores::Layer, u64)>,
    pub state: BatchState,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum BatchState {
    Waiting,
    /// It was sent, and the store may or may not have committed it.
    InDoubt,
    Done,
}

/// What the queue shows of a case.
#[derive(Serialize, Deserialize)]
pub(crate) struct Heading {
    pub reference: String,
    pub stage: Stage,
    pub received: NaiveDate,
    pub due: NaiveDate,
    pub paused_due: Option<NaiveDate>,
    pub is_due_reported: bool,
    /// The earliest first.
    pub duties: Vec<crate::Duty>,
    pub assignee: Option<String>,
    pub deciders: BTreeSet<String>,
    pub has_trouble: bool,
    pub is_repeat: bool,
    /// `resume` has something to carry on.
    pub is_resumable: bool,
    pub ending: Option<crate::Ending>,
    #[serde(default)]
    pub is_unfinished: bool,
    pub follows: Option<String>,
    pub outcome: Option<Outcome>,
    pub closed_at: Option<DateTime<Utc>>,
}

impl Case {
    pub fn personal(&self) -> Result<&Personal> {
        self.personal.as_ref().ok_or_else(closed)
    }

    pub fn personal_mut(&mut self) -> Result<&mut Personal> {
        self.personal.as_mut().ok_or_else(closed)
    }

    /// Names first. A closed case has none.
    pub fn identifiers(&self) -> impl Iterator<Item = &str> {
        let lists = self.personal.iter().flat_map(|personal| {
            let Subject { names, aliases, emails, phones, ids, terms } = &personal.subject;
            [names, aliases, emails, phones, ids, terms]
        });
        lists.flatten().map(String::as_str)
    }

    pub fn person(&self) -> Option<String> {
        first_identifier(&self.personal.as_ref()?.subject)
    }

    pub fn summary(&self) -> Option<&Summary> {
        self.personal.as_ref()?.summary.as_ref()
    }

    pub fn heading(&self) -> Heading {
        let has_failed = self.personal.as_ref().is_some_and(|personal| personal.trouble.is_some());
        let is_unfinished = self.stage == Stage::Verify || self.personal.as_ref().is_some_and(|it| it.is_erasing);
        let is_driven = self.policy.is_some() && self.stage != Stage::Closed;
        let deadline = self.deadline().ok();
        Heading {
            reference: self.reference.clone(),
            stage: self.stage,
            received: self.received,
            due: self.due,
            paused_due: deadline.as_ref().and_then(|it| it.paused_due),
            is_due_reported: deadline.is_some_and(|it| it.is_due_reported()),
            duties: self.duties(),
            assignee: self.assignee.clone(),
            deciders: self.submission.as_ref().map(|it| it.deciders.clone()).unwrap_or_default(),
            has_trouble: has_failed || self.summary().is_some_and(|summary| !summary.problems.is_empty()),
            is_resumable: is_driven || is_unfinished,
            is_unfinished,
            is_repeat: self.is_repeat && self.stage != Stage::Closed,
            outcome: self.outcome,
            ending: self.ending.clone(),
            follows: self.follows.clone(),
            closed_at: self.closed_at,
        }
    }

    /// Any change to the plan voids its approval.
    pub fn back_to(&mut self, stage: Stage) {
        (self.stage, self.submission, self.approval, self.verified_at) = (stage, None, None, None);
        if let Some(personal) = &mut self.personal {
            personal.is_erasing = false;
        }
        self.reach = Default::default();
    }
}

/// What a person is called in lists.
pub(crate) fn first_identifier(Subject { names, aliases, emails, phones, ids, terms }: &Subject) -> Option<String> {
    [names, aliases, emails, phones, ids, terms].into_iter().flatten().next().cloned()
}

fn closed() -> Error {
    Error::NotNow("The case is closed, and its personal data is gone. Open a new case if more has to be erased.".into())
}

/// Trims a short text that an operator typed. `what` begins a sentence.
pub(crate) fn typed(what: &str, text: &str) -> Result<String> {
    const LONGEST: usize = 2000;
    match text.trim() {
        "" => Err(Error::Invalid(format!("{what} is missing. Write a few words."))),
        text if text.chars().nth(LONGEST).is_some() => {
            Err(Error::Invalid(format!("{what} is longer than {LONGEST} characters. Shorten it.")))
        }
        text => Ok(text.into()),
    }
}
