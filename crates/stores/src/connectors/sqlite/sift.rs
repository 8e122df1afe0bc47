//! Reads the rows that pass a sieve. The others are judged where SQLite holds them, and never copied.

use std::{
    io::Write,
    mem,
    num::NonZero,
    path::Path,
    sync::mpsc::{Receiver, SyncSender, sync_channel},
    thread,
};

use rusqlite::{Connection, OpenFlags, Row, types::ValueRef};

use super::{WAIT_FOR_LOCK, quoted, table::Table};
use crate::{Error, Record, Result, Visit, Wanted, content::Sieve};

/// A table with more rows is read in ranges of about this many.
const ROWS_AT_A_TIME: u64 = 16_384;
/// Rowids can be far apart.
const MOST_RANGES: u64 = 4_096;
const MOST_READERS: usize = 4;
/// What a reader gathers before it hands its records on.
const BYTES_AT_A_TIME: usize = 1 << 19;

/// The first and last rowid.
type Range = (i64, i64);

#[derive(Default)]
struct Batch {
    records: Vec<Record>,
    rows: u64,
    bytes: usize,
    ends_range: bool,
}

/// Reads the rows that meet the SQL `condition`, and counts them.
pub fn sift(
    file: &Path,
    connection: &Connection,
    table: &Table,
    condition: &str,
    sieve: &Sieve<'_>,
    wanted: &Wanted<'_>,
    visit: &mut Visit<'_>,
) -> Result<u64> {
    let name = format!("main.{}", quoted(&table.place.name));
    if let Some(rowid) = table.rowid.filter(|_| !table.is_virtual)
        && connection.prepare(&format!("SELECT 1 FROM {name} LIMIT 1 OFFSET {ROWS_AT_A_TIME}"))?.exists([])?
        // Whatever keeps more connections from opening, one is enough.
        && let Ok(Some(readers)) = readers_of_one_state(file)
    {
        let ends = format!("SELECT (SELECT min({rowid}) FROM {name}), (SELECT max({rowid}) FROM {name})");
        let (Some(first), Some(last)) = readers[0].query_row(&ends, [], |row| row.try_into())? else { return Ok(0) };
        let select = format!("{} WHERE {rowid} BETWEEN ? AND ? AND ({condition})", table.select);
        return Sifting { table, select: &select, sieve }.in_parallel(readers, wanted, &ranges(first, last), visit);
    }
    let select = format!("{} WHERE {condition}", table.select);
    let sifting = Sifting { table, select: &select, sieve };
    let mut statement = connection.prepare(sifting.select)?;
    let (mut rows, mut count) = (statement.query([])?, 0);
    while let Some(row) = rows.next()? {
        count += 1;
        if sifting.passes(row)? {
            visit(table.record(row)?)?;
        }
    }
    Ok(count)
}

/// Connections whose transactions all see the same rows, or `None` if a write came between their starts. Otherwise a
/// row could move from a range that is yet to be read into one that has been.
fn readers_of_one_state(file: &Path) -> rusqlite::Result<Option<Vec<Connection>>> {
    let open = |_| {
        let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let reader = Connection::open_with_flags(file, flags)?;
        reader.busy_timeout(WAIT_FOR_LOCK)?;
        // Each page is read once. A mapped file would count in full towards the memory in use.
        reader.execute_batch("PRAGMA mmap_size = 0; PRAGMA cache_size = 64")?;
        Ok(reader)
    };
    let count = thread::available_parallelism().map_or(1, NonZero::get).clamp(2, MOST_READERS);
    let readers: Vec<Connection> = (0..count).map(open).collect::<rusqlite::Result<_>>()?;
    // It changes with every commit by another connection. The first reader asks before and after all have started.
    let version = || readers[0].query_row("PRAGMA data_version", [], |row| row.get::<_, i64>(0));
    let before = version()?;
    for reader in readers.iter().rev() {
        reader.execute_batch("BEGIN")?;
        reader.prepare("SELECT 1 FROM main.sqlite_schema")?.exists([])?;
    }
    Ok((version()? == before).then_some(readers))
}

