use serde_json::json;

use crate::bench::{Bench, PERSON, text};

#[test]
fn the_page_on_holds_and_endings_runs() {
    let blocks = include_str!("../../../../docs/holds-and-endings.md").split("```sh\n").skip(1);
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let bench = Bench::new();
    bench.run(&format!("set -x\n{script}")).exits(0).says("Basis:  An invoice is in dispute.");
    let left = String::from_utf8(bench.read("notes.jsonl")).unwrap();
    assert!(left.contains("Invoice 2291") && !left.contains("Lindqvist") && !left.contains("bees"), "{left}");

    let mut cases = bench.json(0, "case list").as_array().unwrap().clone();
    cases.sort_by_key(|case| text(&case["case"]).to_owned());
    let statuses: Vec<_> = cases.iter().map(|case| text(&case["status"])).collect();
    assert_eq!(statuses, ["closed", "closed", "refused", "withdrawn", "nothing-held"]);
    let further = certificate::verify(&bench.read("further.pdf"), None).unwrap().statement;
    assert_eq!(further.follows.as_deref(), Some(text(&cases[0]["case"])));
    assert_eq!(bench.json(0, "exception list"), json!([]));
}

#[test]
fn a_hold_is_on_a_person_or_a_store_and_scripts_are_told_of_it() {
    let bench = Bench::ready("--single-operator");
    for wrong in ["", "--place memories", &format!("--store memory {PERSON}")] {
        bench.run(&format!("erasure hold add --reason Audit {wrong}")).exits(2);
    }
    let before = bench.memories();
    assert_eq!(bench.json(0, "hold add --store memory --place memories --reason Audit")["hold"], "LH-0001");
    let report = bench.forget(3, "--mixed redact --possible keep");
    assert_eq!((&report["outcome"], &report["holds"]), (&json!("incomplete"), &json!(["LH-0001"])));
    assert_eq!(bench.json(1, &format!("case erase {}", text(&report["case"])))["error"]["code"], "legal-hold");
    assert_eq!((&bench.json(0, "case list")[0]["on_hold"], bench.memories()), (&json!(true), before));

    bench.json(0, "hold release LH-0001 --reason Over");
    assert_eq!(bench.json(0, "hold list"), json!([]));
    assert_eq!(bench.json(0, "hold list --all")[0]["released"]["reason"], "Over");
    assert_eq!(bench.json(0, "resume")["outcome"], "complete");
}
