//! Tells whether anyone has committed, without the pool's trips to other threads.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rusqlite::{Connection, OpenFlags};
use zeroize::Zeroizing;

use crate::{Home, workspace::Key};

#[derive(Default)]
pub(crate) struct Pulse(Mutex<State>);

#[derive(Default)]
enum State {
    #[default]
    Unopened,
    Open(Connection),
    Closed,
}

impl Pulse {
    /// SQLite's `data_version`, on a connection that never writes and never waits.
    pub(crate) fn read(&self, home: &Home, key: &Key) -> Option<i64> {
        let mut state = self.state();
        if matches!(*state, State::Unopened) {
            *state = State::Open(open(home, key).ok()?);
        }
        let State::Open(connection) = &*state else { return None };
        connection.prepare_cached("PRAGMA data_version").ok()?.query_row([], |row| row.get(0)).ok()
    }

    pub(crate) fn close(&self) {
        *self.state() = State::Closed;
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn open(home: &Home, key: &Key) -> rusqlite::Result<Connection> {
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_NO_MUTEX;
    let connection = Connection::open_with_flags(home.caseload(), flags)?;
    connection.busy_timeout(std::time::Duration::ZERO)?;
    let unlock = Zeroizing::new(format!("PRAGMA key = \"x'{}'\"; PRAGMA cipher_log_level = NONE", hex::encode(**key)));
    connection.execute_batch(&unlock)?;
    Ok(connection)
}
