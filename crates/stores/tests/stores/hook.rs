//! The hook connector against examples/hook, and against made-up answers that break the protocol.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    path::Path,
    process::Command,
    thread,
    time::SystemTime,
};

use hmac::{Hmac, KeyInit, Mac};
use rusqlite::Connection;
use serde_json::{Value as Json, json};
use stores::{Access, Action, Address, Connector, Error, Key, Layer, Outcome, Sought, Value};
use tempfile::TempDir;

use crate::{
    conformance::{self, Ground, change, read_all},
    servers::{Running, free_port, tool},
};

const SECRET: &str = "0123456789abcdef0123456789abcdef";

fn address(secret: &str, port: u16) -> Address {
    format!("hook+http://:{secret}@127.0.0.1:{port}/erasure").parse().unwrap()
}

fn sign(text: &str) -> String {
    let mac = Hmac::<sha2::Sha256>::new_from_slice(SECRET.as_bytes()).unwrap().chain_update(text);
    format!("v1={}", hex::encode(mac.finalize().into_bytes()))
}

struct Example(Running);

impl Example {
    fn start() -> Example {
        let (port, mut command) = (free_port(), Command::new(tool("bin/python")));
        // -S leaves out every package but the standard library.
        command.arg("-BS").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/hook/server.py"));
        command.arg("memory.db").arg(port.to_string()).env("HOOK_SECRET", SECRET);
        Example(Running::start(&mut command, port, TempDir::new().unwrap()))
    }

    fn database(&self) -> Connection {
        Connection::open(self.0.folder.path().join("memory.db")).unwrap()
    }

    /// The status line's code for a request that is put together here, from the protocol's page.
    fn status(&self, age: i64, nonce: &str, signed: &str, sent: &str) -> String {
        let timestamp = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs() as i64 - age;
        let signature = sign(&format!("request\n{timestamp}\n{nonce}\n{signed}"));
        let headers =
            format!("Erasure-Timestamp: {timestamp}\r\nErasure-Nonce: {nonce}\r\nErasure-Signature: {signature}");
        let mut stream = TcpStream::connect(("127.0.0.1", self.0.port)).unwrap();
        write!(stream, "POST / HTTP/1.0\r\nContent-Length: {}\r\n{headers}\r\n\r\n{sent}", sent.len()).unwrap();
        std::io::read_to_string(stream).unwrap().split(' ').nth(1).unwrap().into()
    }
}

impl Ground for Example {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        let database = self.database();
        database.execute_batch("BEGIN IMMEDIATE; DELETE FROM memories").unwrap();
        for (id, text) in records {
            database.execute("INSERT INTO memories (id, text) VALUES (?, ?)", [id, text]).unwrap();
        }
        database.execute_batch("COMMIT").unwrap();
        (address(SECRET, self.0.port), "memories".into())
    }

    fn texts(&mut self) -> Vec<String> {
        let database = self.database();
        let mut statement = database.prepare("SELECT text FROM memories").unwrap();
        statement.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.database().execute("UPDATE memories SET text = ? WHERE id = ?", [text, id]).unwrap();
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        let database = self.database();
        database.execute("INSERT INTO messages (id, text) VALUES (?, ?)", [id, text]).unwrap();
        Some(Box::new(move || database.query_row("SELECT count(*) = 1 FROM messages", [], |row| row.get(0)).unwrap()))
    }

    fn nowhere(&self) -> Address {
        address(SECRET, free_port())
    }
}

#[test]
fn the_example_conforms() {
    conformance::check(&mut Example::start());
}

#[test]
fn the_example_finds_erases_and_reclaims_who_is_sought() {
    let mut example = Example::start();
    let text = |n: usize| match n {
        0..300 => "ZOË Quetzal called".into(),
        700 => "ring 06-1234 5678".into(),
        _ => "a bystander".to_owned(),
    };
    let (address, place) = example.fill(&(0..900).map(|n| (format!("k{n:03}"), text(n))).collect::<Vec<_>>());
    let mut store = address.open(Access::Write).unwrap();
    store.seek(&Sought { names: vec!["Zoe Baker".into()], phones: vec!["+31612345678".into()], ..Sought::default() });
    assert_eq!(store.sift(&place, &|_| true, &mut |_| Ok(())), Ok(900));
    let plan: Vec<_> =
        read_all(&mut *store, &place).iter().map(|record| change(&place, record, Action::Delete)).collect();

    let file = example.0.folder.path().join("memory.db");
    let holds_name = || memchr::memmem::find(&fs::read(&file).unwrap(), b"Quetzal").is_some();
    assert!(holds_name());
    assert_eq!(store.apply(&plan), Ok(vec![Outcome::Done; 301]));
    assert!(store.reclaim().unwrap().bytes_gone && !holds_name());
    assert_eq!(example.texts(), ["a bystander"; 599]);
}

