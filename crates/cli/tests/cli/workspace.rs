use serde_json::json;

use crate::bench::*;

#[test]
fn init_makes_one_workspace_and_its_recovery_key_opens_it() {
    let bench = Bench::new();
    bench.run("ERASURE_PASSWORD=short erasure init --organisation Example").exits(1).says("at least 8");
    let made = bench.json(0, "init --organisation Example");
    assert_eq!((&made["operator"]["role"], &made["single_operator"]), (&json!("admin"), &json!(false)));
    bench.run("erasure init --organisation Other").exits(1).says("already holds a workspace");

    let key = text(&made["recovery_key"]);
    bench.run(&format!("ERASURE_RECOVERY_KEY={key} ERASURE_NEW_PASSWORD='a new password' erasure recover")).exits(0);
    assert_eq!(bench.json(1, "case list")["error"]["code"], "wrong-password");
    bench.run("ERASURE_PASSWORD='a new password' erasure operator change-password").exits(0);
    assert_eq!(bench.json(0, "certificate key")["public_key"], made["public_key"]);
    assert_eq!(bench.json(0, "settings --language pl")["languages"], json!(["pl"]));
}

#[test]
fn operators_are_added_changed_and_disabled() {
    let bench = Bench::ready("");
    bench.json(0, &format!("case new {PERSON}"));
    bench.json(0, "operator add ash --role auditor");
    let as_ash = |arguments: &str| bench.run(&format!("ERASURE_OPERATOR=ash erasure {arguments}"));
    assert!(!as_ash("case list").exits(0).says("identity").out.contains("Ingrid"));
    as_ash("forget --id k-5 --identity-checked Passport").exits(1).says("may not");

    bench.json(0, "operator role ash handler");
    as_ash("case list").exits(0).says("Ingrid Vasquez");
    bench.json(0, "operator disable ash");
    assert_eq!(
        bench.json(0, "operator list")[1],
        json!({ "id": 2, "name": "ash", "role": "handler", "disabled": true })
    );
    as_ash("case list").exits(1).says("disabled");
    bench
        .run("erasure operator enable ash; ERASURE_NEW_PASSWORD=different erasure operator reset-password ash")
        .exits(0);
    bench.run("ERASURE_OPERATOR=ash ERASURE_PASSWORD=different erasure audit list").exits(0).says("password-reset");
}

#[test]
fn an_excluded_place_is_not_touched_and_is_on_the_certificate() {
    let bench = Bench::ready("--single-operator");
    bench.database().execute_batch("CREATE TABLE ledger AS SELECT 'k-5' AS user_id").unwrap();
    let entries = || bench.database().query_row("SELECT count(*) FROM ledger", [], |row| row.get::<_, i64>(0)).unwrap();
    assert_eq!(bench.json(0, "store test memory")["records"], 6);
    bench.json(0, "store exclude memory ledger --reason 'Handled by finance'");
    bench.run("erasure store list").exits(0).says("Excluded ledger of memory: Handled by finance");
    bench.json(0, "forget --id k-5 --identity-checked Passport --certificate out.pdf");
    bench.run("erasure certificate verify out.pdf").exits(0).says("Excluded ledger of memory");
    assert_eq!(entries(), 1);

    bench.json(0, "store include memory ledger");
    bench.json(0, "forget --id k-5 --identity-checked Passport");
    assert_eq!(entries(), 0);
}

#[test]
fn a_profile_and_an_address_from_standard_input() {
    let bench = Bench::ready("");
    bench.write("ours.toml", "format = 1\ntitle = 'Ours'\n[[record]]\nname = 'a'\nplace = 'memories'\nlayer = 'cache'");
    bench.json(0, "profile add ours.toml");
    assert_eq!(bench.json(0, "profile list")[0], json!({ "title": "Ours", "built_in": false }));
    bench.run("cp memory.db copy.db; echo sqlite:copy.db | erasure store add copy -").exits(0).says("Recognised Ours");
    bench.json(0, "profile remove Ours");
    bench.run("erasure store test sqlite:copy.db").exits(0).says("No profile knows “memories”");
}

#[test]
fn a_certificate_shows_that_the_workspace_was_rolled_back() {
    let bench = Bench::ready("--single-operator");
    bench.run("cp -a home earlier").exits(0);
    bench.json(0, "forget --id k-5 --identity-checked Passport --certificate out.pdf");
    let verify = "ERASURE_HOME=earlier erasure audit verify --certificate out.pdf";
    bench.run(verify).exits(1).says("The audit trail is broken");
}

#[test]
fn the_log_is_bounded() {
    let bench = Bench::ready("");
    for _ in 0..2 {
        bench.write("home/logs/erasure.log", vec![b'.'; 1 << 20]);
        bench.json(0, "case list");
    }
    assert!(bench.read("home/logs/erasure.log").len() < 1000);
    assert_eq!(std::fs::read_dir(bench.path("home/logs")).unwrap().count(), 2);
}
