//! A hold, a refusal, and the review of an exception.

use chrono::{Days, TimeDelta, Utc};
use desk::{Clock, Decision, GroupFilter, Home, LetterSettings, Session, Watch};
use law::Exception;
use serde_json::json;

use crate::fixture::{Fixture, HANDLER, PASSWORD, REVIEWER, hand_over, receive};

async fn sign_in(fixture: &Fixture, name: &str, days_ago: i64) -> Session {
    let clock = Clock::fixed(Utc::now() - TimeDelta::days(days_ago));
    let home = Home::at(fixture.folder().join("workspace")).without_keyring().with_clock(clock);
    Session::sign_in(&home, name, &PASSWORD.into()).await.unwrap()
}

/// Marta Keller's case, approved. The note on the invoice gets this decision.
async fn approved(handler: &Session, reviewer: Session, invoice: Decision) -> String {
    let with = |text: &str| GroupFilter { containing: Some(text.into()), ..GroupFilter::default() };
    let case = receive(handler, "Marta Keller").await;
    handler.check_identity(&case, "Signed in").await.unwrap();
    handler.scan(&case, &Watch::default()).await.unwrap();
    handler.decide(&case, &with("bakery"), Some(Decision::NotThisPerson)).await.unwrap();
    handler.decide(&case, &with("Invoice"), Some(invoice)).await.unwrap();
    handler.submit(&case).await.unwrap();
    reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
    reviewer.close().await.unwrap();
    case
}

#[test]
fn a_hold_stops_an_erasure_until_it_is_released() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        approved(session, sign_in(&fixture, REVIEWER, 0).await, Decision::Redact).await;
    });
    let (user, before) = (fixture.signed_in(HANDLER), fixture.texts());
    user.clicks("Legal holds");
    user.sees("No hold is in force");
    user.clicks("Place a hold…");
    user.chooses("What to hold", "The store Assistant memory");
    user.sees("Which part");
    user.looks_at("hold-store");
    user.clicks("Cancel");

    user.clicks("Requests");
    user.clicks("Marta Keller");
    user.sees("Erase…");
    user.clicks("Place a legal hold…");
    user.types("Why it has to be preserved", "Tribunal claim <b>114</b>");
    user.looks_at("hold-place");
    user.clicks("Place the hold");
    user.sees("Legal hold LH-0001 is on this person");
    user.sees("Tribunal claim <b>114</b>");
    assert!(!user.text().contains("Erase…"));
    user.looks_at("hold-case");
    user.clicks("Requests");
    user.sees("Waiting for a legal hold");
    user.looks_at("hold-queue");
    assert_eq!(fixture.texts(), before);

    hand_over(&user, REVIEWER);
    user.clicks("Legal holds");
    user.sees("Holds up");
    user.looks_at("holds");
    user.clicks("Release…");
    user.types("Why it is no longer needed", "Marta Keller settled.");
    user.clicks("Release the hold");
    user.sees("No hold is in force");
    assert!(user.text().contains("person settled.") && !user.text().contains("Keller"));

    hand_over(&user, HANDLER);
    user.sees("Approved by Rafael Osei");
    user.clicks("Erase…");
    user.clicks("Erase ");
    user.sees("Ready to certify");
    assert!(fixture.texts().iter().all(|text| !text.contains("Keller")));
}

#[test]
fn a_refusal_leads_to_its_letter() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        let (address, contact) = ("1 Example Quay".into(), "privacy@example.org".into());
        let authority = "Sampleton Data Protection Authority".into();
        let settings = LetterSettings { address, contact, authority, ..LetterSettings::default() };
        session.save_letter_settings(settings).await.unwrap();
        receive(session, "Marta Keller").await;
    });
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");
    user.clicks("Refuse the request…");
    user.clicks("The request is manifestly excessive");
    user.types("Reasons", "It is your fifth request this month.");
    user.looks_at("refuse");
    user.clicks("Refuse and close");
    user.sees("Save as PDF…");
    let letter = user.run("return document.querySelector('dialog[open]').innerText", json!([])).to_string();
    for words in ["Marta Keller", "It is your fifth request this month.", "Sampleton", "judicial remedy"] {
        assert!(letter.contains(words), "no {words:?} in {letter}");
    }
    user.looks_at("refusal-letter");
    user.clicks("Close");
    user.sees("Refused and closed");
    user.sees("It is your fifth request this month.");
    user.looks_at("refused");
}

#[test]
fn a_review_ends_in_a_further_certificate() {
    let (fixture, mut first) = (Fixture::new(), String::new());
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let (handler, review_on) = (sign_in(&fixture, HANDLER, 90).await, Utc::now().date_naive() - Days::new(3));
        let retain =
            Decision::Retain { exception: Exception::LegalClaims, reason: "It is disputed.".into(), review_on };
        first = approved(&handler, sign_in(&fixture, REVIEWER, 90).await, retain).await;
        handler.erase(&first, &Watch::default()).await.unwrap();
        handler.certify(&first).await.unwrap();
        handler.waive_reply(&first).await.unwrap();
        handler.close().await.unwrap();
    });
    let user = fixture.signed_in(HANDLER);
    user.sees(&first);
    user.looks_at("review-queue");
    user.clicks("Exceptions");
    user.sees("Review due");
    user.looks_at("exceptions");
    user.clicks("Marta Keller");
    user.clicks("Where the records are");
    user.looks_at("review");
    user.clicks("Keep for longer…");
    user.types("Why they are still needed", "The appeal is pending.");
    user.looks_at("review-keep");
    user.clicks("Keep them");
    user.no_longer_sees("Review due");
    user.clicks("Erase them…");
    user.clicks("Open the follow-up");
    user.sees(&format!("This case follows {first}"));
    user.clicks("Scan ");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");

    hand_over(&user, REVIEWER);
    user.sees("Review the plan");
    user.sees("Before");
    user.presses('a');
    user.sees("Approved by Rafael Osei");
    hand_over(&user, HANDLER);
    user.clicks("Erase…");
    user.clicks("Erase ");
    user.clicks("Sign and close…");
    user.clicks("Sign and close");
    user.sees("Signed and closed");
    user.looks_at("review-closed");
    assert!(fixture.texts().contains(&"Invoice 2291 was signed off by a team member.".into()));
    user.clicks(&first);
    user.sees("were dealt with later");
    user.clicks("Exceptions");
    user.sees("No exception is standing");
}
