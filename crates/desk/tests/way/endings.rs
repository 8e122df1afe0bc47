use desk::*;
use law::Refusal;
use mentions::Subject;

use crate::fixture::*;

async fn is_blocked(office: &Office) -> bool {
    office.handler.guard().await.unwrap().check("Lunch with Ingrid Halvorsen", None).blocked
}

#[tokio::test]
async fn a_refusal_or_a_withdrawal_is_on_record_and_erases_and_blocks_nothing() {
    let office = Office::alone(MEMORIES).await;
    let (handler, before) = (&office.handler, office.rows("SELECT * FROM memories"));
    let refused = &handler.receive(ingrid()).await.unwrap();
    assert_eq!(code(handler.refuse(refused, Refusal::Excessive, "").await), "invalid");
    let reviewer = office.operator("bo", Role::Reviewer).await;
    assert_eq!(code(reviewer.refuse(refused, Refusal::Excessive, "Too many").await), "forbidden");
    handler.refuse(refused, Refusal::Excessive, "It is the fifth from ingrid@example.org").await.unwrap();
    let view = handler.case(refused).await.unwrap();
    assert_eq!((view.row.status(), view.subject.is_none(), view.row.outcome), ("refused", true, None));
    assert_eq!(view.closing.reasons.unwrap(), "It is the fifth from [address]");
    assert_eq!(view.closing.by.unwrap(), "ada");

    let withdrawn = &office.scanned().await;
    office.approve(withdrawn, handler).await;
    handler.withdraw(withdrawn, "By letter").await.unwrap();
    assert_eq!(handler.case(withdrawn).await.unwrap().row.status(), "withdrawn");
    let later = [handler.erase(withdrawn, &office.watch).await, handler.certificate(withdrawn).await.map(drop)];
    assert_eq!(later.map(code), ["not-now"; 2]);
    assert_eq!(handler.resume(Some(withdrawn), &office.watch).await.unwrap()[0].outcome, Standing::Incomplete);
    assert_eq!((office.rows("SELECT * FROM memories"), is_blocked(&office).await), (before, false));

    office.forgets(REDACT).await;
    assert!(is_blocked(&office).await);
}

#[tokio::test]
async fn no_ending_hides_an_erasure() {
    let office = Office::alone(MEMORIES).await;
    let (handler, erased) = (&office.handler, office.scanned().await);
    office.approve(&erased, handler).await;
    office.erase(&erased).await;
    office.add("crm", "manual".into()).await;
    let erased_by_hand = office.scanned().await;
    handler.attest(&erased_by_hand, "crm", "Deleted the contact").await.unwrap();
    for case in [&erased, &erased_by_hand] {
        for ending in [
            handler.refuse(case, Refusal::NoGround, "None applies").await,
            handler.withdraw(case, "By phone").await,
            handler.close_as_nothing_held(case, true, &office.watch).await,
        ] {
            assert!(ending.unwrap_err().to_string().contains("An erasure has begun"));
        }
    }
}

#[tokio::test]
async fn nothing_is_held_only_if_a_fresh_search_of_everything_finds_nothing() {
    let office = Office::alone(MEMORIES).await;
    let handler = &office.handler;
    let refusal =
        async |case: &str| handler.close_as_nothing_held(case, false, &office.watch).await.unwrap_err().to_string();
    let case = &handler.receive(ingrid()).await.unwrap();
    handler.check_identity(case, "signed in").await.unwrap();
    assert!(refusal(case).await.contains("scanned first"));
    handler.scan(case, &office.watch).await.unwrap();
    assert!(refusal(case).await.contains("found records"));

    office.run("DELETE FROM memories WHERE id = 1; UPDATE memories SET text = 'Ingrid bakes the bread' WHERE id = 2");
    handler.scan(case, &office.watch).await.unwrap();
    assert!(refusal(case).await.contains("found records"), "a possible match is undecided");
    office.decide(case, "bread", Decision::NotThisPerson).await;
    office.add_sqlite("second", "CREATE TABLE notes (text TEXT)").await;
    assert!(refusal(case).await.contains("have changed"));
    std::fs::rename(office.path("second"), office.path("away")).unwrap();
    handler.scan(case, &office.watch).await.unwrap();
    assert!(refusal(case).await.contains("Not everything could be read"));
    std::fs::rename(office.path("away"), office.path("second")).unwrap();
    handler.scan(case, &office.watch).await.unwrap();

    office.run("INSERT INTO memories VALUES (9, 'k-5', 'Came in after the scan')");
    assert!(refusal(case).await.contains("found records"));
    office.run("DELETE FROM memories WHERE id = 9");
    handler.scan(case, &office.watch).await.unwrap();
    office.add("crm", "manual".into()).await;
    assert!(refusal(case).await.contains("Look there yourself"));
    handler.close_as_nothing_held(case, true, &office.watch).await.unwrap();
    assert_eq!(handler.case(case).await.unwrap().row.status(), "nothing-held");
    assert_eq!(totals(&handler.statement(case).await.unwrap()), [0; 3]);
}

#[tokio::test]
async fn forget_completes_for_someone_unknown_and_says_that_nothing_was_held() {
    let office = Office::alone(MEMORIES).await;
    let status = async |name: &str| {
        let request = Request { subject: Subject { names: vec![name.into()], ..Subject::default() }, ..ingrid() };
        let report = office.handler.forget(request, "signed in", REDACT, &office.watch).await.unwrap();
        assert_eq!(report.outcome, Standing::Complete);
        office.handler.case(&report.case).await.unwrap().row.status()
    };
    assert_eq!([status("Zofia Wren").await, status("Ingrid Halvorsen").await], ["nothing-held", "closed"]);
    office.run("CREATE TABLE log (line TEXT)");
    office.handler.exclude("memory", Some("log".into()), "Too large").await.unwrap();
    assert_eq!(status("Yusuf Brandt").await, "closed", "no one looked in the log");
}
