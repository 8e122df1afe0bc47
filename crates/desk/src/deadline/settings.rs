use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, TimeDelta, Utc};
use chrono_tz::Tz;
use law::{Calendar, Regime};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Zone;
use crate::{Error, Result, Session, caseload::Tx};

const MOST_EXTRA_DAYS: usize = 500;
const SPANISH_ZONES: [Tz; 3] = [Tz::Europe__Madrid, Tz::Atlantic__Canary, Tz::Africa__Ceuta];
const BLOCKING: &str = "Spanish law requires data to be blocked, and kept for courts and authorities, before it is \
    destroyed (LOPDGDD Article 32). Erasure Desk destroys it and does not block. Settle how you will block it before \
    you erase.";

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

    /// The time zone follows, unless it was set apart from the calendar before.
    pub fn with_calendar(self, calendar: Calendar) -> LawSettings {
        let follows = Zone::of(self.calendar).is_none_or(|zone| zone == self.time_zone);
        let time_zone = Zone::of(calendar).filter(|_| follows).unwrap_or(self.time_zone);
        LawSettings { calendar, time_zone, ..self }
    }

    /// What the controller's national law asks before anything is erased.
    pub fn before_erasing(&self) -> Option<&'static str> {
        let has_no_place = self.calendar == Calendar::WEEKENDS_ONLY;
        (self.calendar.code() == "ES" || has_no_place && SPANISH_ZONES.contains(&self.time_zone.0)).then_some(BLOCKING)
    }

    /// For whoever chooses these settings.
    pub fn warnings(&self) -> Vec<String> {
        let country = self.calendar.code().split('-').next().unwrap_or_default();
        let mismatch = match (self.regime, country) {
            (Regime::Gdpr, "GB") => {
                Some("The holidays are the UK's, but the law is the EU GDPR. Check that you mean both.")
            }
            (Regime::Gdpr | Regime::Uk, "none") => {
                Some("No public holidays are counted, so a due date may be a few days early. It is never late.")
            }
            _ => None,
        };
        mismatch.into_iter().chain(self.before_erasing()).map(Into::into).collect()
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
