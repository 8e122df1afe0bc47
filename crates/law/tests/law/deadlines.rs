use chrono::NaiveDate;
use law::{Calendar, Clock, Deadline, Error, Regime, Reported};

use crate::{clock, day};

#[track_caller]
fn check(clock: Clock, due: &str) -> Deadline {
    let deadline = clock.deadline().unwrap();
    assert_eq!(deadline.due, day(due), "{clock:?}");
    deadline
}

fn extended(clock: Clock) -> Clock {
    Clock { extended: true, ..clock }
}

fn identity(clock: Clock, asked: Option<&str>, received: Option<&str>) -> Clock {
    Clock { identity_asked: asked.map(day), identity_received: received.map(day), ..clock }
}

#[test]
fn the_worked_examples() {
    check(clock("2027-03-05", "gdpr", "DE"), "2027-04-05");
    check(clock("2026-08-31", "gdpr", "DE"), "2026-09-30");
    check(clock("2025-09-03", "uk", "GB-ENG"), "2025-10-03");
    check(clock("2024-11-25", "uk", "GB-ENG"), "2024-12-27");
    check(clock("2026-03-31", "uk", "GB-ENG"), "2026-04-30");
    check(clock("2027-02-01", "gdpr", "DE"), "2027-03-01");
    check(clock("2024-01-31", "gdpr", "DE"), "2024-02-29");
    check(clock("2026-01-31", "gdpr", "DE"), "2026-03-02");
    check(clock("2026-03-05", "gdpr", "DE"), "2026-04-07");
    check(clock("2026-11-25", "uk", "GB-ENG"), "2026-12-29");
    check(extended(clock("2025-01-31", "gdpr", "DE")), "2025-04-30");
    check(identity(clock("2026-06-01", "uk", "GB-ENG"), None, Some("2026-06-08")), "2026-07-08");
    check(clock("2026-06-01", "ccpa", "none"), "2026-07-16");
}

#[test]
fn a_date_is_explained() {
    let says = |clock: Clock, sentence: &str| assert_eq!(clock.deadline().unwrap().explanation, sentence);
    says(clock("2026-01-31", "gdpr", "DE"), "One month from 31 January is Saturday 28 February, so Monday 2 March.");
    says(
        clock("2026-03-05", "gdpr", "DE"),
        "One month from 5 March is Sunday 5 April, so Tuesday 7 April (6 April is a holiday).",
    );
    says(
        clock("2024-11-25", "uk", "GB-ENG"),
        "One month from 25 November is Wednesday 25 December, so Friday 27 December (25 December and 26 December are \
         holidays).",
    );
    says(extended(clock("2025-01-31", "gdpr", "DE")), "Three months from 31 January is Wednesday 30 April.");
    says(
        clock("2026-06-05", "custom:1", "DE"),
        "1 day from 5 June is Saturday 6 June. This is an internal target, not a legal limit.",
    );
    says(
        clock("2040-12-01", "gdpr", "DE"),
        "One month from 1 December is Tuesday 1 January. The public holidays of 2041 are not known, so this may be early.",
    );
}

#[test]
fn an_extension_moves_neither_its_notice_nor_a_refusal() {
    let deadline = check(extended(clock("2026-01-31", "gdpr", "DE")), "2026-04-30");
    let first = day("2026-03-02");
    assert_eq!((deadline.extension_notice_by, deadline.refuse_by, deadline.acknowledge_by), (Some(first), first, None));
}

#[test]
fn rolling_over_is_only_reported_in_the_eu() {
    assert_eq!(check(clock("2026-01-31", "gdpr", "DE"), "2026-03-02").reported, [Reported::EuRollOver]);
    assert_eq!(check(clock("2026-01-31", "uk", "GB-ENG"), "2026-03-02").reported, []);
    assert_eq!(check(clock("2026-06-01", "gdpr", "DE"), "2026-07-01").reported, []);
}

#[test]
fn an_eu_pause_stands_beside_the_due_date() {
    let asked =
        |received| check(identity(clock("2026-06-01", "gdpr", "DE"), Some("2026-06-02"), received), "2026-07-01");
    let paused = asked(Some("2026-06-12"));
    assert_eq!((paused.paused_due, paused.reported), (Some(day("2026-07-13")), vec![Reported::EuIdentityPause]));
    assert!(paused.explanation.ends_with("10 days for proof of identity does not count, it is Monday 13 July."));
    assert_eq!((asked(None).paused_due, asked(Some("2026-06-02")).paused_due), (None, None));
}

