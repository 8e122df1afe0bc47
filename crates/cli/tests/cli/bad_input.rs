//! Each gets a clear error, changes nothing, and never ends as complete.

use std::fs;

use serde_json::json;

use crate::bench::*;

const FLAGS: &str = "--mixed redact --possible keep";

#[test]
fn a_store_that_cannot_be_read_is_not_added_and_leaves_a_scan_incomplete() {
    let bench = Bench::ready("");
    bench.write("letter.txt", "Dear Sir or Madam, this is no database. ".repeat(50));
    for (address, says) in [
        ("sqlite:missing.db", "nothing at"),
        ("jsonl:missing.jsonl", "nothing at"),
        ("sqlite:letter.txt", "is not a SQLite database"),
        ("jsonl:.", "is not"),
        (&format!("postgres://app:hunter2@{}/memory", rude_server()), "did not answer"),
    ] {
        let added = bench.run(&format!("erasure store add other {address}")).exits(1).says(says);
        let scanned =
            bench.run(&format!("erasure scan sqlite:memory.db {address} --id k-5 --json")).exits(3).says(says);
        let survey = scanned.json();
        assert_eq!((&survey["complete"], survey["items"].as_array().unwrap().len()), (&json!(false), 2));
        assert!(!format!("{added:?}{scanned:?}").contains("hunter2"));
    }
    assert_eq!(bench.json(0, "store list").as_array().unwrap().len(), 1);
    assert!(!bench.path("missing.db").exists() && !bench.path("missing.jsonl").exists());

    let embedder = format!("--embedder http://{}/v1 --model m", rude_server());
    bench
        .run(&format!("cp memory.db copy.db; erasure store add other sqlite:copy.db {embedder}"))
        .exits(1)
        .says("embedder");
}

#[test]
fn a_missing_damaged_locked_or_read_only_store_leaves_the_case_open() {
    let bench = Bench::ready("--single-operator");
    let (path, whole) = (bench.path("memory.db"), bench.read("memory.db"));
    let stays_open = |says: &str| {
        let report = &bench.json(3, "resume")["cases"][0];
        assert!(report["outcome"] == "incomplete" && report.to_string().contains(says), "{report}");
    };
    fs::remove_file(&path).unwrap();
    let report = bench.forget(3, FLAGS);
    assert!(report["outcome"] == "incomplete" && text(&report["problems"][0]["cause"]).contains("nothing at"));

    bench.write("memory.db", [7; 8192]);
    stays_open("is not a SQLite database");
    assert!(bench.read("memory.db") == [7; 8192]);
    bench.write("memory.db", &whole);

    let other_program = bench.database();
    other_program.execute_batch("BEGIN EXCLUSIVE").unwrap();
    stays_open("locked");
    other_program.execute_batch("ROLLBACK; BEGIN IMMEDIATE").unwrap();
    stays_open("locked");
    drop(other_program);

    bench.run("chmod a-w memory.db").exits(0);
    stays_open("read-only");
    assert!(bench.read("memory.db") == whole);

    bench.run("chmod u+w memory.db").exits(0);
    assert_eq!(bench.json(0, "resume")["outcome"], "complete");
    assert_eq!(bench.memories().len(), 3);
}

#[test]
fn a_bad_request_opens_no_case() {
    let bench = Bench::ready("--single-operator");
    let before = bench.read("memory.db");
    for person in ["--name ''", "--name X", "--name ' ' --id ''", "--email nobody"] {
        assert_eq!(bench.json(1, &format!("scan sqlite:memory.db {person}"))["error"]["code"], "subject");
        assert_eq!(bench.json(1, &format!("forget {person} --identity-checked Passport"))["error"]["code"], "subject");
    }
    let forget = format!("erasure forget {PERSON} {FLAGS} --identity-checked");
    bench.run(&format!("ERASURE_PASSWORD=incorrect {forget} Passport")).exits(1).says("password is wrong");
    bench.run(&format!("unset ERASURE_PASSWORD; {forget} Passport")).exits(1).says("ERASURE_PASSWORD is not set");
    bench.run(&format!("ERASURE_HOME=elsewhere {forget} Passport")).exits(1).says("erasure init");
    bench.run(&format!("{forget} ' '")).exits(1).says("identity");
    bench.run(&format!("{forget} Passport --received 2099-01-01")).exits(1).says("future");
    for (file, says) in [("no/such.pdf", "does not exist"), ("home", "a folder"), ("memory.db", "no PDF")] {
        bench.run(&format!("{forget} Passport --certificate {file}")).exits(1).says(says);
    }
    assert_eq!(bench.json(0, "case list"), json!([]));
    assert!(bench.read("memory.db") == before && !bench.path("elsewhere").exists());

    bench.json(0, "store remove memory");
    bench.run(&format!("{forget} Passport")).exits(1).says("no store");
}

#[test]
fn wrong_usage_exits_with_2_and_repeats_no_stray_word() {
    let bench = Bench::new();
    for arguments in [
        "",
        "obliterate",
        "scan sqlite:memory.db",
        "scan --id k-5",
        "scan mysql://app:hunter2@db --id k-5",
        "scan sqlite:memory.db --id k-5 --language 'not one'",
        "forget --id k-5",
        "forget --id k-5 --identity-checked Passport --mixed shred",
        "forget --name Ingrid Vasquez --identity-checked Passport",
        "store add my store postgres://app:hunter2@db",
        "store add memory sqlite:memory.db --embedder local",
    ] {
        let ran = bench.run(&format!("erasure {arguments} --json")).exits(2);
        assert_eq!(ran.json()["error"]["code"], "usage", "{arguments}");
        assert!(!ran.err.is_empty() && !["hunter2", "Vasquez"].iter().any(|word| format!("{ran:?}").contains(word)));
    }
}
