use std::fs;

use crate::fixture::{Fixture, HANDLER, receive};

/// In Windows-1252, with a header that is not known and dates that can be read both ways.
const LIST: &[u8] = b"L\xf6schantr\xe4ge 2025\r\n\r\nVorname;Name;Postfach;Eingang\r\n\
    J\xfcrgen;M\xfcller;jm@example.de;03.02.2025\r\n\
    Marta;Keller;mk@example.de;04.02.2025\r\n\
    <b>Ines</b>;Roth;ir@example.de;05.02.2025\r\n\
    Paul;Stein;ps@example.de;bald\r\n";
const FORWARDED: &str = "From: Rafael Osei <rafael@example.com>\nDate: 10 Feb 2025 12:00 GMT\n\
    Subject: Fwd: Erase me\n\nFrom: Noor Haddad <noor@example.org>\nDate: 7 Feb 2025 12:00 GMT\n\
    Subject: Erase me\n\nPlease forget <i>all</i> of it.";

#[test]
fn a_list_is_previewed_mapped_and_imported_once_and_a_repeat_is_merged() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| drop(receive(session, "Marta Keller").await));
    let file = fixture.folder().join("list.csv");
    fs::write(&file, LIST).unwrap();
    let user = fixture.signed_in(HANDLER);
    user.clicks("Import…");
    user.sees("Drop files on this window");
    user.looks_at("import-empty");
    user.clicks("Choose files…");
    user.picks_file("^Import requests$", &file);

    user.sees("“03.02.2025” can be read both ways");
    user.looks_at("import-question");
    user.clicks("Day first");
    user.sees("3 new requests");
    user.clicks("Columns");
    user.chooses("Postfach", "E-mail address");
    user.sees("Columns: 4 are read");
    for words in ["Jürgen Müller", "<b>Ines</b> Roth", "Row 7", "“bald” is not a date", "May repeat ER-"] {
        user.sees(words);
    }
    user.looks_at("import-mapping");
    user.clicks("Import only the 3 good rows");
    user.sees("3 cases were opened");
    user.looks_at("import-done");

    user.clicks("Another file");
    user.clicks("Choose files…");
    user.picks_file("^Import requests$", &file);
    user.clicks("Day first");
    user.sees("There is no new request");
    user.clicks_near("Marta Keller", "ER-");
    user.sees("That could be a namesake");
    user.looks_at("repeat");
    user.clicks("Same person…");
    user.clicks("Merge into");
    user.sees("A merge cannot be undone");
    user.looks_at("repeat-merge");
    user.clicks("Merge");
    user.sees("and merged");
    user.clicks("Request");
    user.sees("mk@example.de");
    user.sees("k-5");
}

#[test]
fn a_dropped_message_asks_whose_request_it_is() {
    let fixture = Fixture::new();
    fixture.workspace(async |_| ());
    let file = fixture.folder().join("forwarded.eml");
    fs::write(&file, FORWARDED).unwrap();
    let user = fixture.signed_in(HANDLER);
    user.drops_file(&file);
    user.sees("Say whose request it is");
    user.clicks("\u{2068}Noor Haddad");
    user.sees("Please forget <i>all</i> of it.");
    user.looks_at("import-message");
    user.clicks("Open 1 case");
    user.clicks("ER-");
    user.sees("Next step");
    user.clicks("Request");
    user.sees("noor@example.org");
    user.sees("Please forget <i>all</i> of it.");

    user.clicks("Requests");
    user.clicks("New request");
    user.types("E-mail addresses", "Noor@Example.org");
    user.types("What they wrote", "Any news?");
    user.looks_at("new-request-text");
    user.clicks("Open the case");
    user.sees("It has the same e-mail address");
    user.clicks("Request");
    user.sees("Any news?");
}