#[test]
fn the_example_takes_only_fresh_signed_requests_and_current_revisions() {
    let mut example = Example::start();
    example.fill(&[("k".into(), "stays".into())]);
    let places = r#"{"version":1,"operation":"places"}"#;
    let newer = places.replace('1', "2");
    let stale = json!({"version": 1, "operation": "erase", "place": "memories",
                       "changes": [{"key": "k", "revision": "old", "action": "delete"}]})
    .to_string();
    let cases = [
        (0, "a", places, places, "200"),
        (0, "a", places, places, "401"),
        (400, "b", places, places, "401"),
        (-400, "c", places, places, "401"),
        (0, "d", places, &stale, "401"),
        (0, "e", &newer, &newer, "400"),
        (0, "f", &stale, &stale, "200"),
    ];
    for (age, nonce, signed, sent, status) in cases {
        assert_eq!(example.status(age, nonce, signed, sent), status, "{nonce}");
    }
    assert_eq!(example.texts(), ["stays"]);

    let wrong = SECRET.replace('0', "x");
    let error = address(&wrong, example.0.port).open(Access::Write).err().unwrap();
    assert!(matches!(error, Error::Denied(_)) && !error.to_string().contains(&wrong));
    assert!(matches!(address("short", example.0.port).open(Access::Read), Err(Error::BadAddress(_))));
}

/// A system that gives these answers in turn, signed for each request's nonce unless `nonce` is another.
fn answering(answers: &[String], nonce: Option<&'static str>) -> Address {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (port, answers) = (listener.local_addr().unwrap().port(), answers.to_vec());
    thread::spawn(move || {
        for (body, stream) in answers.into_iter().zip(listener.incoming()) {
            let mut stream = BufReader::new(stream.unwrap());
            let head: Vec<String> =
                (&mut stream).lines().map(Result::unwrap).take_while(|line| !line.is_empty()).collect();
            let header = |name: &str| head.iter().find_map(|line| line.strip_prefix(name)).unwrap();
            stream.read_exact(&mut vec![0; header("content-length: ").parse().unwrap()]).unwrap();
            let signature = sign(&format!("answer\n{}\n{body}", nonce.unwrap_or(header("erasure-nonce: "))));
            let headers =
                format!("Content-Type: application/json\r\nErasure-Signature: {signature}\r\nConnection: close");
            write!(stream.get_mut(), "HTTP/1.1 200 OK\r\n{headers}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
                .unwrap();
        }
    });
    address(SECRET, port)
}

fn system(access: Access, answers: &[Json]) -> Box<dyn Connector> {
    answering(&answers.iter().map(Json::to_string).collect::<Vec<_>>(), None).open(access).unwrap()
}

fn held(key: &str) -> Json {
    json!({"key": key, "revision": "1", "fields": {"text": "Zoë"}})
}

#[test]
fn an_answer_to_another_request_is_refused() {
    let answers = [json!({"places": [{"name": "a", "layer": "cache"}, {"name": "b", "gap": "Offline."}]}).to_string()];
    let listing = answering(&answers, None).open(Access::Read).unwrap().places().unwrap();
    assert_eq!((listing.places[0].layer, &*listing.gaps[0].place), (Some(Layer::Cache), "b"));
    let replayed = answering(&answers, Some("earlier")).open(Access::Read).unwrap().places();
    assert!(matches!(replayed, Err(Error::Denied(_))));
}

#[test]
fn a_listing_without_a_proper_end_is_an_error() {
    let circling = json!({"records": [], "next": "again", "total": 0});
    let deep = (0..70).fold(json!(1), |inner, _| json!({"a": inner}));
    let cases = [
        vec![json!({"records": [held("k")], "total": 1})],
        vec![json!({"records": [held("k")], "next": null, "total": 2})],
        vec![json!({"records": [{"key": "k", "revision": "1", "fields": deep}], "next": null, "total": 1})],
        vec![circling.clone(), circling],
    ];
    for answers in cases {
        let read = system(Access::Read, &answers).read("a", &mut |_| Ok(()));
        assert!(matches!(read, Err(Error::Unreadable(_))), "{answers:?}");
    }
    for records in [json!([]), json!([held("other")])] {
        let fetched = system(Access::Read, &[json!({"records": records})]).fetch("a", &[Key::one(Value::text("k"))]);
        assert!(matches!(fetched, Err(Error::Unreadable(_))));
    }
}

#[test]
fn a_record_keeps_its_digits_and_ignores_the_order_of_members() {
    let page = |fields: &str| {
        format!(r#"{{"records":[{{"key":"k","revision":"1","fields":{fields}}}],"next":null,"total":1}}"#)
    };
    let ordered = r#"{"a":[{"x":1.10,"y":123456789012345678901234}],"b":"é"}"#;
    let answers = [page(ordered), page(r#"{"b": "é", "a": [{"y": 123456789012345678901234, "x": 1.10}]}"#)];
    let mut store = answering(&answers, None).open(Access::Read).unwrap();
    let first = read_all(&mut *store, "a");
    assert_eq!(first[0].get(""), Some(&Value::text(ordered)));
    assert_eq!(first, read_all(&mut *store, "a"));
}

#[test]
fn a_deletion_counts_only_once_the_system_no_longer_shows_the_record() {
    let (places, there) = (json!({"places": [{"name": "a"}]}), json!({"records": [held("k")]}));
    let mut store =
        system(Access::Write, &[places, there.clone(), there.clone(), json!({"outcomes": ["done"]}), there]);
    let record = store.fetch("a", &[Key::one(Value::text("k"))]).unwrap().remove(0).unwrap();
    let error = store.apply(&[change("a", &record, Action::Delete)]).unwrap_err();
    assert!(error.to_string().contains("do not show"), "{error}");

    let read_only = [json!({"places": [{"name": "a"}], "read_only": true}).to_string()];
    assert_eq!(answering(&read_only, None).open(Access::Write).err(), Some(Error::ReadOnly));
}
