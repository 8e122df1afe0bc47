use std::fs;

use chrono::{Days, Utc};
use desk::{LetterSettings, Request, Role, Session};
use mentions::Subject;
use serde_json::json;

use crate::fixture::{Fixture, HANDLER, PASSWORD, receive};

pub async fn received_ago(session: &Session, name: &str, days: u64) -> String {
    let subject = Subject { names: vec![name.into()], ..Subject::default() };
    let received_at = Some(Utc::now() - Days::new(days));
    session.receive(Request { subject, received_at, ..Request::default() }).await.unwrap()
}

#[test]
fn an_extension_leads_to_its_notice() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        let (address, contact, authority) = ("1 Quay Street".into(), "The DPO".into(), "The Commission".into());
        session
            .save_letter_settings(LetterSettings { address, contact, authority, ..Default::default() })
            .await
            .unwrap();
        receive(session, "Marta Keller").await;
        received_ago(session, "Noor Haddad", 40).await;
    });
    let user = fixture.signed_in(HANDLER);
    user.clicks("Noor Haddad");
    user.clicks("Dates");
    user.sees("It is too late to extend");
    assert!(!user.text().contains("Extend…"));

    user.clicks("Requests");
    user.clicks("Marta Keller");
    user.clicks("Dates");
    user.sees("One month from");
    user.looks_at("dates");
    user.clicks("Extend…");
    user.types("Reason", "Your data is held in nine systems.");
    user.looks_at("extend");
    user.clicks("Extend and write the notice");
    user.sees("Save as PDF…");
    let notice = user.run("return document.querySelector('dialog[open]').innerText", json!([]));
    assert!(notice.as_str().unwrap().contains("Your data is held in nine systems."), "{notice}");
    user.looks_at("extension-notice");
    user.clicks("Close");
    user.sees("Three months from");
    user.sees("Send notice of the extension by");
    user.looks_at("extended");

    user.clicks("Requests");
    user.sees("Send notice of the extension");
    user.clicks("Marta Keller");
    user.clicks("Dates");
    user.clicks("Write the letter…");
    user.sees("Save as PDF…");
    user.clicks("Mark as sent…");
    user.sees("Has it gone out?");
    user.clicks("Mark as sent");
    user.no_longer_sees("Send notice of the extension");
    user.clicks("History and notes");
    user.sees("Time to answer extended");
    user.types("Note", "Rang her. <i>She agrees.</i>");
    // The note outlives a look at another page.
    user.clicks("Requests");
    user.no_longer_sees("History and notes");
    user.clicks("Marta Keller");
    user.clicks("History and notes");
    user.clicks("Add the note");
    user.sees("Remove the note");
    user.sees("Rang her. <i>She agrees.</i>");
    user.looks_at("timeline");
}

#[test]
fn the_queue_is_filtered_and_the_law_is_set() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        session.add_operator("Bo Sand", Role::Handler, &PASSWORD.into()).await.unwrap();
        fixture.connect(session).await;
        for (name, days) in [("Noor Haddad", 40), ("Felix Brandt", 75), ("Marta Keller", 2)] {
            received_ago(session, name, days).await;
        }
    });
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");
    user.sees("Check who is asking");
    user.clicks("Request");
    user.chooses("Assigned to", "Bo Sand");
    user.clicks("Correct…");
    user.chooses("Law that applies", "California (CCPA)");
    user.looks_at("correct");
    user.clicks("Save");
    user.sees("Acknowledge the request by");

    user.clicks("Requests");
    user.sees("Waiting for Bo Sand");
    user.clicks("Show the chart");
    user.sees("Median days to close");
    user.looks_at("queue-chart");
    user.clicks("2 Overdue");
    user.no_longer_sees("Marta Keller");
    assert!(user.text().find("Felix") < user.text().find("Noor"));
    user.clicks("Next duty");
    user.sees("↓");
    assert!(user.text().find("Noor") < user.text().find("Felix"));
    user.chooses("Assignee", "Bo Sand");
    user.sees("No request matches");
    user.clicks("1 All open");
    user.sees("Marta Keller");

    user.clicks("Settings");
    user.sees("No public holidays are counted");
    user.chooses("Public holidays", "Spain");
    user.sees("LOPDGDD Article 32");
    user.clicks("Save the settings");
    user.sees("Saved.");
    user.looks_at("law-settings");
    let file = fixture.folder().join("duties.ics");
    user.clicks("Save a calendar file…");
    user.picks_file("Save the calendar", &file);
    user.sees("Saved as");
    assert_eq!(fs::read_to_string(file).unwrap().matches("BEGIN:VEVENT").count(), 4);
    user.clicks("Requests");
    user.clicks("Noor Haddad");
    user.clicks("Dates");
    user.sees("EU GDPR · Spain · Europe/Madrid");
}
