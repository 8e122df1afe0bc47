//! Makes the files of the present format: one of everything that a workspace can store.

use std::{fs, path::Path};

use desk::{Decision, GroupFilter, Request, Role, Watch};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::fixture::*;

pub const WORKSPACE: [&str; 2] = ["caseload.db", "keys.json"];
pub const MEMORIES: &str = "
    CREATE TABLE ledger (entry TEXT);
    CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
    INSERT INTO memories VALUES
        (1, 'k-5', 'Is allergic to walnuts and carries an injector'),
        (2, 'k-50', 'Ingrid Halvorsen and Tomas reviewed the Q3 roadmap'),
        (3, 'k-50', 'Invoice 2291 was signed off by Ingrid Halvorsen'),
        (4, 'k-6', 'Keeps bees on the allotment behind the station'),
        (5, 'k-50', 'Quentin Abara plans the launch')";

fn of<T: DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

pub async fn format_1(folder: &Path) {
    let _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder).unwrap();
    let save = |name, bytes: &[u8]| fs::write(folder.join(name), bytes).unwrap();
    let it = Fixture::new().await;
    let (admin, watch, reviewer) = (&it.admin, &Watch::default(), it.colleague("Rafael", Role::Reviewer).await);
    let public_key = || admin.profile().public_key.parse::<certificate::PublicKey>().unwrap().to_pem();
    save("recovery-key.txt", it.recovery.expose().as_bytes());
    save("first-key.pem", public_key().as_bytes());

    admin.add_operator("Bo", Role::Handler, &secret(PASSWORD)).await.unwrap();
    admin.set_disabled("Bo", true).await.unwrap();
    admin.add_store(it.store("memory", MEMORIES), watch).await.unwrap();
    admin.exclude("memory", Some("ledger".into()), "Handled by finance").await.unwrap();
    admin
        .add_recipient("memory", of(json!({ "name": "Mailing house", "email": "dpo@mail.example" })), None)
        .await
        .unwrap();
    admin
        .add_profile(b"format = 1\ntitle = 'Ours'\n[[record]]\nname = 'a'\nplace = 'answers'\nlayer = 'cache'")
        .await
        .unwrap();
    admin.add_token("Chat service", &[of(json!("guard"))]).await.unwrap();
    admin.schedule_sweeps(24).await.unwrap();
    admin
        .save_letter_settings(desk::LetterSettings { address: "1 Quay Street".into(), ..Default::default() })
        .await
        .unwrap();
    let (kind, language) = (law::LetterKind::Acknowledgement, law::LetterLanguage::En);
    let usual = admin.template(kind, language).await.unwrap().text;
    admin.save_template(kind, language, Some(&format!("{usual}\nOur own words."))).await.unwrap();

    let scanned = async |name, id| {
        let case = admin.receive(request(name, id)).await.unwrap();
        admin.check_identity(&case, "Signed in").await.unwrap();
        admin.scan(&case, watch).await.unwrap();
        case
    };
    let closed = scanned("Ingrid Halvorsen", "k-5").await;
    let (exception, review_on) = (law::Exception::LegalClaims, "2027-03-01".parse().unwrap());
    let invoice = GroupFilter { containing: Some("Invoice".into()), ..Default::default() };
    admin
        .decide(&closed, &invoice, Some(Decision::Retain { exception, reason: "Tax law".into(), review_on }))
        .await
        .unwrap();
    admin.submit(&closed).await.unwrap();
    reviewer.approve(&closed, &reviewer.plan(&closed).await.unwrap().digest).await.unwrap();
    admin.erase(&closed, watch).await.unwrap();
    admin.certify(&closed).await.unwrap();
    save("certificate.pdf", &admin.certificate(&closed).await.unwrap());
    save("checkpoint.json", &admin.checkpoint().await.unwrap());

    let waiting = scanned("Quentin Abara", "k-6").await;
    admin.add_note(&waiting, "Rang on Monday").await.unwrap();
    admin.assign(&waiting, Some(ADMIN)).await.unwrap();
    admin.submit(&waiting).await.unwrap();

    let new = Request { message: Some("Please forget me".into()), ..request("Noor Haddad", "k-7") };
    let new = admin.receive(new).await.unwrap();
    admin.mark_sent(&new, of(json!({ "kind": kind }))).await.unwrap();
    admin.extend(&new, "Many stores").await.unwrap();
    admin.ask_for_proof(&new, "An unknown address", None).await.unwrap();
    let repeat = admin.receive(request("Noor Haddad", "k-7")).await.unwrap();
    admin.merge_cases(&repeat, &new).await.unwrap();
    let refused = admin.receive(request("Piet Vogel", "k-8")).await.unwrap();
    admin.refuse(&refused, law::Refusal::Excessive, "The tenth this month").await.unwrap();
    admin
        .import(
            b"name,email,received\nSana Malik,sana@example.org,2026-02-27\n"[..].into(),
            Default::default(),
            false,
            watch,
        )
        .await
        .unwrap();
    admin.place_hold(of(json!({ "kind": "person", "subject": { "ids": ["k-9"] } })), "A dispute").await.unwrap();

    let store = rusqlite::Connection::open(it.folder.path().join("memory.db")).unwrap();
    store.execute_batch("INSERT INTO memories VALUES (6, 'k-5', 'Came back with a nightly import')").unwrap();
    admin.sweep(watch).await.unwrap();

    admin.rotate_signing_key().await.unwrap();
    save("second-key.pem", public_key().as_bytes());
    save("trail.jsonl", &admin.export_audit().await.unwrap());
    admin.back_up(&folder.join("workspace.erasure-backup")).await.unwrap();
    reviewer.close().await.unwrap();
    admin.close().await.unwrap();
    assert!(!it.file("caseload.db-wal").exists(), "the caseload's own file is not all of it");
    WORKSPACE.into_iter().for_each(|name| save(name, &fs::read(it.file(name)).unwrap()));
}
