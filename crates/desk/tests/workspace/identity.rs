use desk::{AddressOnFile, Authority, IdentityMethod, KnownFact, Representative, Role, Stage};
use serde_json::json;

use crate::{fixture::*, requests::*};

pub fn on_file(address: &str) -> AddressOnFile {
    AddressOnFile { address: address.into(), found_in: "Customer database".into(), held_before_request: true }
}

fn other_than(code: &str) -> &'static str {
    if code == "0000 0000" { "11111111" } else { "00000000" }
}

#[tokio::test]
async fn a_code_works_once_and_only_for_its_case() {
    let it = Fixture::under("gdpr", "DE").await;
    let (case, other) = (it.received("2026-03-01").await, it.received("2026-03-01").await);
    assert_eq!(code(it.admin.check_code(&case, "12345678").await), "not-now");
    let refused = it.admin.make_code(&case, AddressOnFile { held_before_request: false, ..on_file("a@example.org") });
    assert!(refused.await.err().unwrap().to_string().contains("only the requester gave"));
    let reviewer = it.colleague("Bo", Role::Reviewer).await;
    assert_eq!(code(reviewer.make_code(&case, on_file("a@example.org")).await), "forbidden");

    let replaced = it.admin.make_code(&case, on_file("old@example.org")).await.unwrap();
    let made = it.admin.make_code(&case, on_file("ingrid@example.org")).await.unwrap();
    it.admin.make_code(&other, on_file("ingrid@example.org")).await.unwrap();
    assert!(made.message.contains(&made.code) && !made.message.contains("Ingrid"));
    let stored: String = it.caseload().query_row("SELECT body FROM cases WHERE id = 1", [], |row| row.get(0)).unwrap();
    assert!(stored.contains("ingrid@example.org"));
    assert!(!stored.contains(&made.code) && !stored.contains(&made.code.replace(' ', "")));

    assert_eq!(code(it.admin.check_code(&other, &made.code).await), "invalid");
    assert_eq!(code(it.admin.check_code(&case, &replaced.code).await), "invalid");
    assert_eq!(it.view(&case).await.row.stage, Stage::Identity);
    it.admin.check_code(&case, &format!(" {}\n", made.code.replace(' ', "-"))).await.unwrap();
    let view = it.view(&case).await;
    assert!(view.row.stage == Stage::Scan && view.identity.unwrap().method.starts_with("A one-time code"));
    assert_eq!((view.inquiry.code.is_none(), view.row.paused_due), (true, None));
    assert_eq!(code(it.admin.check_code(&case, &made.code).await), "not-now");
    assert!(!json!(it.admin.audit(None, None, 99).await.unwrap()).to_string().contains("example.org"));
}

#[tokio::test]
async fn a_code_runs_out_of_tries_and_of_time_and_a_case_out_of_codes() {
    let it = Fixture::under("gdpr", "DE").await;
    let case = it.received("2026-03-01").await;
    let make = async |address| it.admin.make_code(&case, on_file(address)).await;
    let why = async |code: &str| it.admin.check_code(&case, code).await.unwrap_err().to_string();

    let guessed = make("+49 30 1234567").await.unwrap().code;
    assert!(why("123").await.contains("no try was used"));
    for left in ["4 tries", "3 tries", "2 tries", "1 try", "the last try"] {
        assert!(why(other_than(&guessed)).await.contains(left));
    }
    assert!(why(&guessed).await.contains("wrongly too often"));
    assert_eq!(it.actions().await.iter().filter(|action| *action == "code-wrong").count(), 5);

    let slow = make("ingrid@example.org").await.unwrap().code;
    it.time_is("2026-03-05T22:59:00Z");
    assert!(it.view(&case).await.inquiry.code.unwrap().is_usable);
    it.time_is("2026-03-05T23:00:00Z");
    assert!(why(&slow).await.contains("has expired"));

    make("ingrid@example.org").await.unwrap();
    make("ingrid@example.org").await.unwrap();
    let posted = make("Lindenweg 4, Bremen").await.unwrap().code;
    assert_eq!(code(make("ingrid@example.org").await), "not-now");
    it.time_is("2026-03-19T09:00:00Z");
    it.admin.check_code(&case, &posted).await.unwrap();
}

#[tokio::test]
async fn more_proof_needs_a_doubt_and_moves_only_the_uks_date() {
    for (regime, calendar, due, paused) in [
        ("uk", "GB-ENG", "2026-07-08", None),
        ("gdpr", "DE", "2026-07-01", Some(day("2026-07-07"))),
        ("ccpa", "US-CA", "2026-07-16", None),
    ] {
        let it = Fixture::under(regime, calendar).await;
        it.time_is("2026-06-08T15:00:00Z");
        let (desk, case) = (&it.admin, &it.received("2026-06-01").await);
        assert_eq!(code(desk.confirm_identity(case, IdentityMethod::FurtherProof).await), "not-now");
        assert_eq!(code(desk.proof_arrived(case, None).await), "not-now");
        for (doubt, on) in [("", "2026-06-02"), ("A new address", "2026-05-31"), ("A new address", "2026-06-09")] {
            assert_eq!(code(desk.ask_for_proof(case, doubt, Some(day(on))).await), "invalid");
        }
        desk.ask_for_proof(case, "A new address", Some(day("2026-06-02"))).await.unwrap();
        assert_eq!(code(desk.ask_for_proof(case, "Still unsure", None).await), "not-now");
        assert_eq!(code(desk.proof_arrived(case, Some(day("2026-06-01"))).await), "invalid");
        desk.proof_arrived(case, None).await.unwrap();
        desk.confirm_identity(case, IdentityMethod::FurtherProof).await.unwrap();

        let view = it.view(case).await;
        assert_eq!((view.row.due, view.row.paused_due), (day(due), paused), "{regime}");
        assert_eq!((view.row.is_due_reported, view.deadline.caveats.is_empty()), (regime == "uk", regime == "ccpa"));
    }
}

#[tokio::test]
async fn the_record_of_a_check_names_kinds_and_no_one() {
    let it = Fixture::under("gdpr", "DE").await;
    let case = &it.received("2026-03-01").await;
    let facts = |facts: &[KnownFact]| IdentityMethod::MatchingFacts { facts: facts.iter().copied().collect() };
    assert_eq!(code(it.admin.confirm_identity(case, facts(&[KnownFact::Payment; 2])).await), "invalid");
    it.admin.confirm_identity(case, facts(&[KnownFact::Payment, KnownFact::DateOfBirth])).await.unwrap();
    assert!(it.view(case).await.identity.unwrap().method.ends_with("date of birth, a payment"));

    let case = &it.received("2026-03-01").await;
    let parent = |shown: &str| {
        Some(Representative { name: "Joakim Berglund".into(), authority: Authority::Parent, shown: shown.into() })
    };
    assert_eq!(code(it.admin.set_representative(case, parent(" ")).await), "invalid");
    it.admin.set_representative(case, parent("Named on the school's record")).await.unwrap();
    it.admin.check_identity(case, "Met Joakim Berglund with Ingrid Vasquez.").await.unwrap();
    assert_eq!(
        it.view(case).await.identity.unwrap().method,
        "Met the representative with the person. A parent asked for the person, and showed parental responsibility."
    );
    assert_eq!(code(it.admin.set_representative(case, None).await), "not-now");
}
