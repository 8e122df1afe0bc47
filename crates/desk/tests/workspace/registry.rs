use std::{fs, net::TcpListener};

use desk::{EmbedderChoice, NewStore, Watch};
use embedding::{ApiKey, testing::Server};
use stores::Layer;

use crate::fixture::*;

const MEMORIES: &str = "
    CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT, embedding TEXT);
    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2500)
    INSERT INTO memories SELECT i, 'u-' || i, 'Likes tea', '[0.1, 0.2, 0.3]' FROM n;
    CREATE TABLE answer_cache (answer TEXT);
    INSERT INTO answer_cache VALUES ('Yes');";

fn endpoint(url: String, key: Option<&str>) -> Option<EmbedderChoice> {
    Some(EmbedderChoice::Endpoint { url, model: "m".into(), api_key: key.map(|key| ApiKey::new(key.into())) })
}

#[tokio::test]
async fn a_test_says_what_a_store_holds_and_saves_nothing() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let seen = it.admin.test_store(it.store("notes", MEMORIES), &watch).await.unwrap();
    let place = |name| seen.places.iter().find(|place| place.name == name).unwrap();
    assert_eq!((seen.records, place("memories").records, place("memories").has_vectors), (2501, 2500, true));
    assert_eq!(place("answer_cache").layers, [Layer::Cache].into());
    assert!(seen.recognised[0].starts_with("No profile knows") && seen.warnings[0].contains("embedder"), "{seen:?}");

    let graph = it.folder.path().join("memory.jsonl");
    fs::write(&graph, r#"{"type":"entity","name":"Tea","entityType":"drink","observations":[]}"#).unwrap();
    let new = NewStore { address: format!("jsonl:{}", graph.display()), ..NewStore::default() };
    let seen = it.admin.test_store(new.clone(), &watch).await.unwrap();
    assert!(seen.recognised[0].starts_with("Recognised MCP memory server"), "{seen:?}");

    watch.cancel();
    assert_eq!(code(it.admin.test_store(new, &watch).await), "cancelled");
    assert!(it.admin.stores().await.unwrap().is_empty());
}

#[tokio::test]
async fn a_store_that_fails_its_test_is_not_added() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let good = it.store("notes", MEMORIES);
    let at = |address: String| NewStore { address, ..good.clone() };
    let sqlite = |name: &str| at(format!("sqlite:{}", it.folder.path().join(name).display()));
    fs::write(it.folder.path().join("letter.txt"), "Dear Sir or Madam, this is no database. ".repeat(50)).unwrap();
    // A server of this test's own, which hangs up on everyone.
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let server = listener.local_addr().unwrap();
    std::thread::spawn(move || listener.incoming().for_each(drop));
    let embedder = Server::start();
    embedder.set_down(true);
    let no_model = Some(EmbedderChoice::Local { model: it.folder.path().display().to_string() });

    for (new, expected, says) in [
        (sqlite("missing.db"), "store", "nothing at"),
        (sqlite("letter.txt"), "store", "is not"),
        (at("notes.db".into()), "store", "must start with"),
        (at(format!("postgres://app:hunter2secret@{server}/memory")), "store", "notes: "),
        (sqlite("home/caseload.db"), "invalid", "own files"),
        (sqlite("home/locks/../keys.json"), "invalid", "own files"),
        (at("manual".into()), "invalid", "instructions"),
        (NewStore { name: " ".into(), ..good.clone() }, "invalid", "name"),
        (NewStore { embedder: endpoint(embedder.url(), None), ..good.clone() }, "embedder", "503"),
        (NewStore { embedder: no_model.clone(), ..sqlite("missing.db") }, "store", "nothing at"),
        (NewStore { embedder: no_model, ..good.clone() }, "embedder", "model"),
    ] {
        let error = it.admin.add_store(new, &watch).await.unwrap_err();
        let message = error.to_string();
        assert!(error.code() == expected && message.contains(says) && !message.contains("hunter2"), "{message}");
    }
    assert!(!it.folder.path().join("missing.db").exists());
    assert!(it.admin.stores().await.unwrap().is_empty());
    assert_eq!(it.actions().await, ["workspace-created"]);
}

