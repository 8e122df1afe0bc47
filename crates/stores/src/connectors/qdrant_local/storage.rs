//! One collection's SQLite file.

use std::path::Path;

use rusqlite::{Connection, OptionalExtension, Row, TransactionBehavior, params, types::ValueRef};

use super::point;
use crate::{
    Access, Action, Change, Error, Key, Outcome, Record, Result, Visit,
    connectors::{file, sqlite},
};

pub struct Storage(Connection);

struct Stored {
    row_key: String,
    pickle: Vec<u8>,
    record: Record,
}

impl Storage {
    pub fn open(path: &Path, access: Access) -> Result<Storage> {
        let path = file::checked(path, access, super::KIND)?;
        let connection = sqlite::connect(&path, access)?;
        connection.execute_batch("PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY")?;
        Ok(Storage(connection))
    }

    pub fn read(&self, visit: &mut Visit<'_>) -> Result<()> {
        let mut statement = self.0.prepare("SELECT id, point FROM points")?;
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            let unkeyed = |_| Error::Unreadable("a row has a key that qdrant-client did not write".into());
            visit(point::record(&row.get::<_, String>(0).map_err(unkeyed)?, bytes(row, 1)?))?;
        }
        Ok(())
    }

    pub fn fetch(&mut self, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let transaction = self.0.transaction()?;
        keys.iter().map(|key| Ok(find(&transaction, key)?.map(|stored| stored.record))).collect()
    }

    pub fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        let transaction = self.0.transaction_with_behavior(TransactionBehavior::Immediate)?;
        let outcomes = changes.iter().map(|change| apply(&transaction, change)).collect::<Result<_>>()?;
        transaction.commit()?;
        Ok(outcomes)
    }
}

fn apply(connection: &Connection, change: &Change) -> Result<Outcome> {
    let Some(stored) = find(connection, &change.key)? else { return Ok(Outcome::Absent) };
    let outcome = change.admitted_by(Some(&stored.record));
    if outcome == Outcome::Done {
        match &change.action {
            Action::Delete => connection.execute("DELETE FROM points WHERE id = ?", [&stored.row_key])?,
            // In place, since the client takes the highest row id for the latest copy of a point.
            Action::Update(fields) => {
                let pickle = point::updated(&stored.pickle, &stored.record, fields)?;
                connection.execute("UPDATE points SET point = ? WHERE id = ?", params![pickle, stored.row_key])?
            }
        };
    }
    Ok(outcome)
}

fn find(connection: &Connection, key: &Key) -> Result<Option<Stored>> {
    let Some(row_key) = point::row_key(key) else { return Ok(None) };
    let copy = |row: &Row<'_>| bytes(row, 0).map(<[u8]>::to_vec);
    let pickle = connection.query_row("SELECT point FROM points WHERE id = ?", [&row_key], copy).optional()?;
    Ok(pickle.map(|pickle| Stored { record: point::record(&row_key, &pickle), row_key, pickle }))
}

fn bytes<'a>(row: &'a Row<'_>, column: usize) -> rusqlite::Result<&'a [u8]> {
    Ok(match row.get_ref(column)? {
        ValueRef::Blob(bytes) | ValueRef::Text(bytes) => bytes,
        _ => &[],
    })
}
