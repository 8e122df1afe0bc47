use mentions::{Clue, Mention, StandIns, Why, redact, warnings};

use crate::{finder, languages, named, sarah};

#[test]
fn reads_naturally() {
    let cases = [
        ("Sarah and James reviewed the Q3 roadmap", "A team member and James reviewed the Q3 roadmap"),
        ("James met Dr. Sarah Okafor. Ms Okafor agreed.", "James met a team member. A team member agreed."),
        ("🎉 Sarah Okafor’s plan, e.g. Sarah's", "🎉 A team member’s plan, e.g. a team member's"),
        ("I miss Sarah and the Okafor report", "I miss a team member and the team member report"),
        ("sarah likes tea; ask @sarah.okafor", "a team member likes tea; ask a team member"),
        ("Notes\n- Sarah: sarah.okafor@example.com", "Notes\n- A team member: [e-mail removed]"),
        (r#"{"who": "OKAFOR, Sarah", "tel": "07700 900123"}"#, r#"{"who": "A team member", "tel": "[phone removed]"}"#),
    ];
    let finder = finder(&sarah(), "en");
    for (text, expected) in cases {
        assert_eq!(redact(text, &finder.find(text), &StandIns::default()), expected);
    }
}

#[test]
fn suits_the_name_and_the_language() {
    let cases = [
        ("Ada Jones", "en", "Ada Jones' plan and 'Ada Jones' too", "A team member's plan and 'a team member' too"),
        ("Jo Member", "en", "Ask Jo Member", "Ask [removed]"),
        ("Jörg Müller", "de", "Das ist Jörg Müllers Plan", "Das ist eines Teammitglieds Plan"),
        ("Marek Dvořák", "cs", "Pan Dvořák přišel", "Člen týmu přišel"),
    ];
    for (name, code, text, expected) in cases {
        let found = finder(&named(name), code).find(text);
        assert_eq!(redact(text, &found, &StandIns::for_languages(&languages(code))), expected);
    }
}

#[test]
fn selected_spans_may_overlap_and_be_cut_badly() {
    let text = "Old Sarah, the 🎻 player, left";
    let spans = [(16..17, Why::Selected), (4..9, Why::GivenName), (0..6, Why::Selected), (29..99, Why::Selected)];
    let mentions = spans.map(|(range, why)| Mention::new(range, why));
    assert_eq!(redact(text, &mentions, &StandIns::default()), "A team member, the [removed] player, l[removed]");
}

#[test]
fn warns_of_what_stays_beside_the_name() {
    let text = "Sarah Okafor, head of Payroll, born 3 May 1984, lives at 12 Elm Road with her husband. \
                Try 020 7946 0958, saz@example.org or sarah.okafor@example.com.";
    let found = warnings(text, &finder(&sarah(), "en").find(text));
    let got: Vec<_> = found.iter().map(|warning| (warning.why, warning.text.as_str())).collect();
    let expected = [
        (Clue::Role, "head of Payroll"),
        (Clue::DateOfBirth, "born 3 May 1984"),
        (Clue::Address, "12 Elm Road"),
        (Clue::Family, "husband"),
        (Clue::Phone, "020 7946 0958"),
        (Clue::Email, "saz@example.org"),
    ];
    assert_eq!(got, expected);
    for text in ["Sarah Okafor reviewed the roadmap", "The CFO lives at 12 Elm Road"] {
        assert_eq!(warnings(text, &finder(&sarah(), "en").find(text)), []);
    }
}
