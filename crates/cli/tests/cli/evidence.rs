use crate::bench::*;

/// Runs a page's `sh` examples in a workspace that has one closed case, with its certificate in `first.pdf`.
fn follow(page: &str) -> (Bench, Ran) {
    let script: String = page.split("```sh\n").skip(1).map(|block| block.split_once("```").unwrap().0).collect();
    let bench = Bench::ready("--single-operator");
    bench.json(0, "forget --id k-5 --identity-checked Passport --certificate first.pdf");
    let ran = bench.run(&format!("set -x\n{script}")).exits(0);
    (bench, ran)
}

#[test]
fn a_trail_is_exported_and_checked_as_the_manual_says() {
    let (bench, ran) = follow(include_str!("../../../../docs/audit.md"));
    ran.says("The signer is confirmed");
    let auditor = |arguments: &str| {
        bench.run(&format!("unset ERASURE_PASSWORD; ERASURE_HOME=nowhere erasure audit verify {arguments}"))
    };
    auditor("trail.jsonl --certificate first.pdf").exits(0).says("The signer is unconfirmed");
    bench.run("head -n -1 trail.jsonl > cut.jsonl").exits(0);
    assert_eq!(auditor("cut.jsonl --json").exits(1).says("but once reached").json()["error"]["code"], "audit-broken");
    auditor("memory.db").exits(1).says("memory.db: The file is no certificate, checkpoint or exported trail");

    bench.run("erasure audit verify january.json").exits(0).says("intact");
    let before = bench.read("january.json");
    bench.run("erasure audit checkpoint january.json").exits(1).says("Choose another path");
    assert_eq!(bench.read("january.json"), before);
}

#[test]
fn the_key_is_rotated_as_the_manual_says() {
    let (bench, ran) = follow(include_str!("../../../../docs/certificates.md"));
    ran.says("The signer is confirmed");
    let keys = bench.json(0, "certificate keys");
    assert_eq!(keys[0]["public_key"], bench.json(0, "certificate key")["public_key"]);
    assert_eq!(keys[1]["fingerprint"], bench.json(0, "certificate verify first.pdf")["fingerprint"]);
    bench.run("erasure audit verify --certificate first.pdf").exits(0);
}

#[test]
fn a_backup_is_made_and_restored_as_the_manual_says() {
    let (bench, ran) = follow(include_str!("../../../../docs/backups.md"));
    ran.says("It holds the cases that were open then");
    bench.run("erasure backup restore monday.erasure-backup").exits(1).says("already holds a workspace");
    bench.run("head -c 9000 monday.erasure-backup > cut; erasure backup check cut").exits(1).says("cut short");

    let made = bench.run("ERASURE_HOME=other erasure init --organisation Other --json").json();
    let lost = format!(
        "ERASURE_PASSWORD= ERASURE_NEW_PASSWORD='a new password' ERASURE_RECOVERY_KEY={}",
        text(&made["recovery_key"])
    );
    bench.run("ERASURE_HOME=other erasure backup create other.erasure-backup").exits(0);
    bench
        .run(&format!("{lost} ERASURE_HOME=new erasure backup restore other.erasure-backup --with-recovery-key"))
        .exits(0);
    let settings = "ERASURE_PASSWORD='a new password' ERASURE_HOME=new erasure settings --lock-after 5";
    bench.run(settings).exits(0).says("Other").says("after 5 min");
}
