use std::{fs, io::Write, net::TcpListener};

use crate::{
    driver::eventually,
    fixture::{Fixture, HANDLER, receive},
};

const PROFILE: &str = "format = 1
title = 'Our notes'
[[record]]
name = 'note'
place = 'memories'
has = ['user_id', 'text']
layer = 'history'
";

#[test]
fn a_store_is_tested_added_and_partly_left_out() {
    let fixture = Fixture::new();
    fixture.workspace(async |_| {});
    let user = fixture.signed_in(HANDLER);
    user.clicks("Connect a store");
    user.sees("No store is connected");
    user.looks_at("no-stores");

    user.clicks("Add a store");
    user.types("Name", "Assistant memory");
    user.types("Address", &format!("{}.missing", fixture.address()));
    user.clicks("Test the store");
    user.sees("Assistant memory: ");
    assert!(!user.text().contains("Add the store"));
    user.types("Address", &fixture.address());
    user.clicks("Test the store");
    user.sees("SQLite, with 8 records in 1 place.");
    user.looks_at("add-store");
    user.clicks("Add the store");

    let profile = fixture.folder().join("notes.toml");
    fs::write(&profile, PROFILE).unwrap();
    user.clicks("Add a profile file");
    user.picks_file("Choose a profile", &profile);
    user.sees("Our notes");
    user.clicks("Test");
    user.sees("Recognised Our notes in “memories”.");

    user.clicks("Leave out");
    user.types("Reason", "Holds test data only");
    user.clicks("Leave it out");
    user.sees("“memories” is left out of every search.");
    user.sees("Recognised Our notes in “memories”.");
    user.looks_at("stores");
    user.clicks("Search it again");
    user.no_longer_sees("is left out");
    user.clicks("Remove…");
    user.clicks("Remove the store");
    user.sees("No store is connected");
    assert_eq!(fixture.texts().len(), 8);
}

#[test]
fn a_store_that_cannot_be_read_stops_the_case_and_says_why() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| {
        fixture.connect(session).await;
        let case = receive(session, "Marta Keller").await;
        session.check_identity(&case, "Signed in").await.unwrap();
    });
    let moved = fixture.folder().join("moved.db");
    fs::rename(fixture.store(), &moved).unwrap();
    let user = fixture.signed_in(HANDLER);
    user.clicks("Marta Keller");
    user.clicks("Scan the stores");
    user.sees("Assistant memory was not read to the end.");
    user.looks_at("problem");
    assert!(!user.text().contains("Nothing was found"));

    fs::rename(&moved, fixture.store()).unwrap();
    user.clicks("Scan again");
    user.sees("6 records found");
}

#[test]
fn a_long_step_shows_progress_and_can_be_stopped() {
    let fixture = Fixture::new();
    fixture.workspace(async |_| {});
    // An embedder that answers only when this test lets it.
    let embedder = TcpListener::bind("127.0.0.1:0").unwrap();
    embedder.set_nonblocking(true).unwrap();
    let answer = || {
        let (mut asked, _) = eventually(|| embedder.accept().ok()).expect("the embedder was not asked");
        let body = r#"{"data":[{"index":0,"embedding":[0.6,0.8]}]}"#;
        write!(asked, "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        asked
    };
    let user = fixture.signed_in(HANDLER);
    user.clicks("Connect a store");
    user.clicks("Add a store");
    user.types("Name", "Assistant memory");
    user.types("Address", &fixture.address());
    user.chooses("Embedder", "An OpenAI-compatible service");
    user.types("Service address", &format!("http://{}/v1", embedder.local_addr().unwrap()));
    user.types("Model", "small");

    user.clicks("Test the store");
    user.sees("Checking the embedder");
    user.looks_at("progress");
    user.clicks("Stop");
    user.sees("Stopping…");
    let _open = answer();
    user.no_longer_sees("Working…");
    assert_eq!(user.run("return document.querySelectorAll('[role=alert], table').length", serde_json::json!([])), 0);

    user.clicks("Test the store");
    user.sees("Checking the embedder");
    let _open = answer();
    user.sees("What was found there");
}
