//! Against ArcadeDB, which speaks Bolt and Cypher. What only Neo4j does is tried on a scripted stand-in.

use std::{
    io::{self, Read, Write},
    net::{TcpListener, TcpStream},
    process::Command,
    sync::Arc,
    thread,
};

use base64::{Engine, engine::general_purpose::STANDARD};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value as Json, json};
use stores::{Access, Action, Address, Connector, Error, Field, Outcome, Value, content::Edit};
use tempfile::TempDir;

use crate::{
    conformance::{self, Ground, change, read_all},
    redis_server::{deletion, edit, holding, redaction, self_signed, wait_until},
    servers::{Running, free_port, package},
};

const PASSWORD: &str = "test-password";

struct Arcade {
    running: Running,
    http_port: u16,
}

impl Arcade {
    fn start(settings: &[String]) -> Arcade {
        let (port, http_port) = (free_port(), free_port());
        let own = [
            "server.rootPath=.".into(),
            format!("server.rootPassword={PASSWORD}"),
            "server.plugins=Bolt:com.arcadedb.bolt.BoltProtocolPlugin".into(),
            "server.defaultDatabases=memory[root];other[root]".into(),
            "server.httpIncomingHost=127.0.0.1".into(),
            format!("server.httpIncomingPort={http_port}"),
            "bolt.host=127.0.0.1".into(),
            format!("bolt.port={port}"),
            "support.autoRegister=false".into(),
        ];
        let mut command = Command::new(package("arcadedb_embedded/jre/bin/java"));
        command.args(["-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"]);
        command.arg(package("arcadedb_embedded/jars").join("*"));
        command.args(own.iter().chain(settings).map(|setting| format!("-Darcadedb.{setting}")));
        let running = Running::start(command.arg("com.arcadedb.server.ArcadeDBServer"), port, TempDir::new().unwrap());
        let arcade = Arcade { running, http_port };
        wait_until(|| arcade.post("other", "sql", "SELECT 1", &json!({})).is_ok());
        arcade
    }

    fn post(&self, database: &str, language: &str, text: &str, parameters: &Json) -> Result<Json, ureq::Error> {
        let agent: ureq::Agent = ureq::Agent::config_builder().proxy(None).build().into();
        let request = agent.post(format!("http://127.0.0.1:{}/api/v1/command/{database}", self.http_port));
        let request = request.header("Authorization", format!("Basic {}", STANDARD.encode(format!("root:{PASSWORD}"))));
        request.send_json(json!({"language": language, "command": text, "params": parameters}))?.body_mut().read_json()
    }

    /// The column `v` of a query, run over HTTP and so without the connector.
    fn query_on(&self, database: &str, text: &str, parameters: &Json) -> Vec<Json> {
        let answer = self.post(database, "opencypher", text, parameters).unwrap();
        answer["result"].as_array().unwrap().iter().map(|row| row["v"].clone()).collect()
    }

    fn query(&self, text: &str) -> Vec<Json> {
        self.query_on("memory", text, &json!({}))
    }

    fn address(&self, scheme: &str) -> Address {
        format!("{scheme}://root:{PASSWORD}@127.0.0.1:{}", self.running.port).parse().unwrap()
    }
}

/// Keeps each record in an element that the pattern names `x`.
struct Elements(Arc<Arcade>, &'static str, &'static str);

impl Elements {
    fn create(&self, database: &str, rows: Json) {
        let text = format!("UNWIND $rows AS row CREATE {} SET x.id = row[0], x.text = row[1]", self.1);
        self.0.query_on(database, &text, &json!({"rows": rows}));
    }
}

impl Ground for Elements {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        self.0.query("MATCH (n) DETACH DELETE n");
        self.create("memory", json!(records));
        (self.0.address("bolt"), format!("memory/{}", self.2))
    }

    fn texts(&mut self) -> Vec<String> {
        let texts = self.0.query(&format!("MATCH {} RETURN x.text AS v", self.1));
        texts.iter().map(|text| text.as_str().unwrap().into()).collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        let query = format!("MATCH {} WHERE x.id = $id SET x.text = $text", self.1);
        self.0.query_on("memory", &query, &json!({"id": id, "text": text}));
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        self.create("other", json!([[id, text]]));
        let (server, find) = (self.0.clone(), format!("MATCH {} RETURN x.text AS v", self.1));
        Some(Box::new(move || !server.query_on("other", &find, &json!({})).is_empty()))
    }

    fn nowhere(&self) -> Address {
        format!("bolt://127.0.0.1:{}", free_port()).parse().unwrap()
    }
}

