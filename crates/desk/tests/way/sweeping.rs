use std::fs;

use desk::*;
use mentions::Subject;
use serde_json::json;

use crate::fixture::*;

const KEEP: Policy = Policy { possible: Some(PossiblePolicy::Keep), ..REDACT };

/// Each finding as `store place key sign`.
async fn sweep(office: &Office) -> Vec<String> {
    let report = office.handler.sweep(&office.watch).await.unwrap();
    assert!(report.complete, "{report:?}");
    report.returned.iter().map(|it| format!("{} {} {} {:?}", it.store, it.place, it.key, it.sign)).collect()
}

async fn is_clean(office: &Office) {
    assert_eq!(sweep(office).await, [""; 0]);
}

async fn follow(office: &Office, case: &str, policy: Policy) -> Report {
    let report = office.handler.follow_through(case, policy, &office.watch).await.unwrap();
    assert_eq!(report.outcome, Standing::Complete, "{report:?}");
    report
}

/// Gives the function that restores it.
fn back_up(office: &Office, store: &str) -> impl Fn() + use<> {
    let (path, bytes) = (office.path(store), fs::read(office.path(store)).unwrap());
    move || fs::write(&path, &bytes).unwrap()
}

/// Memories with history, vectors and tags in tables of their own, and a cache.
fn layered() -> String {
    let (own, mixed) =
        ("Is allergic to walnuts and carries an injector", "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap");
    format!(
        "{MEMORIES}
        CREATE TABLE memory_history (id INTEGER PRIMARY KEY, memory_id INTEGER REFERENCES memories, note TEXT);
        INSERT INTO memory_history VALUES (1, 1, 'Added on Monday'), (2, 3, 'Added on Tuesday');
        CREATE TABLE embeddings (memory_id INTEGER PRIMARY KEY REFERENCES memories, embedding TEXT);
        INSERT INTO embeddings VALUES (1, {}), (2, {}), (3, {});
        CREATE TABLE taggings (memory_id INTEGER REFERENCES memories, tag INTEGER, PRIMARY KEY (memory_id, tag));
        INSERT INTO taggings VALUES (1, 7), (3, 7);
        CREATE TABLE llm_cache (key TEXT PRIMARY KEY, response TEXT);
        INSERT INTO llm_cache VALUES ('a', 'You said: {own}'), ('b', 'It will rain');",
        vector(own),
        vector(mixed),
        vector("Tomas leads the checkout project")
    )
}

fn everything(office: &Office) -> Vec<Vec<String>> {
    let tables = ["memories", "memory_history", "embeddings", "taggings", "llm_cache"];
    tables.iter().map(|table| office.rows(&format!("SELECT * FROM {table}"))).collect()
}

#[tokio::test]
async fn a_restore_is_found_in_every_layer_and_a_follow_up_erases_it() {
    let office = Office::new(false, &layered()).await;
    let (desk, reviewer) = (&office.handler, office.operator("rev", Role::Reviewer).await);
    let restore = back_up(&office, "memory");
    let approve = async |case: &str| {
        reviewer.approve(case, &reviewer.plan(case).await.unwrap().digest).await.unwrap();
        assert_eq!(office.resume().await.outcome, Standing::Complete);
    };
    let first = office.forget(REDACT).await.case;
    approve(&first).await;
    let erased = everything(&office);
    is_clean(&office).await;
    assert_eq!(desk.follow_up(&first).await.unwrap_err().code(), "not-now");

    restore();
    let mut found = sweep(&office).await;
    found.sort();
    let returned = [
        "memory embeddings 1 Deleted",
        "memory embeddings 2 Changed",
        "memory llm_cache a Deleted",
        "memory memories 1 Deleted",
        "memory memories 2 Changed",
        "memory memory_history 1 Deleted",
        "memory taggings [\"1\",\"7\"] Link",
    ];
    assert_eq!(found, returned);

    let report = desk.follow_through(&first, REDACT, &office.watch).await.unwrap();
    assert_eq!(report.outcome, Standing::AwaitingApproval, "{report:?}");
    assert!(desk.follow_up(&first).await.unwrap_err().to_string().contains(&report.case));
    assert_eq!(desk.lift(&first, "Came back", None).await.unwrap_err().code(), "not-now");
    approve(&report.case).await;
    assert_eq!(everything(&office), erased);
    assert!(desk.sweep_status().await.unwrap().last.unwrap().cases[0].is_settled);
    is_clean(&office).await;

    let (earlier, further) = (desk.statement(&first).await.unwrap(), desk.statement(&report.case).await.unwrap());
    assert_eq!((further.follows.as_ref(), &further.subject_hash), (Some(&first), &earlier.subject_hash));
    assert_eq!(further.searched_for[1..], ["1 name", "1 id"], "no returned record spelled out the address");
    assert_eq!(totals(&further), totals(&earlier));
    assert_eq!(desk.blocklist(0, 10).await.unwrap().in_force, 1);
    restore();
    assert_eq!(desk.sweep(&office.watch).await.unwrap().returned[0].case, first);
}

