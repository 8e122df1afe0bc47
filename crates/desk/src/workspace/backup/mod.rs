//! One encrypted file that holds the whole workspace as it was at one moment.

mod file;
mod restore;
mod snapshot;

use std::path::Path;

use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

pub(crate) use self::snapshot::Snapshot;
pub use self::{file::BackupHeader, restore::Restore};
use crate::{Error, Permission, Result, Session};

const MADE: &str = "backup-made";

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Backup {
    pub made_at: DateTime<Utc>,
    /// The file holds their personal data, and goes on holding it after they close.
    pub open_cases: u64,
}

impl Session {
    /// Others can go on working meanwhile. Only an earlier backup is ever replaced.
    pub async fn back_up(&self, to: &Path) -> Result<Backup> {
        self.require(Permission::Administer).await?;
        if self.home().is_practice() {
            return Err(Error::NotNow("The practice workspace needs no backup. Sign in to your own.".into()));
        }
        let made_at = self.now();
        let snapshot = Snapshot::take(self.caseload(), &self.home().caseload(), &self.secrets().caseload).await?;
        let open_cases = snapshot.open_cases().await;
        snapshot.save(to, made_at).await?;
        let backup = Backup { made_at, open_cases: open_cases? };
        let mut tx = self.write(Permission::Administer).await?;
        self.record(&mut tx, MADE, None, json!({ "open_cases": backup.open_cases })).await?;
        tx.commit().await?;
        Ok(backup)
    }

    pub async fn last_backup(&self) -> Result<Option<DateTime<Utc>>> {
        let at = self.read(Permission::SeeAudit).await?.last_audited(MADE).await?;
        Ok(at.and_then(|at| at.parse().ok()))
    }
}
