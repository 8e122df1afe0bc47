//! The statements that update and delete rows.

use std::collections::BTreeMap;

use super::{
    apply::Work,
    column::Kind,
    quoted,
    session::Session,
    table::{BATCH, List, Lists, Table},
};
use crate::{Error, Field, Key, Record, Result};

type Update<'a> = (&'a Key, Vec<&'a Field>);

pub fn update(session: &Session, work: &Work<'_>) -> Result<()> {
    let table = work.table;
    let mut by_fields: BTreeMap<Vec<&str>, Vec<Update<'_>>> = BTreeMap::new();
    for &(key, fields) in &work.updates {
        if fields.iter().any(|field| table.place.key_fields.iter().any(|name| **name == *field.name)) {
            return Err(Error::NotEditable);
        }
        // The server makes a generated column again by itself.
        let is_written = |field: &&Field| !table.column(&field.name).is_some_and(|column| column.is_generated);
        let fields: Vec<&Field> = fields.iter().filter(is_written).collect();
        by_fields.entry(fields.iter().map(|field| &*field.name).collect()).or_default().push((key, fields));
    }
    for (names, updates) in &by_fields {
        updates.chunks(BATCH).try_for_each(|updates| update_alike(session, table, names, updates))?;
    }
    Ok(())
}

/// Updates rows that all get new values for the same columns.
fn update_alike(session: &Session, table: &Table, names: &[&str], updates: &[Update<'_>]) -> Result<()> {
    let (mut sets, mut values, mut guards) = (Vec::new(), Vec::new(), String::new());
    for (at, name) in names.iter().enumerate() {
        let column = table.column(name).ok_or(Error::NotEditable)?;
        sets.push(format!("{} = {}", quoted(name), column.parsed(&format!("k.v{at}"))));
        values.push(updates.iter().map(|(_, fields)| column.spell(&fields[at].value)).collect::<Result<List>>()?);
        if column.kind == Kind::Array {
            // JSON does not keep every array's bounds and shape. One that it would alter is not updated.
            let again = column.parsed(&column.selected());
            guards += &format!(" AND {again}::text IS NOT DISTINCT FROM {}::text", column.sql());
        }
    }
    if sets.is_empty() {
        return Err(Error::NotEditable);
    }
    let keys: Vec<&Key> = updates.iter().map(|(key, _)| *key).collect();
    let before = table.fetch(session, &keys)?;

    let mut lists = Lists::default();
    let (given, condition) = table.locate(&keys, values, &mut lists);
    let (name, sets, selected) = (&table.sql, sets.join(", "), table.selected());
    let sql = format!("UPDATE {name} AS t SET {sets} FROM {given} WHERE {condition}{guards} RETURNING k.n, {selected}");
    let written = table.in_order(&session.query_long(&sql, &lists.parameters())?, keys.len())?;
    let written: Option<Vec<Record>> = written.into_iter().collect();
    let written = written.ok_or_else(|| if guards.is_empty() { undone(table) } else { Error::NotEditable })?;

    // Read again, for the triggers that run afterwards. The server may spell a new value its own way, so the test is
    // that the old one has gone.
    let after = table.fetch(session, &written.iter().map(|record| &record.key).collect::<Vec<_>>())?;
    for (((_, fields), before), after) in updates.iter().zip(before).zip(after) {
        let (before, after) = before.zip(after).ok_or_else(|| undone(table))?;
        let took_effect = |field: &&Field| {
            let now = after.get(&field.name);
            let is_rounded = table.column(&field.name).is_some_and(|column| column.type_name == quoted("halfvec"));
            now == Some(&field.value) || now != before.get(&field.name) || is_rounded
        };
        if !fields.iter().all(took_effect) {
            return Err(undone(table));
        }
    }
    Ok(())
}

/// Deletes from children before their parents. Foreign keys are checked at the end of a statement, so each table gets
/// only one, and tables that refer to each other in a circle share one.
pub fn delete(session: &Session, works: &[Work<'_>]) -> Result<()> {
    let mut waiting: Vec<&Work<'_>> = works.iter().filter(|work| !work.deletes.is_empty()).collect();
    while !waiting.is_empty() {
        let is_parent = |work: &&Work<'_>| {
            let others = waiting.iter().filter(|other| other.table.oid != work.table.oid);
            others.flat_map(|other| &other.table.place.references).any(|to| to.place == work.table.place.name)
        };
        let (parents, children): (Vec<&Work<'_>>, Vec<&Work<'_>>) = waiting.iter().copied().partition(is_parent);
        if children.is_empty() {
            return delete_together(session, &parents);
        }
        children.chunks(1).try_for_each(|child| delete_together(session, child))?;
        waiting = parents;
    }
    Ok(())
}

fn delete_together(session: &Session, works: &[&Work<'_>]) -> Result<()> {
    let mut lists = Lists::default();
    let statement = |work: &&Work<'_>| {
        let (given, condition) = work.table.locate(&work.deletes, Vec::new(), &mut lists);
        format!("DELETE FROM {} AS t USING {given} WHERE {condition}", work.table.sql)
    };
    let mut statements: Vec<String> = works.iter().map(statement).collect();
    let last = statements.pop().unwrap_or_default();
    let others: Vec<String> = statements.iter().enumerate().map(|(at, sql)| format!("d{at} AS ({sql})")).collect();
    let sql = if others.is_empty() { last } else { format!("WITH {} {last}", others.join(", ")) };
    session.query_long(&sql, &lists.parameters()).map(drop)
}

pub fn undone(table: &Table) -> Error {
    Error::Refused(format!("a trigger, rule or policy on the table {} undoes it", table.place.name))
}
