use desk::{Role, Settings, Watch};

use crate::fixture::*;

#[tokio::test]
async fn only_an_admin_changes_the_workspace() {
    let it = Fixture::new().await;
    let (store, watch) = (it.store("notes", "CREATE TABLE t (a)"), Watch::default());
    it.admin.add_store(store.clone(), &watch).await.unwrap();
    let other = it.colleague("Bo", Role::Admin).await;
    for role in [Role::Handler, Role::Reviewer, Role::Auditor] {
        // The change reaches a session that is already open.
        it.admin.set_role("Bo", role).await.unwrap();
        let trail = it.actions().await;
        let refusals = [
            code(other.add_operator("Cy", Role::Admin, &secret(PASSWORD)).await),
            code(other.set_role("Bo", Role::Admin).await),
            code(other.set_disabled(ADMIN, true).await),
            code(other.reset_password(ADMIN, &secret(PASSWORD)).await),
            code(other.save_settings(other.settings().await.unwrap()).await),
            code(other.test_store(store.clone(), &watch).await),
            code(other.add_store(store.clone(), &watch).await),
            code(other.change_store("notes", store.clone(), &watch).await),
            code(other.remove_store("notes").await),
            code(other.exclude("notes", None, "why").await),
            code(other.include("notes", None).await),
            code(other.add_profile(b"").await),
            code(other.remove_profile("any").await),
        ];
        assert_eq!(refusals, ["forbidden"; 13], "{role}");
        assert_eq!(it.actions().await, trail);
        assert_eq!(other.profile().permissions, role.permissions());
        assert!(other.verify_audit(None).await.unwrap().intact);
    }
}

#[tokio::test]
async fn the_last_admin_stays() {
    let it = Fixture::new().await;
    let other = it.colleague("Bo", Role::Admin).await;
    it.admin.set_disabled("Bo", true).await.unwrap();
    assert_eq!(code(it.admin.set_disabled(ADMIN, true).await), "forbidden");
    assert_eq!(code(it.admin.set_role(ADMIN, Role::Handler).await), "forbidden");
    assert_eq!(code(other.operators().await), "signed-out");
    assert_eq!(code(it.sign_in("Bo", PASSWORD).await), "wrong-password");

    it.admin.set_disabled("Bo", false).await.unwrap();
    it.sign_in("Bo", PASSWORD).await.unwrap();
    it.admin.set_role(ADMIN, Role::Handler).await.unwrap();
    assert!(it.actions().await.ends_with(&["operator-enabled", "signed-in", "role-changed"].map(String::from)));
}

#[tokio::test]
async fn a_reset_gives_a_new_signing_key_and_a_change_does_not() {
    let it = Fixture::new().await;
    let other = it.colleague("Bo", Role::Reviewer).await;
    let caseload = it.caseload();
    let key = || caseload.query_row("SELECT public_key FROM operators WHERE id = 2", [], |row| row.get::<_, String>(0));
    let first = key().unwrap();

    assert_eq!(code(other.change_password(&secret("not my password"), &secret("second password")).await), "invalid");
    assert_eq!(code(other.change_password(&secret(PASSWORD), &secret("short")).await), "invalid");
    other.change_password(&secret(PASSWORD), &secret("second password")).await.unwrap();
    assert_eq!(key().unwrap(), first);
    other.operators().await.unwrap();

    it.admin.reset_password("bo", &secret("third password")).await.unwrap();
    assert_ne!(key().unwrap(), first);
    assert_eq!(code(other.operators().await), "signed-out");
    assert_eq!(code(it.sign_in("Bo", "second password").await), "wrong-password");
    it.sign_in("Bo", "third password").await.unwrap();
    assert_eq!(code(it.admin.add_operator("BO", Role::Auditor, &secret(PASSWORD)).await), "invalid");
}

#[tokio::test]
async fn settings_are_kept_but_the_second_person_cannot_be_switched_off() {
    let it = Fixture::new().await;
    let (organisation, languages) = ("Przykład sp. z o.o.".into(), vec!["pl".parse().unwrap()]);
    let settings = Settings { organisation, languages, ..it.admin.settings().await.unwrap() };
    it.admin.save_settings(settings.clone()).await.unwrap();
    assert_eq!(it.admin.profile().organisation, settings.organisation);
    assert_eq!(code(it.admin.save_settings(Settings { single_operator: true, ..settings.clone() }).await), "forbidden");
    assert_eq!(it.admin.settings().await.unwrap(), settings);
}