#[tokio::test]
async fn one_store_has_one_name() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let (notes, other) = (it.store("notes", MEMORIES), it.store("other", MEMORIES));
    it.admin.add_store(notes.clone(), &watch).await.unwrap();
    let respelled = NewStore { address: notes.address.replace("notes.db", "home/../notes.db"), ..other.clone() };
    assert!(it.admin.add_store(respelled, &watch).await.unwrap_err().to_string().contains("as notes"));
    assert_eq!(code(it.admin.add_store(NewStore { name: "NOTES".into(), ..other }, &watch).await), "invalid");

    it.admin.remove_store("Notes").await.unwrap();
    assert_eq!(code(it.admin.remove_store("notes").await), "not-found");
    it.admin.add_store(notes, &watch).await.unwrap();
    assert_eq!(it.admin.stores().await.unwrap().iter().map(|store| store.id).collect::<Vec<_>>(), [2]);
}

#[tokio::test]
async fn an_api_key_is_kept_and_used_but_never_shown() {
    let (it, watch, server) = (Fixture::new().await, Watch::default(), Server::start());
    let new = NewStore { embedder: endpoint(server.url(), Some("sk-planted")), ..it.store("notes", MEMORIES) };
    it.admin.add_store(new, &watch).await.unwrap();
    let renamed = NewStore { name: "memory".into(), embedder: Some(EmbedderChoice::Unchanged), ..NewStore::default() };
    it.admin.change_store("notes", renamed, &watch).await.unwrap();
    let seen = it.sign_in(ADMIN, PASSWORD).await.unwrap().retest_store("memory", &watch).await.unwrap();

    let keys: Vec<_> = server.requests().into_iter().map(|request| request.authorization.unwrap()).collect();
    assert_eq!(keys, ["Bearer sk-planted"; 3]);
    assert!(!server.texts_seen().concat().contains("tea"));
    let shown = serde_json::json!([seen, it.admin.stores().await.unwrap()]).to_string();
    assert!(shown.contains(&server.url()) && !shown.contains("sk-planted"), "{shown}");

    let caseload = it.caseload();
    let kept = || caseload.query_row("SELECT embedder LIKE '%sk-planted%' FROM stores", [], |row| row.get(0)).unwrap();
    assert_eq!(Some(true), kept());
    it.admin.remove_store("memory").await.unwrap();
    assert_eq!(None::<bool>, kept());
}

#[tokio::test]
async fn exclusions_stay_with_a_store_but_not_with_its_name() {
    let (it, watch) = (Fixture::new().await, Watch::default());
    let notes = it.store("notes", MEMORIES);
    let state = async || it.admin.stores().await.unwrap().pop().map(|store| (store.id, store.exclusions.len()));
    it.admin.add_store(notes.clone(), &watch).await.unwrap();
    assert_eq!(code(it.admin.exclude("notes", None, " ").await), "invalid");
    for reason in ["First reason", "Better reason"] {
        it.admin.exclude("notes", Some("answer_cache".into()), reason).await.unwrap();
    }
    assert_eq!(code(it.admin.include("notes", None).await), "not-found");
    it.admin.change_store("notes", notes, &watch).await.unwrap();
    assert_eq!(state().await, Some((1, 1)));

    let elsewhere = NewStore { name: "notes".into(), ..it.store("other", MEMORIES) };
    it.admin.change_store("notes", elsewhere, &watch).await.unwrap();
    assert_eq!(state().await, Some((2, 0)));
}

#[tokio::test]
async fn the_practice_workspace_takes_no_store_however_it_is_opened() {
    let (it, watch) = (Fixture::in_home(|home| home.practice()).await, Watch::default());
    let directly = desk::Home::at(it.home.path()).without_keyring();
    let session = desk::Session::sign_in(&directly, ADMIN, &secret(PASSWORD)).await.unwrap();
    assert!(session.profile().practice);
    let notes = it.store("notes", MEMORIES);
    for session in [&it.admin, &session] {
        assert_eq!(code(session.add_store(notes.clone(), &watch).await), "forbidden");
        assert_eq!(code(session.test_store(notes.clone(), &watch).await), "forbidden");
        assert_eq!(code(session.change_store("any", notes.clone(), &watch).await), "forbidden");
    }
}
