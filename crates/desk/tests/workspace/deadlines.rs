use desk::{Duty, DutyKind, LawSettings, Particulars, Request, Role, Zone};
use law::{Calendar, Ground, Regime};
use serde_json::json;

use crate::{fixture::*, requests::*};

#[tokio::test]
async fn a_day_is_the_controllers_day() {
    let it = Fixture::under("gdpr", "DE").await;
    let late_evening = "2026-01-30T23:30:00Z".parse().ok();
    let at = || Request { received_at: late_evening, ..request_on("Ingrid Vasquez", "2026-01-01") };
    let berlin = it.view(&it.admin.receive(at()).await.unwrap()).await;
    assert_eq!((berlin.row.received, berlin.row.due), (day("2026-01-31"), day("2026-03-02")));
    assert_eq!(berlin.row.due_at.to_string(), "2026-03-02 22:59:59 UTC");
    let sentence = "One month from 31 January is Saturday 28 February, so Monday 2 March.";
    assert_eq!(berlin.deadline.dates.explanation, sentence);
    assert!(berlin.row.is_due_reported && berlin.deadline.caveats[0].contains("Regulation 1182/71"));

    it.set_law(law("ccpa", "US-CA")).await.unwrap();
    let california = it.view(&it.admin.receive(at()).await.unwrap()).await.row;
    assert_eq!((california.received, california.due), (day("2026-01-30"), day("2026-03-16")));
    assert_eq!(california.next_duty, Some(Duty { kind: DutyKind::Acknowledge, due: day("2026-02-13") }));
    let earlier = it.view(&berlin.row.reference).await;
    assert_eq!((earlier.row.received, earlier.deadline.regime), (day("2026-01-31"), Regime::Gdpr));
}

#[test]
fn every_day_begins_and_ends_in_itself() {
    // Havana's summer time begins at midnight.
    for zone in ["Europe/Berlin", "America/Havana", "Pacific/Kiritimati", "Australia/Lord_Howe"] {
        let law = LawSettings { time_zone: zone.parse().unwrap(), ..LawSettings::default() };
        for day in day("2026-01-01").iter_days().take(365) {
            assert_eq!([law.start_of(day), law.end_of(day)].map(|at| law.day_of(at)), [day; 2], "{zone}");
        }
    }
    assert!(Calendar::ALL[1..].iter().all(|calendar| Zone::of(*calendar).is_some()));
    assert!("Mars/Olympus".parse::<Zone>().unwrap_err().to_string().contains("Europe/Berlin"));
}

#[tokio::test]
async fn open_cases_follow_a_change_of_holidays() {
    let it = Fixture::under("gdpr", "none").await;
    it.time_is("2026-03-06T09:00:00Z");
    let (easter, other) = (it.received("2026-03-05").await, it.received("2026-03-01").await);
    assert_eq!(it.due(&easter).await, "2026-04-06");
    it.set_law(law("uk", "DE")).await.unwrap();
    assert_eq!(it.due(&easter).await, "2026-04-07");
    it.set_law(LawSettings { extra_days: vec![day("2026-04-07")], ..law("gdpr", "DE") }).await.unwrap();
    assert_eq!([it.due(&easter).await, it.due(&other).await], ["2026-04-08", "2026-04-01"]);
    let moved = it.admin.timeline(&easter, 1).await.unwrap().remove(0).event;
    assert_eq!(moved.detail, json!({ "was_due": "2026-04-07", "due": "2026-04-08" }));
    assert_eq!(it.admin.timeline(&other, 9).await.unwrap().len(), 1);

    assert_eq!(
        code(it.set_law(LawSettings { regime: Regime::Custom { days: 0 }, ..law("uk", "GB") }).await),
        "invalid"
    );
    assert_eq!(
        code(it.set_law(LawSettings { extra_days: vec![day("0026-04-07")], ..law("uk", "GB") }).await),
        "invalid"
    );
    assert_eq!(it.due(&easter).await, "2026-04-08");
}

#[tokio::test]
async fn an_extension_needs_a_reason_and_comes_once_and_in_time() {
    let it = Fixture::under("gdpr", "DE").await;
    let (case, twin) = (it.received("2026-01-31").await, it.received("2026-01-31").await);
    assert_eq!(code(it.admin.extend(&case, " \n").await), "invalid");
    assert_eq!(code(it.colleague("Bo", Role::Reviewer).await.extend(&case, "Busy").await), "forbidden");
    it.time_is("2026-03-02T22:59:00Z");
    it.admin.extend(&case, "Ingrid is in nine systems.").await.unwrap();
    let deadline = it.view(&case).await.deadline;
    assert_eq!((deadline.dates.due, deadline.dates.refuse_by), (day("2026-04-30"), day("2026-03-02")));
    assert_eq!(deadline.duties[0], Duty { kind: DutyKind::ExtensionNotice, due: day("2026-03-02") });
    assert!(it.admin.extend(&case, "Again").await.unwrap_err().to_string().contains("only one extension"));
    let auditor = it.colleague("Ines", Role::Auditor).await;
    assert!(json!(deadline).to_string().contains("Ingrid"));
    assert!(!json!(auditor.case(&case).await.unwrap()).to_string().contains("Ingrid"));

    it.time_is("2026-03-02T23:00:00Z");
    assert!(it.admin.extend(&twin, "Busy").await.unwrap_err().to_string().contains("told by 2 March 2026"));
    let target = Request { regime: Some(Regime::Custom { days: 30 }), ..request_on("Noor Haddad", "2026-03-01") };
    let target = it.admin.receive(target).await.unwrap();
    assert!(it.admin.extend(&target, "Busy").await.unwrap_err().to_string().contains("no extension"));
}

#[tokio::test]
async fn a_correction_counts_again_and_cannot_save_a_late_extension() {
    let it = Fixture::under("gdpr", "DE").await;
    let case = it.received("2026-02-20").await;
    it.admin.extend(&case, "Nine systems.").await.unwrap();
    let correct = async |received, regime| {
        it.admin.correct(&case, Particulars { received: day(received), regime, ground: Some(Ground::Objection) }).await
    };
    correct("2026-02-10", Regime::Ccpa).await.unwrap();
    assert_eq!((it.due(&case).await, it.view(&case).await.ground), ("2026-05-11".into(), Some(Ground::Objection)));

    correct("2026-01-20", Regime::Gdpr).await.unwrap();
    let deadline = it.view(&case).await.deadline;
    assert_eq!((deadline.dates.due, deadline.extendable_to), (day("2026-02-20"), None));
    assert!(deadline.caveats[0].starts_with("The extension does not count"));

    it.time_is("2026-03-20T09:00:00Z");
    for impossible in ["2026-03-03", "2027-01-01", "0026-01-01"] {
        assert_eq!(code(correct(impossible, Regime::Gdpr).await), "invalid");
    }
    assert_eq!(it.due(&case).await, "2026-02-20");
}

#[tokio::test]
async fn a_spanish_controller_is_warned() {
    let it = Fixture::under("gdpr", "ES").await;
    let case = it.received("2026-03-01").await;
    assert!(it.view(&case).await.deadline.before_erasing.unwrap().contains("LOPDGDD Article 32"));
    it.set_law(law("gdpr", "PT")).await.unwrap();
    assert_eq!(it.view(&case).await.deadline.before_erasing, None);
    let canary = LawSettings { time_zone: "Atlantic/Canary".parse().unwrap(), ..LawSettings::default() };
    assert!(canary.warnings().concat().contains("LOPDGDD"));
}
