//! One test for each promise in docs/architecture.md.

use std::{net::TcpListener, path::Path};

use certificate::{ApprovalKind, Proof};
use desk::*;

use crate::fixture::*;

#[tokio::test]
async fn promise_1_only_the_approved_plan_runs() {
    let office = Office::new(false, MEMORIES).await;
    let (reviewer, case) = (office.operator("bo", Role::Reviewer).await, office.scanned().await);
    let before = office.rows("SELECT * FROM memories");
    assert_eq!(office.handler.erase(&case, &office.watch).await.unwrap_err().code(), "not-now");

    // An approval of what was shown earlier does not cover what is there now.
    office.handler.submit(&case).await.unwrap();
    let shown = reviewer.plan(&case).await.unwrap().digest;
    office.decide(&case, "roadmap", Decision::Delete).await;
    office.handler.submit(&case).await.unwrap();
    assert_eq!(reviewer.approve(&case, &shown).await.unwrap_err().code(), "not-now");

    // Neither a decision nor a setting can change an approved plan.
    reviewer.approve(&case, &reviewer.plan(&case).await.unwrap().digest).await.unwrap();
    office.decide(&case, "roadmap", Decision::Redact).await;
    assert!(office.handler.erase(&case, &office.watch).await.is_err());
    office.approve(&case, &reviewer).await;
    let mut settings = office.handler.settings().await.unwrap();
    settings.stand_ins = Some(mentions::StandIns { person: "somebody".into(), ..Default::default() });
    office.handler.save_settings(settings).await.unwrap();
    assert!(office.handler.erase(&case, &office.watch).await.is_err());
    assert_eq!(office.rows("SELECT * FROM memories"), before);

    // A record that changed after approval is left alone, and goes back for a decision.
    office.approve(&case, &reviewer).await;
    office.run("UPDATE memories SET text = 'Ingrid Halvorsen left; Tomas owns the budget' WHERE id = 2");
    assert_eq!(office.erase(&case).await, Stage::Decide);
    assert_eq!(office.rows("SELECT text FROM memories WHERE id < 3"), ["Ingrid Halvorsen left; Tomas owns the budget"]);
}

#[tokio::test]
async fn promise_2_a_redaction_needs_a_second_person() {
    let office = Office::new(false, MEMORIES).await;
    let report = office.forget(REDACT).await;
    assert_eq!(report.outcome, Standing::AwaitingApproval);
    assert_eq!(office.resume().await.outcome, Standing::AwaitingApproval);
    let (case, other_handler) = (report.case, office.operator("cy", Role::Handler).await);
    let digest = office.handler.plan(&case).await.unwrap().digest;
    for barred in [&office.handler, &other_handler] {
        assert_eq!(barred.approve(&case, &digest).await.unwrap_err().code(), "forbidden");
    }
    assert_eq!(office.rows("SELECT count(*) FROM memories"), ["3"]);

    office.operator("bo", Role::Reviewer).await.approve(&case, &digest).await.unwrap();
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    let statement = office.handler.statement(&case).await.unwrap();
    assert_eq!((statement.approvals[0].by.as_str(), statement.approvals[0].kind), ("bo", ApprovalKind::SecondPerson));
    assert_eq!(statement.decided_by, ["ada"]);

    let alone = Office::alone(MEMORIES).await;
    let statement = alone.handler.statement(&alone.forgets(REDACT).await.case).await.unwrap();
    assert_eq!(statement.approvals[0].kind, ApprovalKind::SingleOperator);
}

#[tokio::test]
async fn promise_3_erasure_goes_in_order_from_a_journal() {
    let tables = ["chat_history", "memories", "embeddings", "nodes", "edges", "answer_cache"];
    let table = |name: &&str| {
        format!(
            "CREATE TABLE {name} (id INTEGER PRIMARY KEY, user_id TEXT); INSERT INTO {name} VALUES (1, 'k-5');
             CREATE TRIGGER after_{name} AFTER DELETE ON {name} BEGIN INSERT INTO seen VALUES ('{name}'); END;"
        )
    };
    let office =
        Office::alone(&format!("CREATE TABLE seen (name); {}", tables.iter().map(table).collect::<String>())).await;
    office.run("CREATE TRIGGER refuse BEFORE DELETE ON chat_history BEGIN SELECT raise(ABORT, 'no'); END");

    // The last step fails, so the store's one transaction leaves nothing done, and the journal waits.
    let case = office.forget(REDACT).await.case;
    assert!(office.rows("SELECT * FROM seen").is_empty());
    let view = office.handler.case(&case).await.unwrap();
    assert_eq!((view.row.stage, view.journal[0].waiting), (Stage::Erase, 6));
    assert!(view.trouble.unwrap().contains("refused"));

    office.run("DROP TRIGGER refuse");
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert!(office.rows("SELECT name FROM seen ORDER BY rowid DESC").iter().eq(&tables));
}

