use std::{fs, path::Path};

use desk::{Backup, BackupHeader, Home, Restore, Role, Session, Stage, Watch};
use sha2::{Digest, Sha256};

use crate::fixture::*;

pub fn by_password(operator: &str, password: &str) -> Restore {
    Restore { operator: operator.into(), password: secret(password), recovery_key: None }
}

fn elsewhere(it: &Fixture, name: &str) -> Home {
    Home::at(it.folder.path().join(name)).without_keyring().with_clock(it.clock.clone())
}

async fn restored(home: &Home, file: &Path) -> desk::Result<(Session, Backup)> {
    Session::restore(home, file, by_password(ADMIN, PASSWORD)).await
}

#[tokio::test]
async fn a_backup_is_restored_elsewhere_with_a_password_or_the_recovery_key() {
    let it = Fixture::new().await;
    it.admin.add_operator("Rafael", Role::Reviewer, &secret("only Rafael knows")).await.unwrap();
    it.add_memories().await;
    let (case, file) = (it.submitted().await, it.folder.path().join("monday.erasure-backup"));
    assert_eq!(it.admin.last_backup().await.unwrap(), None);
    let made = it.admin.back_up(&file).await.unwrap();
    assert_eq!(made, Backup { made_at: it.clock.now(), open_cases: 1 });
    assert_eq!(it.admin.last_backup().await.unwrap(), Some(made.made_at));
    assert!(!files(it.home.path()).keys().any(|path| path.to_str().unwrap().contains("db-snapshot")));
    for text in ["Halvorsen", "Example Ltd", "SQLite format", ADMIN, &hex::encode(it.caseload_key())] {
        assert!(!holds(&fs::read(&file).unwrap(), text), "{text}");
    }

    let home = elsewhere(&it, "first");
    assert_eq!(code(Session::restore(&home, &file, by_password(ADMIN, "wrong password")).await), "wrong-password");
    assert!(!home.path().exists());
    let (reviewer, backup) = Session::restore(&home, &file, by_password("rafael", "only Rafael knows")).await.unwrap();
    assert_eq!((backup, reviewer.profile().public_key), (made, it.admin.profile().public_key));
    assert_eq!(reviewer.queue().await.unwrap()[0].person.as_deref(), Some("Ingrid Halvorsen"));
    assert_eq!(reviewer.audit(None, None, 2).await.unwrap()[1].action, "backup-restored");
    // The case goes on where it was, with two sessions at once.
    let admin = Session::sign_in(&home, ADMIN, &secret(PASSWORD)).await.unwrap();
    reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
    admin.erase(&case, &Watch::default()).await.unwrap();
    admin.certify(&case).await.unwrap();
    assert!(admin.verify_audit(None).await.unwrap().intact && home.path().join("caseload.db-wal").exists());

    let home = elsewhere(&it, "second");
    let by_key = |key: &str, name, password| Restore { recovery_key: Some(secret(key)), ..by_password(name, password) };
    for (wrong, why) in [
        (by_key("0000-1111", ADMIN, "a new password"), "wrong-recovery-key"),
        (by_key(it.recovery.expose(), ADMIN, "short"), "invalid"),
        (by_key(it.recovery.expose(), "Nobody", "a new password"), "not-found"),
    ] {
        assert_eq!(code(Session::restore(&home, &file, wrong).await), why);
        assert!(!home.has_workspace() && !home.path().join("caseload.db-draft").exists());
    }
    Session::restore(&home, &file, by_key(it.recovery.expose(), ADMIN, "a new password")).await.unwrap();
    let admin = Session::sign_in(&home, ADMIN, &secret("a new password")).await.unwrap();
    assert_eq!(admin.case(&case).await.unwrap().row.stage, Stage::Approve);
}

#[tokio::test]
async fn nothing_is_ever_replaced_but_an_earlier_backup() {
    let it = Fixture::new().await;
    let file = it.folder.path().join("backup");
    for _ in 0..2 {
        it.admin.back_up(&file).await.unwrap();
    }
    for wrong in [it.file("keys.json"), it.home.path().into(), it.file("no/such/folder")] {
        assert_eq!(code(it.admin.back_up(&wrong).await), "invalid");
    }
    it.admin.close().await.unwrap();
    let before = files(it.home.path());
    assert!(restored(&it.home, &file).await.unwrap_err().to_string().contains("already holds a workspace"));
    assert!(files(it.home.path()) == before);
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
}

