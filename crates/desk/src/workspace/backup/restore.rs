use std::{fs, io, path::Path};

use secrecy::SecretString;
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;

use super::{Backup, file};
use crate::{
    Error, Home, Result, Session, audit, blocking,
    caseload::Caseload,
    roster::Roster,
    workspace::{
        RecoveryKey, Secrets, Slot, draft::Draft, files, keys_file::label, publish_keys, recover::enabled,
        slot::check_password,
    },
};

/// Who opens a backup, and how.
#[derive(Clone, Debug, Deserialize, TS)]
pub struct Restore {
    pub operator: String,
    /// Theirs when the backup was made or, with the recovery key, their new one.
    #[ts(type = "string")]
    pub password: SecretString,
    #[ts(type = "string | null")]
    pub recovery_key: Option<SecretString>,
}

impl Session {
    /// Makes the workspace in `home` from a backup, whole or not at all, and signs in. Never replaces a workspace.
    pub async fn restore(home: &Home, backup: &Path, restore: Restore) -> Result<(Session, Backup)> {
        Draft::check_vacant(home)?;
        let path = backup.to_owned();
        let whole = blocking(move || file::read(&path, io::sink())).await?;
        let secrets = open(&whole.header, &restore).await?;
        if !whole.is_sealed_by(&secrets.caseload)? {
            return Err(file::damaged());
        }
        let draft = Draft::begin(home).await?;
        let filled = fill(home, draft.path(), backup, &secrets, &restore.operator).await;
        let backup = match filled {
            Ok(backup) => draft.adopt().map(|()| backup)?,
            Err(error) => {
                let _ = fs::remove_file(home.keys());
                draft.discard();
                return Err(if matches!(error, Error::NewerWorkspace) { file::newer() } else { error });
            }
        };
        let Restore { operator, password, recovery_key } = restore;
        let session = match recovery_key {
            Some(key) => Session::recover(home, &key, &operator, &password).await?,
            None => Session::sign_in(home, &operator, &password).await?,
        };
        Ok((session, backup))
    }
}

async fn open(header: &file::BackupHeader, restore: &Restore) -> Result<Secrets> {
    if let Some(key) = &restore.recovery_key {
        check_password(&restore.password)?;
        return header.keys.recovery.open(&RecoveryKey::typed(key)).await?.ok_or(Error::WrongRecoveryKey);
    }
    let slot = header.keys.operators.get(&label(&restore.operator)).cloned().unwrap_or(Slot::decoy());
    slot.open(&restore.password).await?.ok_or(Error::WrongBackupPassword)
}

async fn fill(home: &Home, draft: &Path, backup: &Path, secrets: &Secrets, operator: &str) -> Result<Backup> {
    let (from, to, key) = (backup.to_owned(), draft.to_owned(), secrets.caseload.clone());
    let made_at = blocking(move || {
        let copy = files::open(&to).map_err(Error::at(&to))?;
        let whole = file::read(&from, &copy)?;
        copy.sync_all().map_err(Error::at(&to))?;
        // It may have been replaced since it was checked.
        if whole.is_sealed_by(&key)? { Ok(whole.header.made_at) } else { Err(file::damaged()) }
    });
    let made_at = made_at.await?;
    let caseload = Caseload::open_draft(draft, &secrets.caseload).await?;
    let settled = async {
        let mut tx = caseload.write().await?;
        enabled(&Roster::read(&mut tx, &secrets.root).await?, operator)?;
        // Another machine's keyring does not hold the key, even for a folder of the same name.
        tx.set_keyring_account(None).await?;
        let open_cases = tx.open_case_count().await?;
        let detail = json!({ "open_cases": open_cases });
        audit::append(&mut tx, home.clock().now(), None, "backup-restored", None, detail).await?;
        tx.commit().await?;
        publish_keys(home, &caseload).await?;
        caseload.compact().await.map(|()| Backup { made_at, open_cases })
    };
    let settled = settled.await;
    caseload.close().await;
    settled
}
