//! The terminal's and the PDF's half of the test of users' text. src-tauri/tests/window/users_text.rs is the window's.

#[path = "../../../../tests/awkward.rs"]
mod awkward;

use serde_json::Value;

use crate::bench::*;

#[test]
fn users_text_stays_text_in_the_terminal_and_the_pdf() {
    let bench = Bench::new();
    awkward::fill(&bench.path("awkward.db"));
    let run = |code, line: &str| {
        let mut command = bench.command(line);
        command.env("LINE", awkward::LINE).env("TEXT", awkward::text()).env("NAME", awkward::NAME);
        let ran =
            Ran::from(command.env("ERASURE_OPERATOR", format!("Dee {}", awkward::LINE)).output().unwrap()).exits(code);
        let steers = |c: char| c.is_control() && c != '\n' || ['\u{200f}', '\u{2028}', '\u{202e}'].contains(&c);
        for printed in [&ran.out, &ran.err] {
            assert!(!printed.contains(steers) && !printed.contains("\nBcc:"), "{line}: {printed:?}");
        }
        ran
    };
    let shown = "<img src=x onerror=planted=1>&lt;\"';DROP TABLE t;--";
    run(0, r#"erasure init --organisation "Org $LINE" --single-operator"#).says(shown);
    run(0, r#"erasure store add "Store $LINE" sqlite:awkward.db"#);
    let opened = run(0, r#"erasure case new --name "$NAME" --email ingrid@example.org --id k-5 --json"#).json();
    let case = text(&opened["case"]);
    run(0, &format!(r#"erasure case identity {case} "Passport $TEXT"; erasure case scan {case}"#));
    for command in ["store list", "operator list", "settings", "case show CASE", "case groups CASE", "case plan CASE"] {
        run(0, &format!("erasure {}", command.replace("CASE", case))).says(shown);
    }
    run(0, "erasure case list").says(r#"=Ingrid\u000d\n\u001b[1m<kbd>"';--"#);
    let found = run(0, "erasure scan sqlite:awkward.db --id k-5 --json").json();
    assert_eq!([&found["items"][0]["place"], &found["items"][0]["key"]], [&awkward::table(), &awkward::text()]);
    assert_eq!(run(0, "erasure case list --json").json()[0]["person"], awkward::NAME);
    run(1, r#"erasure store remove "No $TEXT""#);
    run(1, r#"erasure audit verify "$TEXT""#).says(shown);

    run(0, &format!("erasure case submit {case}"));
    let digest = run(0, &format!("erasure case plan {case} --json")).json();
    run(0, &format!("erasure case approve {case} --digest {}", text(&digest["digest"])));
    run(0, &format!("erasure case erase {case}; erasure case certify {case} --certificate out.pdf"));
    awkward::assert_erased(&bench.path("awkward.db"));
    run(0, "erasure audit list; erasure audit export trail.jsonl; erasure audit verify trail.jsonl").says(shown);
    run(0, "erasure certificate verify out.pdf").says(shown);

    // Poppler shares no code with us, and warns of a file that text has broken.
    let read = bench.run("pdfdetach -saveall out.pdf; pdfinfo -js out.pdf; pdftotext -raw out.pdf -").exits(0);
    let page: String = read.out.split_whitespace().collect();
    assert!(read.err.is_empty() && !page.contains(['\u{1b}', '\u{202e}']) && !page.contains("Halvorsen"), "{read:?}");
    for printed in ["Org=1<imgsrc=xonerror=planted=1>&lt;\"';DROPTABLEt;--", "[U+001B][2J", "[U+202E]END"] {
        assert!(page.contains(printed), "no {printed} in {page}");
    }
    let statement: Value = serde_json::from_slice(&bench.read("statement.json")).unwrap();
    assert_eq!(statement["organisation"], format!("Org {}", awkward::LINE));
    assert_eq!(statement["identity"]["method"], format!("Passport {}", awkward::text()));
}
