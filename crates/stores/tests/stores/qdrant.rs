//! No Qdrant server can be installed from the package registries, so these run on `qdrant_shim.py`.

use std::process::Command;

use md5::{Digest, Md5};
use serde_json::{Value as Json, json};
use stores::{
    Access, Action, Address, Connector, Error, Field, Outcome, Record, Value,
    content::{self, Holds},
};
use tempfile::TempDir;

use crate::{
    conformance::{self, Ground, change, read_all},
    relay::{Request, answer, call, relay},
    servers::{Running, free_port, tool},
};

pub const OWN_METADATA: &str = "collections: metadata";
const UUID: &str = "5c56c793-69f3-4fbf-87e6-c4bf54c28c26";

struct Qdrant {
    server: Running,
    /// Numbers the conformance suite's collections.
    round: usize,
}

fn address(port: u16) -> Address {
    format!("qdrant+http://127.0.0.1:{port}").parse().unwrap()
}

fn write(port: u16, collection: &str, operation: Json) {
    call(
        port,
        "POST",
        &format!("/collections/{collection}/points/batch?wait=true"),
        &json!({ "operations": [operation] }),
    );
}

fn points(port: u16, collection: &str) -> Vec<Json> {
    let all = json!({ "limit": 10_000, "with_vector": true });
    let mut answer = call(port, "POST", &format!("/collections/{collection}/points/scroll"), &all);
    serde_json::from_value(answer["result"]["points"].take()).unwrap()
}

fn point(id: &str, text: &str) -> Json {
    json!({ "id": hex::encode(Md5::digest(id)), "payload": { "text": text }, "vector": [0.5, 0.25] })
}

/// Each vector of the record by its field, as [`content`] gives it.
pub fn vectors(record: &Record) -> Vec<(String, Option<Vec<f32>>)> {
    let vector =
        |leaf: content::Leaf| if let Holds::Vector(v) = leaf.holds { Some((leaf.path.to_string(), v)) } else { None };
    content::leaves(record).into_iter().filter_map(vector).collect()
}

impl Qdrant {
    fn start() -> Qdrant {
        let port = free_port();
        let mut command = Command::new(tool("bin/python"));
        command.args(["-c", include_str!("qdrant_shim.py"), &port.to_string()]);
        Qdrant { server: Running::start(&mut command, port, TempDir::new().unwrap()), round: 0 }
    }

    fn create(&self, collection: &str, config: Json, points: Json) {
        call(self.server.port, "PUT", &format!("/collections/{collection}"), &config);
        write(self.server.port, collection, json!({ "upsert": { "points": points } }));
    }

    fn plain(&self, collection: &str, points: Json) {
        self.create(collection, json!({ "vectors": { "size": 2, "distance": "Dot" } }), points);
    }

    fn current(&self) -> String {
        format!("100%25%20'odd'%20%23%0A{}", self.round)
    }

    fn through(&self, handle: impl Fn(&Request, u16) -> String + Send + Sync + 'static) -> Box<dyn Connector> {
        let port = self.server.port;
        address(relay(move |request| handle(request, port))).open(Access::Write).unwrap()
    }
}

impl Ground for Qdrant {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        self.round += 1;
        self.plain(&self.current(), records.iter().map(|(id, text)| point(id, text)).collect());
        (address(self.server.port), format!("100% 'odd' #\n{}", self.round))
    }

    fn texts(&mut self) -> Vec<String> {
        points(self.server.port, &self.current())
            .iter()
            .map(|p| p["payload"]["text"].as_str().unwrap().into())
            .collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        write(self.server.port, &self.current(), json!({ "upsert": { "points": [point(id, text)] } }));
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        self.plain("neighbour", json!([point(id, text)]));
        let port = self.server.port;
        Some(Box::new(move || points(port, "neighbour").len() == 1))
    }

    fn nowhere(&self) -> Address {
        address(free_port())
    }
}

#[test]
fn conforms() {
    conformance::check(&mut Qdrant::start());
}

