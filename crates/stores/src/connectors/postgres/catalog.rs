//! Sorts a database's relations into places and gaps.

use std::collections::HashMap;

use tokio_postgres::Row;

use super::{
    column::{Column, Kind},
    errors, quoted,
    session::Session,
    table::Table,
};
use crate::{Error, Gap, Layer, Listing, Place, Reference, Result, Tie};

const FOREIGN: &str = "Its rows, or some of them, are kept by another server. Add that server as a store, and exclude \
                       this place.";
const NO_PRIVILEGE: &str = "This account may not read it. Grant it USAGE on the schema and SELECT on the table.";
const HIDDEN_ROWS: &str = "Row-level security can hide its rows from this account. Give the account BYPASSRLS, or a \
                           policy with USING (true).";
const LARGE_OBJECTS: &str = "The database holds large objects, which Erasure Desk does not read. Erase there with the \
                             application's own tools, and exclude the place.";

#[derive(Default)]
pub struct Catalog {
    pub tables: Vec<Table>,
    gaps: Vec<Gap>,
}

impl Catalog {
    pub fn read(session: &Session) -> Result<Catalog> {
        let relations = session.query(include_str!("relations.sql"), &[])?;
        let oids = relations.iter().map(|row| row.try_get("oid")).collect::<errors::Answer<Vec<u32>>>()?;
        let mut columns: HashMap<u32, Vec<Column>> = HashMap::new();
        for row in session.query(include_str!("columns.sql"), &[&oids])? {
            columns.entry(row.try_get("attrelid")?).or_default().push(column(&row)?);
        }

        let mut catalog = Catalog::default();
        for (row, oid) in relations.iter().zip(oids) {
            let table = table(row, columns.remove(&oid).unwrap_or_default())?;
            match obstacle(row)? {
                Some(cause) => catalog.gaps.push(Gap { place: table.place.name, cause: cause.into() }),
                None => catalog.tables.push(table),
            }
        }
        catalog.add_references(session)?;
        if session.value("SELECT EXISTS (SELECT FROM pg_largeobject_metadata)", &[])? {
            catalog.gaps.push(Gap { place: "pg_catalog.pg_largeobject".into(), cause: LARGE_OBJECTS.into() });
        }
        Ok(catalog)
    }

    fn add_references(&mut self, session: &Session) -> Result<()> {
        let positions: HashMap<u32, usize> =
            self.tables.iter().enumerate().map(|(at, table)| (table.oid, at)).collect();
        for row in session.query(include_str!("foreign_keys.sql"), &[])? {
            let ends = positions.get(&row.try_get("child")?).zip(positions.get(&row.try_get("parent")?));
            let Some((&child, &parent)) = ends else { continue };
            let reference = Reference {
                fields: row.try_get("fields")?,
                place: self.tables[parent].place.name.clone(),
                place_fields: row.try_get("parent_fields")?,
                tie: if row.try_get("is_enforced")? { Tie::Enforced } else { Tie::Loose },
            };
            self.tables[child].place.references.push(reference);
        }
        Ok(())
    }

    pub fn listing(&self) -> Listing {
        Listing { places: self.tables.iter().map(|table| table.place.clone()).collect(), gaps: self.gaps.clone() }
    }

    /// `None` if there is no such table. A gap is an error, lest its rows be taken for gone.
    pub fn table(&self, name: &str) -> Result<Option<&Table>> {
        if self.gaps.iter().any(|gap| gap.place == name) {
            return Err(Error::Denied(format!("the table {name} cannot be read in full")));
        }
        Ok(self.tables.iter().find(|table| table.place.name == name))
    }

    /// Like `table`, but looks at the database again before it gives up.
    pub fn find(&mut self, session: &Session, name: &str) -> Result<Option<&Table>> {
        if !matches!(self.table(name), Ok(Some(_))) {
            *self = Catalog::read(session)?;
        }
        self.table(name)
    }
}

fn obstacle(relation: &Row) -> Result<Option<&'static str>> {
    let is = |name: &str| relation.try_get::<_, bool>(name);
    Ok(if is("is_foreign")? {
        Some(FOREIGN)
    } else if !is("may_read")? {
        Some(NO_PRIVILEGE)
    } else {
        (is("has_policies")? && !is("has_open_policy")?).then_some(HIDDEN_ROWS)
    })
}

fn table(relation: &Row, columns: Vec<Column>) -> Result<Table> {
    let (schema, name, kind): (&str, &str, &str) =
        (relation.try_get("schema")?, relation.try_get("name")?, relation.try_get("kind")?);
    let mut key_fields: Vec<String> = relation.try_get("key")?;
    // Packed bytes cannot be sent back to find their row.
    let position =
        |name: &String| columns.iter().position(|column| *column.name == **name && column.kind != Kind::Packed);
    let key: Vec<usize> = key_fields.iter().map(position).collect::<Option<_>>().unwrap_or_default();
    key_fields.truncate(key.len());
    let is_view = kind == "m";
    Ok(Table {
        oid: relation.try_get("oid")?,
        place: Place {
            name: place_name(schema, name),
            fields: columns.iter().map(|column| column.name.to_string()).collect(),
            key_fields,
            references: Vec::new(),
            layer: is_view.then_some(Layer::Cache),
            delete_only: is_view,
        },
        sql: format!("{}{}.{}", if kind == "r" { "ONLY " } else { "" }, quoted(schema), quoted(name)),
        columns,
        key,
        is_view,
        is_populated: relation.try_get("relispopulated")?,
        has_open_policy: relation.try_get("has_open_policy")?,
    })
}

/// No two tables get one name, wherever their dots are.
pub fn place_name(schema: &str, table: &str) -> String {
    match schema {
        "public" if !table.contains('.') => table.into(),
        _ if schema.contains(['.', '"']) => format!("{}.{table}", quoted(schema)),
        _ => format!("{schema}.{table}"),
    }
}

fn column(row: &Row) -> Result<Column> {
    Ok(Column {
        name: row.try_get::<_, &str>("name")?.into(),
        kind: match row.try_get("kind")? {
            "integer" => Kind::Integer,
            "bytes" => Kind::Bytes,
            "packed" => Kind::Packed,
            "vector" => Kind::Vector,
            "array" => Kind::Array,
            _ => Kind::Text,
        },
        type_schema: quoted(row.try_get("type_schema")?),
        type_name: quoted(row.try_get("type_name")?),
        is_generated: row.try_get("is_generated")?,
    })
}
