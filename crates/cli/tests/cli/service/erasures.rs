use std::{fs, thread};

use rusqlite::Connection;
use serde_json::{Value, json};

use super::running::*;
use crate::bench::*;

const LEFT: [&str; 3] =
    ["Prefers green tea.", "Lunch with a team member is on Friday.", "Ask Ingrid about the printer."];

fn statement(bench: &Bench, service: &Service, token: &str, status: &Value) -> Value {
    let reply = service.get(text(&status["certificate"]), token);
    assert_eq!(reply.headers["content-type"], "application/pdf");
    bench.write("fetched.pdf", reply.body);
    bench.json(0, "certificate verify fetched.pdf")["statement"].take()
}

fn count(bench: &Bench, action: &str) -> usize {
    bench.trail().iter().filter(|entry| entry["action"] == action).count()
}

/// While it lives, the store can be scanned, but an erasure waits to open it for writing.
fn hold_up_writers(bench: &Bench) -> Connection {
    let reader = bench.database();
    reader.execute_batch("BEGIN; CREATE TEMP TABLE seen AS SELECT * FROM memories").unwrap();
    reader
}

/// Ends when a program that `start` set going has the case, which makes its lock file anew.
fn once_taken<T>(bench: &Bench, case: &str, start: impl FnOnce() -> T) -> T {
    let lock = bench.path(&format!("home/locks/case-{case}"));
    fs::remove_file(&lock).unwrap();
    let started = start();
    until("the lock", || lock.exists().then_some(()));
    started
}

#[test]
fn a_second_person_is_never_skipped_and_two_programs_run_the_plan_once() {
    let bench = Bench::ready("");
    bench.run("erasure operator add server --role admin").exits(0);
    let (before, token, service) = (bench.memories(), bench.token("portal", "erase"), bench.serve_as("server", ""));
    let waiting = service.erase(&token, &erasure()).is(202);
    let case = text(&waiting["case"]);
    assert_eq!((text(&waiting["outcome"]), &waiting["certificate"]), ("awaiting-approval", &Value::Null));
    assert_eq!(service.resume(&token, case).is(202), waiting);
    service.get(&format!("/v1/cases/{case}/certificate"), &token).is_problem(409, "not-now");
    assert_eq!(bench.memories(), before);

    bench.approve(case);
    let reader = hold_up_writers(&bench);
    let done = thread::scope(|scope| {
        let command = once_taken(&bench, case, || scope.spawn(|| bench.json(0, "resume")));
        let resume = format!("POST /v1/cases/{case}/resume?wait=0");
        assert_eq!(service.send(&resume, &token, &[], b"").is(202)["outcome"], "working");
        drop(reader);
        let done = service.resume(&token, case).is(200);
        assert_eq!(command.join().unwrap()["outcome"], "complete");
        done
    });
    assert_eq!((text(&done["outcome"]), bench.memories()), ("complete", LEFT.map(String::from).into()));
    assert_eq!(["journal-written", "batch-done", "certified"].map(|action| count(&bench, action)), [1, 1, 1]);
    let statement = statement(&bench, &service, &token, &done);
    assert_eq!([&statement["approvals"][0]["by"], &statement["approvals"][0]["kind"]], ["robin", "second-person"]);
    assert_eq!(statement["identity"]["checked_by"], "API token “portal”");
}

#[test]
fn the_command_line_leaves_a_plan_that_the_service_is_running() {
    let bench = Bench::ready("");
    let (token, service) = (bench.token("portal", "erase"), bench.serve(""));
    let waiting = service.erase(&token, &erasure()).is(202);
    let case = text(&waiting["case"]);
    bench.approve(case);
    let reader = hold_up_writers(&bench);
    once_taken(&bench, case, || {
        service.send(&format!("POST /v1/cases/{case}/resume?wait=0"), &token, &[], b"").is(202)
    });
    assert_eq!(bench.json(1, &format!("case erase {case}"))["error"]["code"], "busy");
    drop(reader);
    assert_eq!(service.resume(&token, case).is(200)["outcome"], "complete");
    assert_eq!(["journal-written", "batch-done", "certified"].map(|action| count(&bench, action)), [1, 1, 1]);
}