#[test]
fn keeps_ids_types_and_the_vectors_that_it_was_not_asked_to_change() {
    let qdrant = Qdrant::start();
    let port = qdrant.server.port;
    let dense = json!({ "size": 2, "distance": "Dot" });
    let multi = json!({ "size": 2, "distance": "Dot", "multivector_config": { "comparator": "max_sim" } });
    let config = json!({
        "vectors": { "": dense, "title": dense, "tokens": multi },
        "sparse_vectors": { "bm25": {} },
        "metadata": { "owner": "Zoë", "since": 2.0 },
    });
    let vector = json!({
        "": [0.5, 0.25], "title": [0.1, 0.2], "tokens": [[0.1, 0.2], [0.3, 0.4]],
        "bm25": { "indices": [7, 4_000_000_000_u32], "values": [0.1, 1.5] },
    });
    let payload =
        |text: &str| json!({ "text": text, "real": 1.0, "whole": 1, "large": u64::MAX, "a.b": { "c": null } });
    let ids = [json!(0), json!(u64::MAX - 1), json!(u64::MAX), json!(UUID)];
    qdrant.create(
        "notes",
        config,
        ids.iter().map(|id| json!({ "id": id, "payload": payload("Zoë"), "vector": vector })).collect(),
    );

    let mut store = address(port).open(Access::Write).unwrap();
    let records = read_all(&mut *store, "notes");
    let keys: Vec<String> = records.iter().map(|record| record.key.to_string()).collect();
    assert_eq!(keys, ["0", "18446744073709551614", "18446744073709551615", UUID]);
    let expected = [
        ("bm25 vector", None),
        ("title vector", Some(vec![0.1, 0.2])),
        ("tokens vector", None),
        ("vector", Some(vec![0.5, 0.25])),
    ];
    assert_eq!(vectors(&records[0]), expected.map(|(name, vector)| (name.to_owned(), vector)));

    let mut expected = points(port, "notes");
    let text = Field::new("payload", Value::text(payload("someone").to_string()));
    let title = Field::new("title vector", Value::Vector(vec![2.0, 0.5]));
    let changes = [
        change("notes", &records[0], Action::Update(vec![text.clone()])),
        change("notes", &records[2], Action::Delete),
        change("notes", &records[3], Action::Update(vec![text, title])),
    ];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 3]);
    (expected[0]["payload"], expected[3]["payload"]) = (payload("someone"), payload("someone"));
    expected[3]["vector"]["title"] = json!([2.0, 0.5]);
    expected.remove(2);
    assert_eq!(points(port, "notes"), expected);

    let metadata = || call(port, "GET", "/collections/notes", &Json::Null)["result"]["config"]["metadata"].take();
    let redacted = Action::Update(vec![Field::new("metadata", Value::text(r#"{"since":2.0}"#))]);
    for (action, left) in [(redacted, json!({ "since": 2.0 })), (Action::Delete, json!({}))] {
        let own = read_all(&mut *store, OWN_METADATA);
        assert_eq!(store.apply(&[change(OWN_METADATA, &own[0], action)]).unwrap(), [Outcome::Done]);
        assert_eq!(metadata(), left);
    }
    assert_eq!(points(port, "notes"), expected);
}

#[test]
fn faults_on_the_way_are_never_taken_for_success() {
    let qdrant = Qdrant::start();
    let port = qdrant.server.port;
    qdrant.plain("notes", (0..600).map(|n| json!({ "id": n, "payload": { "n": n }, "vector": [0.5, 0.25] })).collect());
    let records = read_all(&mut *address(port).open(Access::Read).unwrap(), "notes");
    let changes: Vec<_> = records.iter().take(150).map(|record| change("notes", record, Action::Delete)).collect();

    for next in ["null", "256"] {
        let page = format!(r#"{{"result":{{"points":[],"next_page_offset":{next}}}}}"#);
        let mut short =
            qdrant.through(move |r, port| if r.json()["offset"] == 256 { answer(200, &page) } else { r.forward(port) });
        assert!(matches!(short.read("notes", &mut |_| Ok(())), Err(Error::Unreadable(_))));
    }
    let mut strict = qdrant.through(|request, port| match request.path() {
        "/collections/notes" => {
            answer(200, r#"{"result":{"config":{"strict_mode_config":{"enabled":true,"max_query_limit":100}}}}"#)
        }
        _ if request.json()["limit"].as_u64() > Some(100) => answer(400, "{}"),
        _ => request.forward(port),
    });
    assert_eq!(read_all(&mut *strict, "notes"), records);

    let mut hasty = qdrant.through(|request, port| {
        Request { head: request.head.replace("wait=true", "wait=false"), body: request.body.clone() }.forward(port)
    });
    assert!(hasty.apply(&changes).unwrap_err().is_transient());
    let mut lost =
        qdrant.through(|r, port| if r.path().ends_with("/points") { answer(404, "{}") } else { r.forward(port) });
    assert!(lost.apply(&changes).is_err(), "a 404 for a collection that exists does not mean that its points are gone");
    assert_eq!(lost.fetch("dropped", &[records[0].key.clone()]).unwrap(), [None]);
    let mut denied =
        qdrant.through(|r, port| if r.path().contains("notes") { answer(403, "{}") } else { r.forward(port) });
    assert_eq!(denied.places().unwrap().gaps[0].place, "notes");
    assert_eq!(points(port, "notes").len(), 600);

    let mut refusing = qdrant.through(|request, port| {
        if request.json()["operations"][0]["delete"]["points"][0] == 100 {
            answer(400, "{}")
        } else {
            request.forward(port)
        }
    });
    assert!(matches!(refusing.apply(&changes), Err(Error::Unwritable(_))), "the first hundred were deleted");
    assert!(matches!(refusing.apply(&changes), Err(Error::Refused(_))), "this time nothing was");

    let gate = relay(move |r| if r.header("api-key") == Some("k+y=") { r.forward(port) } else { answer(401, "{}") });
    let open = |address: String| address.parse::<Address>().unwrap().open(Access::Write);
    assert!(matches!(open(format!("qdrant+http://:wrong@127.0.0.1:{gate}")).err(), Some(Error::Denied(_))));
    open(format!("qdrant+http://127.0.0.1:{gate}?api_key=k+y=")).unwrap();
    open(format!("qdrant+http://:k+y=@127.0.0.1:{gate}")).unwrap().apply(&changes).unwrap();
    assert_eq!(points(port, "notes").len(), 450);
}
