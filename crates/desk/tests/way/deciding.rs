use certificate::Outcome;
use desk::*;

use crate::fixture::*;

#[tokio::test]
async fn nothing_is_scanned_or_erased_before_identity_is_checked() {
    let office = Office::alone(MEMORIES).await;
    let received_at = Some("2026-01-31T12:00:00Z".parse().unwrap());
    let case = office.handler.receive(Request { received_at, ..ingrid() }).await.unwrap();
    assert_eq!(office.handler.queue().await.unwrap()[0].due.to_string(), "2026-03-02");
    for refusal in [office.handler.scan(&case, &office.watch).await, office.handler.erase(&case, &office.watch).await] {
        assert!(refusal.unwrap_err().to_string().contains("identity has to be checked"));
    }
    assert_eq!(office.handler.check_identity(&case, " ").await.unwrap_err().code(), "invalid");
}

#[tokio::test]
async fn without_flags_forget_stops_at_what_is_not_wholly_the_persons() {
    let office = Office::alone(MEMORIES).await;
    assert_eq!(office.forget(Policy::default()).await.outcome, Standing::NeedsDecisions);
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
}

#[tokio::test]
async fn deleting_only_their_own_records_needs_no_second_person() {
    let office = Office::new(false, MEMORIES).await;
    office.run("DELETE FROM memories WHERE id = 2");
    office.forgets(Policy::default()).await;
    assert_eq!(office.rows("SELECT id FROM memories"), ["3"]);
    let again = office.handler.statement(&office.forgets(Policy::default()).await.case).await.unwrap();
    assert_eq!((totals(&again), again.approvals.len(), again.stores[0].records_read), ([0; 3], 0, 1));
}

#[tokio::test]
async fn a_retained_memory_keeps_its_history_and_makes_the_outcome_partial() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "CREATE TABLE memory_history (memory_id, old_text); INSERT INTO memory_history VALUES (1, 'Reacts to nuts')",
    );
    let case = office.scanned().await;
    let Decision::Retain { exception, reason, review_on } = retain() else { unreachable!() };
    let naming = Decision::Retain { exception, reason: "Ingrid Halvorsen sued".into(), review_on };
    let past = Decision::Retain { exception, reason, review_on: "2020-01-01".parse().unwrap() };
    for refused in [naming, past] {
        assert_eq!(office.handler.decide(&case, &with("walnuts"), Some(refused)).await.unwrap_err().code(), "invalid");
    }
    office.decide(&case, "walnuts", retain()).await;
    let statement = office.finish(&case).await;
    assert_eq!((statement.outcome, statement.exceptions[0].records), (Outcome::Partial, 2));
    assert_eq!(
        office.rows("SELECT id FROM memories UNION ALL SELECT memory_id FROM memory_history"),
        ["1", "2", "3", "1"]
    );
}

#[tokio::test]
async fn a_rewrite_must_drop_the_person_and_takes_the_memory_from_them() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "CREATE TABLE memory_history (memory_id, old_text); INSERT INTO memory_history VALUES (1, 'Reacts to nuts')",
    );
    let case = office.scanned().await;
    let rewrite = |text: &str| Decision::Rewrite { text: text.into() };
    for refused in [
        "HALVORSEN, Ingrid avoids nuts",
        "Ask Ingrid",
        "k-5 avoids nuts",
        "Is allergic to walnuts and carries an injector!",
        "",
    ] {
        let error = office.handler.decide(&case, &with("walnuts"), Some(rewrite(refused))).await.unwrap_err();
        assert_eq!(error.code(), "invalid", "{refused}");
    }
    office.decide(&case, "walnuts", rewrite("Catering should label nuts")).await;
    office.decide(&case, "roadmap", rewrite("Tomas reviewed the Q3 roadmap")).await;
    assert_eq!(office.finish(&case).await.stores[0].layers[0].rewritten, 2);
    let rewritten = ["erased|Catering should label nuts", "k-50|Tomas reviewed the Q3 roadmap"];
    assert_eq!(office.rows("SELECT user_id, text FROM memories WHERE id < 3"), rewritten);
    assert!(office.rows("SELECT * FROM memory_history").is_empty());
}

