//! Rewrites the tables, then the planner's samples of them, then the write-ahead log. Each step is checked, because
//! PostgreSQL answers most of them with success even where it did nothing.

use std::{
    thread,
    time::{Duration, Instant},
};

use super::{quoted, session::Session, wal};
use crate::{Error, Reclaimed, Result};

const HELD_BACK: &str = "An older transaction or a replica could still see the deleted rows, so PostgreSQL kept them. \
                         Reclaim space again once it has ended.";
const SAMPLES: &str = "The query planner's statistics may still hold samples of the deleted text. A superuser has to \
                       run ANALYZE, remove the statistics of emptied tables, and run VACUUM FULL on pg_statistic and \
                       pg_statistic_ext_data.";
const LOG: &str = "The write-ahead log may hold the deleted text until PostgreSQL has written over its old segments.";
const LOG_NEEDS_SUPERUSER: &str = "Only a superuser can bring that forward.";
const LOG_KEPT: &str = "An administrator has to check what keeps them (a replication slot, archiving, wal_keep_size or \
                        a log of more than 4 GB).";
const COPIES: &str = "The server archives or replicates its write-ahead log. Those copies were not checked.";

const TABLES: &str = "
    SELECT c.oid, n.nspname::text, c.relname::text, c.relkind = 'p'
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'm', 'p') AND c.relpersistence <> 't'
      AND n.nspname NOT IN ('pg_catalog', 'information_schema')
    ORDER BY c.oid";

/// Whether anything can still see rows that were deleted before the transaction `$1`.
const IS_HELD_BACK: &str = "
    SELECT coalesce(current_setting('vacuum_defer_cleanup_age', true), '0') <> '0' OR EXISTS (
        SELECT FROM (
            SELECT backend_xid FROM pg_stat_activity
            UNION ALL SELECT backend_xmin FROM pg_stat_activity
                      WHERE pid <> pg_backend_pid() AND (datname IS NULL OR datname = current_database())
            UNION ALL SELECT transaction FROM pg_prepared_xacts
            UNION ALL SELECT xmin FROM pg_replication_slots
            UNION ALL SELECT catalog_xmin FROM pg_replication_slots WHERE $2
        ) AS holder(id) WHERE age(id) >= age($1::text::xid))";

pub fn database(session: &Session, rewrite_limit: i64) -> Result<Reclaimed> {
    session.run(&format!("SET statement_timeout = 0; SET lock_timeout = {}", session.wait_for_lock().as_millis()))?;
    let is_superuser: bool = session.value("SELECT current_setting('is_superuser')::bool", &[])?;
    let mut notes = Vec::new();

    let start = new_transaction(session)?;
    if !outlasts_readers(session, &start, false)? {
        // Locking every table would gain nothing.
        return Ok(Reclaimed { bytes_gone: false, notes: vec![HELD_BACK.into()] });
    }
    let (mut left, mut analysed, mut all_analysed) = (0, Vec::new(), true);
    for row in session.query(TABLES, &[])? {
        let (oid, is_partitioned): (u32, bool) = (row.try_get(0)?, row.try_get(3)?);
        let table = format!("{}.{}", quoted(row.try_get(1)?), quoted(row.try_get(2)?));
        if !is_partitioned && !rewrite(session, &table, oid, rewrite_limit)? {
            left += 1;
        }
        match attempt(session.run_long(&format!("ANALYZE {table}")))? {
            Some(()) => analysed.push(oid),
            None => all_analysed = false,
        }
    }
    if left > 0 {
        notes.push(format!(
            "{left} of the database's tables could not be rewritten (in use, too large, or not this account's). An \
             administrator has to run VACUUM FULL and ANALYZE on them."
        ));
    }

    if is_superuser {
        drop_stale_samples(session, &analysed, &start)?;
    }
    let mut samples_gone = outlasts_readers(session, &new_transaction(session)?, true)?;
    for table in ["pg_catalog.pg_statistic", "pg_catalog.pg_statistic_ext_data"] {
        let oid = session.value("SELECT $1::text::regclass::oid", &[&table])?;
        samples_gone &= rewrite(session, table, oid, i64::MAX)?;
    }
    if !(samples_gone && all_analysed && is_superuser) {
        notes.push(SAMPLES.into());
    }

    if !is_superuser {
        notes.push(format!("{LOG} {LOG_NEEDS_SUPERUSER}"));
    } else if attempt(wal::overwrite(session))? != Some(true) {
        notes.push(format!("{LOG} {LOG_KEPT}"));
    }
    let bytes_gone = notes.is_empty();
    let has_copies = "SELECT current_setting('archive_mode') <> 'off' OR EXISTS (SELECT FROM pg_stat_replication)
                          OR EXISTS (SELECT FROM pg_replication_slots)";
    if session.value(has_copies, &[])? {
        notes.push(COPIES.into());
    }
    Ok(Reclaimed { bytes_gone, notes })
}

/// Whether the table, with its indexes and long values, now has new files or holds nothing.
fn rewrite(session: &Session, table: &str, oid: u32, limit: i64) -> Result<bool> {
    let file = || session.value::<Option<u32>>("SELECT pg_relation_filenode($1::oid)", &[&oid]);
    let size = session.value::<Option<i64>>("SELECT pg_total_relation_size($1::oid)", &[&oid]);
    match attempt(size)?.flatten() {
        Some(0) => Ok(true),
        Some(size) if size <= limit => {
            let before = file()?;
            Ok(attempt(session.run_long(&format!("VACUUM FULL {table}")))?.is_some() && file()? != before)
        }
        _ => Ok(false),
    }
}

/// `ANALYZE` leaves the old samples where it finds no rows, as in a table that the erasure emptied.
fn drop_stale_samples(session: &Session, analysed: &[u32], start: &str) -> Result<()> {
    let columns = "DELETE FROM pg_statistic WHERE age(xmin) > age($2::text::xid)
                   AND (starelid = ANY ($1) OR starelid IN (SELECT indexrelid FROM pg_index WHERE indrelid = ANY ($1)))";
    session.query(columns, &[&analysed, &start])?;
    // Before version 15 an extended statistics object must keep its row, so the row is only cleared.
    let version: i32 = session.value("SELECT current_setting('server_version_num')::int", &[])?;
    let expressions = if version >= 140_000 { ", stxdexpr = NULL" } else { "" };
    let extended = format!(
        "UPDATE pg_statistic_ext_data SET stxdmcv = NULL{expressions} WHERE age(xmin) > age($2::text::xid)
         AND stxoid IN (SELECT oid FROM pg_statistic_ext WHERE stxrelid = ANY ($1))"
    );
    session.query(&extended, &[&analysed, &start])?;
    Ok(())
}

/// Commits an empty transaction, and gives its id as a mark in time.
fn new_transaction(session: &Session) -> Result<String> {
    session.value("SELECT (txid_current() % 4294967296)::text", &[])
}

/// Waits a little for the transactions that began before `mark`. `VACUUM FULL` copies the dead rows that they can see.
fn outlasts_readers(session: &Session, mark: &str, in_catalog: bool) -> Result<bool> {
    let deadline = Instant::now() + 2 * session.wait_for_lock();
    while session.value(IS_HELD_BACK, &[&mark, &in_catalog])? {
        if Instant::now() > deadline {
            return Ok(false);
        }
        thread::sleep(Duration::from_millis(100));
    }
    Ok(true)
}

/// `None` if the step failed but the others can go on.
fn attempt<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error @ Error::Unreachable(_)) => Err(error),
        result => Ok(result.ok()),
    }
}
