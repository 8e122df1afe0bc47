use stores::{Access, Error, Key, Layer, Record, Tie, Value, content};

use super::server::Database;
use crate::conformance::read_all;

pub const EVERY_TYPE: &str = r#"
    CREATE EXTENSION vector;
    CREATE DOMAIN short AS varchar(12);
    CREATE DOMAIN phone AS bigint;
    CREATE TYPE pair AS (name text, n int);
    CREATE TABLE kinds (
        id bigint PRIMARY KEY, small smallint, phone phone, note short, doc jsonb, raw json, tags text[], grid int[],
        blob bytea, blobs bytea[], embedding vector(2), half halfvec(2), pair pair, at date, price numeric,
        words tsvector GENERATED ALWAYS AS (to_tsvector('simple', note)) STORED);
    INSERT INTO kinds VALUES (
        9007199254740993, -7, 31612345678, 'Zoë', '{"b": "Zoë", "a": 1.50}', '{"b":  "Zo\u00eb"}',
        '{Zoë,"a,\"b",NULL}', '{{1,2},{3,4}}', 'Zoë', '{Zoë}', '[0.1,-2]', '[0.5,1]', '(Zoë,1)', '2026-01-02', 1.50);
    INSERT INTO kinds (id, small, phone, doc, tags, embedding, pair) VALUES
        (2, -7, 31612345678, '{"b": "Zoë"}', '{"a\\b"}', '[7,7]', '(Ann,1)'), (3, NULL, NULL, NULL, NULL, '[7,7]', NULL)"#;

fn names(database: &Database) -> (Vec<String>, Vec<String>) {
    let listing = database.address().open(Access::Read).unwrap().places().unwrap();
    (
        listing.places.into_iter().map(|place| place.name).collect(),
        listing.gaps.into_iter().map(|gap| gap.place).collect(),
    )
}

