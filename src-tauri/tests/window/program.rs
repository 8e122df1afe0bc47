use std::process::Command;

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
