//! What surrounds every page: the palette, the inbox of reviews, and the window itself.

use std::process::Command;

use crate::{
    driver::eventually,
    notifications::bus,
    user::{ENTER, User},
};

#[test]
fn the_palette_leads_to_a_case_and_to_the_inbox() {
    let folder = tempfile::tempdir().unwrap();
    let user = User::at(folder.path());
    user.clicks("Try the practice workspace");
    user.sees("Marta Lindqvist");
    user.presses_with_control('k');
    user.sees("Go to Register");
    user.looks_at("palette");
    user.types("Command, name or reference", "lindq");
    user.no_longer_sees("Go to Register");
    user.sees("Enter to go");
    user.presses(ENTER);
    user.sees("records found");

    user.clicks("Switch to Practice reviewer");
    user.sees("Switch to Practice handler");
    user.presses_with_control('2');
    user.sees("Review the plan");
    user.looks_at("inbox");
    user.zooms(2.0);
    user.looks_at("inbox-zoomed");
    user.zooms(1.0);
    user.presses('a');
    user.sees("is approved");
    user.sees("That was the last plan");
    user.presses(ENTER);
    user.clicks("Reviews");
    user.sees("No plan waits for you");
    user.looks_at("inbox-empty");
}

#[test]
fn a_second_start_on_one_workspace_gives_way_to_the_first() {
    let folder = tempfile::tempdir().unwrap();
    let (_bus, address) = bus(folder.path());
    let user = User::at(folder.path());
    let mut program = Command::new(env!("CARGO_BIN_EXE_erasure-desk"));
    program.env_clear().env("HOME", folder.path()).env("DBUS_SESSION_BUS_ADDRESS", address);
    let mut second = user.starts_again(program.env("ERASURE_HOME", folder.path().join("workspace")));
    assert!(eventually(|| second.0.try_wait().unwrap()).expect("it stayed open").success());
    user.sees("New to this?");
}
