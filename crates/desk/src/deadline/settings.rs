use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, TimeDelta, Utc};
use law::{Calendar, Regime};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Zone;
use crate::{Error, Result, Session, caseload::Tx};

const MOST_EXTRA_DAYS: usize = 500;

/// Where the controller is, and so how its days are counted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct LawSettings {
    /// For a request that names none.
    pub regime: Regime,
    pub calendar: Calendar,
    pub time_zone: Zone,
    /// Public holidays that the calendar lacks, such as a town's.
    pub extra_days: Vec<NaiveDate>,
}

/// The GDPR with no holidays, whose dates can be early but never late.
impl Default for LawSettings {
    fn default() -> LawSettings {
        LawSettings {
            regime: Regime::default(),
            calendar: Calendar::default(),
            time_zone: Zone::of_this_computer(),
            extra_days: Vec::new(),
        }
    }
}

impl LawSettings {
    /// The controller's date at that moment.
    pub fn day_of(&self, at: DateTime<Utc>) -> NaiveDate {
        at.with_timezone(&self.time_zone.0).date_naive()
    }

    /// The first moment of the controller's day, which is not midnight where summer time begins then.
    pub fn start_of(&self, day: NaiveDate) -> DateTime<Utc> {
        let midnight = day.and_time(NaiveTime::MIN);
        let mut hours = (0..=24).filter_map(|hour| midnight.checked_add_signed(TimeDelta::hours(hour)));
        let first = hours.find_map(|time| time.and_local_timezone(self.time_zone.0).earliest());
        first.map_or(midnight.and_utc(), |at| at.to_utc())
    }

    /// The last second of the controller's day.
    pub fn end_of(&self, day: NaiveDate) -> DateTime<Utc> {
        self.start_of(day.succ_opt().unwrap_or(day)) - TimeDelta::seconds(1)
    }

    /// The clock of a new request.
    pub(crate) fn clock(&self, received: NaiveDate, regime: Option<Regime>) -> law::Clock {
        let clock = law::Clock::new(received, regime.unwrap_or(self.regime), self.calendar);
        law::Clock { extra_days: self.extra_days.clone(), ..clock }
    }

    pub(crate) fn checked(mut self) -> Result<LawSettings> {
        self.regime.checked()?;
        self.extra_days.sort_unstable();
        self.extra_days.dedup();
        if self.extra_days.len() > MOST_EXTRA_DAYS {
            return Err(Error::Invalid(format!("There are more than {MOST_EXTRA_DAYS} extra holidays. Remove some.")));
        }
        match self.extra_days.iter().find(|day| !law::YEARS.contains(&day.year())) {
            Some(day) => Err(Error::Invalid(format!("An extra holiday cannot be dated {day}. Check the year."))),
            None => Ok(self),
        }
    }
}

impl Session {
    /// The controller's date.
    pub(crate) async fn today(&self, tx: &mut Tx) -> Result<NaiveDate> {
        Ok(tx.settings().await?.law.day_of(self.now()))
    }
}
