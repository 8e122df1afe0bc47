//! Brings the schema up to date, behind a backup.

use std::{fs, path::Path};

use sqlx::migrate::{MigrateError, Migrator};

use super::Caseload;
use crate::{
    Error, Result,
    workspace::{FileLock, Key, Snapshot},
};

static MIGRATOR: Migrator = sqlx::migrate!("../../migrations");

impl Caseload {
    pub(super) async fn migrate(&self, file: &Path, key: &Key) -> Result<()> {
        let backup = file.with_file_name("caseload.db.erasure-backup");
        if self.migrations_applied().await? < MIGRATOR.iter().count() {
            let _alone = FileLock::wait(file.with_file_name("locks").join("migration")).await?;
            // Another program may have been quicker.
            if self.migrations_applied().await? < MIGRATOR.iter().count() {
                Snapshot::take(self, file, key).await?.save(&backup, chrono::Utc::now()).await?;
                self.run_migrations().await.map_err(|error| not_updated(error, &backup))?;
            }
        }
        // Also what a crash left: each is a copy of cases that may since have closed.
        let _ = fs::remove_file(backup);
        Snapshot::clear_away(file).await
    }

    async fn migrations_applied(&self) -> Result<usize> {
        let table = "SELECT count(*) FROM sqlite_schema WHERE name = '_sqlx_migrations'";
        let applied: Vec<i64> = match sqlx::query_scalar(table).fetch_one(&self.0).await? {
            true => sqlx::query_scalar("SELECT version FROM _sqlx_migrations").fetch_all(&self.0).await?,
            false => Vec::new(),
        };
        match applied.iter().all(|version| MIGRATOR.version_exists(*version)) {
            true => Ok(applied.len()),
            false => Err(Error::NewerWorkspace),
        }
    }

    /// All in one transaction, so that after a failure the earlier version still opens the workspace.
    pub(super) async fn run_migrations(&self) -> Result<()> {
        // Lets others read while one writes. The file remembers it.
        sqlx::query("PRAGMA journal_mode = WAL").execute(&self.0).await?;
        let mut tx = self.write().await?;
        // `run` would make the future not `Send`.
        MIGRATOR.run_direct(None, tx.conn(), false).await.map_err(|error| match error {
            MigrateError::Execute(error) | MigrateError::ExecuteMigration(error, _) => error.into(),
            MigrateError::VersionMissing(_) => Error::NewerWorkspace,
            other => Error::Caseload(other.to_string()),
        })?;
        tx.commit().await
    }
}

fn not_updated(error: Error, backup: &Path) -> Error {
    match error {
        Error::Caseload(cause) => Error::NotUpdated { cause, backup: backup.display().to_string() },
        other => other,
    }
}
