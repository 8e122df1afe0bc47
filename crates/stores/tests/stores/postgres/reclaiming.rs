use std::{fs, path::Path};

use tempfile::TempDir;

use super::server::{self, Database, Server};
use crate::conformance::{change, leaf_of, read_all};

const WORD: &str = "quetzalcoatlus";

/// The word is in a heap, a GIN index, long values, the planner's samples, and in enough log to be recycled.
fn erased(server: &Server) -> Database {
    let database = server.database(&format!(
        "CREATE TABLE notes (id int PRIMARY KEY, text text, long text); CREATE INDEX ON notes USING gin (to_tsvector('simple', text));
         ALTER TABLE notes ALTER long SET STORAGE EXTERNAL;
         INSERT INTO notes SELECT n, '{WORD}', repeat('{WORD} ', 3000) FROM generate_series(1, 100) n;
         INSERT INTO notes VALUES (0, 'a bystander');
         CREATE TABLE emptied (n int, text text); CREATE STATISTICS both_columns ON n, text FROM emptied;
         INSERT INTO emptied VALUES (1, '{WORD}'), (1, '{WORD}');
         ANALYZE notes, emptied; CHECKPOINT"
    ));
    let mut store = database.open();
    for place in ["notes", "emptied"] {
        let records = read_all(&mut *store, place);
        let named = records.iter().filter(|record| leaf_of(record, WORD).is_some());
        store.apply(&named.map(|record| change(place, record, stores::Action::Delete)).collect::<Vec<_>>()).unwrap();
    }
    database
}

fn holds_word(path: &Path) -> bool {
    match fs::read_dir(path) {
        Ok(mut entries) => entries.any(|entry| holds_word(&entry.unwrap().path())),
        Err(_) => memchr::memmem::find(&fs::read(path).unwrap(), WORD.as_bytes()).is_some(),
    }
}

#[test]
fn says_that_the_bytes_are_gone_only_once_they_are() {
    let server = Server::start(&server::with_vectors(), TempDir::new().unwrap(), &["min_wal_size=16MB".into()]);
    let database = erased(&server);
    let oid = database.rows("oid FROM pg_database WHERE datname = current_database()").remove(0);
    let data = server.folder.path().join("data");
    let folders = [data.join("base").join(oid.trim_matches(['(', ')'])), data.join("pg_wal")];
    assert!(folders.iter().all(|folder| holds_word(folder)));
    let assert_remains = |database: &Database, note: &str| {
        let reclaimed = database.open().reclaim().unwrap();
        assert!(!reclaimed.bytes_gone && reclaimed.notes.iter().any(|said| said.contains(note)), "{reclaimed:?}");
    };

    database.run("CREATE ROLE clerk LOGIN");
    for note in ["2 of the database's tables", "statistics", "write-ahead log"] {
        assert_remains(&database.as_user("clerk"), note);
    }

    let mut reader = database.connect();
    reader.batch_execute("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1").unwrap();
    assert_remains(&database.with_options("timeout=2"), "older transaction");
    reader.batch_execute("COMMIT").unwrap();

    database.run("SELECT pg_create_physical_replication_slot('replica', true)");
    assert_remains(&database.with_options("rewrite_limit_mb=1"), "1 of the database's tables");
    assert_remains(&database, "replication slot");
    assert!(holds_word(&folders[1]));
    database.run("SELECT pg_drop_replication_slot('replica')");

    let reclaimed = database.open().reclaim().unwrap();
    assert!(reclaimed.bytes_gone, "{reclaimed:?}");
    assert!(!holds_word(&data));
    assert_eq!(database.rows("text FROM notes"), ["(\"a bystander\")"]);
    assert_eq!(database.rows("tablename FROM pg_stats WHERE tablename = 'emptied'"), [""; 0]);
}
