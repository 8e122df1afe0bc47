//! The commands that need no workspace.

use serde_json::json;

use crate::bench::*;

#[test]
fn scan_lists_what_it_found_and_changes_nothing() {
    let bench = Bench::new();
    let before = bench.read("memory.db");
    let survey = bench.json(0, &format!("scan sqlite:memory.db {PERSON} --language en --language pl"));
    assert_eq!((&survey["complete"], &survey["problems"]), (&json!(true), &json!([])));
    let items = survey["items"].as_array().unwrap().iter();
    let mut items: Vec<_> =
        items.map(|it| ["place", "key", "layer", "certainty"].map(|name| text(&it[name]))).collect();
    items.sort();
    let expected = [("1", "certain"), ("2", "certain"), ("4", "certain"), ("5", "possible")];
    assert_eq!(items, expected.map(|(key, certainty)| ["memories", key, "memory", certainty]));
    assert!(text(&survey["items"][0]["store"]).ends_with("memory.db"));

    bench.run(&format!("erasure scan sqlite:memory.db {PERSON}")).exits(0).says("Found 4 among 5 records.");
    assert_eq!(bench.json(0, "scan sqlite:memory.db --name 'Nobody Known'")["items"], json!([]));
    assert!(bench.read("memory.db") == before && !bench.path("home").exists());
}

#[test]
fn scan_takes_a_profile_from_a_file() {
    let bench = Bench::new();
    let profile = "\u{feff}format = 1\r\ntitle = 'Ours'\r\n[[record]]\r\nname = 'note'\r\nplace = 'memories'\r\nlayer = 'history'";
    bench.write("ours.toml", profile.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let scan = format!("scan sqlite:memory.db {PERSON} --profile ours.toml");
    assert_eq!(bench.json(0, &scan)["items"][0]["layer"], "history");
    bench.write("ours.toml", profile.replace("history", "attic"));
    bench.run(&format!("erasure {scan}")).exits(1).says("ours.toml").says("line 6");
}

#[test]
fn deadline_follows_the_regime_and_calendar() {
    let bench = Bench::new();
    for (flags, due) in [
        ("--received 2026-01-31 --regime gdpr --calendar DE", "2026-03-02"),
        ("--received 2025-12-06 --regime gdpr --calendar DE", "2026-01-06"),
        ("--received 2025-12-06 --regime gdpr --calendar DE-BY", "2026-01-07"),
        ("--received 2026-01-31 --regime gdpr --calendar DE --extended", "2026-04-30"),
        ("--received 2026-03-02 --regime uk --calendar GB-ENG --identity-received 2026-03-16", "2026-04-16"),
        ("--received 2026-01-05 --regime ccpa", "2026-02-19"),
    ] {
        assert_eq!(bench.json(0, &format!("deadline {flags}"))["due"], due, "{flags}");
    }
    bench.run("erasure deadline --received 2026-02-30").exits(2).says("a date that exists");
    bench.run("erasure deadline --received 2026-01-31 --calendar XX").exits(2).says("no calendar");
    bench.run("erasure deadline --received 2026-01-31 --identity-received 2026-01-01").exits(1).says("out of order");
}

#[test]
fn the_demo_leaves_a_certificate_that_verifies_until_it_is_changed() {
    let bench = Bench::new();
    assert_eq!(bench.json(0, "demo --out new/folder")["outcome"], "partial");
    assert!(!bench.path("home").exists());

    let verified = bench.json(0, "certificate verify new/folder/certificate.pdf");
    let (statement, key) = (&verified["statement"], text(&verified["signer"]));
    assert_eq!((&statement["practice"], &statement["approvals"][0]["kind"]), (&json!(true), &json!("second-person")));
    assert_eq!(statement["exceptions"][0]["article"], "Article 17(3)(e)");
    assert!(statement["stores"][0]["vectors_remade"].as_u64().unwrap() > 0);

    let verify = |flags: &str| bench.run(&format!("erasure certificate verify new/folder/certificate.pdf {flags}"));
    verify("").exits(0).says("unconfirmed").says(text(&verified["fingerprint"]));
    bench.write("key.txt", format!("\u{feff}{key}\r\n"));
    for key in [key, "key.txt"] {
        verify(&format!("--key {key}")).exits(0).says("is confirmed");
    }
    verify(&format!("--key {}", certificate::Signer::from_seed(&[7; 32]).public_key())).exits(1).says("not by the key");
    verify("--key missing.pem").exits(1).says("not an Ed25519 public key");

    let mut pdf = bench.read("new/folder/certificate.pdf");
    pdf[900] ^= 1;
    bench.write("new/folder/certificate.pdf", pdf);
    verify("").exits(1).says("was changed");
    for file in ["memory.db", "missing.pdf", "new"] {
        assert!(bench.json(1, &format!("certificate verify {file}"))["error"]["message"].is_string());
    }
}
