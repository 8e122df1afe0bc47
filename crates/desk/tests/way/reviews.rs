use certificate::Outcome;
use chrono::{Days, NaiveDate, TimeDelta, Utc};
use desk::*;
use law::{Exception, Regime};

use crate::fixture::*;

const TEXTS: &str = "SELECT text FROM memories";
const BREAD: &str = "Ingrid from the bakery brings bread";

fn in_days(days: u64) -> NaiveDate {
    Utc::now().date_naive() + Days::new(days)
}

fn until(days: u64, exception: Exception) -> Decision {
    Decision::Retain { exception, reason: format!("Needed for {days} days"), review_on: in_days(days) }
}

fn wait(office: &Office, days: i64) {
    office.clock.set(Utc::now() + TimeDelta::days(days));
}

/// A closed case that keeps Tomas's memory of her for 30 days, and her own for 400. A namesake was dismissed.
async fn with_two_exceptions() -> (Office, String) {
    let office = Office::alone(&format!("{MEMORIES} INSERT INTO memories VALUES (4, 'k-9', '{BREAD}');")).await;
    let case = office.scanned().await;
    office.decide(&case, "roadmap", until(30, Exception::LegalClaims)).await;
    office.decide(&case, "walnuts", until(400, Exception::LegalObligation)).await;
    office.decide(&case, "bread", Decision::NotThisPerson).await;
    assert_eq!(office.finish(&case).await.outcome, Outcome::Partial);
    office.handler.waive_reply(&case).await.unwrap();
    (office, case)
}

async fn follow_up(office: &Office, case: &str, numbers: &[u32]) -> String {
    let follow_up = office.handler.erase_kept(case, numbers).await.unwrap();
    office.handler.scan(&follow_up, &office.watch).await.unwrap();
    follow_up
}

async fn review_duty(office: &Office, case: &str) -> Option<NaiveDate> {
    let row = office.handler.case(case).await.unwrap().row;
    row.next_duty.filter(|duty| row.is_open && duty.kind == DutyKind::ReviewException).map(|duty| duty.due)
}

#[tokio::test]
async fn a_review_erases_what_is_due_and_the_rest_stays_retained() {
    let (office, first) = with_two_exceptions().await;
    let handler = &office.handler;
    assert_eq!(code(handler.erase_kept(&first, &[]).await), "not-now");
    wait(&office, 31);
    let standing = handler.exceptions(None).await.unwrap();
    let shown: Vec<_> = standing.iter().map(|it| (it.is_due, it.members[0].key.as_str())).collect();
    assert_eq!(shown, [(true, "2"), (false, "1")]);

    let second = follow_up(&office, &first, &[]).await;
    assert_eq!(code(handler.erase_kept(&first, &[]).await), "not-now", "one review at a time");
    let statement = office.finish(&second).await;
    assert_eq!((statement.follows, statement.outcome), (Some(first.clone()), Outcome::Partial));
    assert_eq!(statement.exceptions.iter().map(|it| it.review_on).collect::<Vec<_>>(), [in_days(400)]);
    let own = "Is allergic to walnuts and carries an injector";
    assert_eq!(office.rows(TEXTS), [own, REDACTED, "Tomas leads the checkout project", BREAD]);
    assert_eq!(handler.exceptions(None).await.unwrap().iter().map(|it| &it.case).collect::<Vec<_>>(), [&second]);

    wait(&office, 401);
    let third = follow_up(&office, &second, &[]).await;
    handler.submit(&third).await.unwrap();
    assert_eq!(office.stage(&third).await, Stage::Approve, "though it only deletes her own record");
    handler.approve(&third, &handler.plan(&third).await.unwrap().digest).await.unwrap();
    office.erase(&third).await;
    handler.certify(&third).await.unwrap();
    assert_eq!(handler.statement(&third).await.unwrap().outcome, Outcome::Complete);
    assert_eq!((office.rows(TEXTS).len(), handler.exceptions(None).await.unwrap().len()), (3, 0));
}

