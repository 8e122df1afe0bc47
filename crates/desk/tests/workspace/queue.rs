use desk::{
    Decision, GroupFilter, MonthOfCases, QueueFilter, QueueOrder, QueueView, Request, Role, Session, Stage, Watch,
};
use law::Regime;
use serde_json::json;

use crate::{fixture::*, requests::*};

/// The cases' numbers, in order.
async fn listed(session: &Session, filter: QueueFilter) -> String {
    let rows = session.queue_page(filter).await.unwrap().rows;
    rows.iter().filter_map(|row| row.reference.chars().last()).collect()
}

fn view(view: QueueView) -> QueueFilter {
    QueueFilter { view, ..QueueFilter::default() }
}

fn search(words: &str) -> QueueFilter {
    QueueFilter { search: words.into(), ..QueueFilter::default() }
}

/// 1 is overdue, 2 is due today, 3 in a week, 4 in four days and awaits approval, and 5 is closed.
async fn five_cases() -> Fixture {
    let (it, watch) = (Fixture::under("gdpr", "DE").await, Watch::default());
    let memories = "CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
        INSERT INTO memories VALUES (1, 'k-7', 'Lunch with Noor Haddad is on Friday.'), (2, 'k-7', 'Call Felix Brandt.')";
    it.admin.add_store(it.store("memory", memories), &watch).await.unwrap();
    it.admin.receive(request_on("Zoë Müller", "2026-01-20")).await.unwrap();
    it.admin.receive(request_on("Анна Смирнова", "2026-02-02")).await.unwrap();
    it.admin.receive(Request { regime: Some(Regime::Uk), ..request_on("Ann O'Neill", "2026-02-09") }).await.unwrap();
    for (name, received) in [("Noor Haddad", "2026-02-06"), ("Felix Brandt", "2026-02-20")] {
        let case = it.admin.receive(request_on(name, received)).await.unwrap();
        it.admin.check_identity(&case, "Signed in").await.unwrap();
        it.admin.scan(&case, &watch).await.unwrap();
        it.admin.decide(&case, &GroupFilter::default(), Some(Decision::Redact)).await.unwrap();
        it.admin.submit(&case).await.unwrap();
    }
    let (reviewer, closed) = (it.colleague("Rae", Role::Reviewer).await, "ER-2026-0005");
    reviewer.approve(closed, &reviewer.plan(closed).await.unwrap().digest).await.unwrap();
    it.admin.erase(closed, &watch).await.unwrap();
    it.admin.certify(closed).await.unwrap();
    assert_eq!(listed(&it.admin, view(QueueView::Open)).await, "12435", "its reply is still to be sent");
    it.admin.waive_reply(closed).await.unwrap();
    it
}

#[tokio::test]
async fn views_search_filters_and_order_pick_the_right_cases() {
    let it = five_cases().await;
    let all = QueueFilter::default;
    for (filter, expected) in [
        (all(), "12435"),
        (view(QueueView::Open), "1243"),
        (view(QueueView::Overdue), "1"),
        (view(QueueView::DueSoon), "24"),
        (view(QueueView::Mine), "123"),
        (view(QueueView::Others), "4"),
        (view(QueueView::Closed), "5"),
        (search("MULLER zoe"), "1"),
        (search("смирн"), "2"),
        (search("o’neill"), "3"),
        (search("er-2026-0005"), "5"),
        (search("Felix"), ""),
        (search("%"), ""),
        (search("' OR 1 --"), ""),
        (QueueFilter { stage: Some(Stage::Approve), ..all() }, "4"),
        (QueueFilter { regime: Some(Regime::Uk), ..all() }, "3"),
        (QueueFilter { order: QueueOrder::Person, ..all() }, "34125"),
        (QueueFilter { order: QueueOrder::Received, descending: true, ..all() }, "53421"),
        (QueueFilter { descending: true, offset: 1, limit: Some(2), ..view(QueueView::Open) }, "42"),
    ] {
        assert_eq!(listed(&it.admin, filter.clone()).await, expected, "{filter:?}");
    }
    let counts = json!(it.admin.queue_page(view(QueueView::Overdue)).await.unwrap().counts);
    assert_eq!(
        counts,
        json!({ "open": 4, "overdue": 1, "due-soon": 2, "mine": 3, "others": 1, "closed": 1, "all": 5 })
    );

    let auditor = it.colleague("Ines", Role::Auditor).await;
    assert_eq!(auditor.queue_page(search("muller")).await.unwrap().counts.all, 0);
    assert_eq!(listed(&auditor, QueueFilter { order: QueueOrder::Person, ..all() }).await, "12345");

    let months = it.admin.months_of_cases().await.unwrap();
    let month =
        |month, received, closed, median_days| MonthOfCases { month: day(month), received, closed, median_days };
    assert_eq!((months.len(), months[0].month), (12, day("2025-04-01")));
    assert_eq!(months[10..], [month("2026-02-01", 4, 0, None), month("2026-03-01", 0, 1, Some(10.0))]);
    assert_eq!(it.admin.statement("ER-2026-0005").await.unwrap().regime.as_deref(), Some("EU GDPR"));
}

