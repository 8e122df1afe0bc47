use serde_json::json;

use crate::fixture::{Fixture, HANDLER, receive};

#[test]
fn a_one_time_code_completes_the_identity_check() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| drop(receive(session, "Marta Keller").await));
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");
    user.clicks("A parent or representative asks…");
    user.types("Their name", "Jon <b>Keller</b>");
    user.types("What showed their authority", "Named as her father on the account");
    user.looks_at("representative");
    user.clicks("Record their authority");
    user.sees("Jon <b>Keller</b> asks for the person.");
    user.clicks("They gave facts");
    user.clicks("Date of birth");
    user.clicks("Record the identity check");
    user.sees("Match at least two kinds");
    user.looks_at("matching-facts");

    user.clicks("A one-time code");
    user.types("Address on file", "mkeller@post.example");
    user.types("Where you found it", "Customer database");
    user.clicks("No, only the requester gave it");
    user.clicks("Make the code");
    user.sees("A code proves nothing");
    user.looks_at("code-address");
    user.clicks("Yes, for this person");
    user.clicks("Make the code");
    user.sees("It is shown only now");
    let code = user.run(r"return document.querySelector('code').textContent.match(/code (\d{4} \d{4})/)[1]", json!([]));
    let code = code.as_str().unwrap();
    user.types("Code that came back", if code == "0000 0000" { "1111 1111" } else { "0000 0000" });
    user.clicks("Check the code");
    user.sees("4 tries are left");
    user.looks_at("code");

    user.clicks("Requests");
    user.clicks("Marta Keller");
    user.sees("A code was made for mkeller@post.example");
    assert!(!user.text().contains(code));
    user.types("Code that came back", code);
    user.clicks("Check the code");
    user.sees("Scan the stores");
    user.clicks("Request");
    user.sees("and Erasure Desk checked it. A parent asked for the person");
    user.looks_at("request");
}

#[test]
fn a_doubt_is_recorded_before_more_proof_counts() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| drop(receive(session, "Marta Keller").await));
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");
    user.clicks("Ask for more proof…");
    user.types("Why do you doubt", "Sent from an address that we do not know");
    user.looks_at("doubt");
    user.clicks("Record and write the letter");
    user.sees("Mark as sent…");
    user.clicks("Close");
    user.sees("It has not arrived");
    assert!(!user.text().contains("You saw the proof"));
    user.clicks("The proof arrived…");
    user.clicks("Record the day");
    user.clicks("You saw the proof");
    user.looks_at("further-proof");
    user.clicks("Record the identity check");
    user.sees("Scan the stores");
}
