//! What is stored or typed must keep its spelling.

use law::{Calendar, Clock, Error, Exception, Ground, Refusal, Regime};
use serde_json::json;
use ts_rs::TS;

use crate::clock;

#[test]
fn grounds_exceptions_and_refusals_keep_their_names_and_articles() {
    let grounds = ["no-longer-needed", "consent-withdrawn", "objection", "unlawful", "required-by-law", "child"];
    assert_eq!(json!(Ground::ALL), json!(grounds));
    for (ground, point) in Ground::ALL.into_iter().zip('a'..) {
        assert_eq!(ground.article(), format!("Article 17(1)({point})"));
    }
    let exceptions = ["expression", "legal-obligation", "public-health", "archiving", "legal-claims"];
    assert_eq!(json!(Exception::under(Regime::Uk).collect::<Vec<_>>()), json!(exceptions));
    for (exception, point) in Exception::under(Regime::Gdpr).zip('a'..) {
        assert_eq!(exception.article(), format!("Article 17(3)({point})"));
    }
    let sections: Vec<_> = Exception::under(Regime::Ccpa).map(Exception::article).collect();
    assert_eq!(sections, (1..=8).map(|point| format!("Civil Code 1798.105(d)({point})")).collect::<Vec<_>>());
    assert_eq!(json!(Refusal::ALL), json!(["no-ground", "not-identifiable", "unfounded", "excessive"]));
}

#[test]
fn a_clock_is_stored_with_codes() {
    let clock = clock("2026-06-01", "custom:30", " de-by ");
    let stored = json!(clock);
    assert_eq!((&stored["regime"], &stored["calendar"]), (&json!({"kind": "custom", "days": 30}), &json!("DE-BY")));
    assert_eq!(serde_json::from_value::<Clock>(stored).unwrap(), clock);
    assert_eq!(Calendar::inline(&ts_rs::Config::default()), "string");
}

#[test]
fn regimes_and_calendars_are_read_as_they_are_shown() {
    for text in ["gdpr", "uk", "ccpa", "custom:30"] {
        assert_eq!(text.parse::<Regime>().unwrap().to_string(), text);
    }
    for calendar in Calendar::ALL {
        assert_eq!(calendar.to_string().parse(), Ok(*calendar));
    }
    assert_eq!("DE-XX".parse::<Calendar>(), Err(Error::UnknownCalendar("DE-XX".into())));
    assert_eq!("lgpd".parse::<Regime>(), Err(Error::UnknownRegime("lgpd".into())));
    assert_eq!("custom:0".parse::<Regime>(), Err(Error::CustomPeriod));
}

#[test]
fn every_eu_and_eea_country_german_state_and_uk_nation_has_a_calendar() {
    let countries = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK";
    assert!(countries.split(' ').all(|code| code.parse::<Calendar>().is_ok()));
    let within = |country| Calendar::ALL.iter().filter(|calendar| calendar.code().starts_with(country)).count();
    assert_eq!((within("DE-"), within("GB-")), (16, 4));
}
