//! The fast reading of SQLite against the plain one.

use std::{
    path::PathBuf,
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use rusqlite::Connection;
use stores::{
    Access, Address, Connector, Error, Record, Value,
    content::{self, Sieve},
};
use tempfile::TempDir;

use crate::conformance::read_all;

/// Enough to be read in several ranges.
const ROWS: u64 = 40_000;

struct Database {
    connection: Connection,
    path: PathBuf,
    _folder: TempDir,
}

impl Database {
    fn with(sql: &str) -> Database {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("memory.db");
        let connection = Connection::open(&path).unwrap();
        connection.execute_batch(&format!("PRAGMA synchronous = OFF; {sql}")).unwrap();
        Database { connection, path, _folder: folder }
    }

    /// Row `n` has the rowid that the expression gives.
    fn large(journal: &str, rowid: &str) -> Database {
        Database::with(&format!(
            "PRAGMA journal_mode = {journal}; CREATE TABLE t (text);
             WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < {ROWS})
             INSERT INTO t (rowid, text) SELECT {rowid}, 'memory ' || n FROM numbers"
        ))
    }

    fn open(&self) -> Box<dyn Connector> {
        Address::Sqlite(self.path.clone()).open(Access::Read).unwrap()
    }
}

fn sifted(store: &mut dyn Connector, sieve: &Sieve<'_>) -> (u64, Vec<Record>) {
    let mut records = Vec::new();
    let mut keep = |record| {
        records.push(record);
        Ok(())
    };
    (store.sift("t", sieve, &mut keep).unwrap(), records)
}

#[track_caller]
fn check(store: &mut dyn Connector, all: &[Record], sieve: &Sieve<'_>) {
    let passing: Vec<Record> = all.iter().filter(|record| content::passes(record, sieve)).cloned().collect();
    assert!(sifted(store, sieve) == (all.len() as u64, passing));
}

fn value() -> impl Strategy<Value = Value> {
    prop_oneof![
        Just(Value::Null),
        any::<i64>().prop_map(Value::Integer),
        any::<f64>().prop_map(Value::Real),
        prop::sample::select(vec![f64::MIN, f64::INFINITY, -0.0, 447_700_900_123.0]).prop_map(Value::Real),
        "(?s).{0,12}".prop_map(Value::Text),
        "[a-c\\x00]{0,4}".prop_map(Value::Text),
        prop::collection::vec(any::<u8>(), 0..3).prop_map(Value::LegacyText),
        prop::collection::vec(any::<u8>(), 0..3).prop_map(Value::Bytes),
    ]
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() })]

    #[test]
    fn the_sieve_is_shown_the_same_bytes_and_lets_the_same_rows_through(
        rows in prop::collection::vec((value(), value(), value()), 0..24),
        modulus in 1..6_usize,
    ) {
        let database = Database::with("CREATE TABLE t (a, b, c)");
        for row in rows {
            database.connection.execute("INSERT INTO t VALUES (?, ?, ?)", row).unwrap();
        }
        let mut store = database.open();
        let all = read_all(&mut *store, "t");
        let shown = Mutex::new(Vec::new());
        check(&mut *store, &all, &|raw| {
            shown.lock().unwrap().push(raw.to_vec());
            raw.iter().map(|&byte| usize::from(byte)).sum::<usize>() % modulus == 1
        });
        let shown = shown.into_inner().unwrap();
        let (plainly, fast) = shown.split_at(shown.len() / 2);
        prop_assert_eq!(plainly, fast);
    }
}

#[test]
fn ranges_give_every_row_once_and_in_order_however_the_rowids_lie() {
    let at_the_limits = "CASE n WHEN 1 THEN -9223372036854775808 WHEN 2 THEN 9223372036854775807 ELSE n END";
    for rowid in ["n", "(n - 20000) * 400000000000000", at_the_limits] {
        let database = Database::large("DELETE", rowid);
        let mut store = database.open();
        let all = read_all(&mut *store, "t");
        assert_eq!(all.len() as u64, ROWS);
        check(&mut *store, &all, &|_| true);
        check(&mut *store, &all, &|raw| raw.ends_with(b"777"));
    }
}

#[test]
fn the_readers_of_a_large_table_hand_on_only_the_records_that_are_wanted() {
    let database = Database::large("DELETE", "n");
    let mut store = database.open();
    let is_wanted = |record: &Record| record.fingerprint().0[0] == 7;
    let mut wanted = read_all(&mut *store, "t");
    wanted.retain(is_wanted);
    let mut picked = Vec::new();
    let mut keep = |record| {
        picked.push(record);
        Ok(())
    };
    assert_eq!(store.pick("t", &|_| true, &is_wanted, &mut keep), Ok(ROWS));
    assert!(!wanted.is_empty() && picked == wanted);
}

#[test]
fn a_large_table_is_read_on_other_threads_and_a_stop_ends_them() {
    let database = Database::large("DELETE", "n");
    let (mut store, caller) = (database.open(), thread::current().id());
    assert_eq!(sifted(&mut *store, &|_| thread::current().id() == caller), (ROWS, Vec::new()));
    assert_eq!(store.sift("t", &|_| true, &mut |_| Err(Error::Stopped)), Err(Error::Stopped));
    database.connection.execute_batch("BEGIN EXCLUSIVE; ROLLBACK").expect("no reader keeps its lock");
}

#[test]
fn a_row_that_a_writer_keeps_moving_is_seen_exactly_once() {
    let database = Database::large("WAL", "n");
    database.connection.execute("INSERT INTO t (rowid, text) VALUES (0, 'moving')", []).unwrap();
    let (mut store, writer, is_done) = (database.open(), database.connection, &AtomicBool::new(false));
    let seen: Vec<_> = thread::scope(|scope| {
        scope.spawn(move || {
            let (near, far) = (0, 2 * ROWS as i64);
            for from_and_to in [[near, far], [far, near]].into_iter().cycle().take(200_000) {
                if is_done.load(Ordering::Relaxed) {
                    break;
                }
                assert_eq!(writer.execute("UPDATE t SET rowid = ?2 WHERE rowid = ?1", from_and_to), Ok(1));
                thread::sleep(std::time::Duration::from_micros(300));
            }
        });
        let seen = (0..12).map(|_| sifted(&mut *store, &|raw| raw == b"moving")).collect();
        is_done.store(true, Ordering::Relaxed);
        seen
    });
    assert!(seen.iter().all(|(count, records)| (*count, records.len()) == (ROWS + 1, 1)));
}
