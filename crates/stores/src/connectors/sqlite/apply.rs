//! Makes a batch of changes, and rolls it back if the database's triggers did more or less than was asked.

use std::collections::BTreeSet;

use rusqlite::{Connection, TransactionBehavior};

use super::schema::Schema;
use crate::{Action, Change, Error, Outcome, Result};

pub fn in_one_transaction(connection: &mut Connection, changes: &[Change]) -> Result<Vec<Outcome>> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    let schema = Schema::read(&transaction)?;
    // Every fingerprint is compared first: a trigger may touch a row that a later change names.
    let outcomes = admit(&transaction, &schema, changes)?;
    let admitted = changes.iter().zip(&outcomes).filter(|(_, outcome)| **outcome == Outcome::Done);
    let admitted: Vec<&Change> = admitted.map(|(change, _)| change).collect();
    if admitted.is_empty() {
        return Ok(outcomes);
    }

    let before = row_counts(&transaction, &schema)?;
    for change in &admitted {
        // What is no table is an index's leftover, which the rebuild below removes.
        let Some(table) = schema.table(&change.place) else { continue };
        table.change(&transaction, &change.key, &change.action)?;
        let took_effect = match (&change.action, table.fetch(&transaction, &change.key)?) {
            (Action::Delete, now) => now.is_none(),
            (Action::Update(_), now) => now.is_some_and(|record| record.fingerprint() != change.fingerprint),
        };
        if !took_effect {
            return Err(Error::Refused(format!("a trigger on the table {} undoes it", change.place)));
        }
    }
    for ((table, before), (_, after)) in before.iter().zip(row_counts(&transaction, &schema)?) {
        let planned = admitted.iter().filter(|change| change.place == *table && change.action == Action::Delete);
        if before - after > planned.count() as i64 {
            let cause = format!("a trigger would also delete rows of the table {table} that are not in the plan");
            return Err(Error::Refused(cause));
        }
    }

    let changed: BTreeSet<&str> = admitted.iter().map(|change| change.place.as_str()).collect();
    schema.refresh_derived(&transaction, &|table| changed.contains(table))?;
    transaction.commit()?;
    Ok(outcomes)
}

fn admit(connection: &Connection, schema: &Schema, changes: &[Change]) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::with_capacity(changes.len());
    for run in changes.chunk_by(|a, b| a.place == b.place) {
        let keys: Vec<_> = run.iter().map(|change| change.key.clone()).collect();
        let records = schema.fetch(connection, &run[0].place, &keys)?;
        outcomes.extend(run.iter().zip(records).map(|(change, record)| change.admitted_by(record.as_ref())));
    }
    Ok(outcomes)
}

/// Counting is slow, so it is done only where a trigger could remove rows.
fn row_counts<'a>(connection: &Connection, schema: &'a Schema) -> Result<Vec<(&'a str, i64)>> {
    let removes = |sql: &str| {
        let words: Vec<String> = sql.split_whitespace().map(str::to_ascii_lowercase).collect();
        words.windows(2).any(|pair| pair[0].ends_with("delete") && pair[1].starts_with("from"))
    };
    if !schema.triggers.iter().any(|(_, sql)| removes(sql)) {
        return Ok(Vec::new());
    }
    let ordinary = schema.tables.iter().filter(|table| !table.is_virtual);
    ordinary.map(|table| Ok((table.place.name.as_str(), table.count(connection)?))).collect()
}
