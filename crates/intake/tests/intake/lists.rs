use encoding_rs::{MACINTOSH, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use serde_json::json;

use crate::{CLEAN, REQUESTS, check, lines, read, read_with};

fn wide(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn under(header: &str, rows: &str) -> String {
    format!("{header}\n{}", rows.split_once('\n').unwrap().1)
}

#[test]
fn each_form_of_list_gives_the_same_requests_as_the_clean_file() {
    let (semicolons, tabs) = (CLEAN.replace(',', ";"), CLEAN.replace(',', "\t"));
    let halves = CLEAN.replace(' ', ",");
    let dated = |[first, second, third]: [&str; 3]| {
        semicolons.replace("2026-01-31", first).replace("2026-02-03", second).replace("2026-03-04", third)
    };
    let inverted = |quote: &str, list: &str| {
        let names = [("Jürgen", "Müller"), ("Hélène", "Lefèvre"), ("Seán", "O'Neill")];
        names.iter().fold(list.to_owned(), |list, (given, surname)| {
            list.replace(&format!("{given} {surname}"), &format!("{quote}{surname}, {given}{quote}"))
        })
    };
    let texts = [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}"),
        semicolons.clone(),
        tabs.clone(),
        CLEAN.replace(',', "|"),
        format!("sep=;\n{semicolons}"),
        format!("\u{feff}\"sep=~\"\r\n{}", CLEAN.replace(',', "~")),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\r\r\n"),
        CLEAN.trim_end().into(),
        format!("{CLEAN}\u{1a}"),
        format!("Erasure requests, first quarter, 2026\n{semicolons}"),
        format!("Example Ltd,,\nDate,2026-04-01,\nName,Erasure log\nBy,dpo@example.com,\n,,\n\n{CLEAN}"),
        CLEAN.replace('\n', "\n\n,,\n \n"),
        CLEAN.replace("\nSeán", "\n\u{feff}NAME,Email,Received\nSeán"),
        format!("Page heading\n{}", CLEAN.replace("\nSeán", "\nPage heading\nName,Email,Received\n---,---,---\nSeán")),
        CLEAN
            .replace("Seán O'Neill,so@example.ie,2026-03-04", "Datum,Name,Mail\n2026-03-04,Seán O'Neill,so@example.ie"),
        CLEAN.replace(',', " \u{a0},\t ").replace("n M", "n  M"),
        CLEAN.replace('\n', ",,,\n"),
        CLEAN.lines().map(|line| format!(",{line}\n")).collect(),
        CLEAN.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\", \""))).collect(),
        CLEAN.replace('ü', "u\u{308}"),
        CLEAN.replace("jm@example.de", "J. M. <mailto:jm@example.de>"),
        under("FULL NAME,E-MAIL ADDRESS,DATE RECEIVED", CLEAN),
        under("data_subject_name,requester_email,receivedAt", CLEAN),
        under("Betroffene Person,E-Mail-Adresse,Eingegangen am", CLEAN),
        under("Nom complet *,Courriel,Date de réception (JJ/MM/AAAA)", CLEAN),
        under("Nom,Adresse e-mail,Reçu le", CLEAN),
        under("Name (first),Name (last),Email (private),Demandé le", &halves),
        under("First name,Last name,Email,Request date", &halves),
        under("Name,Surname,Email,Date", &halves),
        under("Vorname,Nachname,E-Mail,Eingangsdatum", &halves),
        under("Vorname,Name,E-Mail,Datum", &halves),
        under("PRÉNOM,NOM,MÉL,DATE DE LA DEMANDE", &halves),
        inverted("", &semicolons),
        inverted("\"", CLEAN),
        inverted("\"", &CLEAN.replace('\n', "\n ")),
        dated(["31.01.2026", "03.02.2026", "4.3.2026"]),
        dated(["31/01/26", "03/02/26", "04/03/26"]),
        dated(["1/31/2026 9:05 PM", "2/3/2026 12:00 AM", "3/4/2026"]),
        dated(["46053", "46056,75", "46085.0"]),
        dated(["31. Januar 2026", "3 févr. 2026", "March 4th, 2026"]),
    ];
    let encoded = [
        wide(&format!("\u{feff}{tabs}"), u16::to_le_bytes),
        wide(&format!("\u{feff}{tabs}"), u16::to_be_bytes),
        wide(&tabs, u16::to_le_bytes),
        wide(CLEAN, u16::to_be_bytes),
        WINDOWS_1252.encode(&semicolons).0.into(),
        MACINTOSH.encode(&under("Nom;Courriel;Reçu le", &semicolons)).0.into(),
    ];
    for form in texts.into_iter().map(String::into_bytes).chain(encoded) {
        assert_eq!(lines(&read(&form)), REQUESTS, "{}", String::from_utf8_lossy(&form));
    }
}

#[test]
fn a_code_page_is_inferred_and_said_and_can_be_chosen() {
    let names = [
        (WINDOWS_1252, "Søren Kjær", "soren"),
        (WINDOWS_1252, "José Muñoz", "jm"),
        (WINDOWS_1252, "Zoë Weiß", "zw"),
        (WINDOWS_1252, "François Lefèvre", "fl"),
        (WINDOWS_1252, "João Gonçalves", "jg"),
        (WINDOWS_1250, "Łukasz Wiśniewski", "lw"),
        (WINDOWS_1250, "Jiří Dvořák", "jiri.dvorak"),
        (WINDOWS_1251, "Ольга Смирнова", "os"),
    ];
    for (page, name, mailbox) in names {
        let reading = read(page.encode(&format!("Name;Email;Date\n{name};{mailbox}@example.org;2026-01-31")).0);
        check(&reading, &[name]);
        assert!(reading.notes[0].contains("was read as"), "{:?}", reading.notes);
    }
    let chosen = read_with(b"Name;Date\nS\xf8ren Lund;2026-01-31", json!({ "encoding": "windows-1250" }));
    check(&chosen, &["Sřren Lund"]);
    assert!(chosen.notes.is_empty());
}

