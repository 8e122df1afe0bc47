use desk::*;
use mentions::Subject;

use crate::fixture::*;

const ALL: &str = "SELECT text FROM memories";

fn person(fill: impl FnOnce(&mut Subject)) -> Subject {
    let mut subject = Subject::default();
    fill(&mut subject);
    subject
}

fn named(name: &str) -> Subject {
    person(|it| it.names = vec![name.into()])
}

async fn hold(office: &Office, subject: Subject) -> String {
    office.handler.place_hold(HoldOn::Person { subject }, "A claim is pending").await.unwrap()
}

async fn hold_store(office: &Office, store: &str, place: Option<&str>) -> Result<String> {
    office.handler.place_hold(HoldOn::Store { store: store.into(), place: place.map(Into::into) }, "An audit").await
}

async fn release(office: &Office, hold: &str) {
    office.handler.release_hold(hold, "It is over").await.unwrap();
}

#[tokio::test]
async fn a_hold_placed_after_approval_stops_the_erasure_and_keeps_the_approval() {
    let office = Office::new(false, MEMORIES).await;
    let (reviewer, handler) = (office.operator("bo", Role::Reviewer).await, office.operator("cy", Role::Handler).await);
    let (case, before) = (&office.scanned().await, office.rows(ALL));
    office.approve(case, &reviewer).await;
    let on = HoldOn::Person { subject: named("Ingrid Halvorsen") };
    let hold = &handler.place_hold(on, "Ingrid Halvorsen is suing us").await.unwrap();

    assert_eq!(code(handler.erase(case, &office.watch).await), "legal-hold");
    let report = handler.resume(Some(case), &office.watch).await.unwrap().remove(0);
    assert_eq!((report.outcome, report.holds, office.rows(ALL)), (Standing::Incomplete, vec![hold.clone()], before));
    let (view, row) = (handler.case(case).await.unwrap(), handler.queue().await.unwrap().remove(0));
    assert!(view.waits_because.unwrap().contains(hold) && row.is_held && !row.is_mine);

    assert_eq!(code(handler.release_hold(hold, "I want to erase").await), "forbidden");
    assert_eq!(code(reviewer.release_hold(hold, " ").await), "invalid");
    reviewer.release_hold(&hold.to_lowercase(), "Halvorsen settled").await.unwrap();
    assert_eq!(code(reviewer.release_hold(hold, "Again").await), "not-now");
    assert_eq!(office.erase(case).await, Stage::Certify);
    assert_eq!(handler.statement(case).await.unwrap().approvals[0].by, "bo");

    let audit = handler.audit(None, None, 100).await.unwrap();
    for action in ["hold-placed", "stopped-by-hold", "hold-released"] {
        assert!(audit.iter().any(|entry| entry.action == action && entry.detail["hold"] == **hold), "{action}");
    }
    let on_record = serde_json::to_string(&(audit, handler.holds().await.unwrap())).unwrap();
    assert!(on_record.contains("is suing us") && !on_record.contains("Halvorsen"), "{on_record}");
}

#[tokio::test]
async fn a_hold_knows_the_person_however_they_are_written_and_no_one_else() {
    let office = Office::alone(MEMORIES).await;
    let mut held = named("Jürgen Müller-Lang");
    (held.emails, held.ids, held.phones) =
        (vec!["jml@example.org".into()], vec!["k-5".into()], vec!["+44 7700 900142".into()]);
    hold(&office, held).await;
    hold(&office, person(|it| it.emails = vec!["ingrid.halvorsen@example.org".into()])).await;
    hold(&office, named("Robert Okonkwo")).await;
    let with_email = |name, email: &str| Subject { emails: vec![email.into()], ..named(name) };
    for (subject, is_held) in [
        (named("JÜRGEN  MÜLLER-LANG"), true),
        (named("Juergen Mueller-Lang"), true),
        (named("Jurgen Muller Lang"), true),
        (named("Müller-Lang, Jürgen"), true),
        (named("Dr. Robert J. Okonkwo"), true),
        (named("Bob Okonkwo"), true),
        (named("R. Okonkwo"), true),
        (named("Robert Okonkow"), true),
        (named("Okonkwo"), true),
        (named("Ingrid Halvorsen"), true),
        (with_email("Someone Else", "JML+shop@Example.org"), true),
        (person(|it| it.phones = vec!["07700 900142".into()]), true),
        (person(|it| it.ids = vec!["k-5".into()]), true),
        (person(|it| it.ids = vec!["k-50".into()]), false),
        (with_email("Robert Sandoval", "robert@example.net"), false),
        (named("Amara Okonkwo"), false),
        (named("Tomas Berg"), false),
    ] {
        let shown = serde_json::to_string(&subject).unwrap();
        let case = office.handler.receive(Request { subject, ..Request::default() }).await.unwrap();
        assert_eq!(office.handler.case(&case).await.unwrap().row.is_held, is_held, "{shown}");
        office.handler.withdraw(&case, "Only a trial").await.unwrap();
    }
}

