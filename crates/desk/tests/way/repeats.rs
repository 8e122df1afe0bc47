use desk::*;
use mentions::Kind;
use serde_json::{Value, json};

use crate::fixture::*;

async fn asks(office: &Office, day: &str, subject: Value) -> String {
    let (subject, received_on) = (serde_json::from_value(subject).unwrap(), Some(day.parse().unwrap()));
    let request = Request { subject, received_on, message: Some(format!("Sent {day}")), ..Request::default() };
    office.handler.receive(request).await.unwrap()
}

async fn view(office: &Office, case: &str) -> CaseView {
    office.handler.case(case).await.unwrap()
}

#[tokio::test]
async fn each_usual_spelling_of_an_identifier_is_flagged_and_a_stranger_is_not() {
    let office = Office::alone(MEMORIES).await;
    let person = json!({
        "names": ["Jürgen Müller"], "emails": ["jm@example.de"], "phones": ["+49 151 2345 6789"], "ids": ["k-5"],
    });
    let first = asks(&office, "2025-01-06", person).await;
    let spellings = [
        (json!({ "names": ["MUELLER, Juergen"] }), Some(Kind::Name)),
        (json!({ "names": ["Dr. Jurgen K. Muller"] }), Some(Kind::Name)),
        (json!({ "emails": ["JM+shop@Example.de"] }), Some(Kind::Email)),
        (json!({ "phones": ["0151/23456789"] }), Some(Kind::Phone)),
        (json!({ "ids": ["k-5"] }), Some(Kind::Id)),
        (json!({ "names": ["Anna Müller"], "emails": ["jm@example.fr"], "ids": ["k-50"] }), None),
    ];
    for (subject, kind) in spellings {
        let view = view(&office, &asks(&office, "2025-02-03", subject.clone()).await).await;
        let found = view.repeats.first().map(|repeat| (repeat.case.clone(), repeat.same.clone()));
        assert_eq!(found, kind.map(|kind| (first.clone(), vec![kind])), "{subject}");
        assert_eq!(view.row.is_repeat, kind.is_some());
    }
}

#[tokio::test]
async fn a_repeat_is_flagged_after_any_ending_and_keeps_its_own_deadline() {
    let office = Office::alone(MEMORIES).await;
    let refused = asks(&office, "2025-01-06", json!({ "emails": ["ingrid@example.org"] })).await;
    office.handler.refuse(&refused, law::Refusal::ALL[0], "It is unfounded").await.unwrap();
    let withdrawn = asks(&office, "2025-01-07", json!({ "ids": ["k-5"] })).await;
    office.handler.withdraw(&withdrawn, "By phone").await.unwrap();
    let certified = office.forgets(REDACT).await;
    assert_eq!(certified.repeats.iter().map(|it| &it.case).collect::<Vec<_>>(), [&refused, &withdrawn]);

    let again = asks(&office, "2025-03-03", json!({ "names": ["Ingrid Halvorsen"], "ids": ["k-5"] })).await;
    assert_eq!(view(&office, &again).await.repeats[1].case, certified.case);
    assert!(office.handler.merge_cases(&again, &withdrawn).await.unwrap_err().to_string().contains("Link the two"));
    office.handler.link_cases(&again, &withdrawn).await.unwrap();
    assert!(view(&office, &again).await.row.is_repeat);
    office.handler.separate_cases(&again, &certified.case).await.unwrap();
    let view = view(&office, &again).await;
    assert_eq!((view.row.received.to_string(), view.row.is_repeat), ("2025-03-03".into(), false));
    assert_eq!(view.repeats.iter().map(|it| (&it.case, it.is_linked)).collect::<Vec<_>>(), [(&withdrawn, true)]);
}

#[tokio::test]
async fn the_earlier_receipt_governs_linked_cases_and_the_flag_follows_the_identifiers() {
    let office = Office::alone(MEMORIES).await;
    let first = asks(&office, "2025-02-10", json!({ "ids": ["k-6"] })).await;
    let second = asks(&office, "2025-01-06", json!({ "ids": ["k-5"] })).await;
    assert!(!view(&office, &second).await.row.is_repeat);
    office.handler.amend(&first, ingrid().subject).await.unwrap();
    assert!(view(&office, &second).await.row.is_repeat);

    let reviewer = office.operator("bo", Role::Reviewer).await;
    assert!(matches!(reviewer.link_cases(&second, &first).await, Err(Error::Forbidden(_))));
    assert!(matches!(office.handler.link_cases(&first, &first.to_lowercase()).await, Err(Error::Invalid(_))));
    office.handler.link_cases(&second, &first).await.unwrap();
    for case in [first, second] {
        let view = view(&office, &case).await;
        assert_eq!((view.row.due.to_string(), view.row.is_repeat), ("2025-02-06".into(), false));
    }
}

#[tokio::test]
async fn a_merge_carries_all_over_and_erases_no_one_unchecked() {
    let office = Office::alone(MEMORIES).await;
    let kept = office.scanned().await;
    let chaser = asks(&office, "2025-01-07", json!({ "emails": ["ingrid@example.org"] })).await;
    office.handler.merge_cases(&chaser, &kept).await.unwrap();
    assert_eq!(office.stage(&kept).await, Stage::Decide);

    let wider = asks(&office, "2025-01-06", json!({ "names": ["Ingrid Halvorsen"], "ids": ["k-50"] })).await;
    assert_eq!(view(&office, &wider).await.repeats.len(), 1);
    office.handler.add_note(&wider, "Rang twice").await.unwrap();
    office.handler.merge_cases(&wider, &kept).await.unwrap();
    let timeline = office.handler.timeline(&kept, 100).await.unwrap();
    assert!(timeline.iter().any(|entry| entry.note.as_deref() == Some("Rang twice")));
    let (ended, merged) = (view(&office, &wider).await, view(&office, &kept).await);
    assert_eq!((ended.row.ending, ended.subject), (Some(Ending::Merged { into: kept }), None));
    assert_eq!((merged.row.stage, merged.row.due.to_string()), (Stage::Identity, "2025-02-06".into()));
    assert_eq!(merged.subject.unwrap().ids, ["k-5", "k-50"]);
    assert_eq!(merged.message.unwrap(), "Sent 2025-01-07\n\n* * *\n\nSent 2025-01-06");
}

#[tokio::test]
async fn a_case_that_has_erased_something_is_not_merged_away() {
    let office = Office::alone(MEMORIES).await;
    let begun = office.scanned().await;
    office.approve(&begun, &office.handler).await;
    office.erase(&begun).await;
    let other = asks(&office, "2025-01-06", json!({ "ids": ["k-5"] })).await;
    assert!(office.handler.merge_cases(&begun, &other).await.unwrap_err().to_string().contains("has begun"));
    assert!(view(&office, &other).await.subject.unwrap().names.is_empty());
}
