use sqlx::types::Json;

use super::{Caseload, Tx, word};
use crate::{
    Error, Result, Settings, Stage,
    workspace::{Key, Slot},
};

/// What makes a workspace this one.
pub(crate) struct Identity {
    pub practice: bool,
    pub block_key: Key,
    pub sealed_signing_key: Vec<u8>,
}

impl Tx {
    pub(crate) async fn found(&mut self, settings: &Settings, identity: &Identity, recovery: &Slot) -> Result<()> {
        sqlx::query(
            "INSERT INTO workspace (id, settings, practice, block_key, certificate_seed, recovery_slot)
             VALUES (1, ?, ?, ?, ?, ?)",
        )
        .bind(Json(settings))
        .bind(identity.practice)
        .bind(identity.block_key.as_slice())
        .bind(&identity.sealed_signing_key)
        .bind(Json(recovery))
        .execute(self.conn())
        .await?;
        Ok(())
    }

    pub(crate) async fn identity(&mut self) -> Result<Identity> {
        let query = sqlx::query_as("SELECT practice, block_key, certificate_seed FROM workspace");
        let (practice, block_key, sealed_signing_key): (_, Vec<u8>, _) = query.fetch_one(self.conn()).await?;
        let block_key = block_key.try_into().map(Key::new).map_err(|_| Error::Caseload("a key is damaged".into()))?;
        Ok(Identity { practice, block_key, sealed_signing_key })
    }

    pub(crate) async fn set_sealed_signing_key(&mut self, sealed: &[u8]) -> Result<()> {
        sqlx::query("UPDATE workspace SET certificate_seed = ?").bind(sealed).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn open_case_count(&mut self) -> Result<u64> {
        let query = sqlx::query_scalar("SELECT count(*) FROM cases WHERE stage <> ?").bind(word(&Stage::Closed)?);
        Ok(query.fetch_one(self.conn()).await?)
    }

    pub(crate) async fn settings(&mut self) -> Result<Settings> {
        let Json(settings) = sqlx::query_scalar("SELECT settings FROM workspace").fetch_one(self.conn()).await?;
        Ok(settings)
    }

    pub(crate) async fn save_settings(&mut self, settings: &Settings) -> Result<()> {
        sqlx::query("UPDATE workspace SET settings = ?").bind(Json(settings)).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn recovery_slot(&mut self) -> Result<Slot> {
        let Json(slot) = sqlx::query_scalar("SELECT recovery_slot FROM workspace").fetch_one(self.conn()).await?;
        Ok(slot)
    }

    pub(crate) async fn keyring_account(&mut self) -> Result<Option<String>> {
        Ok(sqlx::query_scalar("SELECT keyring_account FROM workspace").fetch_one(self.conn()).await?)
    }

    pub(crate) async fn set_keyring_account(&mut self, account: Option<&str>) -> Result<()> {
        sqlx::query("UPDATE workspace SET keyring_account = ?").bind(account).execute(self.conn()).await?;
        Ok(())
    }

    /// Notes, with the deletion itself, that the files must be compacted, so that a crash cannot skip it.
    pub(crate) async fn want_compaction(&mut self) -> Result<()> {
        sqlx::query("UPDATE workspace SET compactions_wanted = compactions_wanted + 1").execute(self.conn()).await?;
        Ok(())
    }
}

impl Caseload {
    pub(crate) async fn compactions_wanted(&self) -> Result<i64> {
        Ok(sqlx::query_scalar("SELECT compactions_wanted FROM workspace").fetch_one(&self.0).await?)
    }

    pub(crate) async fn compact(&self) -> Result<()> {
        let wanted = self.compactions_wanted().await?;
        let mut conn = self.0.acquire().await?;
        sqlx::query("VACUUM").execute(&mut *conn).await?;
        let blocked: bool = sqlx::query_scalar("PRAGMA wal_checkpoint(TRUNCATE)").fetch_one(&mut *conn).await?;
        if blocked {
            return Err(Error::Busy(
                "Another program is reading the workspace, so deleted data is still in its encrypted files. \
                 Close that program and sign in again."
                    .into(),
            ));
        }
        // A wish made meanwhile stays.
        sqlx::query("UPDATE workspace SET compactions_wanted = 0 WHERE compactions_wanted = ?")
            .bind(wanted)
            .execute(&mut *conn)
            .await?;
        Ok(())
    }
}
