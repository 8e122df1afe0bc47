use std::{fs, path::PathBuf};

use rusqlite::Connection;
use stores::{Access, Action, Address, Error, Field, Outcome, Value};
use tempfile::TempDir;

use crate::conformance::{self, Ground, change, leaf_of, read_all};

const PLACE: &str = "odd \"name\"; --";
const TABLE: &str = "\"odd \"\"name\"\"; --\"";

struct Database {
    folder: TempDir,
    /// The statement that makes the conformance suite's table, with `{}` for its name.
    layout: &'static str,
}

impl Database {
    fn with(sql: &str) -> Database {
        let database = Database { folder: TempDir::new().unwrap(), layout: "" };
        database.connect().execute_batch(sql).unwrap();
        database
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("memory.db")
    }

    fn address(&self) -> Address {
        Address::Sqlite(self.path())
    }

    fn connect(&self) -> Connection {
        Connection::open(self.path()).unwrap()
    }

    fn count(&self, from: &str) -> i64 {
        self.connect().query_row(&format!("SELECT count(*) FROM {from}"), [], |row| row.get(0)).unwrap()
    }

    fn apply(&self, place: &str, text: &str, action: Action) -> stores::Result<Vec<Outcome>> {
        let mut store = self.address().open(Access::Write).unwrap();
        let record = read_all(&mut *store, place).into_iter().find(|record| leaf_of(record, text).is_some()).unwrap();
        store.apply(&[change(place, &record, action)])
    }

    fn files_hold(&self, word: &str) -> bool {
        let holds = |path| fs::read(path).unwrap().windows(word.len()).any(|window| window == word.as_bytes());
        fs::read_dir(self.folder.path()).unwrap().any(|entry| holds(entry.unwrap().path()))
    }
}

impl Ground for Database {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        let connection = self.connect();
        let create = self.layout.replace("{}", TABLE);
        connection.execute_batch(&format!("BEGIN; DROP TABLE IF EXISTS {TABLE}; {create}")).unwrap();
        for (id, text) in records {
            connection.execute(&format!("INSERT INTO {TABLE} (id, text) VALUES (?, ?)"), [id, text]).unwrap();
        }
        connection.execute_batch("COMMIT").unwrap();
        (self.address(), PLACE.into())
    }

    fn texts(&mut self) -> Vec<String> {
        let connection = self.connect();
        let mut statement = connection.prepare(&format!("SELECT text FROM {TABLE}")).unwrap();
        statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.connect().execute(&format!("UPDATE {TABLE} SET text = ? WHERE id = ?"), [text, id]).unwrap();
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        let connection = self.connect();
        connection.execute("CREATE TABLE other AS SELECT ? AS id, ? AS text", [id, text]).unwrap();
        Some(Box::new(move || connection.prepare("SELECT * FROM other").unwrap().exists([]).unwrap()))
    }

    fn nowhere(&self) -> Address {
        Address::Sqlite(self.folder.path().join("missing.db"))
    }
}

#[test]
fn every_layout_conforms() {
    for layout in [
        "CREATE TABLE {} (id TEXT PRIMARY KEY, text)",
        "CREATE TABLE {} (id, text)",
        "CREATE TABLE {} (rowid DEFAULT 1, id, text, loud AS (upper(text)) STORED)",
        "CREATE TABLE {} (part DEFAULT NULL, id, text, PRIMARY KEY (part, id))",
        "CREATE TABLE {} (part DEFAULT x'00ff', id, text, PRIMARY KEY (part, id)) WITHOUT ROWID",
        "CREATE VIRTUAL TABLE {} USING fts5(id UNINDEXED, text)",
        "CREATE VIRTUAL TABLE {} USING fts4(id, text)",
    ] {
        conformance::check(&mut Database { folder: TempDir::new().unwrap(), layout });
    }
}

const MEMORIES: &str = "CREATE TABLE memories (id INTEGER PRIMARY KEY, text);
                        INSERT INTO memories VALUES (1, 'zanzibar trip'), (2, 'budget review');";

