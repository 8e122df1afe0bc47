//! What a closed case left in the stores under exceptions, and the review of that.

mod follow_up;

use chrono::NaiveDate;

use crate::{KeptUnder, case::Case};

impl Case {
    pub fn standing_exceptions(&self) -> impl Iterator<Item = &KeptUnder> {
        self.kept.iter().filter(|kept| kept.settled_by.is_none())
    }

    /// `None` while a follow-up is reviewing them, as that is in the queue itself.
    pub fn next_review(&self) -> Option<NaiveDate> {
        self.standing_exceptions().map(|kept| kept.review_on).min().filter(|_| self.reviewed_in.is_none())
    }
}
