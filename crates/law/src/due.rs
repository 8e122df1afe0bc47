use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("No due date can be worked out for a request received on {received}. Check the year.")]
    OutOfRange { received: NaiveDate },
}

/// The last day to answer under Article 12(3) GDPR: one calendar month from receipt, or the last day of a
/// shorter month, and then Monday for a Saturday or Sunday.
///
/// Public holidays are not counted, so the date can be early but never late.
pub fn gdpr_due(received: NaiveDate) -> Result<NaiveDate, Error> {
    received.checked_add_months(Months::new(1)).and_then(past_weekend).ok_or(Error::OutOfRange { received })
}

fn past_weekend(day: NaiveDate) -> Option<NaiveDate> {
    let wait = match day.weekday() {
        Weekday::Sat => 2,
        Weekday::Sun => 1,
        _ => 0,
    };
    day.checked_add_days(Days::new(wait))
}
