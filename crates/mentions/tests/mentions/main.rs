#![allow(clippy::unwrap_used, clippy::string_slice)]

mod blocklist;
mod identifiers;
mod names;
mod properties;
mod redaction;

use mentions::{Certainty, Finder, Language, Mention, Subject};

fn strings(all: &[&str]) -> Vec<String> {
    all.iter().map(|&entry| entry.into()).collect()
}

fn languages(codes: &str) -> Vec<Language> {
    codes.split_whitespace().map(|code| code.parse().unwrap()).collect()
}

fn named(name: &str) -> Subject {
    Subject { names: strings(&[name]), ..Subject::default() }
}

fn sarah() -> Subject {
    Subject {
        emails: strings(&["sarah.okafor@example.com"]),
        phones: strings(&["+44 7700 900123"]),
        ids: strings(&["u-1001", "42"]),
        ..named("Sarah Okafor")
    }
}

fn finder(subject: &Subject, codes: &str) -> Finder {
    Finder::new(subject, &languages(codes)).unwrap()
}

/// The text with ⟦certain⟧ and ⟨possible⟩ mentions marked.
fn marked(text: &str, mentions: &[Mention]) -> String {
    let mut text = text.to_owned();
    for mention in mentions.iter().rev() {
        let (open, close) = if mention.certainty == Certainty::Certain { ('⟦', '⟧') } else { ('⟨', '⟩') };
        text.insert(mention.range.end, close);
        text.insert(mention.range.start, open);
    }
    text
}

/// Each line is a text with its expected marks. Also checks that the prefilter passes whatever has a mark.
#[track_caller]
fn check_with(lines: &str, find: impl Fn(&str) -> Vec<Mention>, may_match: impl Fn(&[u8]) -> bool) {
    let mut wrong = Vec::new();
    for expected in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let text = expected.replace(['⟦', '⟧', '⟨', '⟩'], "");
        let got = marked(&text, &find(&text));
        if got != expected {
            wrong.push(format!("wanted {expected}\n   got {got}"));
        } else if got != text && !may_match(text.as_bytes()) {
            wrong.push(format!("the prefilter rules out {expected}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[track_caller]
fn check(subject: &Subject, codes: &str, lines: &str) {
    let finder = finder(subject, codes);
    check_with(lines, |text| finder.find(text), |raw| finder.may_match(raw));
}
