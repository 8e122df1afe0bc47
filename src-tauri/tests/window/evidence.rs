use std::fs;

use serde_json::json;

use crate::{
    fixture::{Fixture, HANDLER, PASSWORD, receive},
    user::User,
};

#[test]
fn a_backup_and_a_trail_are_saved_and_taken_to_another_computer() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| drop(receive(session, "Marta Keller").await));
    let file = |name| fixture.folder().join(name);
    let (backup, trail, checkpoint) = (file("b.erasure-backup"), file("t.jsonl"), file("c.json"));
    let user = fixture.signed_in(HANDLER);

    user.clicks("Audit trail");
    user.clicks("Save a checkpoint…");
    user.picks_file("Save a checkpoint", &checkpoint);
    user.sees("Checkpoint made");
    user.clicks("Settings");
    user.clicks("Replace the key…");
    user.looks_at("rotate");
    user.clicks("Replace it");
    user.sees("Earlier keys");
    user.sees("No backup has been made");
    user.clicks("Make a backup…");
    user.picks_file("Save the backup", &backup);
    user.sees("It holds 1 open case.");
    user.run("document.querySelector('main').scrollTop = 1e4", json!([]));
    user.looks_at("backup");
    let keys = user.invokes("signing_keys", json!({})).unwrap();
    user.clicks("Audit trail");
    user.clicks("Export the trail…");
    user.picks_file("Export the audit trail", &trail);
    user.sees("Trail exported");
    user.clicks("Check against a file…");
    user.picks_file("Choose a file to check", &checkpoint);
    user.sees("still holds the entry that it names");
    user.looks_at("audit-against");
    drop(user);

    let elsewhere = tempfile::tempdir().unwrap();
    let user = User::at(elsewhere.path());
    user.clicks("Check a certificate or an audit trail");
    user.types("The organisation’s public key", keys[0]["public_key"].as_str().unwrap());
    user.clicks("Choose the file…");
    user.picks_file("Choose a file to check", &trail);
    user.sees("The trail is unbroken");
    user.sees("The signer is confirmed");
    user.looks_at("check-file");
    fs::write(&trail, fs::read_to_string(&trail).unwrap().replace("signing-key-rotated", "signed-in")).unwrap();
    user.clicks("Choose the file…");
    user.picks_file("Choose a file to check", &trail);
    user.sees("The trail is broken");

    user.clicks("Back");
    user.clicks("Restore a backup");
    user.clicks("Choose the backup…");
    user.picks_file("Choose a backup", &backup);
    user.types("Your name", HANDLER);
    user.types("Password", "not the password");
    user.clicks("Restore");
    user.sees("when the backup was made, or use the recovery key");
    user.looks_at("restore");
    user.types("Password", PASSWORD);
    user.clicks("Restore");
    user.sees("It holds the cases that were open then: 1 case.");
    user.looks_at("restored");
    user.clicks("Continue");
    user.sees("Marta Keller");
}