#[tokio::test]
async fn promise_4_redacted_text_never_keeps_its_vector() {
    let old = "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap";
    let office = Office::alone(&format!(
        "CREATE TABLE notes (id INTEGER PRIMARY KEY, user_id, text, embedding, checksum);
         INSERT INTO notes VALUES (1, 'k-50', '{old}', {}, '{}');",
        vector(old),
        stores::profile::Derivation::Md5.of(old),
    ))
    .await;
    assert!(embeds(&office.rows("SELECT embedding FROM notes")[0], old));

    office.embedder.set_down(true);
    let report = office.forget(REDACT).await;
    assert_eq!(report.outcome, Standing::Incomplete);
    assert!(!office.group(&report.case, "roadmap").await.choices.contains(&Choice::Redact));
    assert_eq!(office.rows("SELECT text FROM notes"), [old]);

    office.embedder.set_down(false);
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    let checksum = stores::profile::Derivation::Md5.of(REDACTED);
    assert_eq!(office.rows("SELECT text, checksum FROM notes"), [format!("{REDACTED}|{checksum}")]);
    assert!(embeds(&office.rows("SELECT embedding FROM notes")[0], REDACTED));
}

#[tokio::test]
async fn promise_5_only_a_fresh_read_is_proof() {
    let office = Office::alone(MEMORIES).await;
    office.add_sqlite("other", "CREATE TABLE notes (text)").await;
    // The store writes a nameless copy of what is deleted, as mem0's own delete does.
    office.run(
        "CREATE TABLE trash (body); CREATE TRIGGER keep AFTER DELETE ON memories BEGIN INSERT INTO trash VALUES (old.text); END",
    );
    let case = office.scanned().await;
    office.approve(&case, &office.handler).await;
    assert_eq!(office.erase(&case).await, Stage::Decide);
    assert_eq!(office.group(&case, "walnuts").await.members[0].place, "trash");

    office.approve(&case, &office.handler).await;
    std::fs::rename(office.path("other"), office.path("away")).unwrap();
    assert_eq!(office.erase(&case).await, Stage::Verify);
    assert!(office.rows("SELECT * FROM trash").is_empty());
    assert_eq!(office.handler.certify(&case).await.unwrap_err().code(), "not-now");

    std::fs::rename(office.path("away"), office.path("other")).unwrap();
    office.handler.verify(&case, &office.watch).await.unwrap();
    office.add_sqlite("later", "CREATE TABLE notes (text)").await;
    assert_eq!(office.handler.certify(&case).await.unwrap_err().code(), "not-now");
    assert_eq!(office.resume().await.outcome, Standing::Complete);
    assert_eq!(office.handler.statement(&case).await.unwrap().stores.len(), 3);
}

#[tokio::test]
async fn promise_6_proof_has_levels() {
    for (reclaim, proof) in [(false, Proof::NotRetrievable), (true, Proof::SpaceReclaimed)] {
        let office = Office::alone(MEMORIES).await;
        // The application's own delete leaves the bytes in a free page.
        office.run(
            "PRAGMA secure_delete = OFF; CREATE TABLE old AS SELECT printf('%.*c', 9000, ' ') || 'earlier walnuts'; DROP TABLE old",
        );
        office.add("crm", "manual".into()).await;
        assert!(holds(&office.path("memory"), "earlier walnuts"));
        let report = office.forget(Policy { reclaim, ..REDACT }).await;
        assert!(report.next.unwrap().contains("manual task crm"));
        office.handler.attest(&report.case, "crm", "Deleted the contact").await.unwrap();
        assert_eq!(office.resume().await.outcome, Standing::Complete);

        let statement = office.handler.statement(&report.case).await.unwrap();
        let proof_of = |name| statement.stores.iter().find(|store| store.name == name).unwrap().proof;
        assert_eq!([proof_of("memory"), proof_of("crm")], [proof, Proof::AttestedByPerson]);
        assert_eq!(holds(&office.path("memory"), "earlier walnuts"), !reclaim);
        assert!(statement.not_checked.iter().any(|line| line.contains("Backups")));
    }
}