#[test]
fn a_token_is_no_second_person_to_an_operators_plan() {
    let bench = Bench::ready("--single-operator");
    let (token, service) = (bench.token("portal", "erase"), bench.serve(""));
    let undecided = json!({ "person": erasure()["person"], "identity_checked": "Passport" });
    let waiting = service.erase(&token, &undecided).is(202);
    let case = text(&waiting["case"]);
    assert_eq!(waiting["outcome"], "needs-decisions");
    let steps = format!(
        "erasure operator add hal --role handler; export ERASURE_OPERATOR=hal
         erasure case decide {case} redact --kind mixed; erasure case decide {case} not-this-person --kind possible
         erasure case submit {case}"
    );
    bench.run(&steps).exits(0);
    let done = service.resume(&token, case).is(200);
    assert_eq!(statement(&bench, &service, &token, &done)["approvals"][0]["kind"], "single-operator");
}

#[test]
fn work_that_a_kill_or_a_stop_cut_off_is_carried_on_at_the_next_start() {
    for is_killed in [true, false] {
        let bench = Bench::ready("--single-operator");
        let (token, service, reader) = (bench.token("portal", "erase"), bench.serve(""), hold_up_writers(&bench));
        let other = json!({ "person": { "ids": ["k-50"] }, "identity_checked": "Passport" });
        let places = [erasure(), other].map(|body| {
            let reply = service.post("/v1/erasures?wait=0", &token, &body);
            assert_eq!(reply.is(202)["outcome"], "working");
            format!("{}?wait=120", reply.headers["location"].to_str().unwrap())
        });
        let log = || fs::read_to_string(bench.path("home/logs/erasure.log")).unwrap();
        until("the approval", || log().contains("plan-approved").then_some(()));
        if is_killed {
            drop(service);
            drop(reader);
        } else {
            service.signal(&bench);
            until("the stop", || (bench.run("grep -q Stopping serve-*.log").code == 0).then_some(()));
            drop(reader);
            service.ends_cleanly();
        }
        assert!(bench.memories().contains(&LEFT[0].into()));

        let service = bench.serve("");
        for place in places {
            assert_eq!(service.get(&place, &token).is(200)["outcome"], "complete");
        }
        assert_eq!(bench.memories(), LEFT[1..]);
    }
}

#[test]
fn a_store_that_is_away_leaves_the_case_incomplete_and_revoking_takes_its_policy_away() {
    let bench = Bench::ready("--single-operator");
    let (before, token, service) = (bench.memories(), bench.token("leaked", "erase"), bench.serve(""));
    fs::rename(bench.path("memory.db"), bench.path("away.db")).unwrap();
    let stopped = service.erase(&token, &erasure()).is(202);
    assert!(stopped["outcome"] == "incomplete" && text(&stopped["next"]).contains("store"), "{stopped}");
    fs::rename(bench.path("away.db"), bench.path("memory.db")).unwrap();

    assert_eq!(bench.json(0, "token revoke leaked")["open_erasures"], 1);
    assert_eq!(bench.json(0, "resume")["cases"], json!([]));
    assert_eq!((count(&bench, "left-to-operators"), bench.memories()), (1, before));
}

#[test]
fn a_hold_is_never_skipped() {
    for on in ["--name 'VASQUEZ, Ingrid'", "--store memory"] {
        let bench = Bench::ready("--single-operator");
        let (before, token, service) = (bench.memories(), bench.token("portal", "erase"), bench.serve(""));
        bench.run(&format!("erasure hold add {on} --reason 'Tribunal claim'")).exits(0);
        let held = service.erase(&token, &erasure()).is(202);
        let (case, next) = (text(&held["case"]), text(&held["next"]));
        assert!(held["outcome"] == "incomplete" && next.contains("LH-0001") && !next.contains("Tribunal"), "{held}");
        assert_eq!(service.resume(&token, case).is(202)["outcome"], "incomplete");
        assert_eq!(bench.memories(), before);

        bench.run("erasure hold release LH-0001 --reason Settled").exits(0);
        assert_eq!(service.resume(&token, case).is(200)["outcome"], "complete");
    }
}
