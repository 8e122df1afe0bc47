use std::{
    collections::BTreeSet,
    process::Command,
    sync::atomic::{AtomicBool, Ordering},
};

use serde_json::{Value as Json, json};
use stores::{Access, Action, Address, Connector, Error, Field, Outcome, Value};
use tempfile::TempDir;

use crate::{
    conformance::{self, Ground, change, read_all},
    relay::{Request, answer, call, relay},
    servers::{Running, free_port, tool},
};

const DATABASES: &str = "/api/v2/tenants/default_tenant/databases";
const OWN_METADATA: &str = "collections: metadata";

struct Chroma {
    server: Running,
    /// The conformance suite's newest collection, and how many it has had.
    current: (Collection, usize),
}

#[derive(Clone, Default)]
struct Collection {
    port: u16,
    path: String,
}

impl Collection {
    fn post(&self, operation: &str, body: Json) -> Json {
        call(self.port, "POST", &format!("{}/{operation}", self.path), &body)
    }

    fn add(&self, records: &[(String, String)]) {
        let (ids, texts): (Vec<_>, Vec<_>) = records.iter().cloned().unzip();
        let embeddings: Vec<_> = (0..ids.len()).map(|n| [n as f32, 0.5]).collect();
        self.post("add", json!({ "ids": ids, "documents": texts, "embeddings": embeddings }));
    }

    fn texts(&self) -> Vec<String> {
        serde_json::from_value(self.post("get", json!({ "include": ["documents"] }))["documents"].take()).unwrap()
    }
}

fn address(port: u16) -> Address {
    format!("chroma+http://127.0.0.1:{port}").parse().unwrap()
}

fn numbered(count: usize) -> Vec<(String, String)> {
    (0..count).map(|n| (format!("k-{n}"), format!("text {n}"))).collect()
}

impl Chroma {
    fn start() -> Chroma {
        let port = free_port();
        let mut command = Command::new(tool("bin/chroma"));
        command.args(["run", "--host", "127.0.0.1", "--path", "data", "--port", &port.to_string()]);
        command.env("ANONYMIZED_TELEMETRY", "False");
        Chroma { server: Running::start(&mut command, port, TempDir::new().unwrap()), current: Default::default() }
    }

    fn create(&self, database: &str, body: Json) -> Collection {
        let (port, path) = (self.server.port, format!("{DATABASES}/{database}/collections"));
        let id = call(port, "POST", &path, &body)["id"].take();
        Collection { port, path: format!("{path}/{}", id.as_str().unwrap()) }
    }

    fn filled(&self, name: &str, records: &[(String, String)]) -> Collection {
        let collection = self.create("default_database", json!({ "name": name }));
        collection.add(records);
        collection
    }

    fn open(&self) -> Box<dyn Connector> {
        address(self.server.port).open(Access::Write).unwrap()
    }

    /// Opened through a relay, which passes on each request that `intercept` does not answer.
    fn through(&self, intercept: impl Fn(&Request) -> Option<String> + Send + Sync + 'static) -> Box<dyn Connector> {
        let port = self.server.port;
        let relay = relay(move |request| intercept(request).unwrap_or_else(|| request.forward(port)));
        address(relay).open(Access::Write).unwrap()
    }
}

impl Ground for Chroma {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        let name = format!("notes.{}", self.current.1);
        self.current = (self.filled(&name, records), self.current.1 + 1);
        (address(self.server.port), name)
    }

    fn texts(&mut self) -> Vec<String> {
        self.current.0.texts()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.current.0.post("update", json!({ "ids": [id], "documents": [text] }));
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        let collection = self.filled("neighbour", &[(id.into(), text.into())]);
        Some(Box::new(move || collection.texts().len() == 1))
    }

    fn nowhere(&self) -> Address {
        address(free_port())
    }
}

#[test]
fn conforms() {
    conformance::check(&mut Chroma::start());
}