fn ranges(first: i64, last: i64) -> Vec<Range> {
    let width = (last.abs_diff(first) / MOST_RANGES).max(ROWS_AT_A_TIME);
    let starts =
        std::iter::successors(Some(first), |start| start.checked_add_unsigned(width).filter(|&next| next <= last));
    starts.map(|start| (start, start.saturating_add_unsigned(width - 1))).collect()
}

struct Sifting<'a> {
    table: &'a Table,
    select: &'a str,
    sieve: &'a Sieve<'a>,
}

impl Sifting<'_> {
    /// Readers take the ranges in turn, and are heard in turn, so that records come in the order of their rowids.
    fn in_parallel(
        &self,
        readers: Vec<Connection>,
        wanted: &Wanted<'_>,
        ranges: &[Range],
        visit: &mut Visit<'_>,
    ) -> Result<u64> {
        let turns = readers.len();
        thread::scope(|scope| {
            let start = |(turn, reader): (usize, Connection)| {
                let (sender, receiver) = sync_channel(2);
                scope.spawn(move || {
                    if let Err(error) = self.send(&reader, wanted, ranges.iter().skip(turn).step_by(turns), &sender) {
                        let _ = sender.send(Err(error));
                    }
                });
                receiver
            };
            let receivers: Vec<Receiver<Result<Batch>>> = readers.into_iter().enumerate().map(start).collect();
            let (mut count, mut range) = (0, 0);
            while range < ranges.len() {
                let batch = receivers[range % turns].recv();
                let batch = batch.map_err(|_| Error::Unreadable("the reading broke off".into()))??;
                count += batch.rows;
                range += usize::from(batch.ends_range);
                batch.records.into_iter().try_for_each(&mut *visit)?;
            }
            Ok(count)
        })
    }

    fn send<'r>(
        &self,
        reader: &Connection,
        wanted: &Wanted<'_>,
        ranges: impl Iterator<Item = &'r Range>,
        sender: &SyncSender<Result<Batch>>,
    ) -> Result<()> {
        let hand_on = |batch| sender.send(Ok(batch)).map_err(|_| Error::Stopped);
        // With names of its own, a reader shares no reference count with the others.
        let (mut statement, names) = (reader.prepare(self.select)?, self.table.new_names());
        for &range in ranges {
            let (mut rows, mut batch) = (statement.query(range)?, Batch::default());
            while let Some(row) = rows.next()? {
                if batch.rows == ROWS_AT_A_TIME || batch.bytes >= BYTES_AT_A_TIME {
                    hand_on(mem::take(&mut batch))?;
                }
                batch.rows += 1;
                if self.passes(row)?
                    && let Some(record) = Some(self.table.record_named(&names, row)?).filter(wanted)
                {
                    batch.bytes += record.size();
                    batch.records.push(record);
                }
            }
            hand_on(Batch { ends_range: true, ..batch })?;
        }
        Ok(())
    }

    /// What [`crate::content::passes`] would say of the row's record.
    #[inline]
    fn passes(&self, row: &Row<'_>) -> Result<bool> {
        for column in 0..self.table.place.fields.len() {
            let passes = match row.get_ref(column)? {
                ValueRef::Null => false,
                ValueRef::Integer(number) => (self.sieve)(itoa::Buffer::new().format(number).as_bytes()),
                ValueRef::Real(number) => number.fract() == 0.0 && self.whole_real_passes(number),
                ValueRef::Text(bytes) => !(bytes.is_ascii() || str::from_utf8(bytes).is_ok()) || (self.sieve)(bytes),
                ValueRef::Blob(_) => true,
            };
            if passes {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn whole_real_passes(&self, number: f64) -> bool {
        // The largest has 309 digits.
        let mut digits = [0; 320];
        let mut free = &mut digits[..];
        let is_written = write!(free, "{number}").is_ok();
        let unused = free.len();
        !is_written || (self.sieve)(&digits[..digits.len() - unused])
    }
}
