use serde_json::json;

use crate::bench::{Bench, text};

fn after_an_erasure() -> (Bench, String) {
    let bench = Bench::ready("--single-operator");
    bench.write("backup.db", bench.read("memory.db"));
    let case = text(&bench.forget(0, "--mixed redact --possible keep")["case"]).to_owned();
    (bench, case)
}

#[test]
fn every_command_on_the_page_runs() {
    let blocks = include_str!("../../../../docs/keeping-watch.md").split("```sh\n").skip(1);
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let bench = Bench::new();
    let ran = bench.run(&format!("set -x\n{script}")).exits(0);
    ran.says("A team member's plan").says("\"owner_blocked\":true").says("Nothing came back").says("Lifted the entry");
    assert_eq!(
        bench.read("notes.jsonl"),
        b"{\"user_id\": \"u-102\", \"text\": \"Lunch with a team member on Friday\"}\n"
    );
    let follows = certificate::verify(&bench.read("further.pdf"), None).unwrap().statement.follows;
    assert!(follows.is_some());
}

#[test]
fn the_guard_answers_by_exit_code_and_prints_only_cleaned_text() {
    let (bench, _) = after_an_erasure();
    let guard = |input: &[u8], flags: &str| {
        bench.write("in", input);
        bench.run(&format!("erasure guard {flags} < in"))
    };
    assert_eq!(guard(b"Ingrid Bergman met the Vasquez Group", "--owner k-50").exits(0).out, "");
    let blocked = guard(b"VASQUEZ, Ingrid", "").exits(3);
    assert!(blocked.out.is_empty() && !blocked.err.contains("Ingrid"));
    assert_eq!(
        guard(b"\x1b[1m to Ingrid Vasquez\r\n\tend", "--redact").exits(0).out,
        "\x1b[1m to a team member\r\n\tend"
    );
    assert_eq!(guard(b"Likes tea", "--redact --owner k-5").exits(3).out, "");
    let cleaned = json!({ "blocked": true, "owner_blocked": false, "mentions": 1, "text": "café, a team member" });
    assert_eq!(guard(b"caf\xe9, Ingrid Vasquez", "--redact --json").exits(0).json(), cleaned);

    let batch = b"{\"id\": \"a\", \"text\": \"Tea\"}\r\n\n{\"text\": \"by Ingrid Vasquez\", \"owner\": 7}\n";
    let results = guard(batch, "--batch --json").exits(3).json()["results"].take();
    assert_eq!(
        [&results[0]["id"], &results[0]["blocked"], &results[1]["blocked"]],
        [&json!("a"), &json!(false), &json!(true)]
    );
    assert_eq!(guard(batch, "--batch --redact").exits(0).says("by a team member").out.lines().count(), 2);
    let misspelt =
        guard(b"{\"text\": \"Tea\"}\n{\"text\": \"Ingrid\", \"user\": \"k-5\"}", "--batch").exits(1).says("Line 2");
    assert!(misspelt.out.is_empty() && !misspelt.err.contains("Ingrid"));
    guard(&vec![b'a'; (16 << 20) + 1], "").exits(1).says("16 MiB");
}

#[test]
fn a_sweep_reports_a_restore_and_a_store_that_is_gone() {
    let (bench, case) = after_an_erasure();
    assert_eq!(bench.json(0, "sweep")["returned"], json!([]));
    bench.write("memory.db", bench.read("backup.db"));
    let report = bench.json(3, "sweep");
    let items = report["returned"].as_array().unwrap().iter();
    let found: Vec<_> = items.map(|it| ["case", "store", "place", "key"].map(|member| text(&it[member]))).collect();
    assert_eq!(found, ["1", "2", "4"].map(|key| [case.as_str(), "memory", "memories", key]));
    assert_eq!(report["complete"], true);

    let opened = bench.json(0, &format!("sweep follow-up {case} --open-only"));
    bench.run(&format!("erasure sweep follow-up {case}")).exits(1).says("already follows up");
    bench.run("erasure sweep status").exits(0).says(&format!("{}, open", text(&opened["case"])));

    std::fs::remove_file(bench.path("memory.db")).unwrap();
    assert_eq!(bench.json(3, "sweep")["complete"], false);
}

#[test]
fn a_rehearsal_lists_made_up_people_in_a_practice_workspace() {
    let bench = Bench::ready("--single-operator");
    bench.write("people", "{\"names\": [\"Ada Nordvik\"]}\n{\"ids\": [\"x-17\"]}\n");
    bench.run("erasure blocklist rehearse < people").exits(0);
    assert_eq!(bench.json(0, "blocklist list")["in_force"], 2);
    bench.run("echo 'from x-17' | erasure guard").exits(3);
    bench.forget(0, "--mixed redact --possible keep --certificate practice.pdf");
    assert!(certificate::verify(&bench.read("practice.pdf"), None).unwrap().statement.practice);
}
