use desk::*;

use crate::fixture::*;

const MIXED: &str = "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap";

fn with_vector_rows() -> String {
    format!(
        "{MEMORIES} CREATE TABLE embeddings (memory_id, vector);
         INSERT INTO embeddings VALUES (1, {}), (2, {}), (3, {});",
        vector("Is allergic to walnuts and carries an injector"),
        vector(MIXED),
        vector("Tomas leads the checkout project"),
    )
}

#[tokio::test]
async fn a_vector_in_a_table_of_its_own_follows_its_text() {
    let office = Office::alone(&with_vector_rows()).await;
    let statement = office.handler.statement(&office.forgets(REDACT).await.case).await.unwrap();
    assert_eq!(statement.stores[0].vectors_remade, 1);
    assert_eq!(office.rows("SELECT memory_id FROM embeddings"), ["2", "3"]);
    assert!(embeds(&office.rows("SELECT vector FROM embeddings")[0], REDACTED));

    let office = Office::alone(&with_vector_rows()).await;
    office.forgets(Policy { mixed: Some(MixedPolicy::Delete), ..REDACT }).await;
    assert_eq!(office.rows("SELECT memory_id FROM embeddings"), ["3"]);
}

#[tokio::test]
async fn a_rewritten_memory_gets_a_new_vector() {
    let office = Office::alone(&with_vector_rows()).await;
    let case = office.scanned().await;
    office.decide(&case, "walnuts", Decision::Rewrite { text: "Catering should label nuts".into() }).await;
    office.finish(&case).await;
    assert!(embeds(&office.rows("SELECT vector FROM embeddings")[0], "Catering should label nuts"));
}

#[tokio::test]
async fn an_embedder_that_does_not_reproduce_a_place_is_not_trusted_for_it() {
    let office = Office::alone(&with_vector_rows()).await;
    office.run(&format!("UPDATE embeddings SET vector = {}", vector("another model made this")));
    let report = office.forget(REDACT).await;
    assert_eq!(report.outcome, Standing::NeedsDecisions);
    let group = office.group(&report.case, "roadmap").await;
    assert!(group.obstacle.unwrap().contains("does not reproduce") && !group.choices.contains(&Choice::Redact));
}

#[tokio::test]
async fn only_the_vector_of_the_edited_text_is_made_again() {
    let office = Office::alone(&format!(
        "CREATE TABLE pages (id INTEGER PRIMARY KEY, user_id, title, body, title_vector, body_vector);
         INSERT INTO pages VALUES (1, 'k-50', 'Planning notes', '{MIXED}', {}, {})",
        vector("Planning notes"),
        vector(MIXED)
    ))
    .await;
    office.forgets(REDACT).await;
    assert!(embeds(&office.rows("SELECT title_vector FROM pages")[0], "Planning notes"));
    assert!(embeds(&office.rows("SELECT body_vector FROM pages")[0], REDACTED));
}

#[tokio::test]
async fn an_embedder_that_fails_after_approval_changes_nothing() {
    let office = Office::alone(&with_vector_rows()).await;
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    office.embedder.set_down(true);
    assert!(office.handler.erase(&case, &office.watch).await.unwrap_err().to_string().contains("Nothing was changed"));
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);
    office.embedder.set_down(false);
    assert_eq!(office.resume().await.outcome, Standing::Complete);
}

#[tokio::test]
async fn an_old_vector_that_comes_back_is_found_by_its_key() {
    let office = Office::alone(&with_vector_rows()).await;
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    assert_eq!(office.erase(&case).await, Stage::Certify);
    office.run(&format!("UPDATE embeddings SET vector = {} WHERE memory_id = 2", vector(MIXED)));
    office.handler.verify(&case, &office.watch).await.unwrap();
    let groups = office.groups(&case).await;
    assert_eq!(
        (groups.len(), groups[0].kind, groups[0].members[0].place.as_str()),
        (1, GroupKind::Doubtful, "embeddings")
    );
}
