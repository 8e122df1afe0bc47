use std::{fs, path::Path};

use embedding::testing::Server;
use serde_json::json;

use crate::bench::*;

const LEFT: [&str; 3] =
    ["Prefers green tea.", "Lunch with a team member is on Friday.", "Ask Ingrid about the printer."];

#[test]
fn a_plain_table_needs_nothing_but_store_add() {
    let bench = Bench::ready("--single-operator");
    let report = bench.forget(0, "--mixed redact --possible keep --received 2026-01-31 --certificate out.pdf");
    assert_eq!((&report["outcome"], bench.memories()), (&json!("complete"), LEFT.map(String::from).into()));

    let list = bench.json(0, "case list");
    let row = ["case", "received", "due", "status"].map(|name| text(&list[0][name]));
    assert_eq!(row, [text(&report["case"]), "2026-01-31", "2026-03-02", "closed"]);
    assert!(row[0].starts_with("ER-") && row[0].ends_with("-0001") && list[0]["person"].is_null());
    bench.run("erasure certificate key --pem > key.pem").exits(0);
    let verified = bench.json(0, "certificate verify out.pdf --key key.pem");
    assert_eq!((&verified["case"], &verified["signer_confirmed"]), (&report["case"], &json!(true)));
    assert_eq!(bench.json(0, "audit verify --certificate out.pdf")["intact"], true);
    assert_eq!(bench.json(0, "resume"), json!({ "cases": [], "outcome": null, "certificates": [] }));
}

#[test]
fn the_flags_decide_and_without_them_nothing_is_erased() {
    let bench = Bench::ready("--single-operator");
    let before = bench.memories();
    let first = bench.forget(3, "--mixed delete --certificate out.pdf");
    assert_eq!((&first["outcome"], bench.memories()), (&json!("needs-decisions"), before));
    assert!(!bench.path("out.pdf").exists());

    assert_eq!(bench.forget(0, "--mixed delete --possible include --reclaim")["outcome"], "complete");
    assert_eq!(bench.memories(), ["Prefers green tea."]);
    assert!(!holds(&bench.read("memory.db"), "Ingrid"));
}

#[test]
fn a_second_person_is_never_skipped() {
    let bench = Bench::ready("");
    let before = bench.memories();
    let report = bench.forget(3, "--mixed redact --possible keep");
    assert_eq!(report["outcome"], "awaiting-approval");
    assert_eq!(bench.json(3, "resume")["outcome"], "awaiting-approval");
    let case = text(&report["case"]);
    let approve =
        format!("erasure case approve {case} --digest {}", bench.json(0, &format!("case plan {case}"))["digest"]);
    bench.run(&approve).exits(1).says("another reviewer");
    assert_eq!(bench.memories(), before);

    bench.run(&format!("erasure operator add robin --role reviewer; ERASURE_OPERATOR=robin {approve}")).exits(0);
    let resumed = bench.json(0, "resume --certificate out.pdf");
    assert_eq!([&resumed["case"], &resumed["cases"][0]["case"], &resumed["outcome"]], [case, case, "complete"]);
    assert_eq!(bench.memories(), LEFT);
    assert_eq!(bench.json(0, "certificate verify out.pdf")["statement"]["approvals"][0]["by"], "robin");
}

#[test]
fn resuming_several_cases_gives_the_worst_outcome() {
    let bench = Bench::ready("--single-operator");
    fs::rename(bench.path("memory.db"), bench.path("away.db")).unwrap();
    bench.forget(3, "");
    let other = bench.json(3, "forget --id k-50 --identity-checked Passport");
    fs::rename(bench.path("away.db"), bench.path("memory.db")).unwrap();

    let resumed = bench.json(3, "resume --certificate out.pdf");
    assert_eq!((text(&resumed["outcome"]), resumed.get("case")), ("needs-decisions", None));
    let file = format!("out-{}.pdf", text(&other["case"]));
    assert_eq!((resumed["cases"].as_array().unwrap().len(), &resumed["certificates"]), (2, &json!([file])));
    assert_eq!(bench.json(0, &format!("certificate verify {file}"))["case"], other["case"]);
}

