use desk::*;
use serde_json::json;

use crate::fixture::*;

#[tokio::test]
async fn copies_of_one_text_are_one_group_and_are_cut_out_of_shared_text() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        r#"CREATE TABLE digests (summary);
           INSERT INTO digests VALUES ('Is allergic to walnuts and carries an injector.'),
               ('Tomas likes tea. Is allergic to walnuts and carries an injector. The office moved.');
           CREATE TABLE messages (id INTEGER PRIMARY KEY, user_id, content);
           INSERT INTO messages VALUES (1, 'k-50', 'Please remember: Ingrid Halvorsen and Tomas reviewed the Q3 roadmap');
           CREATE TABLE llm_cache (prompt, response);
           INSERT INTO llm_cache VALUES ('a', '{"text": "She Is allergic to walnuts and carries an injector too"}'), ('b', 'Fine');"#,
    );
    let case = office.scanned().await;
    let groups: Vec<_> = office.groups(&case).await.iter().map(|it| (it.kind, text_of(it), it.records)).collect();
    let expected = [
        (GroupKind::Mixed, "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap".to_owned(), 2),
        (GroupKind::Own, "Is allergic to walnuts and carries an injector".into(), 3),
        (GroupKind::Own, "Cached entries".into(), 1),
    ];
    assert_eq!(groups, expected);
    assert_eq!(totals(&office.finish(&case).await), [3, 3, 0]);
    assert_eq!(office.rows("SELECT * FROM digests"), ["Tomas likes tea. The office moved."]);
    assert_eq!(office.rows("SELECT content FROM messages"), [format!("Please remember: {REDACTED}")]);
    assert_eq!(office.rows("SELECT prompt FROM llm_cache"), ["b"]);
}

#[tokio::test]
async fn a_graph_loses_the_person_and_what_only_they_kept_up() {
    let office = Office::alone(MEMORIES).await;
    let entity = |name, kind, facts: &[&str]| json!({ "type": "entity", "name": name, "entityType": kind, "observations": facts });
    let relation = |from, to| json!({ "type": "relation", "from": from, "to": to, "relationType": "knows" });
    let (hers, shared) = ("Ingrid Halvorsen is training for a marathon", "Prefers to be called in the afternoon");
    let lines = [
        entity("Ingrid Halvorsen", "person", &[hers, shared]),
        entity("Tomas", "person", &[shared, hers, "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap"]),
        entity("Bergen", "place", &[]),
        entity("Checkout", "project", &[]),
        relation("Ingrid Halvorsen", "Bergen"),
        relation("Ingrid Halvorsen", "Checkout"),
        relation("Tomas", "Ingrid Halvorsen"),
        relation("Tomas", "Checkout"),
    ];
    office.add_lines("graph.jsonl", &lines).await;
    office.forgets(REDACT).await;
    assert_eq!(
        office.lines("graph.jsonl"),
        [entity("Tomas", "person", &[shared, REDACTED]), lines[3].clone(), lines[7].clone()]
    );
}

#[tokio::test]
async fn links_are_followed_from_a_table_of_users() {
    let office = Office::alone(
        "CREATE TABLE users (id INTEGER PRIMARY KEY, name, email);
         INSERT INTO users VALUES (1, 'I. H.', 'Ingrid@Example.org'), (2, 'Tomas Berg', 'tomas@example.org');
         CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id REFERENCES users, text);
         INSERT INTO memories VALUES (2, 1, 'Has a sister who lives in Oslo'), (1, 2, 'Cycles to work on most days');
         CREATE TABLE tags (memory_id REFERENCES memories, tag); INSERT INTO tags VALUES (2, 'family'), (1, 'travel');
         CREATE TABLE digests (summary); INSERT INTO digests VALUES ('Has a sister who lives in Oslo');",
    )
    .await;
    office.forgets(Policy::default()).await;
    let left = "SELECT name FROM users UNION ALL SELECT text FROM memories UNION ALL SELECT tag FROM tags UNION ALL SELECT * FROM digests";
    assert_eq!(office.rows(left), ["Tomas Berg", "Cycles to work on most days", "travel"]);
}

#[tokio::test]
async fn a_numeric_id_is_not_every_row_of_that_number() {
    let office = Office::alone(
        "CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id, text, score);
         INSERT INTO memories VALUES (7, 42, 'Hers', 1), (42, 7, 'Bought 42 stamps', 42), (8, 420, 'Other', 1);
         CREATE TABLE facts (id INTEGER PRIMARY KEY, text); INSERT INTO facts VALUES (42, 'Of no one');",
    )
    .await;
    let request =
        Request { subject: mentions::Subject { ids: vec!["42".into()], ..Default::default() }, ..Request::default() };
    let report = office.handler.forget(request, "session", REDACT, &office.watch).await.unwrap();
    assert_eq!(report.outcome, Standing::Complete);
    assert_eq!(office.rows("SELECT * FROM memories"), ["8|420|Other|1", "42|7|Bought 42 stamps|42"]);
    assert_eq!(office.rows("SELECT id FROM facts"), ["42"]);
}

