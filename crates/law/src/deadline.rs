//! The dates that each regime sets. Where the law is unclear, the earlier reading is the due date.

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Clock, Error, Regime, Reported,
    period::{Period, date, days, is_weekday, weekday_and_date},
};

/// When Article 12A UK GDPR began to apply, as year, month and day.
const UK_RESTART_FROM: (i32, u32, u32) = (2026, 2, 5);
const CCPA_DAYS: u32 = 45;
const CCPA_ACKNOWLEDGEMENT_DAYS: usize = 10;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Deadline {
    /// The last day to answer.
    pub due: NaiveDate,
    /// The later date that holds if the wait for proof of identity does not count. To be shown beside `due`.
    pub paused_due: Option<NaiveDate>,
    /// Only California sets one.
    pub acknowledge_by: Option<NaiveDate>,
    /// The last day to tell the person of an extension. A custom period has none.
    pub extension_notice_by: Option<NaiveDate>,
    /// An extension does not move it.
    pub refuse_by: NaiveDate,
    /// "One month from 31 January is Saturday 28 February, so Monday 2 March."
    pub explanation: String,
    /// The rules behind these dates that must not be presented as certain.
    pub reported: Vec<Reported>,
}

impl Clock {
    pub fn deadline(&self) -> Result<Deadline, Error> {
        self.check()?;
        Ok(match self.regime {
            Regime::Gdpr => eu(self),
            Regime::Uk => uk(self),
            Regime::Ccpa => california(self),
            Regime::Custom { days } => custom(self, days),
        })
    }
}

impl Deadline {
    /// `first` is the period without an extension, and `whole` the one that applies.
    fn new(first: &Period, whole: &Period) -> Self {
        Self {
            due: whole.due,
            paused_due: None,
            acknowledge_by: None,
            extension_notice_by: Some(first.due),
            refuse_by: first.due,
            explanation: whole.sentence(),
            reported: Vec::new(),
        }
    }

    /// Whether `due` itself rests on a reported rule. `paused_due` always does.
    pub fn is_due_reported(&self) -> bool {
        self.reported.len() > usize::from(self.paused_due.is_some())
    }

    fn in_months(clock: &Clock, start: NaiveDate, roll_over: Option<Reported>) -> Self {
        let [first, whole] = [false, clock.extended].map(|extended| Period::months(clock, start, extended, 0));
        let mut deadline = Self::new(&first, &whole);
        deadline.reported.extend(roll_over.filter(|_| first.due != first.end || whole.due != whole.end));
        if clock.calendar.lacks_holidays_for(whole.due) {
            deadline.explanation +=
                &format!(" The public holidays of {} are not known, so this may be early.", whole.due.year());
        }
        deadline
    }

    fn pause(&mut self, until: NaiveDate, rule: Reported, condition: &str) {
        if until > self.due {
            self.paused_due = Some(until);
            self.reported.push(rule);
            self.explanation += &format!(" If {condition}, it is {}.", weekday_and_date(until));
        }
    }
}

fn eu(clock: &Clock) -> Deadline {
    let mut deadline = Deadline::in_months(clock, clock.received, Some(Reported::EuRollOver));
    if let (Some(asked), Some(proved)) = (clock.identity_asked, proved_in_time(clock)) {
        let wait = (proved - asked).num_days().unsigned_abs();
        let paused = Period::months(clock, clock.received, clock.extended, wait);
        let condition = format!("the wait of {} for proof of identity does not count", days(wait));
        deadline.pause(paused.due, Reported::EuIdentityPause, &condition);
    }
    deadline
}

fn uk(clock: &Clock) -> Deadline {
    let received = clock.received;
    let restart = proved_in_time(clock).filter(|proved| *proved > received);
    let in_force = (received.year(), received.month(), received.day()) >= UK_RESTART_FROM;
    let mut deadline = Deadline::in_months(clock, restart.filter(|_| in_force).unwrap_or(received), None);
    match restart {
        Some(proved) if in_force => {
            deadline.reported.push(Reported::UkIdentityRestart);
            deadline.explanation += &format!(" Time counts from {}, when proof of identity arrived.", date(proved));
        }
        Some(proved) => {
            let restarted = Period::months(clock, proved, clock.extended, 0);
            deadline.pause(restarted.due, Reported::UkIdentityRestart, "time counts from the proof of identity");
        }
        None => {}
    }
    deadline
}

/// When the proof arrived, unless it was asked for after the first month: that cannot revive a request that is overdue.
fn proved_in_time(clock: &Clock) -> Option<NaiveDate> {
    let last_day = Period::months(clock, clock.received, false, 0).due;
    clock.identity_received.filter(|_| clock.identity_asked.is_none_or(|asked| asked <= last_day))
}

fn california(clock: &Clock) -> Deadline {
    let whole = Period::days(clock.received, if clock.extended { 2 * CCPA_DAYS } else { CCPA_DAYS });
    // Holidays are counted as business days, which errs early.
    let mut business_days = clock.received.iter_days().skip(1).filter(|day| is_weekday(*day));
    Deadline {
        acknowledge_by: business_days.nth(CCPA_ACKNOWLEDGEMENT_DAYS - 1),
        ..Deadline::new(&Period::days(clock.received, CCPA_DAYS), &whole)
    }
}

fn custom(clock: &Clock, days: u32) -> Deadline {
    let period = Period::days(clock.received, days);
    let explanation = format!("{} This is an internal target, not a legal limit.", period.sentence());
    Deadline { extension_notice_by: None, explanation, ..Deadline::new(&period, &period) }
}
