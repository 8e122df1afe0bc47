//! Sorts a database's tables into places, full-text indexes and gaps.

use rusqlite::Connection;

use super::{
    full_text::{Declaration, Index, Source},
    table::Table,
};
use crate::{Gap, Key, Listing, Place, Record, Reference, Result, Tie};

#[derive(Default)]
pub struct Schema {
    pub tables: Vec<Table>,
    indexes: Vec<Index>,
    gaps: Vec<Gap>,
    /// Each trigger's table and its SQL.
    pub triggers: Vec<(String, String)>,
}

struct Entry {
    name: String,
    has_rowid: bool,
    /// `None` for an ordinary table.
    declaration: Option<Declaration>,
}

impl Schema {
    pub fn read(connection: &Connection) -> Result<Schema> {
        let triggers = "SELECT tbl_name, sql FROM main.sqlite_schema WHERE type = 'trigger'";
        let mut schema =
            Schema { triggers: rows(connection, triggers, [], |row| row.try_into())?, ..Schema::default() };
        let (virtual_tables, ordinary): (Vec<_>, Vec<_>) =
            entries(connection)?.into_iter().partition(|entry| entry.declaration.is_some());

        // The tables behind a module that we lack are part of its gap: changing them would break it.
        let is_foreign = |entry: &&Entry| entry.declaration.as_ref().is_some_and(|declared| !declared.is_built_in());
        let foreign: Vec<String> = virtual_tables.iter().filter(is_foreign).map(|e| format!("{}_", e.name)).collect();
        let is_backing = |name: &str| {
            foreign.iter().filter_map(|prefix| name.strip_prefix(prefix)).any(|rest| {
                ["chunks", "rowids", "info", "auxiliary", "vector_chunks", "metadatachunks", "metadatatext"]
                    .contains(&rest.trim_end_matches(|c: char| c.is_ascii_digit()))
            })
        };
        for entry in ordinary.iter().filter(|entry| !is_backing(&entry.name)).chain(&virtual_tables) {
            if let Err(cause) = schema.add(connection, entry) {
                schema.gaps.push(Gap { place: entry.name.clone(), cause });
            }
        }
        Ok(schema)
    }

    fn add(&mut self, connection: &Connection, entry: &Entry) -> std::result::Result<(), String> {
        let place = || describe(connection, &entry.name).map_err(|error| error.to_string());
        let Some(declaration) = &entry.declaration else {
            let mut place = place()?;
            place.references = foreign_keys(connection, &entry.name).map_err(|error| error.to_string())?;
            let free = |alias: &&str| !place.fields.iter().any(|field| field.eq_ignore_ascii_case(alias));
            let rowid = ["rowid", "_rowid_", "oid"].into_iter().find(free).filter(|_| entry.has_rowid);
            if rowid.is_none() && place.key_fields.is_empty() {
                return Err("Its rows cannot be told apart. Give it a primary key.".into());
            }
            self.tables.push(Table::new(place, rowid, false));
            return Ok(());
        };
        if !declaration.is_built_in() {
            return Err(format!(
                "It needs the SQLite extension {}, which Erasure Desk does not have. Erase there with the \
                 application's own tools, and exclude the place.",
                declaration.module
            ));
        }
        if declaration.module.starts_with("rtree") {
            self.tables.push(Table::new(place()?, Some("rowid"), true));
        }
        if !declaration.is_full_text() {
            // The remaining modules only show what other tables hold.
            return Ok(());
        }
        let mut place = place()?;
        let index = Index::new(&place, declaration, &self.tables, &self.triggers)?;
        if index.source == Source::Own {
            place.references = self.tables.iter().filter_map(|table| mirror(&place, table)).collect();
            place.fields.insert(0, "rowid".into());
            place.key_fields = vec!["rowid".into()];
            self.tables.push(Table::new(place, None, true));
        }
        self.indexes.push(index);
        Ok(())
    }

    pub fn listing(&self) -> Listing {
        let indexes = self.indexes.iter().filter(|index| index.source != Source::Own).map(Index::place);
        let places = self.tables.iter().map(|table| table.place.clone()).chain(indexes).collect();
        Listing { places, gaps: self.gaps.clone() }
    }

    pub fn table(&self, name: &str) -> Option<&Table> {
        self.tables.iter().find(|table| table.place.name == name)
    }

    /// A full-text index whose text is kept elsewhere.
    pub fn index(&self, name: &str) -> Option<&Index> {
        self.indexes.iter().find(|index| index.name == name && index.source != Source::Own)
    }

    pub fn fetch(&self, connection: &Connection, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        if let Some(table) = self.table(place) {
            return keys.iter().map(|key| table.fetch(connection, key)).collect();
        }
        let leftovers = self.index(place).map(|index| index.leftovers(connection)).transpose()?.unwrap_or_default();
        Ok(keys.iter().map(|key| leftovers.iter().find(|record| record.key == *key).cloned()).collect())
    }