#[test]
fn full_text_indexes_lose_the_words_and_keep_the_rest() {
    let trigger = "CREATE TRIGGER gone AFTER DELETE ON memories BEGIN
                   INSERT INTO memories_fts(memories_fts, rowid, text) VALUES ('delete', old.id, old.text); END;";
    for (module, trigger) in [
        ("fts5(text, content='memories', content_rowid='id')", trigger),
        ("fts5(text, content=memories, content_rowid=id)", ""),
        ("fts5(text, content='')", trigger),
        ("fts5(text, content='')", ""),
        ("fts4(text, content=\"memories\")", ""),
    ] {
        let database = Database::with(&format!(
            "PRAGMA journal_mode = WAL; {MEMORIES} CREATE VIRTUAL TABLE memories_fts USING {module}; {trigger}
             INSERT INTO memories_fts(rowid, text) SELECT id, text FROM memories;"
        ));
        let matching = |word: &str| database.count(&format!("memories_fts WHERE memories_fts MATCH '{word}'"));
        assert!(matching("zanzibar") == 1 && database.files_hold("zanzibar"));
        database.apply("memories", "zanzibar trip", Action::Delete).unwrap();
        assert_eq!((matching("zanzibar"), matching("budget")), (0, 1), "{module}");
        assert!(database.address().open(Access::Write).unwrap().reclaim().unwrap().bytes_gone);
        assert!(!database.files_hold("zanzibar"), "{module}");
    }
}

#[test]
fn words_that_an_index_kept_of_a_deleted_row_are_records() {
    for tokenizer in ["unicode61", "trigram"] {
        let database = Database::with(&format!(
            "{MEMORIES} CREATE VIRTUAL TABLE search USING fts5(text, content=memories, tokenize={tokenizer});
             INSERT INTO search(search) VALUES ('rebuild'); DELETE FROM memories WHERE id = 1;"
        ));
        assert_eq!(read_all(&mut *database.address().open(Access::Read).unwrap(), "search").len(), 1);
        assert_eq!(database.apply("search", "zanzibar trip", Action::Delete).unwrap(), [Outcome::Done]);
        assert_eq!(database.count("search WHERE search MATCH 'zanzibar'"), 0);
    }
}

#[test]
fn a_table_that_cannot_be_read_is_a_gap() {
    let database = Database::with(
        "CREATE VIRTUAL TABLE words USING fts5(text, content=''); CREATE TABLE vectors_chunks (data);
         PRAGMA writable_schema = ON;
         INSERT INTO sqlite_schema VALUES ('table', 'vectors', 'vectors', 0, 'CREATE VIRTUAL TABLE vectors USING vss0(v)');",
    );
    let listing = database.address().open(Access::Read).unwrap().places().unwrap();
    assert_eq!(listing.gaps.iter().map(|gap| &*gap.place).collect::<Vec<_>>(), ["vectors", "words"]);
    assert_eq!(listing.places, []);
}

#[test]
fn neither_a_cascade_nor_a_conflict_nor_a_trigger_takes_another_row() {
    let database = Database::with(&format!(
        "{MEMORIES} CREATE TABLE replies (memory REFERENCES memories ON DELETE CASCADE); INSERT INTO replies VALUES (1);
         CREATE TABLE tags (name UNIQUE ON CONFLICT REPLACE); INSERT INTO tags VALUES ('a'), ('b');
         CREATE TRIGGER sweep AFTER DELETE ON tags BEGIN DELETE FROM replies; END;"
    ));
    database.apply("memories", "zanzibar trip", Action::Delete).unwrap();
    let clash = Action::Update(vec![Field::new("name", Value::text("b"))]);
    assert!(matches!(database.apply("tags", "a", clash), Err(Error::Refused(_))));
    assert!(matches!(database.apply("tags", "a", Action::Delete), Err(Error::Refused(_))));
    assert_eq!((database.count("memories"), database.count("replies"), database.count("tags")), (1, 1, 2));
}

#[test]
fn a_deletion_that_a_trigger_swallows_is_no_success() {
    let database = Database::with(&format!(
        "{MEMORIES} CREATE TRIGGER t BEFORE DELETE ON memories BEGIN SELECT RAISE(IGNORE); END"
    ));
    assert!(matches!(database.apply("memories", "zanzibar trip", Action::Delete), Err(Error::Refused(_))));
}

#[test]
fn bad_files_are_named_for_what_they_are() {
    let database = Database::with(MEMORIES);
    let holder = database.connect();
    holder.execute_batch("BEGIN IMMEDIATE").unwrap();
    assert_eq!(database.address().open(Access::Write).err(), Some(Error::Locked));
    drop(holder);

    for bytes in [&b""[..], b"hello", &[b'x'; 5000]] {
        fs::write(database.path(), bytes).unwrap();
        assert!(matches!(database.address().open(Access::Read), Err(Error::OtherKind { .. })));
    }
}

#[test]
fn a_reader_that_holds_old_pages_stops_the_claim_that_bytes_are_gone() {
    let database = Database::with(&format!("PRAGMA journal_mode = WAL; {MEMORIES}"));
    let reader = database.connect();
    reader.execute_batch("BEGIN; SELECT count(*) FROM memories").unwrap();
    database.apply("memories", "zanzibar trip", Action::Delete).unwrap();
    assert!(!database.address().open(Access::Write).unwrap().reclaim().unwrap().bytes_gone);
    assert!(database.files_hold("zanzibar"));
}
