use std::fs;

use desk::{Decision, GroupFilter, GroupKind, Home, NewStore, Session, Watch};
use rusqlite::Connection;

use crate::fixture::{Fixture, HANDLER, PASSWORD, REVIEWER, receive};

const CHATS: &str = "
    CREATE TABLE chat_history (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
    INSERT INTO chat_history (user_id, text) VALUES ('k-5', 'Hello'), ('k-5', 'Goodbye'), ('k-5', 'Thanks'), ('k-7', 'Hi');
    CREATE TRIGGER refuse BEFORE DELETE ON chat_history BEGIN SELECT raise(ABORT, 'no'); END";

#[test]
fn an_erasure_that_was_killed_is_carried_on_in_the_reopened_window() {
    let fixture = Fixture::new();
    let chats = Connection::open(fixture.folder().join("chats.db")).unwrap();
    chats.execute_batch(CHATS).unwrap();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let address = format!("sqlite:{}", chats.path().unwrap());
        let store = NewStore { name: "Chat log".into(), address, ..NewStore::default() };
        session.add_store(store, &Watch::default()).await.unwrap();
        approved_case(&fixture, session).await;
    });
    let runtime = tokio::runtime::Runtime::new().unwrap();
    let other_program = runtime.block_on(sign_in(&fixture, HANDLER));
    let user = fixture.signed_in(HANDLER);
    assert!(!user.text().contains("is not finished"));
    user.clicks("Marta Keller");
    user.clicks("Erase…");
    user.sees("Chat log: 3 in history");
    user.looks_at("erase-two-stores");
    user.clicks("Erase 8 records");
    user.sees("The store refused the change");
    user.sees("Not begun");
    user.looks_at("erase-failed");

    chats.execute_batch("DROP TRIGGER refuse; BEGIN EXCLUSIVE").unwrap();
    user.clicks("Resume the erasure");
    user.sees("5 of 5");
    user.sees("0 of 3");
    user.sees("Chat log is locked");
    user.looks_at("erase-progress");
    user.sees("Another program has locked the store");
    user.clicks("Resume the erasure");
    user.sees("Chat log is locked");
    let beside = runtime.block_on(other_program.resume(None, &Watch::default())).unwrap();
    assert!(beside[0].next.as_ref().unwrap().contains("Another window or command is working"), "{beside:?}");
    user.loses_power();

    runtime.block_on(async move { other_program.close().await }).unwrap();
    chats.execute_batch("ROLLBACK").unwrap();
    let user = fixture.signed_in(HANDLER);
    user.sees("The erasure for Marta Keller is not finished.");
    user.looks_at("queue-unfinished");
    user.clicks("Carry on…");
    user.sees("The erasure stopped part of the way");
    user.sees("Sent, but not confirmed");
    user.looks_at("erase-interrupted");

    // The erasure ends, but one store cannot be read afterwards.
    let away = fixture.store().with_extension("away");
    fs::rename(fixture.store(), &away).unwrap();
    user.clicks("Resume the erasure");
    user.sees("The result is not verified yet");
    user.sees("Not checked");
    user.looks_at("verify-incomplete");
    fs::rename(away, fixture.store()).unwrap();
    user.clicks("Verify now");
    user.sees("Ready to certify");
    user.looks_at("verified");
    user.sees("In all 9 5 3 1 0");

    assert!(!fixture.texts().concat().contains("Keller"));
    assert_eq!(
        chats.query_row("SELECT group_concat(text) FROM chat_history", [], |row| row.get(0)),
        Ok("Hi".to_owned())
    );
}

async fn approved_case(fixture: &Fixture, session: &Session) {
    let case = receive(session, "Marta Keller").await;
    session.check_identity(&case, "Signed-in session").await.unwrap();
    session.scan(&case, &Watch::default()).await.unwrap();
    let possible = GroupFilter { kind: Some(GroupKind::Possible), ..GroupFilter::default() };
    session.decide(&case, &possible, Some(Decision::NotThisPerson)).await.unwrap();
    session.submit(&case).await.unwrap();
    let reviewer = sign_in(fixture, REVIEWER).await;
    reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
    reviewer.close().await.unwrap();
}

async fn sign_in(fixture: &Fixture, name: &str) -> Session {
    let home = Home::at(fixture.folder().join("workspace")).without_keyring();
    Session::sign_in(&home, name, &PASSWORD.into()).await.unwrap()
}
