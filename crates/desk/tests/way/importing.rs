use desk::*;

use crate::fixture::*;

const LIST: &str = "Name,Email,User id,Received,Message
Ingrid Halvorsen,ingrid@example.org,k-5,2025-01-31,Please erase me.
Tomas Berg,tomas@example.org,007,2025-02-03,
";
/// As a spreadsheet might save it.
const SAVED_AGAIN: &str = "Vorname;Name;Eingang;Kundennummer;E-Mail\r
Tomas;Berg;03.02.2025;7;tomas@example.org\r
INGRID;HALVORSEN;31.01.2025;k-5;Ingrid@Example.org\r
";

async fn import(office: &Office, file: &str, accept_good_rows: bool) -> Import {
    let choices = ImportChoices::default();
    office.handler.import(file.as_bytes().into(), choices, accept_good_rows, &office.watch).await.unwrap()
}

async fn cases(office: &Office) -> usize {
    let trail = office.handler.audit(None, None, 1000).await.unwrap();
    trail.iter().filter(|entry| entry.action == "case-received").count()
}

#[tokio::test]
async fn the_same_requests_make_no_second_case_in_any_form_even_after_closing() {
    let office = Office::alone(MEMORIES).await;
    let preview = office.handler.preview_import(LIST.as_bytes().into(), ImportChoices::default()).await.unwrap();
    assert_eq!((preview.counts.new, cases(&office).await), (2, 0));

    let first = import(&office, LIST, false).await;
    let [ingrid, tomas] = [0, 1].map(|at| first.requests[at].case.clone().unwrap());
    let view = office.handler.case(&ingrid).await.unwrap();
    assert_eq!([view.row.received, view.row.due].map(|day| day.to_string()), ["2025-01-31", "2025-02-28"]);
    assert_eq!((view.row.due, view.message.as_deref()), (preview.requests[0].due, Some("Please erase me.")));

    office.handler.check_identity(&ingrid, "signed-in session").await.unwrap();
    office.handler.scan(&ingrid, &office.watch).await.unwrap();
    office.finish(&ingrid).await;
    office.handler.withdraw(&tomas, "By phone").await.unwrap();
    assert_eq!(office.handler.case(&ingrid).await.unwrap().message, None);
    for file in [LIST, SAVED_AGAIN] {
        assert_eq!(import(&office, file, false).await.counts, ImportCounts { skipped: 2, ..ImportCounts::default() });
    }
    let choices = ImportChoices { columns: [("Email".into(), Field::Ignore)].into(), ..ImportChoices::default() };
    let remapped = office.handler.import(LIST.as_bytes().into(), choices, false, &office.watch).await.unwrap();
    assert_eq!((remapped.requests[1].case.as_ref(), cases(&office).await), (Some(&tomas), 2));

    let trail = serde_json::to_string(&office.handler.audit(None, None, 1000).await.unwrap()).unwrap();
    assert!(trail.contains("file-imported") && !trail.contains("Tomas") && !trail.contains("example.org"));
}

#[tokio::test]
async fn an_import_is_all_or_nothing_unless_the_good_rows_are_accepted() {
    let office = Office::alone(MEMORIES).await;
    let list = format!("{LIST}Noor Haddad,,,2099-01-05,\nX,,,2025-01-05,\n");
    let refused = import(&office, &list, false).await;
    let problems: Vec<_> = refused.problems.iter().map(|it| (it.row.unwrap(), it.cause.as_str())).collect();
    assert_eq!(problems[0], (4, "Its receipt, on 2099-01-05, lies in the future. Check the date."));
    assert!(problems[1].0 == 5 && problems[1].1.contains("single letters"));
    assert!(!refused.imported);
    assert!(!import(&office, &format!("{LIST}Noor Haddad,,,03/04/2025,"), true).await.imported);

    let cancelled = Watch::default();
    cancelled.cancel();
    let stopped = office.handler.import(LIST.as_bytes().into(), ImportChoices::default(), false, &cancelled).await;
    assert!(matches!(stopped, Err(Error::Cancelled)));
    let reviewer = office.operator("bo", Role::Reviewer).await;
    let forbidden = reviewer.preview_import(LIST.as_bytes().into(), ImportChoices::default()).await;
    assert!(matches!(forbidden, Err(Error::Forbidden(_))));
    assert_eq!(cases(&office).await, 0);

    assert_eq!(import(&office, &list, true).await.counts, ImportCounts { new: 2, bad: 2, ..ImportCounts::default() });
    let corrected = import(&office, &format!("{LIST}Noor Haddad,,,2025-01-05,\n"), false).await;
    assert_eq!((corrected.counts.new, cases(&office).await), (1, 3));
}

#[tokio::test]
async fn a_row_that_stands_twice_gets_one_case_and_a_later_request_is_flagged() {
    let office = Office::alone(MEMORIES).await;
    let known = office.handler.receive(ingrid()).await.unwrap();
    let list = format!("{LIST}Tomas Berg,tomas@example.org,007,2025-02-03,\nT. Berg,tomas@example.org,,2025-02-10,\n");
    let done = import(&office, &list, false).await;
    let rows: Vec<_> = done.requests.iter().map(|it| (it.status, it.repeats.as_deref())).collect();
    let (new, twice) = (ImportStatus::New, ImportStatus::Duplicate);
    assert_eq!(rows, [(new, Some(known.as_str())), (new, None), (twice, Some("Row 3")), (new, Some("Row 3"))]);
    assert!(office.handler.case(done.requests[3].case.as_ref().unwrap()).await.unwrap().row.is_repeat);

    let message = |id| format!("From: noor@example.org\nDate: 3 Feb 2025 10:00 GMT\nMessage-ID: <{id}@a>\n\nErase me.");
    for (id, new, repeats) in [(1, 1, 0), (1, 0, 0), (2, 1, 1)] {
        let counts = import(&office, &message(id), false).await.counts;
        assert_eq!((counts.new, counts.repeats), (new, repeats));
    }
}