#[tokio::test]
async fn no_flag_deletes_a_namesake_or_a_row_that_a_cascade_would_take() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "CREATE TABLE customers (id INTEGER PRIMARY KEY, name, email);
         INSERT INTO customers VALUES (1, 'Ingrid Halvorsen', 'another@example.net');
         CREATE TABLE replies (id INTEGER PRIMARY KEY, parent REFERENCES memories ON DELETE CASCADE, user_id, text);
         INSERT INTO replies VALUES (1, 1, 'k-50', 'Tomas will order the catering');",
    );
    let report = office.forget(Policy { mixed: Some(MixedPolicy::Delete), ..REDACT }).await;
    assert_eq!(report.outcome, Standing::NeedsDecisions);
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
    assert_eq!(office.group(&report.case, "replies").await.kind, GroupKind::Doubtful);

    office.decide(&report.case, "replies", Decision::Redact).await;
    office.decide(&report.case, "customers", Decision::NotThisPerson).await;
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert_eq!(office.rows("SELECT * FROM replies"), ["1|null|k-50|Tomas will order the catering"]);
    assert_eq!(office.rows("SELECT name FROM customers"), ["Ingrid Halvorsen"]);
}

#[tokio::test]
async fn a_shared_document_loses_only_the_persons_part() {
    let office = Office::alone(MEMORIES).await;
    let said = |who, text| json!({ "author": who, "text": text });
    let lines = [
        json!({ "preferences": { "k-5": { "user_id": "k-5", "diet": "vegan" }, "k-50": { "user_id": "k-50", "diet": "any" } } }),
        json!({ "room": "team", "messages": [said("k-5", "I am off sick"), said("k-50", "Get well")] }),
    ];
    office.add_lines("shared.jsonl", &lines).await;
    office.forgets(REDACT).await;
    let expected = [
        json!({ "preferences": { "k-50": { "user_id": "k-50", "diet": "any" } } }),
        json!({ "room": "team", "messages": [said("[id removed]", "[erased]"), said("k-50", "Get well")] }),
    ];
    assert_eq!(office.lines("shared.jsonl"), expected);
}

#[tokio::test]
async fn an_identifier_in_a_key_is_not_shown_as_redacted() {
    let office = Office::alone(
        "CREATE TABLE notes (title TEXT PRIMARY KEY, user_id, text);
         INSERT INTO notes VALUES ('Review of Ingrid Halvorsen', 'k-50', 'Went well')",
    )
    .await;
    let report = office.forget(REDACT).await;
    assert_eq!(report.outcome, Standing::NeedsDecisions);
    assert!(report.next.unwrap().contains("part of the record's key"));
    let refusal = office.handler.decide(&report.case, &with("review"), Some(Decision::Redact)).await.unwrap_err();
    assert!(refusal.to_string().contains("can be deleted"));
    office.decide(&report.case, "review", Decision::Delete).await;
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert!(office.rows("SELECT * FROM notes").is_empty());
}