#[test]
fn gives_each_type_in_a_form_that_can_be_searched() {
    let database = Database::with(EVERY_TYPE);
    let record = database.record("kinds", "9007199254740993");
    let expected = [
        ("small", Value::Integer(-7)),
        ("phone", Value::Integer(31_612_345_678)),
        ("note", Value::text("Zoë")),
        ("doc", Value::text(r#"{"a": 1.50, "b": "Zoë"}"#)),
        ("raw", Value::text(r#"{"b":  "Zo\u00eb"}"#)),
        ("tags", Value::text(r#"["Zoë","a,\"b",null]"#)),
        ("grid", Value::text("[[1,2],[3,4]]")),
        ("blob", Value::Bytes("Zoë".into())),
        ("embedding", Value::Vector(vec![0.1, -2.0])),
        ("half", Value::Vector(vec![0.5, 1.0])),
        ("pair", Value::text("(Zoë,1)")),
        ("at", Value::text("2026-01-02")),
        ("price", Value::text("1.50")),
    ];
    for (name, value) in expected {
        assert_eq!(record.get(name), Some(&value), "{name}");
    }
    assert!(matches!(record.get("blobs"), Some(Value::Bytes(bytes)) if bytes.ends_with("Zoë".as_bytes())));
    assert_eq!(record.key.to_string(), "9007199254740993");
    let keys = [Key::Handle("(0,1)".into()), record.key.clone(), Key::one(Value::text("2 OR true"))];
    assert_eq!(database.open().fetch("kinds", &keys).unwrap(), [None, Some(record), None]);
}

#[test]
fn sifting_lets_through_exactly_what_the_plain_test_does() {
    let mut store = Database::with(EVERY_TYPE).open();
    let all = read_all(&mut *store, "kinds");
    for (sought, count) in [("Zoë", 2), ("-7", 2), ("316123", 2), (r"a\\b", 2), ("Ann", 2), ("3", 3), ("7,7", 1)] {
        let sieve = |raw: &[u8]| raw.windows(sought.len()).any(|window| window == sought.as_bytes());
        let mut passed = Vec::new();
        let mut keep = |record| {
            passed.push(record);
            Ok(())
        };
        assert_eq!(store.sift("kinds", &sieve, &mut keep), Ok(3));
        let expected: Vec<Record> = all.iter().filter(|record| content::passes(record, &sieve)).cloned().collect();
        assert_eq!((passed.len(), passed), (count, expected), "{sought}");
    }
}

#[test]
fn reads_every_schema_and_each_row_once() {
    let database = Database::with(
        r#"CREATE SCHEMA a; CREATE TABLE a.b (text text); CREATE TABLE "a.b" (text text); CREATE TABLE bare ();
           CREATE TABLE base (id int PRIMARY KEY); CREATE TABLE heir (text text) INHERITS (base);
           CREATE TABLE parted (id int PRIMARY KEY) PARTITION BY RANGE (id);
           CREATE TABLE low PARTITION OF parted FOR VALUES FROM (0) TO (5); CREATE TABLE high PARTITION OF parted DEFAULT;
           INSERT INTO base VALUES (1); INSERT INTO heir VALUES (1, 'x'); INSERT INTO parted VALUES (1), (9);
           CREATE VIEW plain AS TABLE base; CREATE MATERIALIZED VIEW unfilled AS TABLE base WITH NO DATA"#,
    );
    let (places, gaps) = names(&database);
    assert_eq!(places, ["public.a.b", "bare", "base", "heir", "parted", "unfilled", "a.b"]);
    assert!(gaps.is_empty());
    let mut store = database.open();
    let counts: Vec<usize> = places.iter().map(|place| read_all(&mut *store, place).len()).collect();
    assert_eq!(counts, [0, 0, 1, 1, 2, 0, 0]);
    let view = store.places().unwrap().places.remove(5);
    assert_eq!((view.layer, view.delete_only), (Some(Layer::Cache), true));

    store.apply(&[database.deletion("base", "1")]).unwrap();
    assert_eq!(database.rows("* FROM heir"), ["(1,x)"], "the same id in an heir is another row");
}

#[test]
fn foreign_keys_are_references() {
    let database = Database::with(
        "CREATE TABLE people (a int, b int, PRIMARY KEY (a, b)) PARTITION BY LIST (a);
         CREATE TABLE everyone PARTITION OF people DEFAULT;
         CREATE TABLE cascades (y int, x int, FOREIGN KEY (x, y) REFERENCES people ON DELETE CASCADE);
         CREATE TABLE loosens (x int, y int, FOREIGN KEY (x, y) REFERENCES people ON DELETE SET NULL);
         CREATE TABLE refuses (x int, y int, FOREIGN KEY (x, y) REFERENCES people)",
    );
    let places = database.open().places().unwrap().places;
    let references: Vec<_> = places.iter().flat_map(|place| &place.references).collect();
    assert_eq!(references.iter().map(|to| to.tie).collect::<Vec<_>>(), [Tie::Enforced, Tie::Loose, Tie::Enforced]);
    for to in references {
        assert_eq!((to.fields.join(""), &*to.place, to.place_fields.join("")), ("xy".into(), "people", "ab".into()));
    }
}

#[test]
fn what_cannot_be_read_in_full_is_a_gap() {
    let database = Database::with(
        "CREATE ROLE clerk LOGIN;
         CREATE TABLE hidden (text text); CREATE TABLE open (text text); CREATE TABLE later (text text);
         INSERT INTO hidden VALUES ('x'); INSERT INTO open VALUES ('x'); INSERT INTO later VALUES ('x');
         ALTER TABLE hidden ENABLE ROW LEVEL SECURITY; CREATE POLICY some_rows ON hidden USING (text = 'y');
         ALTER TABLE open ENABLE ROW LEVEL SECURITY; CREATE POLICY all_rows ON open TO clerk USING (true);
         CREATE FOREIGN DATA WRAPPER wrapper; CREATE SERVER far FOREIGN DATA WRAPPER wrapper;
         CREATE FOREIGN TABLE remote (text text) SERVER far;
         CREATE TABLE sharded (id int) PARTITION BY LIST (id); CREATE FOREIGN TABLE shard PARTITION OF sharded DEFAULT SERVER far;
         GRANT SELECT ON ALL TABLES IN SCHEMA public TO clerk;
         CREATE TABLE private (id int, text text); GRANT SELECT (id) ON private TO clerk;
         CREATE SCHEMA closed; CREATE TABLE closed.notes (text text); GRANT SELECT ON closed.notes TO clerk;
         SELECT lo_from_bytea(0, 'x')",
    );
    let clerk = database.as_user("clerk");
    let (places, gaps) = names(&clerk);
    assert_eq!(places, ["later", "open"]);
    assert_eq!(gaps, ["hidden", "private", "remote", "sharded", "closed.notes", "pg_catalog.pg_largeobject"]);
    assert!(names(&database).0.contains(&"hidden".into()), "a superuser sees every row");

    let mut store = clerk.open();
    assert_eq!(read_all(&mut *store, "open").len(), 1);
    database.run("ALTER TABLE later ENABLE ROW LEVEL SECURITY");
    for place in ["later", "hidden"] {
        assert!(matches!(store.read(place, &mut |_| Ok(())), Err(Error::Denied(_))), "{place}");
    }
    for place in ["hidden", "open"] {
        assert!(matches!(store.apply(&[database.deletion(place, "x")]), Err(Error::Denied(_))), "{place}");
    }
}

#[test]
fn a_reading_that_is_cut_short_is_an_error() {
    let database = Database::with("CREATE TABLE long AS SELECT n, repeat('x', 1000) FROM generate_series(1, 40000) n");
    let mut store = database.open();
    let mut seen = 0;
    let mut cut = |_| {
        if seen == 0 {
            database.run(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity
                 WHERE datname = current_database() AND application_name = 'Erasure Desk'",
            );
        }
        seen += 1;
        Ok(())
    };
    assert!(matches!(store.read("long", &mut cut), Err(Error::Unreachable(_))));
    assert!(seen < 40_000, "rows arrive before the server has sent them all");
    assert_eq!(store.sift("long", &|_| false, &mut |_| Ok(())), Ok(40_000));
}
