//! Makes a batch of changes, and fails if the database's cascades or triggers did more or less than was asked.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::{
    catalog::{Catalog, place_name},
    session::Session,
    stream,
    table::{BATCH, Handle, Table},
    views, write,
};
use crate::{Action, Change, Error, Field, Fingerprint, Key, Outcome, Record, Result};

/// The admitted changes to one table.
pub struct Work<'a> {
    pub table: &'a Table,
    pub deletes: Vec<&'a Key>,
    pub updates: Vec<(&'a Key, &'a [Field])>,
}

/// Runs in the caller's transaction, which an error must roll back.
pub fn batch(session: &Session, catalog: &Catalog, changes: &[Change]) -> Result<Vec<Outcome>> {
    let mut by_place: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (at, change) in changes.iter().enumerate() {
        by_place.entry(&change.place).or_default().push(at);
    }
    let mut outcomes = vec![Outcome::Absent; changes.len()];
    let (mut works, mut cached) = (Vec::new(), Vec::new());
    session.prefer_indexes(true)?;
    // Every fingerprint is compared first: a cascade or trigger may touch a row that a later change names.
    for (place, positions) in by_place {
        let Some(table) = catalog.table(place)? else { continue };
        let own: Vec<&Change> = positions.iter().map(|&at| &changes[at]).collect();
        let admitted = if table.is_view { admit_cached(session, table, &own)? } else { admit(session, table, &own)? };
        let mut work = Work { table, deletes: Vec::new(), updates: Vec::new() };
        for ((&at, change), outcome) in positions.iter().zip(own).zip(admitted) {
            outcomes[at] = outcome;
            match &change.action {
                _ if outcome != Outcome::Done => {}
                Action::Delete => work.deletes.push(&change.key),
                Action::Update(fields) => work.updates.push((&change.key, fields)),
            }
        }
        match (work.deletes.len() + work.updates.len(), table.is_view) {
            (0, _) => {}
            (_, true) => cached.push((table, positions)),
            (_, false) => works.push(work),
        }
    }

    change_tables(session, &works)?;
    session.prefer_indexes(false)?;
    let changed = works.iter().map(|work| work.table.oid).collect();
    views::refresh(session, catalog, changed, &cached.iter().map(|(view, _)| view.oid).collect())?;
    for (view, positions) in cached {
        // A row comes back for as long as its source stays.
        let remaining = present(session, view, positions.iter().map(|&at| &changes[at]))?;
        for at in positions.into_iter().filter(|&at| remaining.contains(&changes[at].fingerprint)) {
            outcomes[at] = Outcome::Changed;
        }
    }
    Ok(outcomes)
}

fn admit(session: &Session, table: &Table, changes: &[&Change]) -> Result<Vec<Outcome>> {
    let mut outcomes = Vec::with_capacity(changes.len());
    // What a second change to a row meets, once the first is made.
    let mut after: HashMap<String, Outcome> = HashMap::new();
    for changes in changes.chunks(BATCH) {
        let records = table.fetch(session, &changes.iter().map(|change| &change.key).collect::<Vec<_>>())?;
        for (change, record) in changes.iter().zip(records) {
            let key = change.key.exact();
            let outcome = after.get(&key).copied().unwrap_or_else(|| change.admitted_by(record.as_ref()));
            if outcome == Outcome::Done {
                after.insert(key, if change.action == Action::Delete { Outcome::Absent } else { Outcome::Changed });
            }
            outcomes.push(outcome);
        }
    }
    mark_moved(session, table, changes, &mut outcomes)?;
    Ok(outcomes)
}

/// A rewrite of the table voids its handles. A row that is still there is then not absent, but neither can it be told
/// from a duplicate, so it is left for a new scan.
fn mark_moved(session: &Session, table: &Table, changes: &[&Change], outcomes: &mut [Outcome]) -> Result<()> {
    let file = |change: &Change| Handle::of(&change.key)?.file();
    let mut files = HashSet::new();
    for (oid, then) in changes.iter().filter_map(|change| file(change)).collect::<HashSet<_>>() {
        if session.value::<Option<u32>>("SELECT pg_relation_filenode($1::oid)", &[&oid])? != Some(then) {
            files.insert((oid, then));
        }
    }
    if files.is_empty() {
        return Ok(());
    }
    let remaining = present(session, table, changes.iter().copied())?;
    for (change, outcome) in changes.iter().zip(outcomes) {
        if file(change).is_some_and(|file| files.contains(&file)) && remaining.contains(&change.fingerprint) {
            *outcome = Outcome::Changed;
        }
    }
    Ok(())
}