#[tokio::test]
async fn restored_lines_are_found_and_erased() {
    let office = Office::alone("CREATE TABLE notes (text TEXT)").await;
    let lines = [
        json!({"user_id": "k-5", "text": "Keeps bees behind the old station"}),
        json!({"text": "Keeps bees behind the old station"}),
        json!({"user_id": "k-7", "text": "Lunch with Ingrid Halvorsen on Friday"}),
        json!({"user_id": "k-7", "text": "Prefers green tea"}),
    ];
    office.add_lines("lines", &lines).await;
    let restore = back_up(&office, "lines");
    let first = office.forgets(REDACT).await.case;
    let erased = office.lines("lines");
    is_clean(&office).await;
    restore();
    assert_eq!(sweep(&office).await.len(), 3);
    follow(&office, &first, REDACT).await;
    assert_eq!(office.lines("lines"), erased);
    is_clean(&office).await;
}

#[tokio::test]
async fn bystanders_under_reused_numbers_and_with_the_same_words_are_no_finding() {
    let office = Office::alone(&layered()).await;
    office.forgets(REDACT).await;
    let same = "Is allergic to walnuts and carries an injector";
    office.run(&format!(
        "INSERT INTO memories VALUES (1, 'k-9', '{same}'), (4, 'k-9', 'Ingrid Bergman met the Halvorsen Group');
         INSERT INTO memory_history VALUES (1, 1, '{same}');
         INSERT INTO embeddings VALUES (1, {});
         INSERT INTO taggings VALUES (1, 7);
         INSERT INTO llm_cache VALUES ('a', 'You said: {same}?');",
        vector("Something else altogether")
    ));
    is_clean(&office).await;
}

#[tokio::test]
async fn new_records_are_found_by_owner_mention_text_and_lasting_key() {
    let uuid = "0b9e5c1a-52c7-4c0e-9f0e-6f1d2a7b8c9d";
    let sql = format!(
        "{MEMORIES} CREATE TABLE notes (id TEXT PRIMARY KEY, user_id TEXT, text TEXT);
         INSERT INTO notes VALUES ('{uuid}', 'k-5', 'Cycles');"
    );
    let office = Office::alone(&sql).await;
    let first = office.forgets(REDACT).await.case;
    office.run(&format!(
        r#"INSERT INTO memories VALUES (10, 'k-5', 'Moved house'), (11, 'k-7', '{{"to": "x\nIngrid\u0020Halvorsen"}}'),
             (12, NULL, 'Is allergic to walnuts and carries an injector.'), (13, 'k-7', 'Ask @ingrid.halvorsen today');
           INSERT INTO notes VALUES ('{uuid}', NULL, 'Walks');"#
    ));
    let memories = ["10 Owner", "11 Mention", "12 Text", "13 Mention"].map(|it| format!("memory memories {it}"));
    assert_eq!(sweep(&office).await, [&memories[..], &[format!("memory notes {uuid} Key")]].concat());

    // No flag decides what only a text or a key ties to the person.
    let report = office.handler.follow_through(&first, REDACT, &office.watch).await.unwrap();
    assert_eq!(report.outcome, Standing::NeedsDecisions);
    office.decide(&report.case, "walnuts", Decision::Delete).await;
    office.decide(&report.case, "Walks", Decision::NotThisPerson).await;
    office.finish(&report.case).await;
    assert_eq!(office.rows("SELECT id FROM memories"), ["2", "3", "11", "13"]);
    assert_eq!(office.rows("SELECT text FROM memories WHERE id = 13"), ["Ask a team member today"]);
    is_clean(&office).await;
}

#[tokio::test]
async fn a_follow_up_needs_no_identifier_and_its_papers_keep_no_name() {
    let office =
        Office::alone(&format!("{MEMORIES} INSERT INTO memories VALUES (4, 'k-7', 'Ask Ingrid about the printer');"))
            .await;
    let history = "CREATE TABLE history (id INTEGER PRIMARY KEY, content TEXT);
                   INSERT INTO history VALUES (1, 'Is allergic to walnuts and carries an injector'), (2, 'Hello there');";
    office.add_sqlite("log", history).await;
    let restore = back_up(&office, "log");
    let first = office.forgets(REDACT).await.case;
    office.add("Paper archive", "manual".into()).await;
    restore();
    office.run("UPDATE memories SET text = 'Ask Ingrid about the printer' WHERE id = 4");
    assert_eq!(sweep(&office).await, ["memory memories 4 Changed", "log history 1 Deleted"]);

    let case = office.handler.follow_up(&first).await.unwrap();
    office.handler.scan(&case, &office.watch).await.unwrap();
    assert_eq!(office.handler.case(&case).await.unwrap().subject, Some(Subject::default()));
    office.decide(&case, "printer", Decision::Redact).await;
    let Decision::Retain { exception, review_on, .. } = retain() else { return };
    office.decide(&case, "walnuts", Decision::Retain { exception, review_on, reason: "Ingrid has sued".into() }).await;
    let further = office.finish(&case).await;
    assert_eq!(further.exceptions[0].reason, "The person has sued");
    assert_eq!((further.searched_for.len(), further.exclusions[0].store.as_str()), (1, "Paper archive"));
    assert_eq!(office.rows("SELECT text FROM memories WHERE id = 4"), ["Ask a team member about the printer"]);
    is_clean(&office).await;

    let review = office.handler.erase_kept(&case, &[1]).await.unwrap();
    office.handler.scan(&review, &office.watch).await.unwrap();
    office.decide(&review, "walnuts", Decision::Delete).await;
    office.finish(&review).await;
    assert_eq!(office.rows_in("log", "SELECT id FROM history"), ["2"]);
    restore();
    assert_eq!(sweep(&office).await, ["log history 1 Deleted"]);
}

