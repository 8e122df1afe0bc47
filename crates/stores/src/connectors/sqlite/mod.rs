//! A SQLite database: a place for each table.

mod apply;
pub(crate) mod full_text;
mod schema;
mod sift;
mod table;

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use rusqlite::{Connection, ErrorCode, OpenFlags};

use self::schema::Schema;
use super::file;
use crate::{
    Access, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Visit, Wanted,
    content::{self, Sieve},
};

const KIND: &str = "a SQLite database, or it is encrypted";
const WAIT_FOR_LOCK: Duration = Duration::from_secs(2);

pub struct Sqlite {
    path: PathBuf,
    connection: Connection,
    schema: Schema,
}

impl Sqlite {
    pub fn open(path: &Path, access: Access) -> Result<Sqlite> {
        let path = file::checked(path, access, KIND)?;
        // SQLite takes a file too short to have a header for an empty database.
        if path.metadata().is_ok_and(|metadata| metadata.len() < 100) {
            return Err(Error::OtherKind { expected: KIND });
        }
        let connection = connect(&path, access)?;
        // Foreign keys stay off: a cascade could take rows that no one decided to remove. The scan follows them.
        connection.execute_batch("PRAGMA foreign_keys = OFF; PRAGMA secure_delete = ON; PRAGMA temp_store = MEMORY")?;
        let schema = Schema::read(&connection)?;
        if access == Access::Write {
            if connection.is_readonly("main")? {
                return Err(Error::ReadOnly);
            }
            connection.execute_batch("BEGIN EXCLUSIVE; ROLLBACK")?;
        }
        Ok(Sqlite { path, connection, schema })
    }
}

/// Opens a file that exists.
pub(super) fn connect(path: &Path, access: Access) -> Result<Connection> {
    let open = |mode: OpenFlags| -> rusqlite::Result<Connection> {
        let connection = Connection::open_with_flags(path, mode | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
        connection.busy_timeout(WAIT_FOR_LOCK)?;
        connection.query_row("PRAGMA schema_version", [], |_| Ok(()))?;
        Ok(connection)
    };
    let is_half_written = |error: &rusqlite::Error| {
        error.sqlite_error().is_some_and(|error| error.extended_code == libsqlite3_sys::SQLITE_READONLY_ROLLBACK)
    };
    let (read, write) = (OpenFlags::SQLITE_OPEN_READ_ONLY, OpenFlags::SQLITE_OPEN_READ_WRITE);
    Ok(match open(if access == Access::Read { read } else { write }) {
        // A writer was killed. No one can read until SQLite has undone its work, which takes a connection that may write.
        Err(error) if is_half_written(&error) => open(write).map(drop).and_then(|()| open(read))?,
        // SQLite does not say whether rights are missing or the disk has failed.
        Err(error) if error.sqlite_error_code() == Some(ErrorCode::CannotOpen) => {
            return Err(std::fs::File::open(path).map_or_else(|cause| file::read_error(path, &cause), |_| error.into()));
        }
        opened => opened?,
    })
}

impl Connector for Sqlite {
    fn places(&mut self) -> Result<Listing> {
        self.schema = Schema::read(&self.connection)?;
        Ok(self.schema.listing())
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        if let Some(index) = self.schema.index(place) {
            return index.leftovers(&self.connection)?.into_iter().try_for_each(visit);
        }
        let table = self.schema.table(place).ok_or_else(|| Error::Unreadable("the table is gone".into()))?;
        table.read(&self.connection, visit)
    }

    fn sift(&mut self, place: &str, sieve: &Sieve<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        self.pick(place, sieve, &|_| true, visit)
    }

    fn pick(&mut self, place: &str, sieve: &Sieve<'_>, wanted: &Wanted<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        if let Some(table) = self.schema.table(place) {
            return sift::sift(&self.path, &self.connection, table, "1", sieve, wanted, visit);
        }
        let mut count = 0;
        self.read(place, &mut |record| {
            count += 1;
            if content::passes(&record, sieve) { visit(record) } else { Ok(()) }
        })?;
        Ok(count)
    }

    fn peek(&mut self, place: &str, field: &str, values: &[String], most: usize) -> Result<Vec<Record>> {
        let Some(table) = self.schema.table(place) else { return Ok(Vec::new()) };
        let mut records = Vec::new();
        let mut keep = |record| {
            records.push(record);
            if records.len() < most { Ok(()) } else { Err(Error::Stopped) }
        };
        let equals = |value: &String| format!("{} = '{}'", quoted(field), value.replace('\'', "''"));
        let condition = values.iter().map(equals).collect::<Vec<_>>().join(" OR ");
        match sift::sift(&self.path, &self.connection, table, &condition, &|_| true, &|_| true, &mut keep) {
            Ok(_) | Err(Error::Stopped) => Ok(records),
            Err(error) => Err(error),
        }
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        self.schema.fetch(&self.connection, place, keys)
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        apply::in_one_transaction(&mut self.connection, changes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        let transaction = self.connection.transaction()?;
        Schema::read(&transaction)?.refresh_derived(&transaction, &|_| true)?;
        transaction.commit()?;
        // The copy that VACUUM makes can be larger than memory, and holds nothing that was erased.
        self.connection.execute_batch("PRAGMA temp_store = FILE; VACUUM; PRAGMA temp_store = MEMORY")?;
        let blocked: bool = self.connection.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |row| row.get(0))?;
        let note = "Another program was reading the database, so old pages remain until its administrator runs \
                    PRAGMA wal_checkpoint(TRUNCATE).";
        Ok(Reclaimed { bytes_gone: !blocked, notes: blocked.then(|| note.to_owned()).into_iter().collect() })
    }
}

/// A table's or column's name as SQL.
fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Error {
        match error.sqlite_error_code() {
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => Error::Locked,
            Some(ErrorCode::ReadOnly) => Error::ReadOnly,
            Some(ErrorCode::NotADatabase) => Error::OtherKind { expected: KIND },
            Some(ErrorCode::CannotOpen | ErrorCode::PermissionDenied) => {
                Error::Denied("this account may not open the file".into())
            }
            Some(ErrorCode::DiskFull) => Error::Unwritable("the disk is full".into()),
            Some(ErrorCode::DatabaseCorrupt) => Error::Unreadable("the database is damaged".into()),
            // A trigger's own message may quote the row.
            Some(ErrorCode::ConstraintViolation) => Error::Refused("a constraint or trigger forbids it".into()),
            _ => Error::Unreadable(match error {
                rusqlite::Error::SqliteFailure(_, Some(cause)) if cause.starts_with("no such") => cause,
                rusqlite::Error::SqliteFailure(code, _) => code.to_string(),
                rusqlite::Error::SqlInputError { msg, .. } => msg,
                _ => "SQLite gave an unexpected answer".into(),
            }),
        }
    }
}
