use serde_json::json;

use crate::bench::Bench;

#[test]
fn every_command_on_the_page_runs() {
    let blocks = include_str!("../../../../docs/intake.md").split("```sh\n").skip(1);
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let ran = Bench::ready("").run(&format!("set -x\n{script}")).exits(0);
    ran.says("Opened 2 cases").says("imported before").says("May be the same person").says("received 2026-01-20");
}

#[test]
fn problems_and_questions_need_a_person_and_import_nothing() {
    let bench = Bench::ready("");
    bench.write("list.xlsx", "Name,Email,Date\nAnn \u{1b}[2JLee,ann@example.org,03/04/2025\nBo Berg,,2025-02-30\n");
    bench.run("erasure import list.xlsx --accept-good-rows").exits(3).says("--date-order day-first");
    let preview = bench.json(3, "import list.xlsx --date-order month-first --dry-run");
    let (request, problem) = (&preview["requests"][0], &preview["problems"][0]);
    assert_eq!(
        json!([request["email"], request["received"], problem["row"]]),
        json!(["ann@example.org", "2025-03-04", 3])
    );
    let refused = bench.run("erasure import list.xlsx --date-order day-first").exits(3).says("Row 3: The date");
    assert!(refused.out.contains("Ann \\u001b[2JLee") && !refused.out.contains('\u{1b}'));
    assert_eq!(bench.json(0, "case list"), json!([]));

    assert_eq!(bench.json(3, "import list.xlsx --date-order day-first --accept-good-rows")["imported"], true);
    assert_eq!(bench.json(0, "case list")[0]["received"], "2025-04-03");
}

#[test]
fn a_file_that_cannot_be_read_fails() {
    let bench = Bench::ready("");
    bench.write("list.csv", "Name,Date\n");
    bench.run("erasure import memory.db").exits(1).says("The file is a database");
    bench.run("erasure import missing.csv").exits(1).says("missing.csv cannot be read");
    bench.run("truncate -s 5G huge.csv; erasure import huge.csv").exits(1).says("limit of 100 MB");
    bench.run("erasure import list.csv --column Z=name").exits(1).says("not in the list");
    bench.run("erasure import list.csv --column A=shoe").exits(2).says("given-name");
}