#[tokio::test]
async fn what_was_decided_to_stay_is_left_out_until_it_changes() {
    let more = "INSERT INTO memories VALUES (4, 'k-7', 'Invoice 7 is from Ingrid Halvorsen'),
        (5, 'k-7', 'The actress Ingrid Halvorsen won a prize'), (6, 'k-7', 'Ingrid from the bakery called'),
        (7, 'k-7', '{\"a\": \"Ingrid Halvorsen signed the lease\", \"b\": \"Tea with Ingrid Halvorsen\"}');";
    let office = Office::alone(&format!("{MEMORIES} {more}")).await;
    let first = office.scanned().await;
    for (text, decision) in [
        ("Invoice", retain()),
        ("lease", retain()),
        ("actress", Decision::NotThisPerson),
        ("bakery", Decision::NotThisPerson),
    ] {
        office.decide(&first, text, decision).await;
    }
    office.finish(&first).await;
    is_clean(&office).await;

    office.run("UPDATE memories SET text = text || ' again' WHERE id = 5");
    assert_eq!(sweep(&office).await, ["memory memories 5 Mention"]);
    let case = office.handler.follow_up(&first).await.unwrap();
    office.handler.scan(&case, &office.watch).await.unwrap();
    let asked: Vec<String> = office.groups(&case).await.iter().map(text_of).collect();
    assert_eq!(asked, ["The actress Ingrid Halvorsen won a prize again"]);
    office.decide(&case, "actress", Decision::NotThisPerson).await;
    office.finish(&case).await;
    is_clean(&office).await;
}

#[tokio::test]
async fn one_sweep_serves_everyone_but_the_lifted() {
    let office = Office::alone(MEMORIES).await;
    let (desk, restore) = (&office.handler, back_up(&office, "memory"));
    let first = office.forgets(KEEP).await.case;
    let tomas = Request { subject: Subject { ids: vec!["k-50".into()], ..Subject::default() }, ..Request::default() };
    let second = desk.forget(tomas, "signed-in session", KEEP, &office.watch).await.unwrap().case;
    restore();
    let found = async || {
        let returned = desk.sweep(&office.watch).await.unwrap().returned;
        returned.into_iter().map(|it| (it.case == second, it.key.parse().unwrap())).collect::<Vec<(bool, u8)>>()
    };
    assert_eq!(found().await, [(false, 1), (false, 2), (true, 2), (true, 3)]);
    desk.lift(&first, "Came back by choice", None).await.unwrap();
    assert_eq!(desk.sweep_status().await.unwrap().last.unwrap().cases.len(), 1);
    assert_eq!(found().await, [(true, 2), (true, 3)]);
}

#[tokio::test]
async fn a_store_that_cannot_be_read_is_not_clean_and_holds_up_a_follow_up() {
    let office = Office::alone(MEMORIES).await;
    office.add_lines("lines", &[json!({"text": "Prefers green tea"})]).await;
    let (desk, restore, mend) = (&office.handler, back_up(&office, "memory"), back_up(&office, "lines"));
    assert!(!desk.sweep_status().await.unwrap().is_due, "there is no one to sweep for");
    let first = office.forgets(REDACT).await.case;
    assert!(desk.sweep_status().await.unwrap().is_due);
    restore();
    fs::remove_file(office.path("lines")).unwrap();
    let report = desk.sweep(&office.watch).await.unwrap();
    assert_eq!((report.complete, report.problems[0].store.as_str(), report.returned.len()), (false, "lines", 2));
    assert!(!desk.sweep_status().await.unwrap().is_due);
    assert_eq!(desk.follow_through(&first, REDACT, &office.watch).await.unwrap().outcome, Standing::Incomplete);
    mend();
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    let auditor = office.operator("aud", Role::Auditor).await;
    assert_eq!(auditor.sweep(&office.watch).await.unwrap_err().code(), "forbidden");
}
