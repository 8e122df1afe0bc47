use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Calendar, Error, Regime};

/// Any other year is a slip of the hand. Within these, adding a period to a date cannot overflow.
pub const YEARS: RangeInclusive<i32> = 2000..=2100;

/// All that a request's dates depend on. Each date is a day in the controller's time zone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Clock {
    pub received: NaiveDate,
    pub regime: Regime,
    pub calendar: Calendar,
    /// The controller's public holidays that the calendar lacks, such as a town's.
    pub extra_days: Vec<NaiveDate>,
    pub extended: bool,
    /// When the person was asked for more proof of identity.
    pub identity_asked: Option<NaiveDate>,
    /// When the proof that was asked for arrived. Not the date of a routine check, which moves nothing.
    pub identity_received: Option<NaiveDate>,
}

impl Clock {
    pub fn new(received: NaiveDate, regime: Regime, calendar: Calendar) -> Self {
        let (identity_asked, identity_received) = (None, None);
        Self { received, regime, calendar, extra_days: Vec::new(), extended: false, identity_asked, identity_received }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let Self { received, identity_asked: asked, identity_received: proved, .. } = *self;
        if !YEARS.contains(&received.year()) {
            return Err(Error::OutOfRange { received });
        }
        if let Some(day) = asked.into_iter().chain(proved).find(|day| !YEARS.contains(&day.year())) {
            return Err(Error::IdentityOutOfRange(day));
        }
        match (asked, proved) {
            (Some(asked), _) if asked < received => {
                Err(Error::OutOfOrder("proof of identity was asked for before the request arrived"))
            }
            (_, Some(proved)) if proved < received => {
                Err(Error::OutOfOrder("proof of identity arrived before the request"))
            }
            (Some(asked), Some(proved)) if proved < asked => {
                Err(Error::OutOfOrder("proof of identity arrived before it was asked for"))
            }
            _ if self.extended && matches!(self.regime, Regime::Custom { .. }) => Err(Error::NoExtension),
            _ => self.regime.checked().map(drop),
        }
    }
}