#[tokio::test]
async fn promise_7_we_do_not_become_the_last_copy() {
    let office = Office::alone(MEMORIES).await;
    let case = office.handler.receive(ingrid()).await.unwrap();
    office.handler.check_identity(&case, "A code sent to ingrid@example.org for Ingrid Halvorsen").await.unwrap();
    office.handler.scan(&case, &office.watch).await.unwrap();
    office.decide(&case, "walnuts", retain()).await;
    let shown = async || {
        let desk = &office.handler;
        let groups = desk.groups(&case, &GroupFilter::default(), 0, 100).await.ok();
        let (view, queue) = (desk.case(&case).await.unwrap(), desk.queue().await.unwrap());
        serde_json::json!([
            view,
            queue,
            groups,
            desk.audit(None, None, 100).await.unwrap(),
            desk.statement(&case).await.ok()
        ])
        .to_string()
        .to_lowercase()
    };
    let personal = ["ingrid", "halvorsen", "k-5", "walnuts", "roadmap"];
    let open = shown().await;
    assert!(personal.iter().all(|word| open.contains(word)));
    assert!(!personal.iter().any(|word| holds(office.home.path(), word)), "the caseload is not encrypted");

    office.finish(&case).await;
    let closed = shown().await;
    std::fs::write(office.home.path().join("certificate.pdf"), office.handler.certificate(&case).await.unwrap())
        .unwrap();
    for word in personal {
        assert!(!closed.contains(word), "{word} in {closed}");
        assert!(!holds(office.home.path(), word), "{word}");
    }
}

#[tokio::test]
async fn promise_8_bystanders_lose_nothing() {
    let office = Office::alone(MEMORIES).await;
    office.run(
        "INSERT INTO memories VALUES
            (4, 'k-5', 'Prefers to be called in the afternoon'), (5, 'k-50', 'Prefers to be called in the afternoon'),
            (6, 'k_5', 'Ingrid Bergman is in the film that Tomas likes'), (7, 'k-5', 'Likes tea'), (8, NULL, 'Likes tea');
         CREATE TABLE memory_history (memory_id, old_text);
         INSERT INTO memory_history VALUES (4, 'Prefers to be called in the afternoon'), (5, 'Prefers to be called in the afternoon');
         CREATE TABLE summaries (text); INSERT INTO summaries VALUES ('Prefers to be called in the afternoon');",
    );
    let others = "SELECT * FROM memories WHERE id IN (3, 5, 6, 8)";
    let before = office.rows(others);
    office.forgets(Policy { possible: Some(PossiblePolicy::Keep), ..REDACT }).await;
    assert_eq!(office.rows(others), before);
    assert_eq!(office.rows("SELECT id FROM memories"), ["2", "3", "5", "6", "8"]);
    assert_eq!(office.rows("SELECT user_id, text FROM memories WHERE id = 2"), [format!("k-50|{REDACTED}")]);
    assert_eq!(office.rows("SELECT memory_id FROM memory_history"), ["5"]);
    assert_eq!(office.rows("SELECT count(*) FROM summaries"), ["1"]);
}

/// The command line's tests also trace every connection that a whole case makes.
#[tokio::test]
async fn promise_9_only_the_configured_embedder_hears_anything() {
    let decoy = TcpListener::bind("127.0.0.1:0").unwrap();
    decoy.set_nonblocking(true).unwrap();
    let (own, mixed) =
        ("Is allergic to walnuts and carries an injector", "Ingrid Halvorsen and Tomas reviewed the Q3 roadmap");
    let office = Office::alone(&format!(
        "CREATE TABLE notes (id INTEGER PRIMARY KEY, user_id, text, embedding, source);
         INSERT INTO notes VALUES (1, 'k-5', '{own}', {}, 'http://{2}/'), (2, 'k-50', '{mixed}', {}, 'http://{2}/');",
        vector(own),
        vector(mixed),
        decoy.local_addr().unwrap(),
    ))
    .await;
    let earlier = office.embedder.texts_seen().len();
    office.forgets(REDACT).await;
    let heard = office.embedder.texts_seen().split_off(earlier);
    assert!(heard.iter().any(|text| text == REDACTED));
    assert!(heard.iter().all(|text| text == mixed || text == REDACTED), "{heard:?}");
    assert!(decoy.accept().is_err());
}

/// Whether the file, or any file in the folder, holds the word in any case.
pub fn holds(path: &Path, word: &str) -> bool {
    match std::fs::read_dir(path) {
        Ok(mut entries) => entries.any(|entry| holds(&entry.unwrap().path(), word)),
        // Three bytes turn up in a megabyte of ciphertext by chance.
        Err(_) => {
            word.len() > 3
                && std::fs::read(path).unwrap().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()))
        }
    }
}
