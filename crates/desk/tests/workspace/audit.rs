use desk::{Role, Watch};

use crate::fixture::*;

async fn with_a_trail() -> Fixture {
    let it = Fixture::new().await;
    it.admin.add_store(it.store("kowalska-notes", "CREATE TABLE nowak (a)"), &Watch::default()).await.unwrap();
    it.admin.exclude("kowalska-notes", Some("nowak".into()), "Wiśniewski asked").await.unwrap();
    it.admin.include("kowalska-notes", Some("nowak".into())).await.unwrap();
    it.admin.add_operator("Bo Zielinski", Role::Auditor, &secret(PASSWORD)).await.unwrap();
    it.admin.remove_store("kowalska-notes").await.unwrap();
    it
}

#[tokio::test]
async fn actions_are_recorded_without_anything_that_was_typed() {
    let it = with_a_trail().await;
    assert_eq!(
        it.actions().await,
        ["workspace-created", "store-added", "exclusion-added", "exclusion-ended", "operator-added", "store-removed"]
    );
    let all = "SELECT group_concat(action || detail || coalesce(case_reference, '')) FROM audit";
    let trail: String = it.caseload().query_row(all, [], |row| row.get(0)).unwrap();
    assert!(holds(trail.as_bytes(), "auditor"));
    for typed in ["kowalska", "nowak", "Wiśniewski", "Zielinski", "Example"] {
        assert!(!holds(trail.as_bytes(), typed), "{typed}");
    }
    let page = it.admin.audit(None, Some(4), 2).await.unwrap();
    assert_eq!(page.iter().map(|entry| entry.entry).collect::<Vec<_>>(), [3, 2]);
    assert_eq!((page[0].operator.as_deref(), page[0].at), (Some(ADMIN), it.clock.now()));
}

#[tokio::test]
async fn every_kind_of_tampering_is_found() {
    let it = with_a_trail().await;
    let whole = it.admin.verify_audit(None).await.unwrap();
    assert_eq!((whole.intact, whole.head.entry), (true, 6));
    let caseload = it.caseload();
    caseload.execute_batch("CREATE TEMP TABLE kept AS SELECT * FROM audit").unwrap();
    let cut = "DELETE FROM audit WHERE entry > 5; UPDATE sqlite_sequence SET seq = 5 WHERE name = 'audit'";
    for (tampering, holds_up_to) in [
        ("UPDATE audit SET action = 'signed-in' WHERE entry = 3", 2),
        ("UPDATE audit SET at = '2026-03-01T09:00:00Z' WHERE entry = 1", 0),
        ("UPDATE audit SET operator_id = 2 WHERE entry = 6", 5),
        ("UPDATE audit SET detail = '{}' WHERE entry = 2", 1),
        ("UPDATE audit SET case_reference = 'ER-2026-0001' WHERE entry = 2", 1),
        ("DELETE FROM audit WHERE entry = 3", 2),
        ("DELETE FROM audit WHERE entry = 6", 5),
        ("DELETE FROM audit", 0),
        ("INSERT INTO audit SELECT 7, at, 1, action, NULL, detail, hash FROM kept WHERE entry = 6", 6),
        ("INSERT INTO audit SELECT 0, at, 1, action, NULL, detail, hash FROM kept WHERE entry = 1", 0),
        ("REPLACE INTO audit SELECT 7 - entry, at, 1, action, NULL, detail, hash FROM kept WHERE entry IN (3, 4)", 2),
    ] {
        caseload.execute_batch(tampering).unwrap();
        let report = it.admin.verify_audit(None).await.unwrap();
        assert_eq!((report.intact, report.head.entry), (false, holds_up_to), "{tampering}");
        let restore = "DELETE FROM audit; INSERT INTO audit SELECT * FROM kept;
                       UPDATE sqlite_sequence SET seq = 6 WHERE name = 'audit'";
        caseload.execute_batch(restore).unwrap();
        assert!(it.admin.verify_audit(Some(whole.head.clone())).await.unwrap().intact);
    }

    // A careful cut shows only against a checkpoint, also once the trail has grown again.
    caseload.execute_batch(cut).unwrap();
    assert!(it.admin.verify_audit(None).await.unwrap().intact);
    assert!(!it.admin.verify_audit(Some(whole.head.clone())).await.unwrap().intact);
    for role in [Role::Handler, Role::Reviewer] {
        it.admin.set_role("Bo Zielinski", role).await.unwrap();
    }
    assert!(!it.admin.verify_audit(Some(whole.head)).await.unwrap().intact);
}

#[tokio::test(flavor = "multi_thread")]
async fn writers_at_the_same_time_make_one_chain() {
    let it = Fixture::new().await;
    let mut writers = tokio::task::JoinSet::new();
    for session in [it.admin.clone(), it.colleague("Bo", Role::Admin).await].into_iter().cycle().take(20) {
        writers.spawn(async move { session.set_role(ADMIN, Role::Admin).await.unwrap() });
    }
    writers.join_all().await;
    let report = it.admin.verify_audit(None).await.unwrap();
    assert_eq!((report.intact, report.head.entry), (true, 23));
}