#[test]
fn a_redaction_waits_for_its_embedder_and_then_gets_a_new_vector() {
    let (bench, server) = (Bench::ready("--single-operator"), Server::start());
    let vector = |text: &str| server.source().open().unwrap().embed(&[text]).unwrap().remove(0);
    bench.database().execute("ALTER TABLE memories ADD COLUMN embedding TEXT", []).unwrap();
    for text in bench.memories() {
        let set = "UPDATE memories SET embedding = ? WHERE text = ?";
        bench.database().execute(set, [&json!(vector(&text)).to_string(), &text]).unwrap();
    }
    let change = format!("ERASURE_EMBEDDER_KEY=sk-1 erasure store change memory --embedder {} --model m", server.url());
    bench.run(&change).exits(0);

    server.set_down(true);
    let before = bench.read("memory.db");
    let report = bench.forget(3, "--mixed redact --possible keep");
    assert!(report["outcome"] == "incomplete" && text(&report["next"]).contains("embedder"), "{report}");
    assert!(bench.read("memory.db") == before);

    server.set_down(false);
    assert_eq!(bench.json(0, "resume")["outcome"], "complete");
    assert_eq!(server.requests().pop().unwrap().authorization.unwrap(), "Bearer sk-1");
    let held = bench.database().query_row("SELECT embedding FROM memories WHERE id = 4", [], |row| row.get(0));
    let held: Vec<f32> = serde_json::from_str(&held.map(|text: String| text).unwrap()).unwrap();
    assert!(embedding::cosine(&held, &vector(LEFT[1])) > 0.9999);
}

/// In UTF-8, UTF-16 or hex, in either case.
fn holds(bytes: &[u8], text: &str) -> bool {
    let wide: Vec<u8> = text.bytes().flat_map(|byte| [byte, 0]).collect();
    let hex: String = text.bytes().map(|byte| format!("{byte:02x}")).collect();
    [text.as_bytes(), &wide, hex.as_bytes()]
        .iter()
        .any(|form| bytes.windows(form.len()).any(|window| window.eq_ignore_ascii_case(form)))
}

fn any_holds(path: &Path, text: &str) -> bool {
    match fs::read_dir(path) {
        Ok(entries) => entries.into_iter().any(|entry| any_holds(&entry.unwrap().path(), text)),
        Err(_) => holds(&fs::read(path).unwrap(), text),
    }
}

#[test]
fn closing_leaves_nothing_of_the_person_in_the_workspace_logs_or_pdf() {
    let bench = Bench::ready("--single-operator");
    let forget = format!(
        "forget {PERSON} --phone '+44 7700 900123' --mixed redact --possible include --certificate out.pdf \
         --identity-checked 'Code sent to ingrid.vasquez@example.com'"
    );
    let report = bench.json(0, &forget);
    bench.run("pdftotext out.pdf out.txt; erasure audit list --limit 1000 --json > audit.json").exits(0);
    // The search reaches the logs, the pages, the statement in the PDF and the trail.
    for file in ["home", "home/logs", "out.txt", "out.pdf", "audit.json"] {
        assert!(any_holds(&bench.path(file), text(&report["case"])), "{file}");
    }
    for trace in ["Ingrid", "Vasquez", "7700 900123", "7700900123", "allotment", "Lunch with", PASSWORD] {
        for file in ["home", "out.pdf", "out.txt", "audit.json"] {
            assert!(!any_holds(&bench.path(file), trace), "{file} holds {trace}");
        }
        bench.write("home/logs/planted", trace.to_uppercase());
        assert!(any_holds(&bench.path("home"), trace));
        fs::remove_file(bench.path("home/logs/planted")).unwrap();
    }
}

#[test]
fn a_key_that_javascript_would_round_reaches_exactly_its_record() {
    let bench = Bench::ready("--single-operator");
    let rows = "DELETE FROM memories;
                INSERT INTO memories VALUES (9007199254740992, 'k-7', 'Stays'), (9007199254740993, 'k-5', 'Goes')";
    bench.database().execute_batch(rows).unwrap();
    assert_eq!(bench.json(0, "scan sqlite:memory.db --id k-5")["items"][0]["key"], "9007199254740993");
    bench.forget(0, "");
    assert_eq!(bench.memories(), ["Stays"]);
}