#[tokio::test]
async fn an_assigned_case_waits_for_its_assignee_while_they_can_handle_it() {
    let it = five_cases().await;
    let (bo, reviewer) = (it.colleague("Bo", Role::Handler).await, it.sign_in("Rae", PASSWORD).await.unwrap());
    assert_eq!(code(it.admin.assign("ER-2026-0001", Some("Rae")).await), "invalid");
    assert_eq!(code(it.admin.assign("ER-2026-0001", Some("Nobody")).await), "not-found");
    assert_eq!(code(reviewer.assign("ER-2026-0001", Some("Bo")).await), "forbidden");
    it.admin.assign("ER-2026-0001", Some("bo")).await.unwrap();
    it.admin.assign("ER-2026-0002", Some(ADMIN)).await.unwrap();
    for (session, expected) in [(&it.admin, "23"), (&bo, "13"), (&reviewer, "4")] {
        assert_eq!(listed(session, view(QueueView::Mine)).await, expected);
        let marked = session.queue().await.unwrap().into_iter().filter(|row| row.is_mine);
        assert_eq!(marked.filter_map(|mut row| row.reference.pop()).collect::<String>(), expected);
    }
    let of = |name: &str| QueueFilter { assignee: Some(name.into()), ..view(QueueView::Open) };
    assert_eq!([listed(&bo, of("BO")).await, listed(&bo, of("")).await], ["1", "43"]);

    it.admin.set_disabled("Bo", true).await.unwrap();
    assert_eq!(listed(&it.admin, view(QueueView::Mine)).await, "123");
}

#[tokio::test]
async fn notes_stand_in_the_timeline_for_those_who_may_read_them() {
    let it = Fixture::under("gdpr", "DE").await;
    let (reviewer, auditor) = (it.colleague("Bo", Role::Reviewer).await, it.colleague("Ines", Role::Auditor).await);
    let case = &it.received("2026-03-01").await;
    let first = it.admin.add_note(case, "Ingrid rang <twice>.\nCall back.").await.unwrap();
    let second = reviewer.add_note(case, "Wrong case.").await.unwrap();
    assert_eq!(code(it.admin.add_note(case, &"x".repeat(2001)).await), "invalid");
    assert_eq!(code(auditor.add_note(case, "Hello").await), "forbidden");
    assert_eq!(code(reviewer.remove_note(case, first).await), "forbidden");
    reviewer.remove_note(case, second).await.unwrap();

    let timeline = reviewer.timeline(&case.to_lowercase(), 9).await.unwrap();
    let entries: Vec<_> = timeline.iter().rev().map(|it| (it.event.action.as_str(), it.note.as_deref())).collect();
    let note = Some("Ingrid rang <twice>.\nCall back.");
    assert_eq!(entries, [("case-received", None), ("note-added", note), ("note-added", None), ("note-removed", None)]);
    assert!(!json!(auditor.timeline(case, 9).await.unwrap()).to_string().contains("Ingrid"));
}
