//! Checkpoints, exported trails, and the keys that sign them and the certificates.

use std::{fs, process::Command};

use certificate::PublicKey;
use desk::{Evidence, EvidenceKind, Role, Session};
use serde_json::Value;

use crate::fixture::*;

fn key_of(session: &Session) -> PublicKey {
    session.profile().public_key.parse().unwrap()
}

fn read(bytes: impl AsRef<[u8]>) -> Evidence {
    Evidence::read(bytes.as_ref()).unwrap()
}

async fn exported(it: &Fixture) -> String {
    String::from_utf8(it.admin.export_audit().await.unwrap()).unwrap()
}

/// Files that are the trail with one thing wrong.
fn tampered(trail: &str) -> Vec<String> {
    let with = |change: &dyn Fn(&mut Vec<String>)| {
        let mut lines = trail.lines().map(String::from).collect();
        change(&mut lines);
        lines.join("\n")
    };
    vec![
        trail.replacen("operator-added", "operator-enabled", 1),
        trail.replacen("\"entry\":2,", "\"entry\":2,\"note\":\"added\",", 1),
        trail.replacen("Example Ltd", "Other Ltd", 1),
        trail.replacen(ADMIN, "Someone else", 1),
        with(&|lines| drop(lines.remove(2))),
        with(&|lines| lines.swap(2, 3)),
        with(&|lines| lines.insert(2, lines[2].clone())),
        with(&|lines| lines.push(lines[2].clone())),
        with(&|lines| drop(lines.pop())),
        with(&|lines| lines.truncate(1)),
        trail.chars().take(trail.chars().count() - 20).collect(),
    ]
}

#[tokio::test]
async fn an_exported_trail_is_checked_without_the_workspace() {
    let it = Fixture::new().await;
    let auditor = it.colleague("Żaneta \"Z\" \u{202e}", Role::Auditor).await;
    let trail = String::from_utf8(auditor.export_audit().await.unwrap()).unwrap();
    let (key, stranger) = (key_of(&it.admin), certificate::Signer::from_seed(&[7; 32]).public_key());

    let report = read(&trail).verify(Some(&key), &[]).unwrap();
    assert!(report.chain.intact && report.signer_confirmed && report.kind == EvidenceKind::Trail);
    assert_eq!(report.chain.head, it.admin.verify_audit(None).await.unwrap().head);
    assert!(!read(&trail).verify(None, &[]).unwrap().signer_confirmed);
    assert_eq!(code(read(&trail).verify(Some(&stranger), &[])), "certificate");

    // As an editor, a mail program or jq may pass it on.
    let pretty: String = trail.lines().map(|line| format!("{:#}\n", line.parse::<Value>().unwrap())).collect();
    let wide: Vec<u8> = format!("\u{feff}{trail}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for same in [pretty.into_bytes(), trail.replace('\n', "\r\n").into_bytes(), wide] {
        assert!(read(same).verify(Some(&key), &[]).unwrap().chain.intact);
    }

    let listing = include_str!("../../../../docs/audit.md").split("```python\n").nth(1).unwrap();
    let python_accepts = |trail: &str| {
        let file = it.folder.path().join("trail.jsonl");
        fs::write(&file, trail).unwrap();
        let mut python = Command::new("python3");
        python.args(["-c", listing.split_once("```").unwrap().0]).arg(file).arg(key.to_string());
        python.output().unwrap().status.success()
    };
    assert!(python_accepts(&trail));
    for (attempt, changed) in tampered(&trail).iter().enumerate() {
        let checked = Evidence::read(changed.as_bytes()).and_then(|trail| trail.verify(Some(&key), &[]));
        assert!(!checked.is_ok_and(|report| report.chain.intact) && !python_accepts(changed), "{attempt}");
    }
}

