use desk::*;

use crate::fixture::*;

#[tokio::test]
async fn a_store_that_cannot_be_read_stops_every_change() {
    let office = Office::alone(MEMORIES).await;
    office.add_sqlite("other", "CREATE TABLE notes (text)").await;
    std::fs::rename(office.path("other"), office.path("away")).unwrap();
    let report = office.forget(REDACT).await;
    assert_eq!((report.outcome, report.problems[0].store.as_str()), (Standing::Incomplete, "other"));
    assert_eq!(office.handler.submit(&report.case).await.unwrap_err().code(), "not-now");
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
    std::fs::rename(office.path("away"), office.path("other")).unwrap();
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert!(office.handler.resume(None, &office.watch).await.unwrap().is_empty());
}

#[tokio::test]
async fn a_locked_store_stops_the_erasure_before_any_other_store_is_changed() {
    let office = Office::alone(MEMORIES).await;
    office.add_sqlite("other", MEMORIES).await;
    let other = office.db("other");
    other.execute_batch("BEGIN IMMEDIATE").unwrap();
    let report = office.forget(REDACT).await;
    assert!(report.outcome == Standing::Incomplete && report.next.unwrap().contains("locked"));
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
    drop(other);
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn a_batch_that_was_committed_but_not_answered_counts_as_done() {
    let office = Office::alone(MEMORIES).await;
    office.run(DOUBT);
    let case = office.forget(REDACT).await.case;
    office.run(&format!(
        "DROP TRIGGER doubt; DELETE FROM memories WHERE id = 1; UPDATE memories SET text = '{REDACTED}' WHERE id = 2"
    ));
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert_eq!(totals(&office.handler.statement(&case).await.unwrap()), [1, 1, 0]);
}

#[tokio::test]
async fn an_erasure_that_a_store_keeps_refusing_can_be_decided_anew() {
    let office = Office::alone(MEMORIES).await;
    office.run("CREATE TRIGGER refuse BEFORE UPDATE ON memories BEGIN SELECT raise(ABORT, 'no'); END");
    let case = office.forget(REDACT).await.case;
    assert_eq!(
        office.handler.decide(&case, &with("roadmap"), Some(Decision::Delete)).await.unwrap_err().code(),
        "not-now"
    );
    office.handler.scan(&case, &office.watch).await.unwrap();
    office.decide(&case, "roadmap", Decision::Delete).await;
    assert_eq!(totals(&office.finish(&case).await), [2, 0, 0]);
}

#[tokio::test]
async fn what_vanished_by_itself_is_not_claimed_as_erased() {
    let office = Office::alone(MEMORIES).await;
    let case = office.scanned().await;
    office.run("DELETE FROM memories WHERE id = 1");
    assert_eq!(totals(&office.finish(&case).await), [0, 1, 1]);
}

#[tokio::test]
async fn a_memory_that_changed_hands_after_approval_keeps_its_history() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "CREATE TABLE memory_history (memory_id, old_text); INSERT INTO memory_history VALUES (1, 'Reacts to nuts')",
    );
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    office.run("UPDATE memories SET user_id = 'k-50' WHERE id = 1");
    assert_eq!(office.erase(&case).await, Stage::Decide);
    assert_eq!(office.rows("SELECT count(*) FROM memories UNION ALL SELECT count(*) FROM memory_history"), ["3", "1"]);
    assert!(office.groups(&case).await.iter().all(|group| group.decision.is_none()));
}

#[tokio::test]
async fn a_record_written_during_the_erasure_is_caught_by_verification() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "CREATE TRIGGER late AFTER DELETE ON memories WHEN old.id = 1
         BEGIN INSERT INTO memories VALUES (9, 'k-5', 'Moved to Bergen last spring'); END",
    );
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    assert_eq!(office.erase(&case).await, Stage::Decide);
    assert_eq!(office.handler.certify(&case).await.unwrap_err().code(), "not-now");
    assert_eq!(office.group(&case, "Bergen").await.members[0].key, "9");
    assert_eq!(totals(&office.finish(&case).await), [2, 1, 0]);
}

#[tokio::test]
async fn papers_and_decisions_too_many_for_one_piece_stay_whole() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "WITH n(i) AS (SELECT 10 UNION ALL SELECT i + 1 FROM n WHERE i < 2109)
         INSERT INTO memories SELECT i, 'k-5', 'Wrote the note ' || i || printf(' %.300c', '-') FROM n",
    );
    let case = office.scanned().await;
    let own = GroupFilter { kind: Some(GroupKind::Own), ..GroupFilter::default() };
    assert_eq!(office.handler.decide(&case, &own, Some(retain())).await.unwrap(), 2101);
    office.decide(&case, "the note 2109", Decision::Delete).await;
    let plan = office.handler.plan(&case).await.unwrap().total;
    assert_eq!((plan.retained, plan.deleted, plan.redacted), (2100, 1, 1));
}

#[tokio::test]
async fn a_writer_that_keeps_bringing_the_person_back_never_ends_as_complete() {
    let office = Office::alone(MEMORIES).await;
    office.run("CREATE TRIGGER again AFTER DELETE ON memories BEGIN INSERT INTO memories VALUES (old.id + 1000, old.user_id, old.text); END");
    let report = office.forget(REDACT).await;
    assert!(report.outcome == Standing::Incomplete && report.next.unwrap().contains("keeps coming back"));
}

#[tokio::test]
async fn two_cases_that_share_a_memory_both_end_correctly() {
    let office = Office::alone(MEMORIES).await;
    office.run("UPDATE memories SET text = 'Ingrid Halvorsen met Noor Rahimi about the audit' WHERE id = 2");
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    let noor = Request {
        subject: mentions::Subject { names: vec!["Noor Rahimi".into()], ..Default::default() },
        ..Request::default()
    };
    assert_eq!(
        office.handler.forget(noor, "session", REDACT, &office.watch).await.unwrap().outcome,
        Standing::Complete
    );
    assert_eq!(office.erase(&case).await, Stage::Decide);
    assert_eq!(totals(&office.finish(&case).await), [1, 1, 0]);
    assert_eq!(
        office.rows("SELECT text FROM memories WHERE id = 2"),
        ["A team member met a team member about the audit"]
    );
}

#[tokio::test]
async fn one_plan_does_not_run_twice_at_once() {
    let office = Office::alone(MEMORIES).await;
    let (other, case) = (office.operator("cy", Role::Handler).await, office.scanned().await);
    office.approve(&case, &office.handler).await;
    let (first, second) = tokio::join!(office.handler.erase(&case, &office.watch), other.erase(&case, &office.watch));
    assert!(first.is_ok() != second.is_ok());
    assert_eq!(office.handler.case(&case).await.unwrap().round, 1);
}

#[tokio::test]
async fn a_cancelled_scan_leaves_the_case_as_it_was() {
    let office = Office::alone(MEMORIES).await;
    let (case, watch) = (office.handler.receive(ingrid()).await.unwrap(), Watch::default());
    office.handler.check_identity(&case, "session").await.unwrap();
    watch.cancel();
    assert_eq!(office.handler.scan(&case, &watch).await.unwrap_err().code(), "cancelled");
    assert_eq!(office.stage(&case).await, Stage::Scan);
}
