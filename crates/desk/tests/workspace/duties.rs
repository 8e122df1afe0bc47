use desk::{Role, Session};
use law::LetterKind;

use crate::{fixture::*, requests::request_on};

/// Shows the reminders, as the window would.
async fn shown(session: &Session) -> Vec<String> {
    let mut shown = Vec::new();
    for reminder in session.reminders().await.unwrap() {
        session.reminded(&reminder).await.unwrap();
        shown.push(format!("{}: {}", reminder.title, reminder.text));
    }
    shown
}

#[tokio::test]
async fn each_operator_is_reminded_of_each_of_their_duties_once_a_day() {
    let it = Fixture::under("gdpr", "DE").await;
    let (bo, auditor) = (it.colleague("Bo", Role::Handler).await, it.colleague("Ines", Role::Auditor).await);
    let overdue = it.received("2026-01-20").await;
    it.received("2026-02-03").await;
    it.received("2026-02-10").await;
    it.admin.assign(&overdue, Some("bo")).await.unwrap();

    let tomorrow = "ER-2026-0002 is due tomorrow: Answer the request. Last day: 3 March 2026.";
    assert_eq!(it.admin.reminders().await.unwrap().len(), 1, "one that was not shown comes again");
    assert_eq!(shown(&it.admin).await, [tomorrow]);
    assert_eq!(shown(&it.admin).await, [""; 0]);
    assert_eq!(
        shown(&bo).await,
        ["ER-2026-0001 is overdue: Answer the request. Last day: 20 February 2026.", tomorrow]
    );
    assert_eq!(shown(&auditor).await, [""; 0]);

    it.admin.extend("ER-2026-0002", "Nine systems.").await.unwrap();
    assert!(shown(&it.admin).await[0].contains("Send notice of the extension"));
    it.time_is("2026-03-02T23:00:00Z");
    assert!(shown(&it.admin).await[0].starts_with("ER-2026-0002 is due today"));

    it.time_is("2026-03-04T09:00:00Z");
    it.received("2026-01-05").await;
    it.admin.set_wants_reminders(false).await.unwrap();
    assert_eq!(shown(&it.admin).await, [""; 0]);
    assert_eq!(shown(&bo).await, ["4 duties need attention: Overdue: 3. Due within seven days: 1."]);
    assert_eq!(shown(&bo).await, [""; 0]);
}

#[tokio::test]
async fn the_list_holds_every_duty_of_a_case() {
    let it = Fixture::under("ccpa", "US-CA").await;
    let case = it.admin.receive(request_on("Ingrid Vasquez", "2026-02-02")).await.unwrap();
    it.admin.extend(&case, "Nine systems.").await.unwrap();
    let listed = async |within| {
        let duties = it.admin.duties(within).await.unwrap();
        duties.iter().map(|duty| format!("{:?} {} {}", duty.kind, duty.due, duty.is_overdue)).collect::<Vec<_>>()
    };
    let all = ["Acknowledge 2026-02-16 true", "ExtensionNotice 2026-03-19 false", "Answer 2026-05-03 false"];
    assert_eq!(listed(None).await, all);
    assert_eq!(listed(Some(17)).await, all[..2]);
    assert_eq!(listed(Some(16)).await, all[..1]);
    it.admin.mark_sent(&case, LetterKind::Acknowledgement.into()).await.unwrap();
    assert_eq!(listed(None).await, all[1..]);
    it.admin.mark_sent(&case, LetterKind::Extension.into()).await.unwrap();
    assert_eq!(listed(None).await, all[2..]);
}