#[tokio::test]
async fn a_place_named_after_the_person_is_emptied_but_is_not_complete_while_it_stands() {
    let office = Office::alone(r#"CREATE TABLE "chat k-5" (text); INSERT INTO "chat k-5" VALUES ('Hello')"#).await;
    let report = office.forget(REDACT).await;
    assert_eq!(report.outcome, Standing::Incomplete);
    assert!(report.problems[0].cause.contains("Its name identifies the person"));
    assert!(office.rows(r#"SELECT * FROM "chat k-5""#).is_empty());
    office.run(r#"DROP TABLE "chat k-5""#);
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn a_long_record_is_shown_by_its_lines_and_undecoded_bytes_are_listed() {
    let office = Office::alone(MEMORIES).await;
    let filler = "Nothing of note happened on this day.\n".repeat(200);
    let long = format!("{filler}🎉 Ingrid Halvorsen joined the team\n{filler}");
    office.db("memory").execute("INSERT INTO memories VALUES (4, 'k-50', ?)", [&long]).unwrap();
    office.run("CREATE TABLE files (content); INSERT INTO files VALUES (x'89ff00c1fe0102'), (x'89ff00c1' || 'Ingrid Halvorsen' || x'00fe01')");
    let case = office.scanned().await;
    assert_eq!(text_of(&office.group(&case, "joined").await), "🎉 Ingrid Halvorsen joined the team");
    let undecided = GroupFilter { undecided: true, ..GroupFilter::default() };
    assert_eq!(office.handler.decide(&case, &undecided, Some(Decision::Delete)).await.unwrap(), 1);
    let statement = office.finish(&case).await;
    assert!(statement.stores[0].notes[0].contains("searched as bytes: 1"), "{:?}", statement.stores[0].notes);
    let redacted = office.rows("SELECT text FROM memories WHERE id = 4").remove(0);
    assert_eq!(redacted.to_lowercase(), long.replace("Ingrid Halvorsen", "a team member").to_lowercase());
}

#[tokio::test]
async fn a_text_that_is_not_searched_to_its_end_is_never_kept_by_a_flag() {
    let office = Office::alone(MEMORIES).await;
    let crowded = "Ingrid came. ".repeat(30_000) + "So did Ingrid Halvorsen.";
    office.db("memory").execute("INSERT INTO memories VALUES (4, 'k-50', ?)", [&crowded]).unwrap();
    let report = office.forget(Policy { possible: Some(PossiblePolicy::Keep), ..REDACT }).await;
    assert_eq!(report.outcome, Standing::NeedsDecisions);
    assert!(report.next.unwrap().contains("stopped before its end"));
}

#[tokio::test]
async fn what_two_people_both_said_is_redacted_for_the_other_and_not_cut() {
    let office = Office::alone(
        "CREATE TABLE messages (user_id, content);
         INSERT INTO messages VALUES ('k-5', 'Note: Ingrid Halvorsen and Tomas planned the offsite'),
                                     ('k-50', 'Note: Ingrid Halvorsen and Tomas planned the offsite')",
    )
    .await;
    office.forgets(REDACT).await;
    let left = office.rows("SELECT user_id, lower(content) FROM messages");
    assert_eq!(left, ["k-50|note: a team member and tomas planned the offsite"]);
}

#[test]
fn the_same_copies_are_found_whether_or_not_the_second_reading_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let found = |name: &str, owner: &str, stock_phrases: u32| {
        let path = folder.path().join(name);
        let sql = format!(
            "CREATE TABLE memories (id INTEGER PRIMARY KEY, {owner}, text);
             INSERT INTO memories VALUES (1, NULL, 'Summary: Is allergic to walnuts and carries an injector'),
                 (2, 'k-5', 'Is allergic to walnuts and carries an injector'), (3, 'k-5', 'Prefers to be called in the afternoon'),
                 (4, NULL, 'Prefers to be called in the afternoon');
             WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < {stock_phrases})
             INSERT INTO memories SELECT 4 + i, 'k-50', 'Prefers to be called in the afternoon' FROM n;
             INSERT INTO memories VALUES (9000, NULL, 'Is allergic to walnuts and carries an injector')"
        );
        rusqlite::Connection::open(&path).unwrap().execute_batch(&sql).unwrap();
        let survey = survey(&[stores::Address::Sqlite(path)], &ingrid().subject, &[], Vec::new(), &Watch::default());
        let mut keys: Vec<String> = survey.unwrap().items.into_iter().map(|item| item.record.key).collect();
        keys.sort();
        keys
    };
    for (name, owner, stock_phrases) in
        [("foreseen", "user_id", 1), ("unforeseen", "author", 1), ("too many", "user_id", 2100)]
    {
        assert_eq!(found(name, owner, stock_phrases), ["1", "2", "3", "9000"], "{name}");
    }
}

#[tokio::test]
async fn further_identifiers_are_proposed_and_can_be_added() {
    let office = Office::alone(MEMORIES).await;
    office.run("INSERT INTO memories VALUES (4, 'k-5', 'Also uses nordlys77@example.net'), (5, 'k-50', 'Wrote to nordlys77@example.net')");
    let case = office.scanned().await;
    let proposals = office.handler.case(&case).await.unwrap().summary.unwrap().proposals;
    assert_eq!(proposals, [Proposal { kind: mentions::Kind::Email, value: "nordlys77@example.net".into() }]);
    let mut subject = ingrid().subject;
    subject.emails.push(proposals[0].value.clone());
    office.handler.amend(&case, subject).await.unwrap();
    office.handler.scan(&case, &office.watch).await.unwrap();
    office.finish(&case).await;
    assert_eq!(office.rows("SELECT text FROM memories WHERE id > 3"), ["Wrote to [e-mail removed]"]);
}

#[tokio::test]
async fn a_common_name_gives_a_warning_and_can_be_decided_in_bulk() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "WITH RECURSIVE n(i) AS (VALUES (10) UNION ALL SELECT i + 1 FROM n WHERE i < 409)
         INSERT INTO memories SELECT i, 'k-50', 'Lunch with Ingrid on day ' || (i / 2) FROM n",
    );
    let case = office.scanned().await;
    assert!(office.handler.case(&case).await.unwrap().summary.unwrap().warnings[0].starts_with("200 different texts"));
    let possible = GroupFilter { kind: Some(GroupKind::Possible), ..GroupFilter::default() };
    let page = office.handler.groups(&case, &possible, 190, 50).await.unwrap();
    assert_eq!((page.total, page.groups.len(), page.groups[0].records), (200, 10, 2));
    assert_eq!(office.handler.decide(&case, &possible, Some(Decision::NotThisPerson)).await.unwrap(), 200);
    assert_eq!(office.finish(&case).await.stores[0].layers[0].not_this_person, 400);
}
