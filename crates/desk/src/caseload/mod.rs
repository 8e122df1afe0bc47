//! The encrypted database. All SQL lives in this module tree, as methods on [`Tx`].

mod audit;
mod blocklist;
mod cases;
mod exceptions;
mod groups;
mod hashes;
mod hint_tags;
mod holds;
mod intake;
mod letters;
mod migrate;
mod operators;
mod papers;
mod pulse;
mod queue;
mod register;
mod registry;
mod reminders;
mod roster;
mod sweeps;
mod tokens;
mod workspace;

use std::{path::Path, time::Duration};

use sqlx::{
    ConnectOptions, Sqlite, SqliteConnection, SqlitePool, Transaction,
    sqlite::{SqliteConnectOptions, SqlitePoolOptions},
};

pub(crate) use self::intake::Hash;
pub(crate) use self::pulse::Pulse;
pub(crate) use self::roster::RosterRow;
pub(crate) use self::tokens::Filing;
pub(crate) use self::{audit::AuditRow, hashes::HashKind, operators::Account, papers::Paper, workspace::Identity};
use crate::{Error, Result, workspace::Key};

/// How long to wait for another writer.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone)]
pub(crate) struct Caseload(SqlitePool);

/// A transaction. Dropping it undoes it.
pub(crate) struct Tx(Transaction<'static, Sqlite>);

impl Tx {
    pub(crate) async fn commit(self) -> Result<()> {
        Ok(self.0.commit().await?)
    }

    fn conn(&mut self) -> &mut SqliteConnection {
        &mut self.0
    }
}

impl Caseload {
    /// Opens the file, which must exist, and brings its schema up to date.
    pub(crate) async fn open(file: &Path, key: &Key) -> Result<Caseload> {
        let caseload = Caseload::connect(file, key).await?;
        caseload.closing_on_failure(caseload.migrate(file, key).await).await.map(|()| caseload)
    }

    /// The same with no backup first, for an empty file or one that has just come out of a backup.
    pub(crate) async fn open_draft(file: &Path, key: &Key) -> Result<Caseload> {
        let caseload = Caseload::connect(file, key).await?;
        caseload.closing_on_failure(caseload.run_migrations().await).await.map(|()| caseload)
    }

    pub(crate) async fn closing_on_failure<T>(&self, result: Result<T>) -> Result<T> {
        if result.is_err() {
            self.close().await;
        }
        result
    }

    /// Opens the file, whatever its schema.
    pub(crate) async fn connect(file: &Path, key: &Key) -> Result<Caseload> {
        // Left to SQLCipher, OpenSSL tidies up at exit while a connection's thread is still ending, and crashes it.
        #[cfg(target_os = "linux")]
        openssl_sys::init();
        let options = SqliteConnectOptions::new()
            .filename(file)
            .pragma("key", format!("\"x'{}'\"", hex::encode(**key)))
            .pragma("cipher_log_level", "NONE")
            .pragma("secure_delete", "ON")
            .pragma("temp_store", "MEMORY")
            .busy_timeout(PATIENCE)
            // sqlx would log the key.
            .disable_statement_logging();
        let pool = SqlitePoolOptions::new().max_connections(8).acquire_timeout(PATIENCE).test_before_acquire(false);
        let pool = pool.connect_with(options).await?;
        // Plain SQLite ignores a key without a word.
        let cipher: Option<String> = sqlx::query_scalar("PRAGMA cipher_version").fetch_optional(&pool).await?;
        cipher.map(|_| Caseload(pool)).ok_or(Error::Fault("this build cannot encrypt the caseload"))
    }

    /// Writes the state of one moment to an empty file, under the same key and without deleted bytes.
    pub(crate) async fn copy_into(&self, file: &Path) -> Result<()> {
        sqlx::query("VACUUM INTO ?").bind(file.to_string_lossy().into_owned()).execute(&self.0).await?;
        Ok(())
    }

    pub(crate) async fn read(&self) -> Result<Tx> {
        Ok(Tx(self.0.begin().await?))
    }

    pub(crate) async fn write(&self) -> Result<Tx> {
        Ok(Tx(self.0.begin_with("BEGIN IMMEDIATE").await?))
    }

    pub(crate) async fn close(&self) {
        self.0.close().await;
    }
}

/// SQLite's integers are signed.
fn signed(number: u64) -> i64 {
    i64::try_from(number).unwrap_or(i64::MAX)
}

/// The name that a plain variant has in JSON.
fn word(variant: &impl serde::Serialize) -> Result<String> {
    Ok(serde_json::from_value(serde_json::to_value(variant)?)?)
}
