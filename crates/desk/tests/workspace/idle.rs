use chrono::TimeDelta;
use desk::{IdleLock, Role, Settings, Watch};

use crate::fixture::*;

#[tokio::test]
async fn an_idle_session_locks_and_only_its_own_password_unlocks_it() {
    let it = Fixture::new().await;
    it.admin.add_operator("Bo", Role::Admin, &secret("only Bo knows")).await.unwrap();
    let wait = |minutes| it.clock.set(it.clock.now() + TimeDelta::minutes(minutes));
    let lock = IdleLock::new(it.admin.clone()).await.unwrap();
    wait(14);
    lock.attend().await.unwrap();
    wait(14);
    // Using the session is no sign of a person.
    lock.session().unwrap().queue().await.unwrap();
    wait(1);
    assert_eq!([code(lock.attend().await), code(lock.session())], ["locked"; 2]);
    wait(-60);
    assert!(lock.is_locked());

    for _ in 0..5 {
        assert_eq!(code(lock.unlock(&secret("only Bo knows")).await), "wrong-password");
    }
    assert_eq!([code(lock.unlock(&secret(PASSWORD)).await), code(lock.session())], ["slowed", "locked"]);
    wait(1);
    lock.unlock(&secret(PASSWORD)).await.unwrap();
    assert!(it.actions().await.ends_with(&["unlock-failed", "unlocked"].map(String::from)));

    let settings = it.admin.settings().await.unwrap();
    assert_eq!(
        code(it.admin.save_settings(Settings { lock_after_seconds: u32::MAX, ..settings.clone() }).await),
        "invalid"
    );
    it.admin.save_settings(Settings { lock_after_seconds: 0, ..settings }).await.unwrap();
    lock.attend().await.unwrap();
    wait(100_000);
    assert!(!lock.is_locked());

    lock.lock().unwrap();
    it.sign_in("Bo", "only Bo knows").await.unwrap().set_disabled(ADMIN, true).await.unwrap();
    assert_eq!([code(lock.unlock(&secret(PASSWORD)).await), code(lock.session())], ["signed-out", "locked"]);
}

#[tokio::test]
async fn a_step_that_has_begun_is_not_cut_off() {
    let it = Fixture::new().await;
    it.add_memories().await;
    let (reviewer, case) = (it.colleague("Rafael", Role::Reviewer).await, it.submitted().await);
    reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
    let lock = IdleLock::new(it.admin.clone()).await.unwrap();
    let session = lock.session().unwrap();
    lock.lock().unwrap();
    session.erase(&case, &Watch::default()).await.unwrap();
    assert_eq!((it.memories().len(), lock.is_locked()), (1, true));
}
