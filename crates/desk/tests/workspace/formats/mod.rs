//! Files that an earlier version wrote, which every later version must open. They are never made again once their
//! format is released; a new format gets a new folder.

mod make;

use std::{env, fs, path::PathBuf};

use desk::{Clock, Evidence, Home, Restore, Session, Stage, Watch};
use serde_json::json;

use crate::fixture::*;

fn folder() -> PathBuf {
    "tests/workspace/formats/1".into()
}

#[tokio::test]
async fn format_1_still_opens() {
    if env::var_os("UPDATE_FIXTURES").is_some() {
        Box::pin(make::format_1(&folder())).await;
    }
    let read = |name| fs::read(folder().join(name)).unwrap();
    let key = |name| String::from_utf8(read(name)).unwrap();
    let evidence = |name| Evidence::read(&read(name)).unwrap();
    let signed = certificate::verify(&read("certificate.pdf"), Some(&key("first-key.pem").parse().unwrap())).unwrap();
    assert_eq!((&*signed.statement.case, &*signed.statement.approvals[0].by), ("ER-2026-0001", "Rafael"));
    let others = [evidence("certificate.pdf"), evidence("checkpoint.json")];
    assert!(
        evidence("trail.jsonl").verify(Some(&key("second-key.pem").parse().unwrap()), &others).unwrap().chain.intact
    );

    let scratch = tempfile::tempdir().unwrap();
    let clock = Clock::fixed("2026-03-09T09:00:00Z".parse().unwrap());
    let home = |name| Home::at(scratch.path().join(name)).without_keyring().with_clock(clock.clone());
    fs::create_dir(home("copied").path()).unwrap();
    for name in make::WORKSPACE {
        fs::write(home("copied").path().join(name), read(name)).unwrap();
    }
    let copied = Session::sign_in(&home("copied"), ADMIN, &secret(PASSWORD)).await.unwrap();
    let recovery_key = Some(secret(&key("recovery-key.txt")));
    let restore = Restore { operator: ADMIN.into(), password: secret("a new password"), recovery_key };
    let (restored, _) =
        Session::restore(&home("restored"), &folder().join("workspace.erasure-backup"), restore).await.unwrap();
    for session in [&copied, &restored] {
        assert!(session.verify_audit_against(&others).await.unwrap().intact);
        assert_eq!(session.certificate("ER-2026-0001").await.unwrap(), read("certificate.pdf"));
        Box::pin(holds_all_that_was_stored(session)).await;
    }

    // The case that waited for its approval can still be taken to its end.
    let store = scratch.path().join("memory.db");
    rusqlite::Connection::open(&store).unwrap().execute_batch(make::MEMORIES).unwrap();
    let (moved, watch) = (
        desk::NewStore { name: "memory".into(), address: format!("sqlite:{}", store.display()), ..Default::default() },
        Watch::default(),
    );
    copied.change_store("memory", moved, &watch).await.unwrap();
    let (reviewer, case) =
        (Session::sign_in(&home("copied"), "Rafael", &secret(PASSWORD)).await.unwrap(), "ER-2026-0002");
    reviewer.send_back(case, "The store has moved").await.unwrap();
    copied.scan(case, &watch).await.unwrap();
    copied.submit(case).await.unwrap();
    reviewer.approve(case, &reviewer.plan(case).await.unwrap().digest).await.unwrap();
    copied.erase(case, &watch).await.unwrap();
    copied.certify(case).await.unwrap();
}

async fn holds_all_that_was_stored(session: &Session) {
    let mut queue = session.queue().await.unwrap();
    queue.sort_by_key(|row| row.reference.clone());
    let stages: Vec<_> = queue.iter().map(|row| row.stage).collect();
    assert_eq!(stages[..5], [Stage::Closed, Stage::Approve, Stage::Identity, Stage::Closed, Stage::Closed]);
    for row in &queue {
        session.case(&row.reference).await.unwrap();
        session.timeline(&row.reference, 99).await.unwrap();
        session.letters(&row.reference).await.unwrap();
    }
    assert!(session.guard().await.unwrap().check("Ask Ingrid Halvorsen", None).blocked);
    let (kind, language) = (law::LetterKind::Acknowledgement, law::LetterLanguage::En);
    for (stored, holds) in [
        (json!(session.operators().await.unwrap()), r#""disabled":true"#),
        (json!(session.signing_keys().await.unwrap()), r#""until":"2026"#),
        (json!(session.profiles().await.unwrap()), "Ours"),
        (json!(session.stores().await.unwrap()), "Handled by finance"),
        (json!(session.recipients("memory").await.unwrap()), "Mailing house"),
        (json!(session.groups("ER-2026-0002", &Default::default(), 0, 9).await.unwrap()), "the launch"),
        (json!(session.timeline("ER-2026-0002", 99).await.unwrap()), "Rang on Monday"),
        (json!(session.case("ER-2026-0003").await.unwrap()), "Please forget me"),
        (json!(session.letters("ER-2026-0003").await.unwrap()), "acknowledgement"),
        (json!(session.exceptions(None).await.unwrap()), "Tax law"),
        (json!(session.holds().await.unwrap()), "A dispute"),
        (json!(session.tokens().await.unwrap()), "Chat service"),
        (json!(session.sweep_status().await.unwrap()), "ER-2026-0001"),
        (json!(session.letter_settings().await.unwrap()), "1 Quay Street"),
        (json!(session.template(kind, language).await.unwrap()), "Our own words"),
        (json!(session.register(Default::default()).await.unwrap()), "ER-2026-0005"),
    ] {
        assert!(stored.to_string().contains(holds), "no {holds} in {stored}");
    }
}