fn failure(address: &str) -> Error {
    address.parse::<Address>().unwrap().open(Access::Write).and_then(|mut store| store.places()).unwrap_err()
}

#[test]
fn nodes_and_relationships_conform() {
    let server = Arc::new(Arcade::start(&[]));
    conformance::check(&mut Elements(server.clone(), "(x:`A label`)", "nodes"));
    conformance::check(&mut Elements(server, "(:End)-[x:`A type`]->(:End)", "relationships"));
}

/// One test, as the server is slow to start.
#[test]
fn graphs_are_listed_and_changed_as_promised() {
    let server = &Arcade::start(&[]);
    let store = &mut *server.address("neo4j").open(Access::Write).unwrap();
    every_database_is_listed(server, store);
    an_update_keeps_types_and_other_properties(server, store);
    a_node_goes_only_with_all_its_relationships(server, store);
    a_broken_constraint_undoes_the_batch(server, store);
}

fn every_database_is_listed(server: &Arcade, store: &mut dyn Connector) {
    let listing = store.places().unwrap();
    let names: Vec<_> = listing.places.iter().map(|place| &*place.name).collect();
    assert_eq!(names, ["memory/nodes", "memory/relationships", "other/nodes", "other/relationships"]);
    assert_eq!(listing.gaps, []);
    assert!(!store.reclaim().unwrap().bytes_gone);

    let wrong = failure(&format!("bolt://root:hunter2-wrong@127.0.0.1:{}", server.running.port));
    assert!(matches!(wrong, Error::Denied(_)) && !wrong.to_string().contains("hunter2"));
}

fn an_update_keeps_types_and_other_properties(server: &Arcade, store: &mut dyn Connector) {
    let create = "CREATE (:Typed {tags: ['Tess', 'other'], `odd ``name`: 'Tom', big: 9007199254740993, low: -40000, \
                  third: 1.0 / 3, yes: true, day: date('2020-01-02'), long: $long, \
                  embedding: [x IN range(1, 300) | x / 7.0]})";
    server.query_on("memory", create, &json!({"long": "é".repeat(70_000)}));
    let before = holding(store, "memory/nodes", "Tess");
    assert_eq!(
        [before.get("big"), before.get("low")],
        [Some(&Value::Integer(9_007_199_254_740_993)), Some(&Value::Integer(-40_000))]
    );
    assert!(matches!(before.get("embedding"), Some(Value::Vector(values)) if values.len() == 300));
    let mut update = edit(store, "memory/nodes", "Tess", Edit::Remove);
    let Action::Update(fields) = &mut update.action else { panic!() };
    fields.push(Field::new("embedding", Value::Vector(vec![0.25; 300])));
    fields.push(Field::new("odd `name", Value::text("someone")));
    fields.push(Field::new("long", Value::Text("ü".repeat(70_000))));
    let expected = before.with(fields);
    assert_eq!(store.apply(&[update]).unwrap(), [Outcome::Done]);
    assert_eq!(read_all(store, "memory/nodes"), [expected]);
    let kept = server.query("MATCH (n:Typed) RETURN [n.tags, n.embedding[299], n.day.year, size(keys(n))] AS v");
    assert_eq!(kept, [json!([["other"], 0.25, 2020, 9])]);
}

fn a_node_goes_only_with_all_its_relationships(server: &Arcade, store: &mut dyn Connector) {
    server.query(
        "CREATE (z:P {name: 'Zoe'})-[:R {fact: 'one'}]->(a:P {name: 'Ann'}), (z)-[:R {fact: 'two'}]->(a), \
         (z)-[:R {fact: 'loop'}]->(z)",
    );
    let (before, node) = (holding(store, "memory/nodes", "Zoe"), deletion(store, "memory/nodes", "Zoe"));
    assert_eq!(holding(store, "memory/relationships", "one").get("@from"), before.get("@id"));
    let [one, two, own] = ["one", "two", "loop"].map(|fact| deletion(store, "memory/relationships", fact));
    assert_eq!(store.apply(&[node.clone(), one]).unwrap(), [Outcome::Changed, Outcome::Done]);
    assert_eq!(holding(store, "memory/nodes", "Zoe"), before, "locking leaves no trace");
    assert_eq!(server.query("MATCH ()-[r:R]->() RETURN r.fact AS v ORDER BY v"), ["loop", "two"]);
    assert_eq!(store.apply(&[node.clone(), two, own]).unwrap(), [Outcome::Done; 3]);
    assert_eq!(server.query("MATCH (n:P) RETURN n.name AS v"), ["Ann"]);

    server.query("CREATE (hub:P {name: 'Hub'}) WITH hub UNWIND range(1, 450) AS n CREATE (hub)-[:R]->(:Leaf)");
    assert_ne!(store.apply(&[node]).unwrap(), [Outcome::Done]);
    let mut changes = vec![deletion(store, "memory/nodes", "Hub")];
    let edges = read_all(store, "memory/relationships");
    changes.extend(edges.iter().map(|edge| change("memory/relationships", edge, Action::Delete)));
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 451]);
    assert_eq!(server.query("MATCH (n:Leaf) RETURN count(n) AS v"), [450]);
}

