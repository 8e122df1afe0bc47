use std::{
    cell::RefCell,
    fs,
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, ChildStdout, Command, Stdio},
    rc::Rc,
};

use proptest::{
    collection::vec,
    prelude::any,
    test_runner::{Config, RngSeed, TestRunner},
};
use rusqlite::Connection;
use serde_json::{Value as Json, json};
use stores::{
    Access, Action, Address, Connector, Error, Field, Key, Outcome, Record, Value,
    content::{self, Edit, Edits},
};
use tempfile::TempDir;

use crate::{
    conformance::{self, Ground, change, leaf_of, read_all},
    qdrant::{OWN_METADATA, vectors},
    servers::tool,
};

const PRELUDE: &str = r#"
import base64, contextlib, pickle, sqlite3, uuid
dense = models.VectorParams(size=2, distance="Dot")
def opened(): return contextlib.closing(QdrantClient(path=folder))
def point(id, text): return models.PointStruct(id=str(uuid.uuid5(uuid.NAMESPACE_URL, id)), vector=[0.1, 0.2], payload={"text": text})
def fill(name, points):
    with opened() as client:
        client.delete_collection(name)
        client.create_collection(name, dense)
        client._client.collections[name].storage.storage.execute("PRAGMA synchronous = OFF")
        if points: client.upsert(name, points)
def points(name):
    with opened() as client: return client.scroll(name, limit=10_000, with_vectors=True)[0]
def sql(statement, *values):
    with contextlib.closing(sqlite3.connect(f"{folder}/collection/notes/storage.sqlite")) as db, db:
        return db.execute(statement, values).fetchall()
def put(id, pickled, protocol=4): sql("INSERT INTO points VALUES (?, ?)", base64.b64encode(pickle.dumps(id, protocol)).decode(), pickled)
def raw(id, payload): return models.PointStruct.model_construct(id=id, vector=[0.1, 0.2], payload=payload)
"#;

/// The real qdrant-client, on a folder of its own.
struct Client {
    python: RefCell<(Child, BufReader<ChildStdout>)>,
    folder: TempDir,
}

impl Client {
    fn start() -> Client {
        let folder = TempDir::new().unwrap();
        let mut command = Command::new(tool("bin/python"));
        command.args(["-Wignore", "-c", include_str!("qdrant_driver.py")]).arg(folder.path()).env("PYTHONUTF8", "1");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        let client = Client { python: RefCell::new((child, answers)), folder };
        client.run(PRELUDE);
        client
    }

    #[track_caller]
    fn run(&self, code: &str) -> Json {
        let (child, answers) = &mut *self.python.borrow_mut();
        writeln!(child.stdin.as_mut().unwrap(), "{}", json!(code)).unwrap();
        let mut line = String::new();
        answers.read_line(&mut line).unwrap();
        serde_json::from_str(&line).expect("the snippet ran")
    }

    fn address(&self) -> Address {
        Address::QdrantLocal(self.folder.path().into())
    }

    fn open(&self) -> Box<dyn Connector> {
        self.address().open(Access::Write).unwrap()
    }

    fn path(&self, inner: &str) -> PathBuf {
        self.folder.path().join(inner)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let (child, _) = self.python.get_mut();
        let _ = child.kill();
        let _ = child.wait();
    }
}

fn holds(path: &Path, word: &str) -> bool {
    match fs::read_dir(path) {
        Ok(mut entries) => entries.any(|entry| holds(&entry.unwrap().path(), word)),
        Err(_) => fs::read(path).unwrap().windows(word.len()).any(|window| window == word.as_bytes()),
    }
}

fn edited(record: &Record, edits: &[(&str, Edit)]) -> Action {
    let edits: Edits = edits.iter().map(|(text, edit)| (leaf_of(record, text).unwrap(), edit.clone())).collect();
    Action::Update(content::edit(record, &edits).unwrap())
}

const PLACE: &str = "100% 'odd' #;--";

