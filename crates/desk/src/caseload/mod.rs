//! The encrypted database. All SQL lives in this module tree, as methods on [`Tx`].

mod audit;
mod blocklist;
mod cases;
mod exceptions;
mod groups;
mod hashes;
mod operators;
mod papers;
mod pulse;
mod registry;
mod workspace;

use std::{path::Path, time::Duration};

use sqlx::{
    ConnectOptions, Sqlite, SqliteConnection, SqlitePool, Transaction,
    migrate::{MigrateError, Migrator},
    sqlite::{SqliteConnectOptions, SqlitePoolOptions},
};

pub(crate) use self::pulse::Pulse;
pub(crate) use self::{audit::AuditRow, hashes::HashKind, operators::Account, papers::Paper, workspace::Identity};
use crate::{
    Error, Result,
    workspace::{FileLock, Key},
};

static MIGRATOR: Migrator = sqlx::migrate!("../../migrations");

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
    /// Opens the file, which must exist, and brings its schema up to date. An empty file becomes a new caseload.
    pub(crate) async fn open(file: &Path, key: &Key) -> Result<Caseload> {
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
        let caseload = Caseload(pool.connect_with(options).await?);
        if let Err(error) = caseload.migrate(file).await {
            caseload.close().await;
            return Err(error);
        }
        Ok(caseload)
    }

    async fn migrate(&self, file: &Path) -> Result<()> {
        let mut conn = self.0.acquire().await?;
        // Plain SQLite ignores a key without a word.
        let cipher: Option<String> = sqlx::query_scalar("PRAGMA cipher_version").fetch_optional(&mut *conn).await?;
        cipher.ok_or(Error::Fault("this build cannot encrypt the caseload"))?;

        let table = "SELECT count(*) FROM sqlite_schema WHERE name = '_sqlx_migrations'";
        let applied: Vec<i64> = match sqlx::query_scalar(table).fetch_one(&mut *conn).await? {
            true => sqlx::query_scalar("SELECT version FROM _sqlx_migrations").fetch_all(&mut *conn).await?,
            false => Vec::new(),
        };
        if !applied.iter().all(|version| MIGRATOR.version_exists(*version)) {
            return Err(Error::NewerWorkspace);
        }
        if applied.len() == MIGRATOR.iter().count() {
            return Ok(());
        }
        let _alone = FileLock::wait(file.with_file_name("locks").join("migration")).await?;
        sqlx::query("PRAGMA journal_mode = WAL").execute(&mut *conn).await?;
        // `run` would make the future not `Send`.
        MIGRATOR.run_direct(None, &mut *conn, false).await.map_err(|error| match error {
            MigrateError::Execute(error) | MigrateError::ExecuteMigration(error, _) => error.into(),
            MigrateError::VersionMissing(_) => Error::NewerWorkspace,
            other => Error::Caseload(other.to_string()),
        })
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