#[test]
fn an_update_removes_members_keeps_types_and_replaces_the_vector() {
    let chroma = Chroma::start();
    let notes = chroma.create("default_database", json!({ "name": "notes", "metadata": { "hnsw:space": "cosine" } }));
    let kept = json!({ "whole": 1, "real": 1.0, "large": i64::MAX, "flag": true, "reals": [1.0, 2.0] });
    let with = |more: Json| {
        Json::Object(kept.as_object().unwrap().clone().into_iter().chain(more.as_object().unwrap().clone()).collect())
    };
    let before = with(json!({ "data": "Zoë likes tea", "Zoë": "x", "people": ["Zoë", "Ben"], "only": ["Zoë"] }));
    let (embeddings, uris) = (json!([[1.0, 0.0], [0.6, 0.8]]), json!(["file:zoe", "file:ben"]));
    notes
        .post("add", json!({ "ids": ["a", "b"], "metadatas": [before, kept], "embeddings": embeddings, "uris": uris }));

    let mut store = chroma.open();
    let records = read_all(&mut *store, "notes");
    let names: Vec<&str> = records[0].fields.iter().map(|field| &*field.name).collect();
    assert_eq!(names, ["id", "document", "metadata", "uri", "embedding"]);
    assert_eq!(records[0].get("document"), Some(&Value::Null));
    for (name, value) in
        [("id", Value::text("c")), ("embedding", Value::Vector(vec![1.0])), ("metadata", Value::text("[]"))]
    {
        let unfit = change("notes", &records[0], Action::Update(vec![Field::new(name, value)]));
        assert_eq!(store.apply(&[unfit]), Err(Error::NotEditable));
    }

    let metadata = with(json!({ "data": "someone likes tea", "people": ["Ben"], "only": [] }));
    let first = vec![
        Field::new("metadata", Value::text(metadata.to_string())),
        Field::new("embedding", Value::Vector(vec![0.0, 2.0])),
    ];
    let second = vec![Field::new("uri", Value::text("file:someone"))];
    let changes = [
        change("notes", &records[0], Action::Update(first)),
        change("notes", &records[1], Action::Update(second)),
        change("notes", &records[1], Action::Delete),
    ];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done, Outcome::Done, Outcome::Changed]);
    let now = notes.post("get", json!({ "include": ["metadatas", "embeddings", "uris", "documents"] }));
    assert_eq!(now["metadatas"], json!([with(json!({ "data": "someone likes tea", "people": ["Ben"] })), kept]));
    assert_eq!(now["embeddings"], json!([[0.0, 2.0], [0.6, 0.8]]));
    assert_eq!((&now["uris"], &now["documents"]), (&json!(["file:zoe", "file:someone"]), &json!([null, null])));
}

#[test]
fn lists_every_collection_of_every_database_and_their_own_metadata() {
    let chroma = Chroma::start();
    let port = chroma.server.port;
    call(port, "POST", DATABASES, &json!({ "name": "archive" }));
    let metadata = json!({ "about": "Zoë", "since": 2.0, "hnsw:space": "cosine" });
    chroma.create("archive", json!({ "name": "notes", "metadata": metadata })).add(&numbered(2));
    chroma.create("default_database", json!({ "name": "notes", "metadata": { "owner": "Zoë" } })).add(&numbered(1));
    (0..101).for_each(|n| drop(chroma.create("default_database", json!({ "name": format!("more-{n}") }))));

    let mut store = chroma.open();
    let listing = store.places().unwrap();
    assert_eq!((listing.places.len(), listing.gaps.len()), (104, 0));
    assert_eq!((read_all(&mut *store, "archive/notes").len(), read_all(&mut *store, "notes").len()), (2, 1));
    let with = |options: &str| format!("{}?{options}", address(port)).parse::<Address>().unwrap().open(Access::Read);
    assert_eq!(read_all(&mut *with("database=archive").unwrap(), "notes").len(), 2);
    for options in ["database=archiv", "tenant=no/such%3Fone"] {
        assert!(matches!(with(options).err(), Some(Error::BadAddress(_))));
    }

    let own = read_all(&mut *store, OWN_METADATA);
    assert_eq!(own.iter().map(|record| record.key.to_string()).collect::<Vec<_>>(), ["notes", "archive/notes"]);
    let redacted = Action::Update(vec![Field::new("metadata", Value::text(r#"{"since":2.0}"#))]);
    let changes = [change(OWN_METADATA, &own[0], Action::Delete), change(OWN_METADATA, &own[1], redacted)];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 2]);
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Absent, Outcome::Changed]);
    let of = |database: &str| call(port, "GET", &format!("{DATABASES}/{database}/collections/notes"), &Json::Null);
    assert_eq!(of("default_database")["metadata"], Json::Null);
    assert_eq!(of("archive")["metadata"], json!({ "since": 2.0, "hnsw:space": "cosine" }));
    let notes = read_all(&mut *store, "notes");
    assert_eq!(notes.len(), 1, "the collection and its records stay");

    assert_eq!(store.fetch("dropped", &[notes[0].key.clone()]).unwrap(), [None]);
    assert!(store.read("dropped", &mut |_| Ok(())).is_err());
    let mut denied = chroma.through(|request| request.path().contains("/archive/").then(|| answer(403, "{}")));
    assert_eq!(denied.places().unwrap().gaps[0].place, "archive/*");
    let mut short = chroma.through(|request| request.path().contains("offset=100").then(|| answer(200, "[]")));
    assert!(short.places().is_err());
}