impl Ground for Rc<Client> {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        self.run(&format!("fill({PLACE:?}, [point(*record) for record in {}])", json!(records)));
        (self.address(), PLACE.into())
    }

    fn texts(&mut self) -> Vec<String> {
        serde_json::from_value(self.run(&format!("result = [p.payload['text'] for p in points({PLACE:?})]"))).unwrap()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.run(&format!("with opened() as client: client.upsert({PLACE:?}, [point({id:?}, {text:?})])"));
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        self.run(&format!("fill('neighbour', [point({id:?}, {text:?})])"));
        let client = self.clone();
        Some(Box::new(move || client.run("result = len(points('neighbour'))") == 1))
    }

    fn nowhere(&self) -> Address {
        Address::QdrantLocal(self.path("nowhere"))
    }
}

#[test]
fn conforms() {
    conformance::check(&mut Rc::new(Client::start()));
}

#[test]
fn the_client_reads_what_was_written_and_finds_the_rest_unchanged() {
    let client = Client::start();
    client.run(
        r#"
ids = [0, 255, 256, 65535, 65536, 2**31 - 1, 2**31, 2**39, 2**55 - 1, 2**63 - 1, 2**63, 2**64 - 1, str(uuid.UUID(int=5))]
multi = models.VectorParams(size=2, distance="Dot", multivector_config={"comparator": "max_sim"})
vector = {"": [0.1, 0.2], "title": [0.3, 0.4], "tokens": [[0.1, 0.2]], "bm25": models.SparseVector(indices=[7], values=[0.1])}
payload = {"text": "Zoë", "same": "Zoë", "real": 1.0, "numbers": [-1, -2**40, 2**64 - 1], "long": "x" * 70_000, "in": {"n": None}}
with opened() as client:
    client.create_collection("notes", {"": dense, "title": dense, "tokens": multi}, {"bm25": models.SparseVectorParams()},
                             metadata={"owner": "Zoë", "team": "Åre 🙂"})
    client.upsert("notes", [models.PointStruct(id=id, vector=vector, payload=payload) for id in ids])
def stored(): return [pickle.loads(row[0]) for row in sql("SELECT point FROM points")]
before = stored()"#,
    );
    let mut store = client.open();
    let records = read_all(&mut *store, "notes");
    assert!(records.iter().all(|record| record.key == Key::one(record.get("id").unwrap().clone())));
    assert_eq!(
        json!(records.iter().map(|r| r.key.to_string()).collect::<Vec<_>>()),
        client.run("result = list(map(str, ids))")
    );
    let expected = [
        ("bm25 vector", None),
        ("title vector", Some(vec![0.3, 0.4])),
        ("tokens vector", None),
        ("vector", Some(vec![0.1, 0.2])),
    ];
    assert_eq!(vectors(&records[0]), expected.map(|(name, vector)| (name.to_owned(), vector)));

    let redaction = |record: &Record| {
        let Action::Update(mut fields) = edited(record, &[("Zoë", Edit::Text("someone".into()))]) else { panic!() };
        fields.push(Field::new("vector", Value::Vector(vec![2.0, 0.5])));
        change("notes", record, Action::Update(fields))
    };
    assert_eq!(store.apply(&records.iter().map(redaction).collect::<Vec<_>>()).unwrap(), [Outcome::Done; 13]);
    let compare = "for p in before: p.payload['text'], p.vector[''] = 'someone', [2.0, 0.5]\n\
                   result = [repr(stored()) == repr(before), [p.payload['text'] for p in points('notes')]]";
    assert_eq!(client.run(compare), json!([true, vec!["someone"; 13]]));

    let metadata = "with opened() as client: result = client.get_collection('notes').config.metadata";
    let own = read_all(&mut *store, OWN_METADATA);
    store.apply(&[change(OWN_METADATA, &own[0], edited(&own[0], &[("Zoë", Edit::Remove)]))]).unwrap();
    assert_eq!(client.run(metadata), json!({ "team": "Åre 🙂" }));
    assert!(fs::read(client.path("meta.json")).unwrap().is_ascii());
    let own = read_all(&mut *store, OWN_METADATA);
    store.apply(&[change(OWN_METADATA, &own[0], Action::Delete)]).unwrap();
    assert_eq!((client.run(metadata), client.run("result = len(points('notes'))")), (Json::Null, json!(13)));
}