#[test]
fn the_uk_month_starts_afresh_for_requests_from_5_february_2026() {
    let proved = |received| identity(clock(received, "uk", "GB-ENG"), None, Some("2026-02-10"));
    let restarted = check(extended(proved("2026-02-05")), "2026-05-11");
    assert_eq!((restarted.refuse_by, restarted.paused_due), (day("2026-03-10"), None));
    assert_eq!(restarted.reported, [Reported::UkIdentityRestart]);
    assert_eq!(check(proved("2026-02-04"), "2026-03-04").paused_due, Some(day("2026-03-10")));
    check(identity(clock("2026-06-01", "uk", "GB-ENG"), Some("2026-06-02"), None), "2026-07-01");
}

#[test]
fn california_neither_rolls_nor_pauses() {
    let request = identity(clock("2026-05-20", "ccpa", "US-CA"), Some("2026-05-21"), Some("2026-06-10"));
    let deadline = check(request.clone(), "2026-07-04");
    assert_eq!((deadline.acknowledge_by, deadline.paused_due), (Some(day("2026-06-03")), None));
    assert_eq!(check(extended(request), "2026-08-18").extension_notice_by, Some(day("2026-07-04")));
    assert_eq!(check(clock("2026-06-06", "ccpa", "none"), "2026-07-21").acknowledge_by, Some(day("2026-06-19")));
}

#[test]
fn regional_and_extra_days_count() {
    check(clock("2026-05-04", "gdpr", "DE"), "2026-06-04");
    check(clock("2026-05-04", "gdpr", "DE-BY"), "2026-06-05");
    check(Clock { extra_days: vec![day("2026-06-05")], ..clock("2026-05-04", "gdpr", "DE-BY") }, "2026-06-08");
    check(clock("2026-03-05", "gdpr", "none"), "2026-04-06");
}

#[test]
fn impossible_input_is_an_error() {
    let good = || clock("2026-06-01", "gdpr", "DE");
    for (clock, cause) in [
        (Clock { received: NaiveDate::MAX, ..good() }, "Check the year"),
        (clock("0026-06-01", "gdpr", "DE"), "Check the year"),
        (Clock { identity_received: Some(NaiveDate::MAX), ..good() }, "identity check cannot be dated"),
        (identity(good(), Some("2026-05-31"), None), "asked for before the request"),
        (identity(good(), None, Some("2026-05-31")), "arrived before the request"),
        (identity(good(), Some("2026-06-03"), Some("2026-06-02")), "before it was asked for"),
        (Clock { regime: Regime::Custom { days: u32::MAX }, ..good() }, "1 to 366"),
        (extended(clock("2026-06-01", "custom:30", "DE")), "no extension"),
    ] {
        let error: Error = clock.deadline().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn asking_for_proof_after_the_first_month_moves_nothing() {
    let asked = |regime, asked| identity(clock("2026-06-01", regime, "none"), Some(asked), Some("2026-07-06"));
    assert!(check(asked("uk", "2026-07-01"), "2026-08-06").is_due_reported());
    assert!(!check(asked("uk", "2026-07-02"), "2026-07-01").is_due_reported());
    let paused = check(asked("gdpr", "2026-07-01"), "2026-07-01");
    assert_eq!((paused.paused_due, paused.is_due_reported()), (Some(day("2026-07-06")), false));
    assert_eq!(check(asked("gdpr", "2026-07-02"), "2026-07-01").paused_due, None);
}

#[test]
fn every_calendar_has_holidays_to_2040_and_says_so_after_that() {
    for calendar in &Calendar::ALL[1..] {
        let due = |received| Clock::new(received, Regime::Gdpr, *calendar).deadline().unwrap();
        let mut last_year = day("2039-12-01").iter_days().take(360).map(due);
        assert!(last_year.clone().all(|it| !it.explanation.contains("not known")), "{calendar}");
        assert!(last_year.any(|it| it.explanation.contains("holiday")), "{calendar}");
        // Christmas, on a Wednesday.
        let beyond = due(day("2041-11-25"));
        assert_eq!(beyond.due, day("2041-12-25"));
        assert!(beyond.explanation.ends_with("holidays of 2041 are not known, so this may be early."));
    }
}