#[tokio::test]
async fn not_this_person_covers_that_record_and_no_later_one() {
    let office = Office::alone(MEMORIES).await;
    let case = office.scanned().await;
    office.decide(&case, "roadmap", Decision::NotThisPerson).await;
    office.approve(&case, &office.handler).await;
    assert_eq!(office.erase(&case).await, Stage::Certify);
    office.run("INSERT INTO memories SELECT 9, user_id, text FROM memories WHERE id = 2");
    office.handler.verify(&case, &office.watch).await.unwrap();
    let group = office.group(&case, "roadmap").await;
    assert_eq!((group.records, group.members[0].key.as_str(), group.decided_by), (1, "9", None));
}

#[tokio::test]
async fn a_reviewer_edits_spans_or_sends_back_and_the_handler_submits_again() {
    let office = Office::new(false, MEMORIES).await;
    let text = "🎉 Ingrid Halvorsen, our head of audit, thanked Ingrid";
    office.run(&format!("UPDATE memories SET text = '{text}' WHERE id = 2"));
    let (reviewer, case) = (office.operator("bo", Role::Reviewer).await, office.scanned().await);
    let group = office.group(&case, "audit").await;
    assert!(!group.warnings.is_empty());
    let units = |part: &str| text.split(part).next().unwrap().encode_utf16().count();

    office.handler.submit(&case).await.unwrap();
    reviewer.send_back(&case, "The role gives her away").await.unwrap();
    assert_eq!(office.handler.case(&case).await.unwrap().sent_back.unwrap().comment, "The role gives her away");
    let last = text.encode_utf16().count() - 1;
    office.handler.edit_spans(&case, &group.id, SpanEdit::Remove(last)).await.unwrap();
    office.handler.submit(&case).await.unwrap();
    reviewer.edit_spans(&case, &group.id, SpanEdit::Add(units("Halvorsen")..units(" thanked"))).await.unwrap();
    assert_eq!(office.stage(&case).await, Stage::Decide);
    reviewer.edit_spans(&case, &group.id, SpanEdit::Add(units("Halvorsen")..units(" thanked"))).await.unwrap();
    let other = office.operator("cy", Role::Reviewer).await;
    assert_eq!(other.edit_spans(&case, &group.id, SpanEdit::Add(0..2)).await.unwrap_err().code(), "forbidden");

    office.approve(&case, &reviewer).await;
    assert_eq!(office.erase(&case).await, Stage::Certify);
    assert_eq!(office.rows("SELECT lower(text) FROM memories WHERE id = 2"), ["🎉 a team member thanked ingrid"]);
}

#[tokio::test]
async fn an_auditor_sees_the_case_but_not_the_person() {
    let office = Office::alone(MEMORIES).await;
    let (auditor, case) = (office.operator("di", Role::Auditor).await, office.scanned().await);
    let shown = serde_json::json!([auditor.queue().await.unwrap(), auditor.case(&case).await.unwrap()]).to_string();
    assert!(shown.contains(&case) && !shown.contains("Ingrid"));
    assert_eq!(auditor.groups(&case, &GroupFilter::default(), 0, 9).await.unwrap_err().code(), "forbidden");
    assert_eq!(auditor.submit(&case).await.unwrap_err().code(), "forbidden");
}

#[tokio::test]
async fn leaving_out_a_place_where_records_were_found_is_partial() {
    let office = Office::alone(MEMORIES).await;
    let case = office.scanned().await;
    office.handler.exclude("memory", Some("memories".into()), "Too slow").await.unwrap();
    assert_eq!(office.handler.submit(&case).await.unwrap_err().code(), "not-now");
    office.handler.scan(&case, &office.watch).await.unwrap();
    let statement = office.finish(&case).await;
    assert_eq!((statement.outcome, statement.exclusions.len()), (Outcome::Partial, 1));
}