#[test]
fn what_older_clients_wrote_is_searched_and_keeps_its_types() {
    let client = Client::start();
    client.run(
        r#"
import datetime, decimal
fill("notes", [])
payload = {"text": "Zoë", "owner": uuid.UUID(int=2**127 + 1), "born": datetime.date(1990, 2, 3), 7: (1, "a"), "set": {"b"},
           "list": [datetime.datetime(2020, 1, 2, 3, 4, 5, 6, datetime.timezone.utc), "Ben", decimal.Decimal("1.50")],
           "nan": float("nan"), "half": "\ud83d", "bytes": b"raw"}
put(1, pickle.dumps(raw(1, payload), 3), 3)
put(2, pickle.dumps(raw(2, {"text": "an old copy"}), 5), 5)
put(2, pickle.dumps(raw(2, {"text": "the new copy"})))"#,
    );
    let mut store = client.open();
    let records = read_all(&mut *store, "notes");
    for text in ["80000000-0000-0000-0000-000000000001", "1990-02-03", "2020-01-02T03:04:05", "1.50", "raw", "b"] {
        assert!(leaf_of(&records[0], text).is_some(), "{text}");
    }
    let changes = [
        change(
            "notes",
            &records[0],
            edited(&records[0], &[("Zoë", Edit::Text("someone".into())), ("Ben", Edit::Remove)]),
        ),
        change("notes", &records[1], Action::Delete),
    ];
    assert_eq!(store.apply(&changes).unwrap(), [Outcome::Done; 2]);
    let compare = "payload['text'] = 'someone'; payload['list'].remove('Ben')\n\
                   now = [pickle.loads(row[0]).payload for row in sql('SELECT point FROM points')]\n\
                   result = [ascii(now), ascii([payload, {'text': 'the new copy'}])]";
    let both = client.run(compare);
    assert_eq!(both[0], both[1]);
}

