use std::process::Command;

use serde_json::json;

use crate::user::User;

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_it_says_what_to_do() {
    let folder = tempfile::tempdir().unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_erasure-desk"));
    let output = program.env_clear().env("HOME", folder.path()).env("XDG_RUNTIME_DIR", folder.path()).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{said}");
    assert!(said.contains("no display") && said.contains("erasure demo"), "{said}");
}

#[test]
fn the_check_of_screens_finds_planted_faults() {
    let folder = tempfile::tempdir().unwrap();
    let user = User::at(folder.path());
    user.sees("New to this?");
    let plant = "document.querySelector('h1').style.color = 'var(--line)';
        document.querySelector('img').removeAttribute('alt');
        document.querySelector('h2').style.width = '3000px';";
    user.run(plant, json!([]));
    let faults = user.run(include_str!("faults.js"), json!(["light"])).to_string();
    for fault in ["color-contrast", "image-alt", "scrolls sideways"] {
        assert!(faults.contains(fault), "{faults}");
    }
}