#[tokio::test]
async fn a_damaged_cut_or_newer_backup_is_refused() {
    let it = Fixture::new().await;
    let (file, home) = (it.folder.path().join("backup"), elsewhere(&it, "elsewhere"));
    it.admin.back_up(&file).await.unwrap();
    let whole = fs::read(&file).unwrap();
    let with = |at: usize, byte: u8| [&whole[..at], &[byte], &whole[at + 1..]].concat();
    let flipped = |at: usize| with(at, whole[at] ^ 1);
    // The checksum is no secret, so someone could mend it.
    let (mut mended, end) = (with(whole.iter().position(|byte| *byte == b'6').unwrap(), b'7'), whole.len() - 64);
    let checksum = Sha256::digest(&mended[..end]);
    mended[end..end + 32].copy_from_slice(&checksum);
    assert!(BackupHeader::read(&mended).is_ok());

    let later = "INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time)
                 VALUES (9999, 'later', 1, x'00', 0)";
    it.caseload().execute(later, []).unwrap();
    it.admin.back_up(&file).await.unwrap();
    for (bytes, says) in [
        (fs::read(&file).unwrap(), "newer"),
        (with("ErasureDesk-backup ".len(), b'2'), "newer"),
        (Vec::new(), "no Erasure Desk backup"),
        (fs::read(it.file("keys.json")).unwrap(), "no Erasure Desk backup"),
        (whole[..100].to_vec(), "cut short"),
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (whole[..whole.len() - 1].to_vec(), "cut short"),
        ([&whole[..], b"\n"].concat(), "damaged"),
        (flipped(30), "damaged"),
        (flipped(300), "damaged"),
        (flipped(whole.len() / 2), "damaged"),
        (flipped(whole.len() - 1), "damaged"),
        (mended, "damaged"),
        ([&b"ErasureDesk-backup 1\n"[..], &vec![b'['; 5 << 20]].concat(), "damaged"),
    ] {
        fs::write(&file, bytes).unwrap();
        let message = restored(&home, &file).await.unwrap_err().to_string();
        assert!(message.contains(says), "{says}: {message}");
        assert!(!home.has_workspace() && !home.path().join("keys.json").exists());
    }
    fs::write(&file, whole).unwrap();
    restored(&home, &file).await.unwrap();
}

#[tokio::test(flavor = "multi_thread")]
async fn a_backup_is_consistent_while_others_work() {
    let it = Fixture::new().await;
    let (handler, file) = (it.colleague("Hal", Role::Handler).await, it.folder.path().join("backup"));
    let (started, mut under_way) = tokio::sync::mpsc::unbounded_channel();
    let work = tokio::spawn(async move {
        while started.send(handler.receive(request("Ingrid Halvorsen", "k-5")).await.unwrap()).is_ok() {}
    });
    under_way.recv().await.unwrap();
    let made = it.admin.back_up(&file).await.unwrap();
    drop(under_way);
    work.await.unwrap();

    let (session, backup) = restored(&elsewhere(&it, "elsewhere"), &file).await.unwrap();
    let trail = session.audit(None, None, 100_000).await.unwrap();
    let audited: std::collections::BTreeSet<_> = trail.into_iter().filter_map(|entry| entry.case).collect();
    assert_eq!(
        [backup.open_cases, session.queue().await.unwrap().len() as u64, audited.len() as u64],
        [made.open_cases; 3]
    );
    assert!(made.open_cases > 0 && session.verify_audit(None).await.unwrap().intact);
}

#[tokio::test]
async fn a_migration_is_preceded_by_a_backup_that_goes_once_it_has_succeeded() {
    let it = Fixture::new().await;
    it.admin.receive(request("Ingrid Halvorsen", "k-5")).await.unwrap();
    it.admin.close().await.unwrap();
    let (caseload, backup) = (it.caseload(), it.file("caseload.db.erasure-backup"));
    let applied =
        || caseload.query_row("SELECT count(*) FROM _sqlx_migrations", [], |row| row.get::<_, i64>(0)).unwrap();
    let all = applied();

    // An older workspace, in which the migration fails because its index is there already.
    caseload.execute_batch("DELETE FROM _sqlx_migrations WHERE version = 10").unwrap();
    let error = it.sign_in(ADMIN, PASSWORD).await.unwrap_err();
    assert!(error.code() == "not-updated" && error.to_string().contains(backup.to_str().unwrap()), "{error}");
    assert_eq!(applied(), all - 1);
    // It is a whole backup of that workspace, so restoring it meets the same failure, and leaves nothing behind.
    let home = elsewhere(&it, "elsewhere");
    assert!(restored(&home, &backup).await.unwrap_err().to_string().contains("audit_by_action already exists"));
    assert!(files(home.path()).values().all(Vec::is_empty));

    caseload.execute_batch("DROP INDEX audit_by_action").unwrap();
    let session = it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert_eq!((applied(), session.queue().await.unwrap().len(), backup.exists()), (all, 1, false));

    // With no room for the backup there is no migration.
    caseload.execute_batch("DELETE FROM _sqlx_migrations WHERE version = 10; DROP INDEX audit_by_action").unwrap();
    let older = it.folder.path().join("older");
    session.back_up(&older).await.unwrap();
    fs::create_dir(&backup).unwrap();
    assert!(it.sign_in(ADMIN, PASSWORD).await.unwrap_err().to_string().contains("backup cannot be saved"));
    assert_eq!(applied(), all - 1);

    // An older backup is migrated as it is restored.
    assert_eq!(restored(&home, &older).await.unwrap().1.open_cases, 1);
    assert!(!home.path().join("caseload.db.erasure-backup").exists());
}

#[tokio::test]
async fn copies_that_a_crash_left_go_at_the_next_sign_in() {
    let it = Fixture::new().await;
    let left = ["caseload.db-snapshot", "caseload.db.erasure-backup"].map(|name| it.file(name));
    left.iter().for_each(|file| fs::write(file, "a copy").unwrap());
    it.sign_in(ADMIN, PASSWORD).await.unwrap();
    assert!(!left.iter().any(|file| file.exists()));
}
