use std::{fs, path::Path};

use certificate::{ApprovalKind, Exclusion, Outcome, Statement};

use crate::{outside::poppler, samples::*};

/// Each page's text with single spaces. The file is left in `target/tmp` to be looked at.
fn pages(name: &str, statement: &Statement) -> Vec<String> {
    let pdf = pdf(statement);
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("certificate-{name}.pdf")), &pdf).unwrap();
    check_words_keep_their_place(&pdf);
    let text = poppler(&pdf, "pdftotext", &["-layout", "certificate.pdf", "-"]);
    text.split_terminator('\u{c}').map(|page| page.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// No word crosses a margin or another word.
fn check_words_keep_their_place(pdf: &[u8]) {
    for page in poppler(pdf, "pdftotext", &["-bbox", "certificate.pdf", "-"]).split("<page ").skip(1) {
        let corners = |line: &str| line.split('"').skip(1).step_by(2).take(4).map(|n| n.parse().unwrap()).collect();
        let words: Vec<Vec<f32>> = page.lines().filter(|line| line.contains("<word ")).map(corners).collect();
        assert!(!words.is_empty());
        for (index, a) in words.iter().enumerate() {
            assert!(a[0] > 55.0 && a[2] < 540.5 && a[1] > 10.0 && a[3] < 822.0, "{a:?} is outside the margins");
            let overlaps =
                |b: &&Vec<f32>| a[2].min(b[2]) - a[0].max(b[0]) > 1.0 && a[3].min(b[3]) - a[1].max(b[1]) > 3.0;
            assert_eq!(words[..index].iter().find(overlaps), None, "overlaps {a:?}");
        }
    }
}

#[track_caller]
fn check(name: &str, statement: &Statement, says: &[&str], does_not_say: &[&str]) {
    let text = pages(name, statement).join(" ");
    for words in says {
        assert!(text.contains(words), "{words:?} is missing from: {text}");
    }
    for words in does_not_say {
        assert!(!text.contains(words), "{words:?} is in: {text}");
    }
}

#[test]
fn a_complete_certificate_gives_the_whole_account() {
    let says = [
        "Harbour Lane Software Ltd",
        "Complete within the store searched",
        "3 matching records judged not to be about this person",
        "Received 31 August 2026 Due 30 September 2026 Completed 4 September 2026",
        "Code sent to the address on file Checked by Maren Holt on 1 September 2026",
        "1 name, 2 e-mail addresses",
        &"5e1f09c4".repeat(8),
        "pseudonymous, not anonymous",
        "Assistant memory Proof: not retrievable SQLite · 12,408 records read in the final search · 8 vectors",
        "Memories 53 41 6 2 0 3 1",
        "Total 1,253 1,241 6 2 0 3 1",
        "Old bytes may remain",
        "Backups, replicas and server logs.",
        "Approved by Tomás Reyes, on 3 September 2026 at 16:02 UTC As a second person",
        "entry 57",
        &"90ce4a1b".repeat(8),
        &signer().public_key().fingerprint(),
        &operator().public_key().fingerprint(),
    ];
    check(
        "small",
        &small(),
        &says,
        &["PRACTICE", "Partial", "[U+", "Left out", "after the due date", "ttested", "Follows"],
    );
}

#[test]
fn a_partial_certificate_says_why() {
    let says = [
        "Partial: some of the person’s data remains • 4 records were retained",
        "Not searched: 1 whole store and 1 place within a store.",
        "Old archive The whole store Offline until its migration ends.",
        "Article 17(3)(e)",
        "4 records 30 September 2027",
        "Support history Proof: space reclaimed",
        "Note: The file was written again",
    ];
    check("partial", &partial(), &says, &["Complete ", "Complete:", "nothing more"]);

    let unsure = Statement { outcome: Outcome::Partial, partial_because: vec!["A store was down.".into()], ..small() };
    check("unsure", &unsure, &["data may remain • A store was down."], &["Retained under an exception"]);
}

#[test]
fn exclusions_qualify_a_complete_outcome_before_anything_else() {
    let first = &pages("exclusions", &Statement { exclusions: partial().exclusions, ..small() })[0];
    assert!(first.find("data may remain there").unwrap() < first.find("The request").unwrap());
}

#[test]
fn finding_nothing_is_not_called_an_erasure() {
    let statement = Statement { not_checked: vec![], ..nothing_found() };
    let says = ["nothing to erase was found", "Nothing found", "no record was changed", "Backups, replicas and logs."];
    check("nothing-found", &statement, &says, &["Deleted", "Approved by", "nothing more", "Certificate of erasure"]);
}

#[test]
fn an_attested_store_is_never_called_searched() {
    let says = [
        "Complete within the store searched; 2 more attested",
        "a fresh search of 1 of the 3 stores",
        "rests on the system’s own word for 1 store, and on a person’s word for 1 store.",
        "include 7 records known only from a system’s own account",
        "Recommendations Proof: attested by that system Hook · Not searched by Erasure Desk",
        "Vendor helpdesk Proof: attested by a person Manual task · Not searched by Erasure Desk Note: Ticked off",
        "Follows Case ER-2025-0042",
    ];
    check("attested", &attested(), &says, &["Nothing found", "nothing found"]);

    let statement = Statement { stores: vec![hook(), manual()], ..small() };
    let unseen = ["fresh search", "inal search", "Searched for", "Not retrievable"];
    check("only-attested", &statement, &["Complete as attested; no store was searched directly"], &unseen);

    let mut statement = partial();
    statement.stores.push(manual());
    check("partial-attested", &statement, &["Partial", "rests on a person’s word for 1 store."], &[]);
}

#[test]
fn a_manual_task_may_have_erased_something() {
    let mut statement = nothing_found();
    statement.stores.push(manual());
    let says = ["Certificate of erasure", "nothing to erase was found in the stores searched; 1 more attested"];
    check("nothing-found-attested", &statement, &says, &["no record was changed"]);
}

#[test]
fn lateness_and_a_missing_second_person_are_stated() {
    let mut statement = Statement { single_operator: true, completed: "2026-10-02".parse().unwrap(), ..small() };
    statement.approvals[0] = approval(&statement.case, ApprovalKind::SingleOperator);
    let says = ["2 days after the due date", "No second person reviewed", "single-operator workspace"];
    check("single-operator", &statement, &says, &["As a second person"]);

    let mut statement = small();
    statement.approvals[0].kind = ApprovalKind::NotRequired;
    statement.approvals[0].signature = None;
    let says = ["Confirmed by Tomás Reyes", "No second person was required", "no signature of its own"];
    check("not-required", &statement, &says, &["Approved by", "Operator’s key"]);
}

#[test]
fn every_page_is_numbered_and_marked_as_practice() {
    let pages = pages("practice", &Statement { practice: true, ..thirteen_stores() });
    assert!(pages.len() > 2);
    for (index, page) in pages.iter().enumerate() {
        assert!(page.starts_with("PRACTICE ONLY"), "{page}");
        let footer = format!("ER-2026-0001 · Practice certificate of erasure Page {} of {}", index + 1, pages.len());
        assert!(page.ends_with(&footer), "{page}");
    }
}

#[test]
fn tables_repeat_their_headings_and_lose_no_row() {
    let mut statement = thirteen_stores();
    statement.stores[4].layers = (0..90).map(|n| layer(&format!("Layer-{n:02}"), [n, 0, 0, 0, 0, 0])).collect();
    let exclusion =
        |n| Exclusion { store: "Main".into(), place: Some(format!("table-{n:02}")), reason: "Empty".into() };
    statement.exclusions = (0..70).map(exclusion).collect();
    let pages = pages("large", &statement);
    for (row, rows, headings) in
        [("Layer-", 90, ["Redacted Rewritten", "Store 05"]), ("table-", 70, ["Left out", "Store Place Reason"])]
    {
        let holding: Vec<&String> = pages.iter().filter(|page| page.contains(row)).collect();
        assert!(holding.len() > 1);
        assert!(holding.iter().all(|page| headings.iter().all(|heading| page.contains(heading))));
        assert!((0..rows).all(|n| pages.concat().matches(&format!("{row}{n:02}")).count() == 1));
    }
}

#[test]
fn european_scripts_are_printed_as_written() {
    let text = "Żółć Ștefan Đặng Ελλάδα Україна";
    let statement = Statement { organisation: text.into(), issued_by: "Zoe\u{308} <b>&(x)\\".into(), ..small() };
    check("scripts", &statement, &[text, "Zoë <b>&(x)\\"], &["[U+"]);
}

#[test]
fn what_cannot_be_shown_is_spelled_out_in_every_field() {
    let text = pages("codes", &filled_with("東 \u{202e} \0 א \u{200b} \u{10ffff}")).concat();
    for code in ["[U+6771]", "[U+202E]", "[U+0000]", "[U+05D0]", "[U+200B]", "[U+10FFFF]"] {
        assert!(text.matches(code).count() >= FREE_TEXT_FIELDS, "{code}");
    }
    assert!(text.contains("statement.json holds the exact text"));
}

#[test]
fn long_text_wraps_and_loses_nothing() {
    let mut statement = partial();
    statement.exceptions[0].reason = "Ж".repeat(3000);
    statement.partial_because[0] = "Щ word ".repeat(1500);
    statement.stores[0].layers[0] = layer("Huge", [u64::MAX, 0, 0, 0, 0, 0]);
    let text = pages("long", &statement).concat();
    assert_eq!((text.matches('Ж').count(), text.matches('Щ').count()), (3000, 1500));

    let text = pages("long-everywhere", &filled_with(&format!("{}Ю", "W".repeat(700)))).concat();
    assert_eq!(text.matches('Ю').count(), FREE_TEXT_FIELDS);
}

#[test]
fn empty_text_still_makes_a_certificate() {
    check("empty", &filled_with(""), &["Partial", "Signature"], &["[U+"]);
}