#[tokio::test]
async fn records_can_be_kept_for_longer_and_a_review_can_be_called_off() {
    let (office, case) = with_two_exceptions().await;
    let handler = &office.handler;
    assert_eq!(review_duty(&office, &case).await, None);
    wait(&office, 31);
    let number = handler.exceptions(Some(&case)).await.unwrap()[0].kept.number;
    let called_off = follow_up(&office, &case, &[number]).await;
    assert_eq!(review_duty(&office, &case).await, None);
    assert_eq!(code(handler.refuse(&called_off, law::Refusal::NoGround, "No").await), "not-now");
    handler.withdraw(&called_off, "Opened by mistake").await.unwrap();
    assert_eq!(review_duty(&office, &case).await, Some(in_days(30)));

    assert_eq!(code(handler.keep_longer(&case, number, "An appeal", in_days(30)).await), "invalid");
    assert_eq!(code(handler.keep_longer(&case, 9, "An appeal", in_days(90)).await), "not-found");
    handler.keep_longer(&case, number, "Ingrid Halvorsen has appealed", in_days(90)).await.unwrap();
    let standing = handler.exceptions(None).await.unwrap().remove(0);
    assert_eq!((standing.is_due, standing.kept.review_on), (false, in_days(90)));
    assert_eq!(standing.kept.reviews[0].reason.to_lowercase(), "the person has appealed");

    let seen = office.operator("di", Role::Auditor).await.exceptions(None).await.unwrap();
    assert!(seen.len() == 2 && seen.iter().all(|it| it.person.is_none() && it.members.is_empty()));
}

#[tokio::test]
async fn a_second_request_does_not_erase_what_an_exception_keeps() {
    let (office, _) = with_two_exceptions().await;
    let before = office.rows(TEXTS);
    let report = office.forget(Policy { possible: Some(PossiblePolicy::Keep), ..REDACT }).await;
    assert_eq!((report.outcome, office.rows(TEXTS)), (Standing::Partial, before));
    let standing = office.handler.exceptions(None).await.unwrap();
    assert_eq!(standing.iter().map(|it| &it.case).collect::<Vec<_>>(), [&report.case; 2]);
}

#[tokio::test]
async fn a_review_finds_a_retained_record_that_nothing_leads_to_any_more() {
    let office = Office::alone(MEMORIES).await;
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    office.erase(&case).await;
    office.run("INSERT INTO memories VALUES (7, NULL, 'Is allergic to walnuts and carries an injector')");
    office.handler.verify(&case, &office.watch).await.unwrap();
    office.decide(&case, "walnuts", retain()).await;
    office.finish(&case).await;

    let review = follow_up(&office, &case, &[1]).await;
    office.decide(&review, "walnuts", Decision::Delete).await;
    assert_eq!(office.finish(&review).await.outcome, Outcome::Complete);
    assert_eq!(office.rows("SELECT id FROM memories"), ["2", "3"]);
}

#[tokio::test]
async fn a_review_is_stopped_by_a_hold_and_ends_nothing_that_it_did_not_search() {
    let (office, case) = with_two_exceptions().await;
    let handler = &office.handler;
    let hold = handler.place_hold(HoldOn::Person { subject: ingrid().subject }, "A claim").await.unwrap();
    let review = follow_up(&office, &case, &[1, 2]).await;
    office.approve(&review, handler).await;
    assert_eq!(code(handler.erase(&review, &office.watch).await), "legal-hold");
    handler.release_hold(&hold, "Settled").await.unwrap();

    handler.exclude("memory", Some("memories".into()), "Being migrated").await.unwrap();
    handler.scan(&review, &office.watch).await.unwrap();
    assert_eq!(office.finish(&review).await.outcome, Outcome::Partial);
    assert_eq!(handler.exceptions(Some(&case)).await.unwrap().len(), 2);
}

#[tokio::test]
async fn a_case_takes_only_the_exceptions_of_its_regime() {
    let office = Office::alone(MEMORIES).await;
    let (handler, european) = (&office.handler, office.scanned().await);
    let decide = async |case: &str, exception| handler.decide(case, &with("roadmap"), Some(until(30, exception))).await;
    assert_eq!(code(decide(&european, Exception::CcpaSecurity).await), "invalid");

    let case = &handler.receive(Request { regime: Some(Regime::Ccpa), ..ingrid() }).await.unwrap();
    handler.check_identity(case, "signed in").await.unwrap();
    handler.scan(case, &office.watch).await.unwrap();
    assert_eq!(code(decide(case, Exception::LegalClaims).await), "invalid");
    decide(case, Exception::CcpaSecurity).await.unwrap();
    assert_eq!(office.finish(case).await.exceptions[0].article, "Civil Code 1798.105(d)(2)");
}