#[tokio::test]
async fn forget_stops_at_a_hold_by_name_even_when_asked_again_by_id() {
    let office = Office::alone(MEMORIES).await;
    let (hold, before) = (hold(&office, named("Ingrid Halvorsen")).await, office.rows(ALL));
    assert_eq!(office.forget(REDACT).await.holds, [hold.as_str()]);
    let by_id = Request { subject: person(|it| it.ids = vec!["k-5".into()]), ..Request::default() };
    let report = office.handler.forget(by_id, "signed in", REDACT, &office.watch).await.unwrap();
    assert_eq!((report.outcome, office.resume().await.outcome), (Standing::Incomplete, Standing::Incomplete));
    assert_eq!((office.rows(ALL), office.handler.holds().await.unwrap()[0].cases.len()), (before, 2));
    release(&office, &hold).await;
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn another_persons_case_leaves_the_held_persons_own_records_alone() {
    let office = Office::alone(MEMORIES).await;
    let with_id = |id: &str| person(|it| it.ids = vec![id.into()]);
    office.run("INSERT INTO memories VALUES (4, 'k-9', 'Likes window seats')");
    hold(&office, with_id("k-9")).await;
    // Tomas's memory names Ingrid, so her plan would redact it.
    let (tomas, before) = (hold(&office, with_id("k-50")).await, office.rows(ALL));
    let report = office.forget(REDACT).await;
    assert_eq!((&report.holds, office.rows(ALL)), (&vec![tomas.clone()], before));
    let view = office.handler.case(&report.case).await.unwrap();
    assert!(view.waits_because.unwrap().contains("someone else"));
    assert_eq!(view.holds[0].groups, [office.group(&report.case, "roadmap").await.id]);

    office.decide(&report.case, "roadmap", retain()).await;
    assert_eq!(office.resume().await.outcome, Standing::Partial);
    assert_eq!(office.rows("SELECT id FROM memories WHERE text NOT LIKE 'A team%'"), ["2", "3", "4"]);
}

#[tokio::test]
async fn a_hold_placed_between_two_stores_stops_the_second() {
    let office = Office::alone(MEMORIES).await;
    office.add_sqlite("second", &format!("{MEMORIES} {OBSTACLE}")).await;
    const OBSTACLE: &str = "CREATE TRIGGER stuck BEFORE DELETE ON memories BEGIN SELECT RAISE(ABORT, 'no'); END;";
    let (before, case) = (office.rows(ALL), office.forget(REDACT).await.case);
    assert!(office.rows(ALL) != before && office.rows_in("second", ALL) == before);
    office.db("second").execute_batch("DROP TRIGGER stuck").unwrap();

    let (_done_with, second) =
        (hold_store(&office, "memory", None).await, hold_store(&office, "second", Some("memories")).await.unwrap());
    assert_eq!((office.resume().await.holds, office.rows_in("second", ALL)), (vec![second.clone()], before));
    assert_eq!(code(office.handler.withdraw(&case, "By phone").await), "not-now");
    release(&office, &second).await;
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn a_hold_on_a_place_stops_only_what_would_touch_it() {
    let office = Office::alone(&format!("{MEMORIES} CREATE TABLE invoices (id INTEGER PRIMARY KEY, text TEXT);")).await;
    assert_eq!(code(hold_store(&office, "memory", Some("invoice")).await), "not-found");
    assert_eq!(code(hold_store(&office, "memroy", None).await), "not-found");
    let hold = hold_store(&office, "memory", Some("invoices")).await.unwrap();
    assert_eq!(code(office.handler.remove_store("memory").await), "legal-hold");

    // The erasure runs, but reclaiming would rewrite the file that holds the invoices.
    let report = office.forget(Policy { reclaim: true, ..REDACT }).await;
    assert_eq!((report.holds, office.stage(&report.case).await), (vec![hold], Stage::Certify));
    office.handler.certify(&report.case).await.unwrap();
    let statement = office.handler.statement(&report.case).await.unwrap();
    assert_eq!(statement.stores[0].proof, certificate::Proof::NotRetrievable);
}

#[tokio::test]
async fn nothing_is_reclaimed_ticked_off_or_certified_under_a_hold() {
    let office = Office::alone(MEMORIES).await;
    office.add("crm", "manual".into()).await;
    let (handler, case) = (&office.handler, &office.forget(REDACT).await.case);
    let on_her = hold(&office, ingrid().subject).await;
    let stopped = [handler.reclaim(case, &office.watch).await, handler.attest(case, "crm", "Done").await];
    assert_eq!(stopped.map(code), ["legal-hold"; 2]);
    release(&office, &on_her).await;

    let on_crm = hold_store(&office, "crm", None).await.unwrap();
    assert_eq!([handler.attest(case, "crm", "Done").await, handler.certify(case).await].map(code), ["legal-hold"; 2]);
    release(&office, &on_crm).await;
    handler.attest(case, "crm", "Done").await.unwrap();

    hold(&office, ingrid().subject).await;
    assert_eq!(code(handler.certify(case).await), "legal-hold");
    let auditor = office.operator("di", Role::Auditor).await;
    let seen = serde_json::to_string(&auditor.holds().await.unwrap()).unwrap();
    assert!(seen.contains("LH-0003") && !seen.contains("Ingrid") && !seen.contains("claim"), "{seen}");
    assert_eq!(code(auditor.place_hold(HoldOn::Person { subject: named("Tomas Berg") }, "Why").await), "forbidden");
}