/// Every refresh moves a view's rows, so they are known by their content.
fn admit_cached(session: &Session, view: &Table, changes: &[&Change]) -> Result<Vec<Outcome>> {
    if changes.iter().any(|change| change.action != Action::Delete) {
        return Err(Error::NotEditable);
    }
    let found = present(session, view, changes.iter().copied())?;
    let outcome = |change: &&Change| if found.contains(&change.fingerprint) { Outcome::Done } else { Outcome::Absent };
    Ok(changes.iter().map(outcome).collect())
}

/// Those of the changes' fingerprints that some row of the table has.
fn present<'a>(
    session: &Session,
    table: &Table,
    changes: impl Iterator<Item = &'a Change>,
) -> Result<HashSet<Fingerprint>> {
    let mut sought: HashSet<Fingerprint> = changes.map(|change| change.fingerprint).collect();
    let mut found = HashSet::new();
    stream::rows(session, table, "true", None, &mut |record: Record| {
        found.extend(sought.take(&record.fingerprint()));
        Ok(())
    })?;
    Ok(found)
}

fn change_tables(session: &Session, works: &[Work<'_>]) -> Result<()> {
    if !session.value::<bool>("SELECT current_setting('track_counts')::bool", &[])? {
        return Err(Error::Refused(
            "track_counts is off, so what cascades and triggers delete cannot be checked".into(),
        ));
    }
    session.run(
        "SET CONSTRAINTS ALL DEFERRED;
         SELECT set_config('synchronous_commit', 'local', true) WHERE current_setting('synchronous_commit') = 'off'",
    )?;
    let mut expected = deleted_rows(session)?;
    // Updates go first: one may free a row from a parent that is to go.
    works.iter().try_for_each(|work| write::update(session, work))?;
    write::delete(session, works)?;
    // Deferred triggers run now, while what they do can still be counted.
    session.run_long("SET CONSTRAINTS ALL IMMEDIATE")?;

    for work in works {
        *expected.entry(work.table.place.name.clone()).or_default() += work.deletes.len() as i64;
    }
    let deleted = deleted_rows(session)?;
    let count = |counts: &BTreeMap<String, i64>, table: &str| counts.get(table).copied().unwrap_or_default();
    let emptied = emptied_table(session)?;
    if let Some(table) =
        deleted.keys().find(|table| count(&deleted, table) > count(&expected, table)).or(emptied.as_ref())
    {
        let cause =
            format!("a cascade or trigger would also delete rows of the table {table} that are not in the plan");
        return Err(Error::Refused(cause));
    }
    for Work { table, deletes, .. } in works {
        let name = &table.place.name;
        let is_short = count(&deleted, name) < count(&expected, name);
        if is_short || table.fetch(session, deletes)?.iter().any(Option::is_some) {
            return Err(write::undone(table));
        }
    }
    Ok(())
}

/// The server's running count of the rows that this session deleted, by whatever means and from whichever table,
/// readable or not.
fn deleted_rows(session: &Session) -> Result<BTreeMap<String, i64>> {
    let sql = "SELECT n.nspname::text, root.relname::text, sum(pg_stat_get_xact_tuples_deleted(c.oid))::int8
               FROM pg_class c
               JOIN pg_class root ON root.oid = coalesce(pg_partition_root(c.oid)::oid, c.oid)
               JOIN pg_namespace n ON n.oid = root.relnamespace
               WHERE c.relkind = 'r' AND c.relpersistence <> 't' AND pg_stat_get_xact_tuples_deleted(c.oid) > 0
                 AND (n.nspname <> 'pg_catalog' OR c.relname = 'pg_largeobject_metadata')
               GROUP BY 1, 2";
    let entry = |row: &tokio_postgres::Row| Ok((place_name(row.try_get(0)?, row.try_get(1)?), row.try_get(2)?));
    session.query(sql, &[])?.iter().map(entry).collect()
}

/// `TRUNCATE` counts no rows, but nothing that a batch itself does to a table takes so strong a lock.
fn emptied_table(session: &Session) -> Result<Option<String>> {
    let sql = "SELECT n.nspname::text, c.relname::text
               FROM pg_locks l JOIN pg_class c ON c.oid = l.relation JOIN pg_namespace n ON n.oid = c.relnamespace
               WHERE l.pid = pg_backend_pid() AND l.locktype = 'relation' AND l.mode = 'AccessExclusiveLock'
                 AND c.relkind = 'r' AND c.relpersistence <> 't'";
    session.query(sql, &[])?.first().map(|row| Ok(place_name(row.try_get(0)?, row.try_get(1)?))).transpose()
}
