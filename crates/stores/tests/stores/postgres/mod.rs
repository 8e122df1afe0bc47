mod changing;
mod connecting;
mod reading;
mod reclaiming;
mod server;

use stores::Address;

use self::server::Database;
use crate::{
    conformance::{self, Ground},
    servers::free_port,
};

const PLACE: &str = "odd schema.odd \"name\"; --\n$1";
const TABLE: &str = "\"odd schema\".\"odd \"\"name\"\"; --\n$1\"";
const TEXT: &str = "\"te\"\"xt; --\"";

struct Layout {
    database: Database,
    /// The statements that make the table, with `{table}` and `{text}` for its name and its column's.
    create: &'static str,
}

impl Ground for Layout {
    fn fill(&mut self, records: &[(String, String)]) -> (Address, String) {
        let create = self.create.replace("{table}", TABLE).replace("{text}", TEXT);
        self.database.run(&format!("DROP TABLE IF EXISTS {TABLE}; {create}"));
        let (ids, texts): (Vec<_>, Vec<_>) = records.iter().cloned().unzip();
        let insert = format!("INSERT INTO {TABLE} (id, {TEXT}) SELECT * FROM unnest($1::text[], $2::text[])");
        self.database.connect().execute(&insert, &[&ids, &texts]).unwrap();
        (self.database.address(), PLACE.into())
    }

    fn texts(&mut self) -> Vec<String> {
        let rows = self.database.connect().query(&format!("SELECT {TEXT} FROM {TABLE}"), &[]).unwrap();
        rows.iter().map(|row| row.get(0)).collect()
    }

    fn rewrite(&mut self, id: &str, text: &str) {
        self.database
            .connect()
            .execute(&format!("UPDATE {TABLE} SET {TEXT} = $2 WHERE id = $1"), &[&id, &text])
            .unwrap();
    }

    fn neighbour(&mut self, id: &str, text: &str) -> Option<Box<dyn FnMut() -> bool>> {
        self.database.run("CREATE TABLE neighbour (id text PRIMARY KEY, text text)");
        self.database.connect().execute("INSERT INTO neighbour VALUES ($1, $2)", &[&id, &text]).unwrap();
        let database = self.database.clone();
        Some(Box::new(move || database.rows("* FROM neighbour").len() == 1))
    }

    fn nowhere(&self) -> Address {
        format!("postgres://postgres@127.0.0.1:{}/memory", free_port()).parse().unwrap()
    }
}

fn conforms(create: &'static str) {
    conformance::check(&mut Layout { database: Database::with("CREATE SCHEMA \"odd schema\""), create });
}

#[test]
fn conforms_with_a_primary_key() {
    conforms("CREATE TABLE {table} (id text PRIMARY KEY, {text} text)");
}

#[test]
fn conforms_with_a_composite_key() {
    conforms(
        "CREATE TABLE {table} (n bigint DEFAULT 9007199254740993, id varchar(80), at timestamptz DEFAULT now(),
             u uuid DEFAULT gen_random_uuid(), b bytea DEFAULT '\\x00ff', {text} text, PRIMARY KEY (id, n, at, u, b))",
    );
}

#[test]
fn conforms_with_partitions_and_no_key() {
    conforms(
        "CREATE TABLE {table} (id text, {text} text) PARTITION BY HASH (id);
         CREATE TABLE even PARTITION OF {table} FOR VALUES WITH (MODULUS 2, REMAINDER 0);
         CREATE TABLE odd PARTITION OF {table} FOR VALUES WITH (MODULUS 2, REMAINDER 1)",
    );
}
