use std::fs;

use desk::{Stage, Watch};

use crate::fixture::{Fixture, HANDLER};

#[test]
fn a_reply_and_a_notice_go_out_and_reach_the_register() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let (names, ids) = (vec!["Noor <b>Haddad</b>".into()], vec!["k-50".into()]);
        let subject = mentions::Subject { names, ids, ..Default::default() };
        let case = &session.receive(desk::Request { subject, ..Default::default() }).await.unwrap();
        session.check_identity(case, "Signed-in session").await.unwrap();
        session.scan(case, &Watch::default()).await.unwrap();
        session.submit(case).await.unwrap();
        session.erase(case, &Watch::default()).await.unwrap();
        assert_eq!(session.case(case).await.unwrap().row.stage, Stage::Certify);
    });
    let user = fixture.signed_in(HANDLER);

    user.clicks("Stores");
    user.clicks("Add a recipient…");
    user.types("Name", "Vector Hosting Ltd");
    user.looks_at("recipient");
    user.clicks("Save the recipient");
    user.sees("Take off the list");
    user.looks_at("store-recipients");

    user.clicks("Requests");
    user.clicks("Noor");
    user.clicks("Sign and close…");
    user.clicks("Sign and close");
    user.clicks("Send the reply");
    user.sees("To be told");
    user.looks_at("letters");
    user.clicks_near("Completion letter", "Write…");
    user.sees("This letter needs your postal address");
    user.clicks("Open the letter settings");
    user.types("Postal address", "1 Quay Street\nDublin 2");
    user.types("Contact for data protection", "privacy@harbour.example");
    user.clicks("Start from an example");
    user.clicks("Save the letter settings");
    user.sees("Saved.");
    user.looks_at("letter-settings");

    user.clicks("Templates");
    user.sees("Dear Alex Example,");
    user.looks_at("templates");
    user.types("The template", "Received\n{{timming}}");
    user.sees("has the field {{timming}}");
    user.types("The template", "Received\nAhoy! {{timing}}");
    user.sees("Ahoy! We will answer");
    user.clicks("Save the template");
    user.sees("Your own wording");
    user.clicks("Reset…");
    user.clicks("Reset the template");
    user.sees("Thank you for your request");

    user.clicks("Register");
    user.sees("reply not sent");
    user.clicks("ER-");
    user.clicks("Letters");
    user.clicks("Write the notice…");
    user.sees("Identifier: k-50");
    user.clicks("Copy the text");
    user.sees("Copied");
    user.clicks("Mark as sent…");
    user.looks_at("mark-sent");
    user.clicks("Mark as sent");
    user.sees("Told on");

    user.clicks_near("Completion letter", "Write…");
    user.sees("Dear Noor <b>Haddad</b>,");
    user.chooses("Language", "German");
    user.sees("Vector Hosting Ltd: benachrichtigt am");
    user.clicks("Save as e-mail draft…");
    let draft = fixture.folder().join("reply.eml");
    user.picks_file("Save the letter", &draft);
    user.sees("with the certificate attached");
    user.looks_at("letter");
    assert!(fs::read_to_string(draft).unwrap().contains("application/pdf"));
    user.clicks("Mark as sent…");
    user.sees("are then removed from the case");
    user.clicks("Mark as sent");
    user.sees("The case keeps no addressee");
    assert!(!user.text().contains("Haddad"));
    user.looks_at("letters-sent");

    user.clicks("Register");
    user.sees("1 of 1");
    user.looks_at("register");
    user.clicks("Save the report…");
    let report = fixture.folder().join("report.pdf");
    user.picks_file("Save the register", &report);
    user.sees("Saved as");
    assert!(fs::read(report).unwrap().starts_with(b"%PDF-"));
    user.clicks("Last year");
    user.sees("No request was received in this period");
}
