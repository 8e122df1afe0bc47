use chrono::NaiveDate;

use crate::{Calendar, Clock, Error, Regime};

/// The due date under the EU GDPR with no public holidays, which can be early but never late.
pub fn gdpr_due(received: NaiveDate) -> Result<NaiveDate, Error> {
    Ok(Clock::new(received, Regime::Gdpr, Calendar::WEEKENDS_ONLY).deadline()?.due)
}
