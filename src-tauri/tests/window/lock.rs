use desk::{Settings, Watch};
use rusqlite::Connection;
use serde_json::json;

use crate::{
    driver::eventually,
    fixture::{Fixture, HANDLER, MEMORIES, PASSWORD, REVIEWER, sign_in},
    user::User,
};

const ESCAPE: char = '\u{e00c}';

fn lock_after(fixture: &Fixture, lock_after_seconds: u32) {
    fixture.as_handler(async |session| {
        session.save_settings(Settings { lock_after_seconds, ..session.settings().await.unwrap() }).await.unwrap();
    });
}

fn unlocks(user: &User) {
    user.types("Your password", PASSWORD);
    user.clicks("Unlock");
    user.no_longer_sees("Locked");
}

#[test]
fn an_idle_window_locks_and_its_operator_comes_back_to_what_they_typed() {
    let fixture = Fixture::new();
    fixture.workspace(async |_| {});
    let user = fixture.signed_in(HANDLER);
    user.clicks("Operators");
    user.clicks("Add an operator");
    user.types("Name", "Ines Duarte");
    lock_after(&fixture, 2);
    // The window learns of the setting with the next input, and is then left alone.
    user.presses('s');
    user.sees("Locked");
    user.presses(ESCAPE);
    user.presses(ESCAPE);
    user.looks_at("locked");
    assert!(user.text().contains("Locked") && !user.text().contains(REVIEWER) && !user.text().contains("Auditor"));
    // The refusal is Rust's, whatever the page shows or claims.
    assert_eq!(user.invokes("stay", json!({ "attended": true })), Ok(json!(true)));
    assert_eq!(user.invokes("operators", json!({})), Err("locked".into()));

    user.types("Your password", "not the password");
    user.clicks("Unlock");
    user.sees("password is wrong");
    lock_after(&fixture, 900);
    unlocks(&user);
    user.sees(REVIEWER);
    let typed = user.run("return document.querySelector('dialog[open]').contains(document.activeElement) && document.activeElement.value", json!([]));
    assert_eq!(typed, "Ines Duartes");

    user.clicks("Cancel");
    user.clicks("Lock now");
    user.clicks("Sign in as someone else");
    sign_in(&user, REVIEWER, PASSWORD);
}

#[test]
fn locking_does_not_cut_off_an_erasure() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let subject = mentions::Subject { ids: vec!["k-5".into()], ..Default::default() };
        let case = session.receive(desk::Request { subject, ..Default::default() }).await.unwrap();
        session.check_identity(&case, "Signed in").await.unwrap();
        session.scan(&case, &Watch::default()).await.unwrap();
        session.submit(&case).await.unwrap();
    });
    let user = fixture.signed_in(HANDLER);
    user.clicks("k-5");
    user.clicks("Erase…");
    // Another writer keeps the erasure waiting until the window is locked.
    let writer = Connection::open(fixture.store()).unwrap();
    writer.execute_batch("BEGIN IMMEDIATE").unwrap();
    user.clicks("Erase 2 records");
    user.clicks("Lock now");
    user.sees("A step is still running");
    assert_eq!(user.invokes("sign_out", json!({})), Err("busy".into()));
    assert_eq!(fixture.texts().len(), MEMORIES.len());
    drop(writer);

    eventually(|| (fixture.texts().len() == MEMORIES.len() - 2).then_some(())).expect("the erasure to go on");
    unlocks(&user);
    user.sees("Sign and close…");
}
