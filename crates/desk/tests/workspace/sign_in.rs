use std::fs;

use chrono::TimeDelta;
use desk::{Error, Home, NewWorkspace, Role, Session};

use crate::fixture::*;

#[tokio::test]
async fn a_workspace_is_private_and_encrypted() {
    let it = Fixture::new().await;
    it.admin.add_store(it.store("planted-name", "CREATE TABLE t (a)"), &Default::default()).await.unwrap();
    let name: String = it.caseload().query_row("SELECT name FROM stores", [], |row| row.get(0)).unwrap();
    assert_eq!(name, "planted-name");
    assert_eq!(it.caseload().query_row("PRAGMA journal_mode", [], |row| row.get::<_, String>(0)).unwrap(), "wal");

    let key = hex::encode(it.caseload_key());
    for (path, bytes) in files(it.home.path()) {
        for text in ["planted-name", "Example Ltd", "SQLite format", ADMIN, PASSWORD, it.recovery.expose(), &key] {
            assert!(!holds(&bytes, text), "{path:?} holds {text}");
        }
        #[cfg(unix)]
        assert_eq!(mode(&path), 0o600, "{path:?}");
    }
    #[cfg(unix)]
    assert_eq!(mode(it.home.path()), 0o700);
}

#[cfg(unix)]
fn mode(path: &std::path::Path) -> u32 {
    std::os::unix::fs::PermissionsExt::mode(&fs::metadata(path).unwrap().permissions()) & 0o777
}

#[tokio::test]
async fn bad_details_make_no_workspace() {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path().join("home")).without_keyring();
    for new in [
        NewWorkspace { password: secret("żółw123"), ..new_workspace() },
        NewWorkspace { organisation: " ".into(), ..new_workspace() },
        NewWorkspace { operator: "two\nlines".into(), ..new_workspace() },
    ] {
        assert_eq!(code(Session::create(&home, new).await), "invalid");
    }
    assert_eq!(code(Session::sign_in(&home, ADMIN, &secret(PASSWORD)).await), "no-workspace");
    assert!(!home.path().exists());
}

#[tokio::test]
async fn creating_never_replaces_a_workspace_or_its_keys() {
    let it = Fixture::new().await;
    it.admin.close().await.unwrap();
    let before = files(it.home.path());
    assert_eq!(code(Session::create(&it.home, new_workspace()).await), "invalid");
    assert!(files(it.home.path()) == before);

    fs::rename(it.file("caseload.db"), it.folder.path().join("moved.db")).unwrap();
    assert_eq!(code(Session::create(&it.home, new_workspace()).await), "invalid");

    // What a creation that was cut short leaves.
    fs::rename(it.folder.path().join("moved.db"), it.file("caseload.db-draft")).unwrap();
    let (session, _) = Session::create(&it.home, new_workspace()).await.unwrap();
    assert_ne!(session.profile().public_key, it.admin.profile().public_key);
}

#[tokio::test]
async fn signing_in_needs_the_right_name_and_password() {
    let it = Fixture::new().await;
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    assert_eq!(code(it.sign_in("Nobody", PASSWORD).await), "wrong-password");
    // Front ends run it on any thread.
    let home = it.home.clone();
    let signing_in = tokio::spawn(async move { Session::sign_in(&home, " ada  ADMIN", &secret(PASSWORD)).await });
    let session = signing_in.await.unwrap().unwrap();
    let profile = session.profile();
    assert_eq!((&*profile.operator.name, profile.operator.role, profile.practice), (ADMIN, Role::Admin, false));
    assert_eq!(profile.public_key, it.admin.profile().public_key);
    assert_eq!(session.audit(None, None, 1).await.unwrap()[0].detail["failures_before"], 1);

    session.close().await.unwrap();
    assert_eq!(code(session.operators().await), "signed-out");
}

