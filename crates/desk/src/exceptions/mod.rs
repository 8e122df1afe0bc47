//! What a closed case left in the stores under exceptions, and the review of that.
//!
//! `log` notes each retained record while the plan runs, and `settle` keeps those notes past closing. `review` keeps
//! the records for longer or opens a follow-up, whose scan `carry` gives the decisions that still stand.

mod carry;
mod follow_up;
mod list;
mod log;
mod review;
mod settle;

use std::collections::BTreeMap;

use chrono::NaiveDate;
use law::Exception;
use mentions::Language;
use serde::{Deserialize, Serialize};

pub(crate) use self::{
    carry::carry_over,
    log::{Logged, Traces},
    settle::{keep_exceptions, reopen_review},
};
use crate::{Error, KeptUnder, Result, case::Case};

const FORMAT: u32 = 1;

/// Besides the person's identifiers, all that is kept for a closed case's standing exceptions.
#[derive(Serialize, Deserialize)]
pub(crate) struct Retained {
    format: u32,
    languages: Vec<Language>,
    /// By the exception's number.
    traces: BTreeMap<u32, Traces>,
    /// The exceptions that the open follow-up is to end.
    ending: Vec<u32>,
}

impl Case {
    pub fn check_exception(&self, exception: Exception) -> Result<()> {
        let regime = self.clock.regime;
        if Exception::under(regime).any(|allowed| allowed == exception) {
            return Ok(());
        }
        let (article, law) = (exception.article(), regime.title());
        Err(Error::Invalid(format!("{article} is no exception under this case's regime, {law}. Pick one that is.")))
    }

    pub fn standing_exceptions(&self) -> impl Iterator<Item = &KeptUnder> {
        self.kept.iter().filter(|kept| kept.settled_by.is_none())
    }

    /// `None` while a follow-up is reviewing them, as that is in the queue itself.
    pub fn next_review(&self) -> Option<NaiveDate> {
        self.standing_exceptions().map(|kept| kept.review_on).min().filter(|_| self.reviewed_in.is_none())
    }
}
