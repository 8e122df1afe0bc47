use std::{env, path::PathBuf};

use serde_json::{Value, json};

use crate::bench::{Bench, PERSON, text};

fn events(bench: &Bench) -> Vec<Value> {
    let home = || PathBuf::from(env::var_os("HOME").unwrap()).join(".cache");
    let python =
        env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from).join("erasure-desk/tools/venv/bin/python");
    bench.write("read.py", include_str!("read_calendar.py"));
    let read = bench.run(&format!("erasure duties --ics duties.ics >&2; '{}' read.py duties.ics", python.display()));
    serde_json::from_value(read.exits(0).json()).unwrap()
}

#[test]
fn cases_are_counted_by_the_workspace_and_not_by_the_machine() {
    let bench = Bench::ready("--calendar DE-BY");
    let new = format!("TZ=Pacific/Kiritimati erasure case new {PERSON} --received");
    bench.run(&format!("{new} 2026-01-30T22:30:00Z; {new} 2026-03-05; {new} 2026-06-01 --regime ccpa")).exits(0);
    let dates = |case: &Value| json!([case["received"], case["due"], case["next_duty"]["kind"]]);
    let listed: Vec<Value> = bench.json(0, "case list").as_array().unwrap().iter().map(dates).collect();
    let expected = json!([
        ["2026-01-30", "2026-03-02", "answer"],
        ["2026-03-05", "2026-04-07", "answer"],
        ["2026-06-01", "2026-07-16", "acknowledge"],
    ]);
    assert_eq!(json!(listed), expected);

    let case = text(&bench.json(0, "case list --regime gdpr --limit 1")[0]["case"]).to_owned();
    bench.run(&format!("erasure case show {case}")).says("so Monday 2 March").says("Regulation 1182/71");
    bench.run(&format!("erasure case extend {case} --reason Busy")).exits(1).says("too late");
    bench.run(&format!("erasure case identity {case}")).exits(2);
    bench.run("erasure settings --calendar XX").exits(2).says("There is no calendar");
    bench.run("erasure settings --time-zone Berlin").exits(2).says("There is no time zone");
    bench.run("erasure settings --calendar ES").exits(0).says("Europe/Madrid").says("LOPDGDD");
    bench.run(&format!("erasure forget {PERSON} --identity-checked Session")).says("LOPDGDD");
}

#[test]
fn the_calendar_file_is_read_by_python_and_names_no_one() {
    let bench = Bench::ready("");
    assert!(events(&bench).is_empty());
    let opened = bench.json(0, &format!("case new {PERSON} --received 2026-06-01 --regime ccpa"));
    let case = text(&opened["case"]);
    let before = events(&bench);
    let shown = |event: &Value| json!([event["SUMMARY"], event["DTSTART"], event["DTEND"]]);
    let expected = [
        json!([format!("{case}: Acknowledge the request"), "2026-06-15", "2026-06-16"]),
        json!([format!("{case}: Answer the request"), "2026-07-16", "2026-07-17"]),
    ];
    assert_eq!(before.iter().map(shown).collect::<Vec<_>>(), expected);
    let file = String::from_utf8(bench.read("duties.ics")).unwrap().replace("\r\n ", "").to_lowercase();
    assert!(file.contains("er-20") && ["ingrid", "vasquez", "k-5"].iter().all(|trace| !file.contains(trace)));

    bench.json(0, &format!("case correct {case} --received 2026-05-29"));
    let after = events(&bench);
    let sequence = |event: &Value| text(&event["SEQUENCE"]).parse::<u64>().unwrap();
    assert_eq!((&after[1]["UID"], &after[1]["DTSTART"]), (&before[1]["UID"], &json!("2026-07-13")));
    assert!(after[0]["UID"] != after[1]["UID"] && sequence(&after[1]) > sequence(&before[1]));

    bench.run("erasure duties --ics memory.db").exits(1).says("no calendar file");
    assert_eq!(bench.memories().len(), 5);
}

#[test]
fn every_command_on_the_pages_about_deadlines_and_identity_runs() {
    let pages = [include_str!("../../../../docs/deadlines.md"), include_str!("../../../../docs/identity.md")];
    let blocks = pages.into_iter().flat_map(|page| page.split("```sh\n").skip(1));
    let script: String = blocks.map(|block| block.split_once("```").unwrap().0).collect();
    let ran = Bench::new().run(&format!("set -x\n{script}")).exits(0);
    ran.says("Send notice of the extension by").says("note: Rang").says("A one-time code").says("A parent asked");
}