fn a_broken_constraint_undoes_the_batch(server: &Arcade, store: &mut dyn Connector) {
    server.query("CREATE (:U {name: 'Uma'}), (:U {name: 'someone'}), (:U {name: 'Udo'})");
    server.query("CREATE CONSTRAINT FOR (u:U) REQUIRE u.name IS UNIQUE");
    let changes = [deletion(store, "memory/nodes", "Udo"), redaction(store, "memory/nodes", "Uma")];
    assert_eq!(store.apply(&changes), Err(Error::Refused("a constraint forbids it".into())));
    assert_eq!(server.query("MATCH (u:U) RETURN count(u) AS v"), [3]);
}

#[test]
fn tls_is_verified() {
    let folder = self_signed();
    let export = format!("pkcs12 -export -in cert.pem -inkey key.pem -out keys.p12 -passout pass:{PASSWORD}");
    assert!(Command::new("openssl").args(export.split(' ')).current_dir(folder.path()).status().unwrap().success());
    let [certificate, keys] = ["cert.pem", "keys.p12"].map(|name| folder.path().join(name).display().to_string());
    let stores =
        ["key", "trust"].map(|it| [format!("ssl.{it}Store={keys}"), format!("ssl.{it}StorePassword={PASSWORD}")]);
    let server = Arcade::start(&[&stores.concat()[..], &["bolt.ssl=REQUIRED".into()]].concat());
    server.query("CREATE (:P {name: 'Zoe'})");

    let at = format!("neo4j+s://root:{PASSWORD}@localhost:{}", server.running.port);
    let address: Address = format!("{at}?ca={certificate}").parse().unwrap();
    holding(&mut *address.open(Access::Read).unwrap(), "memory/nodes", "Zoe");
    assert!(matches!(failure(&at), Error::Denied(cause) if cause.contains("certificate")));
}

/// PackStream, for short values only.
fn packed(value: &Json) -> Vec<u8> {
    match value {
        Json::String(text) => [&[0xD0, text.len() as u8], text.as_bytes()].concat(),
        Json::Array(items) => [0xD4, items.len() as u8].into_iter().chain(items.iter().flat_map(packed)).collect(),
        Json::Object(members) => {
            let pairs = members.iter().flat_map(|(name, value)| [packed(&json!(name)), packed(value)].concat());
            [0xD8, members.len() as u8].into_iter().chain(pairs).collect()
        }
        number => vec![number.as_u64().unwrap() as u8],
    }
}

fn message(tag: u8, part: &[u8]) -> Vec<u8> {
    [&(part.len() as u16 + 2).to_be_bytes(), &[0xB1, tag], part, &[0, 0]].concat()
}

