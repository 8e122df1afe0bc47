#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod dates;
mod lists;
mod messages;
mod opendsr;
mod refusals;
mod workbooks;

use intake::{Entry, ImportChoices, Reading, Receipt};

const CLEAN: &str = "Name,Email,Received
Jürgen Müller,jm@example.de,2026-01-31
Hélène Lefèvre,hl@example.fr,2026-02-03
Seán O'Neill,so@example.ie,2026-03-04
";
const REQUESTS: [&str; 3] = [
    "Jürgen Müller jm@example.de 2026-01-31",
    "Hélène Lefèvre hl@example.fr 2026-02-03",
    "Seán O'Neill so@example.ie 2026-03-04",
];

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Reading {
    intake::read(bytes.as_ref(), &ImportChoices::default()).unwrap()
}

#[track_caller]
fn read_with(bytes: impl AsRef<[u8]>, choices: serde_json::Value) -> Reading {
    intake::read(bytes.as_ref(), &serde_json::from_value(choices).unwrap()).unwrap()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    intake::read(bytes.as_ref(), &ImportChoices::default()).err().expect("it was read").to_string()
}

fn line(entry: &Entry) -> String {
    let received = match entry.received {
        Receipt::On(day) => day.to_string(),
        Receipt::At(time) => time.format("%F %RZ").to_string(),
    };
    [&entry.names[..], &entry.emails, &entry.phones, &entry.ids, &[received]].concat().join(" ")
}

/// Each request, then each bad row, then each question.
fn lines(reading: &Reading) -> Vec<String> {
    let bad = reading.bad_rows.iter().map(|row| format!("{}: {}", row.place, row.cause));
    let asked = reading.questions.iter().map(|question| format!("{:?}? {}", question.topic, question.text));
    reading.entries.iter().map(line).chain(bad).chain(asked).collect()
}

/// Each line has to begin as expected.
#[track_caller]
fn check(reading: &Reading, expected: &[&str]) {
    let lines = lines(reading);
    let agree =
        lines.len() == expected.len() && lines.iter().zip(expected).all(|(line, start)| line.starts_with(start));
    assert!(agree, "{lines:#?}\nis not\n{expected:#?}");
}