#[test]
fn paging_misses_nothing_or_fails() {
    let chroma = Chroma::start();
    let notes = chroma.filled("notes", &numbered(1_000));

    let mut short = chroma.through(|request| {
        let empty = r#"{"ids":[],"documents":[],"metadatas":[],"uris":[],"embeddings":[]}"#;
        (request.json()["offset"].as_u64() > Some(400)).then(|| answer(200, empty))
    });
    assert!(short.read("notes", &mut |_| Ok(())).is_err());
    let port = chroma.server.port;
    let mut stuck = chroma.through(move |request| {
        let mut body = request.json();
        *body.get_mut("offset")? = json!(0);
        Some(answer(200, &call(port, "POST", request.path(), &body).to_string()))
    });
    assert!(stuck.read("notes", &mut |_| Ok(())).is_err(), "a server that ignores the offset");
    let too_large = "HTTP/1.1 200 OK\r\ncontent-length: 100000000\r\n\r\n";
    let mut heavy =
        chroma.through(move |request| (request.json()["limit"].as_u64() > Some(100)).then(|| too_large.into()));
    assert_eq!(read_all(&mut *heavy, "notes").len(), 1_000);

    let mut seen = Vec::new();
    let mut delete_meanwhile = |record: stores::Record| {
        seen.push(record.key.to_string());
        let gone = match seen.len() {
            10 => &seen[..3],
            599 => &seen[380..],
            _ => return Ok(()),
        };
        notes.post("delete", json!({ "ids": gone }));
        Ok(())
    };
    chroma.open().read("notes", &mut delete_meanwhile).unwrap();
    assert_eq!((seen.len(), seen.iter().collect::<BTreeSet<_>>().len()), (1_000, 1_000));
}

#[test]
fn a_write_counts_only_once_it_shows_and_survives_a_cut_connection() {
    let chroma = Chroma::start();
    let (notes, port) = (chroma.filled("notes", &numbered(3)), chroma.server.port);
    let records = read_all(&mut *chroma.open(), "notes");
    let redacted = Action::Update(vec![Field::new("document", Value::text("redacted"))]);
    let changes = [change("notes", &records[0], redacted), change("notes", &records[1], Action::Delete)];
    let is_write = |request: &Request| request.path().ends_with("/update") || request.path().ends_with("/delete");

    let mut idle = chroma.through(move |request| is_write(request).then(|| answer(200, "{}")));
    assert!(changes.iter().all(|change| idle.apply(std::slice::from_ref(change)).is_err()));
    let has_cut = AtomicBool::new(false);
    let mut cut = chroma.through(move |request| {
        (is_write(request) && !has_cut.swap(true, Ordering::SeqCst))
            .then(|| request.forward(port))
            .map(|_| String::new())
    });
    assert!(cut.apply(&changes).unwrap_err().is_transient());
    assert_eq!(cut.apply(&changes).unwrap(), [Outcome::Changed, Outcome::Done]);
    assert_eq!(notes.texts(), ["redacted", "text 2"]);
    assert!(!cut.reclaim().unwrap().bytes_gone);
    let file = std::fs::read(chroma.server.folder.path().join("data/chroma.sqlite3")).unwrap();
    assert!(file.windows(6).any(|window| window == b"text 1"), "as the notes say, the deleted text is still on disk");
}

/// Chroma 1 checks no credentials itself, so a relay does, as a gateway in front of it would.
#[test]
fn sends_a_token_in_either_header_or_a_password() {
    let chroma = Chroma::start();
    let port = chroma.server.port;
    for (header, value, user, query) in [
        ("authorization", "Bearer s3+c@t", ":s3+c%40t@", ""),
        ("x-chroma-token", "s3+c@t", "s3+c%40t@", ""),
        ("x-chroma-token", "s3+c@t", "", "?token=s3+c%40t"),
        ("authorization", "Basic YW5uOnB3", "ann:pw@", ""),
    ] {
        let gate = relay(
            move |request| {
                if request.header(header) == Some(value) { request.forward(port) } else { answer(401, "{}") }
            },
        );
        let places = |address: String| address.parse::<Address>().unwrap().open(Access::Read)?.places();
        places(format!("chroma+http://{user}127.0.0.1:{gate}{query}")).unwrap();
        assert!(matches!(places(format!("chroma+http://:wrong@127.0.0.1:{gate}")), Err(Error::Denied(_))));
    }
}
