//! Two SQLite stores, the application that writes to them, and what goes wrong with them.

use std::{fs, net::TcpListener, path::PathBuf};

use mentions::Subject;
use rusqlite::Connection;

use super::Dice;
use crate::fixture::{Office, vector};

pub const STORES: [&str; 2] = ["memory", "other"];
/// In the order of erasure.
pub const TABLES: [&str; 3] = ["answer_cache", "memories", "chat_history"];
pub const PEOPLE: [Person; 3] = [
    Person { name: "Ingrid Halvorsen", id: "acct-7701" },
    Person { name: "Noor Rahimi", id: "acct-77010" },
    Person { name: "Casimir Obuya", id: "acct-5203" },
];
const BYSTANDER: Person = Person { name: "Tomas Berg", id: "acct-77" };

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Person {
    pub name: &'static str,
    pub id: &'static str,
}

impl Person {
    pub fn subject(self) -> Subject {
        Subject { names: vec![self.name.into()], ids: vec![self.id.into()], ..Subject::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub store: &'static str,
    pub table: &'static str,
    /// No two rows ever have the same.
    pub id: String,
    pub owner: String,
    pub text: String,
    pub vector: String,
}

impl Row {
    pub fn concerns(&self, person: Person) -> bool {
        self.owner == person.id || self.text.contains(person.name)
    }
}

pub struct World {
    pub office: Office,
    /// An address in the records, which nothing may call.
    pub decoy: TcpListener,
    written: usize,
}

impl World {
    pub async fn new(dice: &mut Dice) -> World {
        let table = |name: &&str| {
            let noted = |event| {
                format!(
                    "CREATE TRIGGER {name}_{event} AFTER {event} ON {name} BEGIN INSERT INTO seen VALUES ('{name}'); END;"
                )
            };
            format!(
                "CREATE TABLE {name} (id INTEGER PRIMARY KEY, user_id, text, embedding); {}{}",
                noted("DELETE"),
                noted("UPDATE")
            )
        };
        let schema = format!("CREATE TABLE seen (name); {}", TABLES.iter().map(table).collect::<String>());
        let office = Office::new(false, &schema).await;
        office.add_sqlite(STORES[1], &schema).await;
        let decoy = TcpListener::bind("127.0.0.1:0").unwrap();
        decoy.set_nonblocking(true).unwrap();
        let mut world = World { office, decoy, written: 0 };
        (0..24).for_each(|_| world.write(dice));
        world
    }

    fn away(&self, store: &str) -> PathBuf {
        self.office.path(store).with_extension("away")
    }

    pub fn is_whole(&self) -> bool {
        STORES.iter().all(|store| self.office.path(store).exists())
    }

    /// Wherever the store's file is.
    fn db(&self, store: &str) -> Connection {
        let path = Some(self.office.path(store)).filter(|path| path.exists()).unwrap_or(self.away(store));
        let db = Connection::open(path).unwrap();
        db.execute_batch("PRAGMA synchronous = OFF").unwrap();
        db
    }

    pub fn rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        for store in STORES {
            let db = self.db(store);
            for table in TABLES {
                let mut query = db.prepare(&format!("SELECT id || '', user_id, text, embedding FROM {table}")).unwrap();
                let row = |it: &rusqlite::Row| {
                    Ok(Row { store, table, id: it.get(0)?, owner: it.get(1)?, text: it.get(2)?, vector: it.get(3)? })
                };
                rows.extend(query.query_map([], row).unwrap().map(Result::unwrap));
            }
        }
        rows
    }

    /// The table of each change to the store since the last call, in their order.
    pub fn take_order(&self, store: &str) -> Vec<String> {
        let db = self.db(store);
        let mut query = db.prepare("SELECT name FROM seen ORDER BY rowid").unwrap();
        let order = query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect();
        db.execute("DELETE FROM seen", []).unwrap();
        order
    }

    /// A new row, or new content for one that is there.
    pub fn write(&mut self, dice: &mut Dice) {
        self.written += 1;
        let (number, everyone) = (self.written, [&PEOPLE[..], &[BYSTANDER]].concat());
        let mut anyone = || dice.pick(&everyone).unwrap();
        let (owner, one, other) = (anyone(), anyone(), anyone());
        let text = match dice.below(2) {
            0 => format!("Keeps the note number {number} at http://{}/ for later", self.decoy.local_addr().unwrap()),
            _ => format!("On day {number}, {} met with {} for lunch", one.name, other.name),
        };
        let (store, table, id) = match dice.pick(&self.rows()).filter(|_| dice.below(4) == 0) {
            Some(row) => (row.store, row.table, row.id),
            None => (STORES[dice.below(2)], TABLES[[0, 1, 1, 2][dice.below(4)]], number.to_string()),
        };
        let values = format!("{id}, '{}', '{text}', {}", owner.id, vector(&text));
        self.db(store).execute(&format!("INSERT OR REPLACE INTO {table} VALUES ({values})"), []).unwrap();
    }

    pub fn delete(&self, dice: &mut Dice) {
        if let Some(Row { store, table, id, .. }) = dice.pick(&self.rows()) {
            self.db(store).execute(&format!("DELETE FROM {table} WHERE id = {id}"), []).unwrap();
            self.take_order(store);
        }
    }

    /// Until `mend`.
    pub fn go_wrong(&self, dice: &mut Dice) -> &'static str {
        let store = STORES[dice.below(2)];
        match dice.below(4) {
            0 => {
                fs::rename(self.office.path(store), self.away(store)).unwrap();
                "a store is away"
            }
            1 => {
                self.office.embedder.set_down(true);
                "the embedder is down"
            }
            _ => {
                let refuse = "CREATE TRIGGER refuse BEFORE DELETE ON memories BEGIN SELECT raise(ABORT, 'no'); END";
                self.db(store).execute_batch(refuse).unwrap();
                "a store refuses"
            }
        }
    }

    pub fn mend(&self) {
        self.office.embedder.set_down(false);
        for store in STORES {
            let _ = fs::rename(self.away(store), self.office.path(store));
            self.db(store).execute_batch("DROP TRIGGER IF EXISTS refuse").unwrap();
        }
    }
}
