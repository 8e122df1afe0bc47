//! A copy of the caseload's slots, outside it so that a password can open it. The caseload's own are authoritative.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::{Home, Slot, files};
use crate::{
    Error, Result,
    caseload::{Caseload, Tx},
    text,
};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct KeysFile {
    format: u32,
    /// By [`label`]. A disabled operator has none.
    pub operators: BTreeMap<String, Slot>,
    pub recovery: Slot,
}

/// Stands for an operator's name in the files that are not encrypted.
pub(super) fn label(name: &str) -> String {
    hex::encode(Sha256::digest(text::folded(name)))
}

impl KeysFile {
    /// `None` if the file is missing or damaged.
    pub(super) fn read(home: &Home) -> Result<Option<KeysFile>> {
        #[derive(Deserialize)]
        struct Versioned {
            format: u32,
        }
        if !home.caseload().try_exists().map_err(Error::at(home.path()))? {
            return Err(Error::NoWorkspace(home.path().display().to_string()));
        }
        let bytes = match files::read(&home.keys()) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(None),
            read => read.map_err(Error::at(&home.keys()))?,
        };
        match serde_json::from_slice(&bytes) {
            Ok(Versioned { format }) if format > FORMAT => Err(Error::NewerWorkspace),
            _ => Ok(serde_json::from_slice(&bytes).ok()),
        }
    }

    pub(super) async fn of(tx: &mut Tx) -> Result<KeysFile> {
        let enabled = tx.accounts().await?.into_iter().filter(|account| !account.operator.disabled);
        let operators = enabled.map(|account| (label(&account.operator.name), account.slot)).collect();
        Ok(KeysFile { format: FORMAT, operators, recovery: tx.recovery_slot().await? })
    }

    pub(super) fn lost(home: &Home) -> Error {
        Error::NotFound(format!(
            "{} is missing or damaged, and no keyring holds the key. Put that file back, or restore a backup.",
            home.keys().display()
        ))
    }
}

/// Makes the file agree with the caseload, under its write lock so that an older state cannot win.
pub(crate) async fn publish_keys(home: &Home, caseload: &Caseload) -> Result<()> {
    let mut tx = caseload.write().await?;
    let bytes = serde_json::to_vec_pretty(&KeysFile::of(&mut tx).await?)?;
    if !files::read(&home.keys()).is_ok_and(|present| present == bytes) {
        files::replace(&home.keys(), &bytes).map_err(Error::at(&home.keys()))?;
    }
    tx.commit().await
}