    /// Makes again what SQLite keeps of changed rows: the words in full-text indexes, and the planner's samples.
    pub fn refresh_derived(&self, connection: &Connection, changed: &dyn Fn(&str) -> bool) -> Result<()> {
        for index in &self.indexes {
            let source_changed = match &index.source {
                Source::Own => !self.triggers.is_empty(),
                // A source that is no table is a view, which any change may reach.
                Source::External { table, .. } | Source::Unstored { table } => {
                    changed(table) || self.table(table).is_none()
                }
            };
            if source_changed || changed(&index.name) {
                index.rebuild(connection)?;
            }
        }
        if connection.table_exists(Some("main"), "sqlite_stat4")? {
            connection.execute_batch("ANALYZE main")?;
        }
        Ok(())
    }
}

/// A full-text table with its own copy of another table's rows: the same id and the same text.
fn mirror(index: &Place, table: &Table) -> Option<Reference> {
    let [key] = table.place.key_fields.as_slice() else { return None };
    let shared: Vec<String> = index.fields.iter().filter(|name| table.place.fields.contains(name)).cloned().collect();
    if table.is_virtual || shared.is_empty() {
        return None;
    }
    let (mut fields, mut place_fields) = (shared.clone(), shared);
    if !fields.contains(key) {
        fields.push("rowid".into());
        place_fields.push(key.clone());
    }
    Some(Reference { fields, place: table.place.name.clone(), place_fields, tie: Tie::Loose })
}

fn entries(connection: &Connection) -> Result<Vec<Entry>> {
    // Shadow tables belong to a virtual table, and views hold nothing of their own.
    let sql = "SELECT list.name, list.wr, list.type = 'virtual', schema.sql
               FROM pragma_table_list AS list JOIN main.sqlite_schema AS schema ON schema.name = list.name
               WHERE list.schema = 'main' AND list.type IN ('table', 'virtual') AND schema.type = 'table'
                 AND list.name NOT LIKE 'sqlite\\_%' ESCAPE '\\' ORDER BY list.name";
    rows(connection, sql, [], |row| {
        let (name, without_rowid, is_virtual, sql): (String, bool, bool, String) = row.try_into()?;
        Ok(Entry { name, has_rowid: !without_rowid, declaration: is_virtual.then(|| Declaration::parse(&sql)) })
    })
}

/// Generated columns are left out: they hold nothing but what the other columns give them.
fn describe(connection: &Connection, table: &str) -> Result<Place> {
    let names = |sql| rows(connection, sql, [table], |row| row.get(0));
    Ok(Place {
        name: table.into(),
        fields: names("SELECT name FROM pragma_table_xinfo(?, 'main') WHERE hidden = 0 ORDER BY cid")?,
        key_fields: names("SELECT name FROM pragma_table_xinfo(?, 'main') WHERE pk > 0 ORDER BY pk")?,
        ..Place::default()
    })
}

fn foreign_keys(connection: &Connection, table: &str) -> Result<Vec<Reference>> {
    // SQLite's names ignore case, and a key that names no parent column means the parent's primary key.
    let sql = "SELECT fk.id, parent.name, fk.\"from\", col.name
               FROM pragma_foreign_key_list(?, 'main') AS fk
               JOIN main.sqlite_schema AS parent ON parent.name = fk.\"table\" COLLATE NOCASE AND parent.type = 'table'
               JOIN pragma_table_info(parent.name, 'main') AS col
                 ON iif(fk.\"to\" IS NULL, col.pk = fk.seq + 1, col.name = fk.\"to\" COLLATE NOCASE)
               ORDER BY fk.id, fk.seq";
    let columns: Vec<(i64, String, String, String)> = rows(connection, sql, [table], |row| row.try_into())?;
    let reference = |key: &[(i64, String, String, String)]| Reference {
        fields: key.iter().map(|column| column.2.clone()).collect(),
        place: key[0].1.clone(),
        place_fields: key.iter().map(|column| column.3.clone()).collect(),
        // This connector never cascades, but a row must not be left referring to one that is gone.
        tie: Tie::Enforced,
    };
    Ok(columns.chunk_by(|a, b| a.0 == b.0).map(reference).collect())
}

fn rows<T>(
    connection: &Connection,
    sql: &str,
    parameters: impl rusqlite::Params,
    map: impl FnMut(&rusqlite::Row<'_>) -> rusqlite::Result<T>,
) -> Result<Vec<T>> {
    Ok(connection.prepare_cached(sql)?.query_map(parameters, map)?.collect::<rusqlite::Result<_>>()?)
}
