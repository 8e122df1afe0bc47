//! Reading and changing the rows of one table.

use std::sync::Arc;

use rusqlite::{
    Connection, OptionalExtension, Row, ToSql, params_from_iter,
    types::{ToSqlOutput, ValueRef},
};

use super::quoted;
use crate::{Action, Error, Field, Key, Place, Record, Result, Value, Visit};

pub struct Table {
    pub place: Place,
    pub is_virtual: bool,
    names: Vec<Arc<str>>,
    /// A name for the rowid that no column has taken, unless the table has no rowid.
    pub rowid: Option<&'static str>,
    pub select: String,
}

impl Table {
    pub fn new(place: Place, rowid: Option<&'static str>, is_virtual: bool) -> Table {
        let columns: Vec<String> = place.fields.iter().map(|name| quoted(name)).chain(rowid.map(Into::into)).collect();
        let select = format!("SELECT {} FROM main.{}", columns.join(", "), quoted(&place.name));
        let names = place.fields.iter().map(|name| Arc::from(name.as_str())).collect();
        Table { place, is_virtual, names, rowid, select }
    }

    pub fn read(&self, connection: &Connection, visit: &mut Visit<'_>) -> Result<()> {
        let mut statement = connection.prepare(&self.select)?;
        let mut rows = statement.query([])?;
        while let Some(row) = rows.next()? {
            visit(self.record(row)?)?;
        }
        Ok(())
    }

    pub fn fetch(&self, connection: &Connection, key: &Key) -> Result<Option<Record>> {
        let Some((condition, values)) = self.locate(key) else { return Ok(None) };
        let mut statement = connection.prepare_cached(&format!("{} WHERE {condition}", self.select))?;
        Ok(statement.query_row(params_from_iter(&values), |row| self.record(row)).optional()?)
    }

    pub fn change(&self, connection: &Connection, key: &Key, action: &Action) -> Result<()> {
        let (condition, key_values) = self.locate(key).ok_or(Error::NotEditable)?;
        let table = quoted(&self.place.name);
        let (command, fields) = match action {
            Action::Delete => (format!("DELETE FROM main.{table}"), &[][..]),
            Action::Update(fields) => {
                let sets: Vec<String> = fields.iter().map(|field| format!("{} = ?", quoted(&field.name))).collect();
                // OR ABORT overrides ON CONFLICT REPLACE, which would delete the row that is in the way.
                (format!("UPDATE OR ABORT main.{table} SET {}", sets.join(", ")), fields.as_slice())
            }
        };
        let values = fields.iter().map(|field| &field.value).chain(&key_values);
        connection.prepare_cached(&format!("{command} WHERE {condition}"))?.execute(params_from_iter(values))?;
        Ok(())
    }

    pub fn count(&self, connection: &Connection) -> Result<i64> {
        let sql = format!("SELECT count(*) FROM main.{}", quoted(&self.place.name));
        Ok(connection.query_row(&sql, [], |row| row.get(0))?)
    }

    /// The condition that picks the row, or `None` for a key that this table cannot have.
    fn locate(&self, key: &Key) -> Option<(String, Vec<Value>)> {
        match key {
            Key::Handle(rowid) => Some((format!("{} = ?", self.rowid?), vec![Value::Integer(rowid.parse().ok()?)])),
            Key::Fields(values) if !values.is_empty() && values.len() == self.place.key_fields.len() => {
                let tests: Vec<String> = self.place.key_fields.iter().map(|name| quoted(name) + " = ?").collect();
                Some((tests.join(" AND "), values.clone()))
            }
            Key::Fields(_) => None,
        }
    }

    pub fn record(&self, row: &Row<'_>) -> rusqlite::Result<Record> {
        self.record_named(&self.names, row)
    }

    pub fn new_names(&self) -> Vec<Arc<str>> {
        self.names.iter().map(|name| Arc::from(&**name)).collect()
    }

    pub fn record_named(&self, names: &[Arc<str>], row: &Row<'_>) -> rusqlite::Result<Record> {
        let mut fields = Vec::with_capacity(names.len());
        for (index, name) in names.iter().enumerate() {
            fields.push(Field { name: name.clone(), value: value(row.get_ref(index)?) });
        }
        let mut record = Record { key: Key::Fields(Vec::new()), fields };
        let key: Vec<Value> = self.place.key_fields.iter().filter_map(|name| record.get(name).cloned()).collect();
        // SQLite lets many rows have NULL in a primary key.
        record.key = if self.rowid.is_some() && (key.is_empty() || key.contains(&Value::Null)) {
            Key::Handle(row.get::<_, i64>(self.names.len())?.to_string())
        } else {
            Key::Fields(key)
        };
        Ok(record)
    }
}

fn value(stored: ValueRef<'_>) -> Value {
    match stored {
        ValueRef::Null => Value::Null,
        ValueRef::Integer(number) => Value::Integer(number),
        ValueRef::Real(number) => Value::Real(number),
        ValueRef::Text(bytes) => str::from_utf8(bytes).map_or_else(|_| Value::LegacyText(bytes.into()), Value::text),
        ValueRef::Blob(bytes) => Value::Bytes(bytes.into()),
    }
}

impl ToSql for Value {
    fn to_sql(&self) -> rusqlite::Result<ToSqlOutput<'_>> {
        Ok(ToSqlOutput::Borrowed(match self {
            Value::Null => ValueRef::Null,
            Value::Integer(number) => ValueRef::Integer(*number),
            Value::Real(number) => ValueRef::Real(*number),
            Value::Text(text) => ValueRef::Text(text.as_bytes()),
            Value::LegacyText(bytes) => ValueRef::Text(bytes),
            Value::Bytes(bytes) => ValueRef::Blob(bytes),
            Value::Vector(values) => return Ok(values.iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<_>>().into()),
        }))
    }
}
