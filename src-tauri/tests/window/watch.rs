use std::fs;

use desk::{Decision, GroupFilter, Home, Session, Watch};

use crate::fixture::{Fixture, HANDLER, PASSWORD, REVIEWER, hand_over, receive};

/// Takes Marta's case to its certificate, and then restores the store's old file. Gives the texts in between.
fn erase_and_restore(fixture: &Fixture) -> Vec<String> {
    let backup = fs::read(fixture.store()).unwrap();
    fixture.workspace(async |session| {
        let watch = Watch::default();
        fixture.connect(session).await;
        let case = receive(session, "Marta Keller").await;
        session.check_identity(&case, "Signed in").await.unwrap();
        session.scan(&case, &watch).await.unwrap();
        let undecided = GroupFilter { undecided: true, ..GroupFilter::default() };
        session.decide(&case, &undecided, Some(Decision::NotThisPerson)).await.unwrap();
        session.submit(&case).await.unwrap();
        let home = Home::at(fixture.folder().join("workspace")).without_keyring();
        let reviewer = Session::sign_in(&home, REVIEWER, &PASSWORD.into()).await.unwrap();
        reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
        reviewer.close().await.unwrap();
        session.erase(&case, &watch).await.unwrap();
        session.certify(&case).await.unwrap();
    });
    let erased = fixture.texts();
    fs::write(fixture.store(), backup).unwrap();
    erased
}

#[test]
fn a_scheduled_sweep_finds_a_restore_and_a_follow_up_erases_it() {
    let fixture = Fixture::new();
    let erased = erase_and_restore(&fixture);
    assert_ne!(fixture.texts(), erased);
    let user = fixture.signed_in(HANDLER);

    user.clicks("Watch");
    user.sees("Data of 1 erased person came back.");
    user.sees("Memories in Assistant memory: 5");
    assert!(!user.text().contains("Keller"));
    user.looks_at("watch");
    user.clicks("Open a follow-up");
    user.sees("keyed hashes");
    user.looks_at("follow-up");
    user.clicks("Scan the stores");
    user.sees("The plan deletes 2 records and redacts 3 records.");
    user.clicks("Send for approval");
    user.sees("Waiting for approval");
    hand_over(&user, REVIEWER);
    user.clicks("Approve");
    user.sees("Approved by");
    hand_over(&user, HANDLER);
    user.clicks("Erase…");
    user.clicks("Erase 5 records");
    user.clicks("Sign and close…");
    user.clicks("Sign and close");
    user.sees("Save the certificate…");
    assert_eq!(fixture.texts(), erased);

    user.clicks("Watch");
    user.sees("has been followed up");
    user.clicks("Sweep now");
    user.sees("Nothing came back.");
    user.clicks("Change the schedule…");
    user.chooses("How often", "Every week");
    user.clicks("Save");
    user.sees("every week");

    user.types("Full name", "KELLER, Marta");
    user.clicks("Look up");
    user.sees("On the blocklist");
    user.looks_at("look-up");
    user.clicks("Lift this entry…");
    user.types("Reason", "Marta opened a <b>new</b> account");
    user.looks_at("lift");
    user.clicks("Lift it for good");
    user.sees("The person opened a <b>new</b> account");
    user.sees("Blocklist: 0 people, 1 lifted");
    user.looks_at("lifted");
}