/// A server for one connection. A query that has a script's words gets its columns, then its bytes as the rows.
fn stand_in(script: Vec<(&'static str, Json, Vec<u8>)>) -> Address {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("bolt://{}?timeout=5", listener.local_addr().unwrap()).parse().unwrap();
    let serve = move |mut socket: TcpStream| -> io::Result<()> {
        socket.set_nodelay(true)?;
        socket.read_exact(&mut [0; 20])?;
        socket.write_all(&[0, 0, 0, 5])?;
        let mut rows: &[u8] = &[];
        loop {
            let mut length = [0; 2];
            socket.read_exact(&mut length)?;
            let mut request = vec![0; usize::from(u16::from_be_bytes(length)) + 2];
            socket.read_exact(&mut request)?;
            let line = script.iter().find(|(words, ..)| String::from_utf8_lossy(&request).contains(words));
            let summary = line.map_or(json!({}), |(_, columns, _)| json!({"fields": columns}));
            socket.write_all(&[rows, &[0, 0], &message(0x70, &packed(&summary))].concat())?;
            rows = line.map_or(&[], |(.., rows)| rows);
        }
    };
    thread::spawn(move || serve(listener.accept()?.0));
    address
}

fn rows(rows: Json) -> Vec<u8> {
    rows.as_array().unwrap().iter().flat_map(|row| message(0x71, &packed(row))).collect()
}

fn databases(listed: Json) -> (&'static str, Json, Vec<u8>) {
    ("SHOW DATABASES", json!(["name", "type", "access", "currentStatus"]), rows(listed))
}

#[test]
fn what_privileges_hide_and_a_stopped_database_are_gaps() {
    let online = |name| json!([name, "standard", "read-write", "online"]);
    let listed = json!([
        online("all"),
        online("all"),
        online("denied"),
        online("part"),
        ["off", "standard", "read-write", "offline"]
    ]);
    let grant = |graph, segment| json!(["GRANTED", "match", "all_properties", graph, segment]);
    let privileges = json!([
        grant("*", "RELATIONSHIP(*)"),
        grant("all", "NODE(*)"),
        grant("denied", "NODE(*)"),
        ["DENIED", "read", "property(email)", "denied", "NODE(Person)"],
        grant("part", "NODE(Person)"),
    ]);
    let columns = json!(["access", "action", "resource", "graph", "segment"]);
    let address = stand_in(vec![databases(listed), ("PRIVILEGES", columns, rows(privileges))]);
    let listing = address.open(Access::Read).unwrap().places().unwrap();
    assert_eq!(listing.gaps.iter().map(|gap| &*gap.place).collect::<Vec<_>>(), ["denied", "off", "part"]);
    assert_eq!(listing.places.len(), 6);

    let read_only = stand_in(vec![databases(json!([["neo4j", "standard", "read-only", "online"]]))]);
    assert_eq!(read_only.open(Access::Write).err(), Some(Error::ReadOnly));
}

/// Reads a place that counts two nodes and gives these bytes.
fn read_from(bytes: Vec<u8>) -> stores::Result<()> {
    let script =
        vec![databases(json!([])), ("count", json!(["total"]), rows(json!([[2]]))), ("labels", json!([]), bytes)];
    stand_in(script).open(Access::Read)?.read("neo4j/nodes", &mut |_| Ok(()))
}

#[test]
fn a_short_or_damaged_answer_is_an_error() {
    let node = json!([["Person"], {"name": "Zoe"}, "4:a:1"]);
    assert_eq!(read_from(rows(json!([node, node]))), Ok(()));
    assert!(matches!(read_from(rows(json!([node]))), Err(Error::Unreadable(cause)) if cause.contains("fewer")));
    for damaged in [vec![0x91; 60_000], vec![0xD6, 0x7F, 0xFF, 0xFF, 0xFF], vec![0xD2, 0xFF, 0xFF, 0xFF, 0xFF]] {
        assert!(matches!(read_from(message(0x71, &damaged)), Err(Error::Unreadable(_))));
    }
    let quoting = json!({"code": "Neo.DatabaseError.General.UnknownError", "message": "Zoe"});
    assert_eq!(
        read_from(message(0x7F, &packed(&quoting))),
        Err(Error::Unreadable("the server reported UnknownError".into()))
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_for_a_row_give_an_error_and_no_panic(bytes in prop::collection::vec(0x80..=0xDA_u8, 0..24)) {
        prop_assert!(matches!(read_from(message(0x71, &bytes)), Err(Error::Unreadable(_))));
    }
}

#[test]
fn bad_addresses_and_other_servers_are_named() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let at = format!("bolt://{}", listener.local_addr().unwrap());
    assert!(matches!(failure(&format!("{at}/neo4j")), Error::BadAddress(_)));
    assert_eq!(failure(&format!("{at}?timeout=0.2")), Error::Unreachable("it timed out".into()));
    let web_server = thread::spawn(move || {
        let mut socket = listener.incoming().nth(1).unwrap().unwrap();
        socket.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n").unwrap();
        let _ = socket.read_to_end(&mut Vec::new());
    });
    assert!(matches!(failure(&at), Error::OtherKind { .. }));
    web_server.join().unwrap();
}