#[tokio::test]
async fn a_checkpoint_shows_a_tail_that_was_cut_off() {
    let it = Fixture::new().await;
    it.add_memories().await;
    let (earlier, checkpoint) = (exported(&it).await, [read(it.admin.checkpoint().await.unwrap())]);
    assert!(it.admin.verify_audit_against(&checkpoint).await.unwrap().intact);
    assert!(read(exported(&it).await).verify(None, &checkpoint).unwrap().chain.intact);
    assert!(!read(&earlier).verify(None, &checkpoint).unwrap().chain.intact);

    let caseload = it.caseload();
    caseload
        .execute_batch("DELETE FROM audit WHERE entry > 1; UPDATE sqlite_sequence SET seq = 1 WHERE name = 'audit'")
        .unwrap();
    assert!(it.admin.verify_audit(None).await.unwrap().intact);
    assert!(it.admin.verify_audit_against(&checkpoint).await.unwrap().problem.unwrap().contains("once reached 4"));
    // Also once the trail has grown again, and in a new export of it.
    let mut later = String::new();
    for _ in 0..4 {
        later = exported(&it).await;
    }
    assert!(it.admin.verify_audit_against(&[read(&earlier)]).await.unwrap().problem.unwrap().contains("rewritten"));
    assert!(read(&later).verify(None, &checkpoint).unwrap().chain.problem.unwrap().contains("rewritten"));

    // A broken trail is exported as it is, but gets no checkpoint.
    caseload.execute_batch("UPDATE audit SET detail = '[]' WHERE entry = 2").unwrap();
    assert_eq!(code(it.admin.checkpoint().await), "not-now");
    assert_eq!(read(exported(&it).await).verify(None, &[]).unwrap().chain.head.entry, 1);
    assert_eq!(code(Fixture::new().await.admin.verify_audit_against(&checkpoint).await), "invalid");
}

#[test]
fn other_files_are_refused_with_the_cause() {
    let deep = format!(r#"{{"kind":"erasure-desk-trail","format":1,"keys":{}"#, "[".repeat(100_000));
    for (file, says) in [
        (Vec::new(), "is no certificate"),
        (vec![0xff; 99], "is no certificate"),
        (deep.into_bytes(), "is no certificate"),
        (br#"{"kind":"erasure-desk-trail","format":2}"#.to_vec(), "Update Erasure Desk"),
        (br#"{"kind":"erasure-desk-checkpoint","format":1}"#.to_vec(), "changed"),
        (b"%PDF-1.7".to_vec(), "no Erasure Desk signature"),
        (vec![0; desk::MAX_EVIDENCE_BYTES + 1], "larger than"),
    ] {
        let message = Evidence::read(&file).unwrap_err().to_string();
        assert!(message.contains(says), "{message}");
    }
}

#[tokio::test]
async fn old_certificates_verify_after_the_key_is_rotated() {
    let it = Fixture::new().await;
    it.add_memories().await;
    let handler = it.colleague("Hal", Role::Handler).await;
    let (old_key, old) = (key_of(&handler), certified(&handler, "k-5").await);
    let sealed =
        || it.caseload().query_row("SELECT certificate_seed FROM workspace", [], |row| row.get::<_, Vec<u8>>(0));
    let old_secret = sealed().unwrap();

    it.clock.set(it.clock.now() + chrono::TimeDelta::days(1));
    let keys = it.admin.rotate_signing_key().await.unwrap();
    let listed: Vec<_> = keys.iter().map(|key| (&key.public_key, key.until)).collect();
    assert_eq!(listed, [(&key_of(&it.admin), None), (&old_key, Some(it.clock.now()))]);

    // The handler's session was open all along.
    let new = certified(&handler, "k-50").await;
    assert_eq!((key_of(&handler), handler.signing_keys().await.unwrap()), (key_of(&it.admin), keys));
    assert!(
        certificate::verify(&new, Some(&key_of(&handler))).is_ok()
            && certificate::verify(&new, Some(&old_key)).is_err()
    );
    assert!(certificate::verify(&old, Some(&old_key)).unwrap().signer_confirmed);
    let both = [read(old), read(new)];
    assert!(handler.verify_audit_against(&both).await.unwrap().intact);
    assert!(read(exported(&it).await).verify(Some(&key_of(&handler)), &both).unwrap().chain.intact);

    it.caseload().execute("UPDATE workspace SET certificate_seed = ?", [old_secret]).unwrap();
    assert_eq!(code(handler.checkpoint().await), "tampered");
}
