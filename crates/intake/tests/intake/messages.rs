use encoding_rs::WINDOWS_1252;
use serde_json::json;

use crate::{check, read, read_with, refusal};

pub const MESSAGE: &str = "Received: from relay.example.com by inbox.example.com;\r
\tMon, 2 Feb 2026 09:15:00 +0100 (CET)\r
Received: from mail.example.de by relay.example.com; Sat, 31 Jan 2026 22:00:00 +0000\r
From: =?iso-8859-1?Q?M=FCller=2C_J=FCrgen?= <jm@example.de>\r
To: privacy@example.com\r
Date: Fri, 30 Jan 2026 10:00:00 +0100\r
Subject: =?utf-8?B?TMO2c2NodW5n?=\r
Content-Type: text/plain; charset=iso-8859-1\r
Content-Transfer-Encoding: quoted-printable\r
\r
Bitte l=F6schen Sie meine Daten.\r
";
const REQUEST: &str = "Jürgen Müller jm@example.de 2026-02-02 08:15Z";
const COLLEAGUE: &str = "Hanna Lind hanna@example.com 2026-02-10 12:00Z";

fn from_colleague(subject: &str, rest: &str) -> String {
    format!("From: Hanna Lind <hanna@example.com>\nDate: Tue, 10 Feb 2026 12:00:00 +0000\nSubject: {subject}\n{rest}")
}

#[test]
fn the_receipt_is_the_topmost_received_line_or_else_the_date() {
    let utf16: Vec<u8> = format!("\u{feff}{MESSAGE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let raw = MESSAGE.replace("=?iso-8859-1?Q?M=FCller=2C_J=FCrgen?=", "Müller, Jürgen").replace("=F6", "ö");
    let western = [raw.clone(), raw.replace("iso-8859-1", "utf-8")].map(|text| WINDOWS_1252.encode(&text).0.into());
    let texts = [
        MESSAGE.into(),
        MESSAGE.replace('\r', ""),
        MESSAGE.replace('\n', ""),
        format!("\u{feff}\n{MESSAGE}"),
        format!("From jm@example.de Mon Feb  2 09:15:00 2026\n{MESSAGE}"),
    ];
    for form in texts.map(String::into_bytes).into_iter().chain([utf16]).chain(western) {
        let reading = read(form);
        check(&reading, &[REQUEST]);
        assert_eq!(reading.entries[0].message.as_deref(), Some("Löschung\n\nBitte löschen Sie meine Daten."));
    }
    let unstamped = format!("From: ={}", MESSAGE.split_once("From: =").unwrap().1);
    check(&read(&unstamped), &["Jürgen Müller jm@example.de 2026-01-30 09:00Z"]);
    let undated = unstamped.replace("Date:", "X-Gone:");
    check(&read(&undated), &["Received? The message has no date"]);
    check(&read_with(&undated, json!({ "received": "2026-01-05" })), &["Jürgen Müller jm@example.de 2026-01-05"]);
    check(&read(MESSAGE.replace("From: =", "X-Gone: =")), &["The message: It has no sender"]);
}

#[test]
fn the_text_of_an_html_message_is_kept_without_its_markup() {
    let html = "Content-Type: text/html\n\n<style>p {}</style><div>Erase <b>me</b></div><div>Zo&euml;</div>";
    assert_eq!(read(from_colleague("Hi", html)).entries[0].message.as_deref(), Some("Hi\n\nErase me\nZoë"));
}

#[test]
fn a_forwarded_request_is_never_taken_silently_for_the_forwarders() {
    let attached = format!(
        "Content-Type: multipart/mixed; boundary=b\n\n--b\n\nSee this.\n--b\nContent-Type: message/rfc822\n\n\
         {MESSAGE}\n--b--\n"
    );
    let gmail = "\n---------- Forwarded message ---------\nFrom: Jürgen Müller <jm@example.de>\n\
        Date: Mon, Feb 2, 2026 at 9:15\u{202f}AM\nSubject: Erase me\nTo: <hanna@example.com>\n\nPlease.";
    let outlook = "\nFYI\n\nVon: Müller, Jürgen [mailto:jm@example.de]\nGesendet: Montag, 2. Februar 2026 09:15\n\
        An: Hanna\n\nBitte.";
    let apple = "\n> Début du message réexpédié :\n>\n> De : Jürgen Müller <jm@example.de>\n> Objet : Oubli\n\
        > Date : 2 février 2026 à 09:15:00 UTC+1\n>\n> Merci.";
    for (subject, rest) in
        [("See", attached.as_str()), ("Fwd: Erase", gmail), ("[EXT] WG: x", outlook), ("Oubli", apple)]
    {
        let message = from_colleague(subject, rest);
        check(&read(&message), &["Requester? Hanna Lind <hanna@example.com> forwarded a message from"]);
        check(&read_with(&message, json!({ "requester": "original" })), &["Jürgen Müller jm@example.de 2026-02-02"]);
        check(&read_with(&message, json!({ "requester": "sender" })), &[COLLEAGUE]);
    }
    let unknown = from_colleague("FW: erase me", "\nA customer wants to be forgotten.");
    check(&read_with(unknown, json!({ "requester": "original" })), &["Requester?"]);
    // A reply quotes the newsletter that it answers.
    check(&read(from_colleague("AW: News", outlook)), &[COLLEAGUE]);
}

#[test]
fn a_forms_message_is_not_taken_for_the_forms_own() {
    let form = "From: Shop <no-reply@example.com>\nDate: 2 Feb 2026 08:15 GMT\n\nErase me.";
    check(&read(form), &["The message: It was sent by a program"]);
    let form = format!("Reply-To: Jürgen Müller <jm@example.de>\n{form}");
    check(&read(&form), &["Requester?"]);
    check(&read_with(&form, json!({ "requester": "original" })), &[REQUEST]);
}

#[test]
fn a_mailbox_or_a_message_nested_without_end_is_refused() {
    assert!(refusal(format!("From a Mon Feb  2 09:15:00 2026\n{MESSAGE}\n").repeat(2)).contains("several messages"));
    assert!(refusal(from_colleague("x", &"Content-Type: message/rfc822\n\n".repeat(20_000))).contains("1000 parts"));
}