#[tokio::test]
async fn failures_slow_that_name_down() {
    let it = Fixture::new().await;
    let wait = |seconds| it.clock.set(it.clock.now() + TimeDelta::seconds(seconds));
    for _ in 0..5 {
        assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    }
    assert!(matches!(it.sign_in(ADMIN, PASSWORD).await, Err(Error::Slowed(5))));
    it.colleague("Bo", Role::Handler).await;
    wait(5);
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    wait(3);
    assert!(matches!(it.sign_in(ADMIN, PASSWORD).await, Err(Error::Slowed(7))));
    wait(7);
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!(code(it.sign_in(ADMIN, "wrong password").await), "wrong-password");
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
}

#[tokio::test]
async fn the_recovery_key_sets_a_new_password_in_a_moved_workspace() {
    let it = Fixture::new().await;
    it.admin.close().await.unwrap();
    let home = Home::at(it.folder.path().join("elsewhere")).without_keyring();
    fs::rename(it.home.path(), home.path()).unwrap();
    let (typed, new) = (secret(&it.recovery.expose().to_lowercase().replace('-', " ")), secret("a new password"));

    assert_eq!(code(Session::recover(&home, &secret("0000-1111"), ADMIN, &new).await), "wrong-recovery-key");
    assert!(Session::recover(&home, &typed, "Ad", &new).await.unwrap_err().to_string().contains(ADMIN));
    let session = Session::recover(&home, &typed, ADMIN, &new).await.unwrap();
    assert_eq!(session.audit(None, None, 2).await.unwrap()[1].action, "password-recovered");
    assert_eq!(code(Session::sign_in(&home, ADMIN, &secret(PASSWORD)).await), "wrong-password");
    Session::sign_in(&home, ADMIN, &new).await.unwrap();
}

#[tokio::test]
async fn an_old_keys_file_brings_no_old_password_back() {
    let it = Fixture::new().await;
    let old = fs::read(it.file("keys.json")).unwrap();
    it.admin.change_password(&secret(PASSWORD), &secret("a new password")).await.unwrap();
    fs::write(it.file("keys.json"), old).unwrap();
    assert_eq!(code(it.sign_in(ADMIN, PASSWORD).await), "wrong-password");
    it.sign_in(ADMIN, "a new password").await.unwrap();
}

#[tokio::test]
async fn damaged_files_are_named_and_left_alone() {
    let it = Fixture::new().await;
    it.admin.close().await.unwrap();
    for (name, damage, says) in [("keys.json", &b"{"[..], "keys.json"), ("caseload.db", &[7; 8192], "damaged")] {
        let whole = fs::read(it.file(name)).unwrap();
        fs::write(it.file(name), damage).unwrap();
        let message = it.sign_in(ADMIN, PASSWORD).await.unwrap_err().to_string();
        assert!(message.contains(says), "{message}");
        assert_eq!(fs::read(it.file(name)).unwrap(), damage);
        fs::write(it.file(name), whole).unwrap();
    }
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
}

#[tokio::test]
async fn a_newer_workspace_is_refused_untouched() {
    let it = Fixture::new().await;
    it.admin.close().await.unwrap();
    let keys = fs::read_to_string(it.file("keys.json")).unwrap();
    let refused_untouched = async || {
        let before = files(it.home.path());
        assert_eq!(code(it.sign_in(ADMIN, PASSWORD).await), "newer-workspace");
        assert!(files(it.home.path()) == before);
    };
    fs::write(it.file("keys.json"), keys.replace("\"format\": 1", "\"format\": 2")).unwrap();
    refused_untouched().await;

    fs::write(it.file("keys.json"), keys).unwrap();
    let later = "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time)
                 VALUES (9999, 'later', 1, x'00', 0)";
    it.caseload().execute(later, []).unwrap();
    refused_untouched().await;
}

#[tokio::test]
async fn a_compaction_that_was_missed_is_done_at_sign_in() {
    let it = Fixture::new().await;
    let caseload = it.caseload();
    let number = |sql| caseload.query_row(sql, [], |row| row.get::<_, i64>(0)).unwrap();
    let litter = "CREATE TABLE litter AS SELECT zeroblob(100000); DROP TABLE litter;
                  UPDATE workspace SET compactions_wanted = 1";
    caseload.execute_batch(litter).unwrap();
    assert!(number("PRAGMA freelist_count") > 0);
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!((number("PRAGMA freelist_count"), number("SELECT compactions_wanted FROM workspace")), (0, 0));
}