#[test]
fn a_pickle_that_is_no_point_is_bytes_that_can_be_deleted() {
    let client = Client::start();
    client.run(
        r#"
import os
fill("notes", [point("a", "a sound point")])
class Call:
    def __reduce__(self): return os.mkdir, (f"{folder}/made by Zoe",)
cycle, wide, deep = ["Zoe"], ["Zoe"], ["Zoe"]
cycle.append(cycle)
for _ in range(40): wide = [wide, wide]
for _ in range(200): deep = [deep]
for id, value in enumerate([cycle, wide, deep, {1: "Zoe", "1": "hides it"}]): put(id, pickle.dumps(raw(id, {"value": value})))
put(4, pickle.dumps(Call()))
put(5, pickle.dumps(raw(5, {"text": "Zoe"}))[:-9])"#,
    );
    let mut store = client.open();
    let records = read_all(&mut *store, "notes");
    assert!(!client.path("made by Zoe").exists());
    for record in &records[1..] {
        assert!(matches!(record.get("point"), Some(Value::Bytes(_))));
        assert!(content::leaves(record).iter().any(|leaf| leaf.text().is_some_and(|text| text.contains("Zoe"))));
    }
    let deletions: Vec<_> = records[1..].iter().map(|record| change("notes", record, Action::Delete)).collect();
    assert_eq!(store.apply(&deletions).unwrap(), [Outcome::Done; 6]);
    assert_eq!(client.run("result = len(points('notes'))"), 1);

    // Damaged anywhere, a point is still one record; and if it still decodes, it can be written and read again.
    let database = Connection::open(client.path("collection/notes/storage.sqlite")).unwrap();
    database.execute_batch("PRAGMA synchronous = OFF").unwrap();
    let sound: Vec<u8> = database.query_row("SELECT point FROM points", [], |row| row.get(0)).unwrap();
    let config = Config { cases: 300, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() };
    let damage = |changes: Vec<(usize, u8)>| {
        let mut bytes = sound.clone();
        changes.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        database.execute("UPDATE points SET point = ?", [bytes]).unwrap();
        let mut store = client.open();
        let [record] = read_all(&mut *store, "notes").try_into().unwrap();
        if record.get("payload").is_some() {
            let fields = vec![Field::new("payload", Value::text(r#"{"text":"new"}"#))];
            store.apply(&[change("notes", &record, Action::Update(fields.clone()))]).unwrap();
            assert_eq!(read_all(&mut *store, "notes"), [record.with(&fields)]);
        }
        Ok(())
    };
    TestRunner::new(config).run(&vec((0..sound.len(), any::<u8>()), 1..4), damage).unwrap();
}

#[test]
fn the_lock_keeps_each_out_while_the_other_works() {
    let client = Client::start();
    client.run("fill('notes', [point('a', 'stays')])");
    let mut store = client.open();
    let record = read_all(&mut *store, "notes").remove(0);
    let changes = [change("notes", &record, Action::Delete)];

    client.run("held = QdrantClient(path=folder)");
    for access in [Access::Read, Access::Write] {
        assert_eq!(client.address().open(access).err(), Some(Error::Locked));
    }
    assert_eq!(store.read("notes", &mut |_| Ok(())), Err(Error::Locked));
    assert_eq!(store.fetch("notes", &[record.key]), Err(Error::Locked));
    assert_eq!((store.apply(&changes), store.reclaim()), (Err(Error::Locked), Err(Error::Locked)));
    client.run("held.close()");

    let try_to_open = "try: result = len(points('notes'))\nexcept RuntimeError: result = 'locked'";
    let mut meanwhile = |_| {
        assert_eq!(client.run(try_to_open), "locked");
        assert_eq!(client.address().open(Access::Write).err(), Some(Error::Locked));
        Ok(())
    };
    store.read("notes", &mut meanwhile).unwrap();
    assert_eq!(client.run(try_to_open), 1);

    fs::remove_file(client.path(".lock")).unwrap();
    client.address().open(Access::Read).unwrap().places().unwrap();
    assert!(!client.path(".lock").exists());
    store.apply(&changes).unwrap();
    assert_eq!(client.run(try_to_open), 0);
}

#[test]
fn reclaiming_removes_the_bytes_and_no_file_goes_unlisted() {
    let client = Client::start();
    client.run(
        "fill('notes', [point('a', 'Quillfeather now'), point('b', 'Quillfeather once ' * 3000), point('c', 'stays')])\n\
         with opened() as client:\n \
             client._client.collections['notes'].storage.storage.execute('PRAGMA secure_delete = OFF')\n \
             client.delete('notes', [point('b', '').id])",
    );
    fs::create_dir_all(client.path("collection/for/gotten")).unwrap();
    fs::copy(client.path("collection/notes/storage.sqlite"), client.path("collection/for/gotten/storage.sqlite"))
        .unwrap();
    let mut store = client.open();
    let names: Vec<String> = store.places().unwrap().places.into_iter().map(|place| place.name).collect();
    assert_eq!(names, ["for/gotten", "notes", OWN_METADATA]);
    for place in &names[..2] {
        let record = read_all(&mut *store, place).remove(0);
        store.apply(&[change(place, &record, Action::Delete)]).unwrap();
    }
    assert!(holds(client.folder.path(), "Quillfeather"), "the client's own deletion left its bytes");
    assert!(store.reclaim().unwrap().bytes_gone);
    assert!(!holds(client.folder.path(), "Quillfeather"));
    assert_eq!(client.run("result = [p.payload['text'] for p in points('notes')]"), json!(["stays"]));

    fs::write(client.path("collection/notes/storage.dbm"), "").unwrap();
    fs::write(client.path("collection/notes/storage.sqlite.bak"), "").unwrap();
    fs::write(client.path("meta.json"), r#"{"collections": {"notes": {}, "../beside": {}}}"#).unwrap();
    let mut gaps: Vec<String> = store.places().unwrap().gaps.into_iter().map(|gap| gap.place).collect();
    gaps.sort();
    assert_eq!(gaps, ["../beside", "notes/storage.dbm", "notes/storage.sqlite.bak"]);
    assert!(!store.reclaim().unwrap().bytes_gone);
    let other = Address::QdrantLocal(client.path("collection")).open(Access::Write);
    assert!(matches!(other.err(), Some(Error::OtherKind { .. })));
}