#[test]
fn a_bad_row_is_named_by_the_number_that_a_spreadsheet_shows() {
    let list = "Requests\n\nName,Email,Received,Type,Note\n\
        Ann Lee,ann@example.org,2026-01-31,Löschung,\"two\nlines\"\n\n\
        Bo Berg,bo.example.org,2026-01-31\n\
        Cy Dahl,cy@example.org,2026-02-30\n\
        Di Eck,di@example.org,soon\n\
        Ed Fry,ed@example.org,\n\
        ,n/a,2026-01-31\n\
        Gil Hart,gil@example.org,2026-01-31,Access request\n\
        Ito,Jun,jun@example.org,2026-01-31,erasure,note\n\
        JÃ¼rgen Koch,jk@example.org,2026-01-31\n\
        ?ukasz Lis,ll@example.org,2026-01-31\n\
        #REF!,mo@example.org,2026-01-31\n\
        Ny Oh,ny oh@example.org,2026-01-31\n";
    let reading = read(list);
    check(
        &reading,
        &[
            "Ann Lee ann@example.org 2026-01-31",
            "Row 6: “bo.example.org” is not an e-mail address",
            "Row 7: The date “2026-02-30” does not exist",
            "Row 8: “soon” is not a date",
            "Row 9: It has no date of receipt",
            "Row 10: It has no name",
            "Row 11: It asks for “Access request”, not for erasure",
            "Row 12: It has more cells than the header",
            "Row 13: The name “JÃ¼rgen Koch” has lost or garbled letters",
            "Row 14: The name “?ukasz Lis” has lost",
            "Row 15: Column A holds the spreadsheet error #REF!",
            "Row 16: “ny oh@example.org” is not",
        ],
    );
    assert_eq!(reading.entries[0].message.as_deref(), Some("two\nlines"));
    let mut stray = CLEAN.replace("Seán", "Se\0n").into_bytes();
    stray.iter_mut().filter(|byte| **byte == 0).for_each(|byte| *byte = 0xe1);
    check(&read(stray), &[REQUESTS[0], REQUESTS[1], "Row 4: The name"]);
}

#[test]
fn numbers_that_a_spreadsheet_touched_are_restored_or_refused() {
    let list = "Phone;Kundennummer;Date\n4915112345678.0;4711,0;46053\n'+33 6 12 34 56 78;=\"007\";46053\n\
        4.915112345678E+12;12e45;46053\n4,91511E+12;1;46053\n;1.23456789012346E+17;46053";
    check(
        &read(list),
        &[
            "4915112345678 4711 2026",
            "+33 6 12 34 56 78 007 2026",
            "4915112345678 12e45 2026",
            "Row 5: The phone number 4,91511E+12 was rounded",
            "Row 6: The id 1.23456789012346E+17 was rounded",
        ],
    );
}

#[test]
fn a_counter_or_a_handler_is_not_taken_for_the_person() {
    let list = "ID,Name,Handler email,Due date,Date of birth,Created,Received\n\
        17,Ann Lee,dpo@example.com,2026-03-02,1980-05-17,2026-02-02,2026-01-31\n18,,,,,,\n";
    let reading = read(list);
    check(&reading, &["Ann Lee 2026-01-31"]);
    assert!(reading.notes[0].contains("“ID” is not read"));
    check(&read_with(list, json!({ "columns": { "id": "id" } })), &["Ann Lee 17 2026-01-31", "Row 3: It has no date"]);
    assert!(reading.notes[1].starts_with("The column “Handler email” is not read"));
    assert_eq!(read("User,Date\nk-5,2026-01-31").entries[0].ids, ["k-5"]);
    check(&read("ID,Date\nk-5,2026-01-31"), &["k-5 2026-01-31"]);
}

#[test]
fn unknown_columns_are_asked_for_and_mapped_by_header_or_letter() {
    let list = format!("Solicitudes\n{}", under("Nombre,Correo,Fecha", CLEAN));
    let reading = read(&list);
    check(&reading, &["Columns? No column was recognised"]);
    let columns: Vec<_> = reading.layout.columns.iter().map(|it| format!("{} {}", it.key, it.sample)).collect();
    assert_eq!(columns, ["Nombre Jürgen Müller", "Correo jm@example.de", "Fecha 2026-01-31"]);
    check(&read_with(&list, json!({ "columns": { "nombre": "name" } })), &["Received? No column"]);
    check(&read_with(&list, json!({ "columns": { "nombre": "name", "Correo": "email", "c": "received" } })), &REQUESTS);
    let headless = CLEAN.split_once('\n').unwrap().1;
    check(&read(headless), &["Columns?"]);
    check(&read_with(headless, json!({ "columns": { "A": "name", "B": "email", "C": "received" } })), &REQUESTS);
    check(&read_with("Email\nann@example.org", json!({ "received": "2026-01-05" })), &["ann@example.org 2026-01-05"]);
}
