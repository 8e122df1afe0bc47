#![allow(clippy::unwrap_used)]

use chrono::{Datelike, NaiveDate, Weekday};
use law::{Error, Exception, gdpr_due};

#[track_caller]
fn check(received: &str, due: &str) {
    assert_eq!(gdpr_due(received.parse().unwrap()).unwrap().to_string(), due, "received {received}");
}

#[test]
fn a_month_is_a_calendar_month_not_thirty_days() {
    check("2027-03-05", "2027-04-05");
    check("2025-09-03", "2025-10-03");
    check("2027-02-01", "2027-03-01");
    check("2026-12-21", "2027-01-21");
}

#[test]
fn a_shorter_month_ends_on_its_last_day() {
    check("2026-08-31", "2026-09-30");
    check("2026-03-31", "2026-04-30");
    check("2024-01-31", "2024-02-29");
    check("2025-01-29", "2025-02-28");
}

#[test]
fn a_weekend_rolls_to_monday() {
    check("2026-01-31", "2026-03-02");
    check("2026-05-06", "2026-06-08");
    check("2026-05-07", "2026-06-08");
}

#[test]
fn a_public_holiday_is_not_counted_which_errs_early() {
    // Easter Monday: a German controller has until the 7th.
    check("2026-03-05", "2026-04-06");
}

#[test]
fn due_dates_are_weekdays_and_never_go_backwards() {
    let mut previous = NaiveDate::MIN;
    for received in NaiveDate::from_ymd_opt(2018, 5, 25).unwrap().iter_days().take(28 * 366) {
        let due = gdpr_due(received).unwrap();
        assert!(!matches!(due.weekday(), Weekday::Sat | Weekday::Sun), "{received}");
        assert!((28..=33).contains(&(due - received).num_days()), "{received}");
        assert!(due >= previous, "{received}");
        previous = due;
    }
}

#[test]
fn the_end_of_the_calendar_is_an_error() {
    assert_eq!(gdpr_due(NaiveDate::MAX), Err(Error::OutOfRange { received: NaiveDate::MAX }));
}

#[test]
fn exceptions_keep_their_stored_names_and_articles() {
    let names = ["expression", "legal-obligation", "public-health", "archiving", "legal-claims"];
    for ((exception, name), point) in Exception::ALL.into_iter().zip(names).zip('a'..='e') {
        assert_eq!(serde_json::to_value(exception).unwrap(), name);
        assert_eq!(exception.article(), format!("Article 17(3)({point})"));
    }
}
