//! The session bus is chosen once for a process, so each test runs itself again in a child with a bus of its own.
#![cfg(target_os = "linux")]

use std::{env, fs, os::unix::net::UnixListener, path::Path, process::Command};

use crate::fixture::*;

const INSIDE: &str = "ERASURE_TEST_OWN_BUS";

/// Runs the test again under `launcher`, unless this is that run.
fn ran_in_child(test: &str, launcher: impl FnOnce(&Path) -> Command) -> bool {
    if env::var_os(INSIDE).is_some() {
        return false;
    }
    let folder = tempfile::tempdir().unwrap();
    let output = launcher(folder.path())
        .arg(env::current_exe().unwrap())
        .args(["--exact", &format!("keyring::{test}")])
        .envs(["HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"].map(|name| (name, folder.path())))
        .env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}/bus", folder.path().display()))
        .env_remove("GNOME_KEYRING_CONTROL")
        .env(INSIDE, "1")
        .output()
        .expect("dbus and gnome-keyring must be installed");
    let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && said.contains("1 passed"), "{said}");
    true
}

#[tokio::test]
async fn a_real_keyring_audits_failures_and_mends_the_keys_file() {
    let launcher = |_: &Path| {
        let script = r#"printf test | gnome-keyring-daemon --unlock --components=secrets >/dev/null 2>&1; exec "$@""#;
        let mut command = Command::new("dbus-run-session");
        command.args(["--", "sh", "-c", script, "sh"]);
        command
    };
    if ran_in_child("a_real_keyring_audits_failures_and_mends_the_keys_file", launcher) {
        return;
    }
    let it = Fixture::in_home(|home| home).await;
    // On a busy machine the keyring may have missed its time at creation; a sign-in tries again.
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    assert_eq!(it.actions().await.last().unwrap(), "sign-in-failed");

    let keys = fs::read(it.file("keys.json")).unwrap();
    fs::write(it.file("keys.json"), "damaged").unwrap();
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    fs::remove_file(it.file("keys.json")).unwrap();
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(fs::read(it.file("keys.json")).unwrap(), keys);

    for apart in [Fixture::new().await, Fixture::in_home(|home| home.practice()).await] {
        fs::remove_file(apart.file("keys.json")).unwrap();
        let asking = desk::Home::at(apart.home.path());
        assert_eq!(code(desk::Session::sign_in(&asking, ADMIN, &secret(PASSWORD)).await), "not-found");
    }
}

#[tokio::test]
async fn no_keyring_is_fine() {
    if ran_in_child("no_keyring_is_fine", |_| Command::new("env")) {
        return;
    }
    let it = Fixture::in_home(|home| home).await;
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(it.actions().await, ["workspace-created", "signed-in"]);
}

#[tokio::test]
async fn a_keyring_that_never_answers_is_given_up() {
    let mut silent = None;
    let launcher = |folder: &Path| {
        silent = Some(UnixListener::bind(folder.join("bus")).unwrap());
        Command::new("env")
    };
    if ran_in_child("a_keyring_that_never_answers_is_given_up", launcher) {
        let silent = silent.unwrap();
        silent.set_nonblocking(true).unwrap();
        assert!(silent.accept().is_ok(), "the keyring was never asked");
        return;
    }
    assert!(Fixture::in_home(|home| home).await.home.has_workspace());
}
