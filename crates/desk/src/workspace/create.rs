use std::{fs, path::Path};

use secrecy::SecretString;
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;

use super::{Credential, FileLock, Home, Key, RecoveryKey, Secrets, Slot, files, keyring, publish_keys, slot::random};
use crate::{
    Error, LawSettings, Result, Role, Session, Settings, audit,
    caseload::{Caseload, Identity},
    operators,
};

#[derive(Clone, Debug, Deserialize, TS)]
pub struct NewWorkspace {
    pub organisation: String,
    pub single_operator: bool,
    #[serde(default)]
    pub law: LawSettings,
    /// The first operator, an admin.
    pub operator: String,
    #[ts(type = "string")]
    pub password: SecretString,
}

impl Session {
    /// Makes the workspace whole or not at all. The recovery key is not kept: show it now.
    pub async fn create(home: &Home, new: NewWorkspace) -> Result<(Session, RecoveryKey)> {
        let NewWorkspace { organisation, single_operator, law, operator, password } = new;
        let settings =
            Settings { organisation, single_operator, law, languages: Vec::new(), stand_ins: None }.checked()?;
        let name = operators::checked_name(&operator)?;
        let secrets = Secrets::for_caseload(&Key::new(random()?))?;
        let recovery_key = RecoveryKey::new()?;
        let for_recovery = Secrets { caseload: secrets.caseload.clone(), seed: Key::default() };
        let recovery_password = recovery_key.as_password();
        let (credential, recovery) = tokio::try_join!(
            Credential::new(home, &secrets, &password),
            Slot::seal(home, &for_recovery, &recovery_password)
        )?;
        let identity = Identity {
            practice: home.is_practice(),
            block_key: Key::new(random()?),
            certificate_seed: Key::new(random()?),
        };

        let _alone = FileLock::wait(home.locks().join("creation")).await?;
        let draft = home.caseload().with_extension("db-draft");
        prepare(home, &draft)?;
        let caseload = Caseload::open(&draft, &secrets.caseload).await?;
        let founded = async {
            let mut tx = caseload.write().await?;
            tx.found(&settings, &identity, &recovery).await?;
            let operator = tx.add_operator(&name, Role::Admin, &credential).await?;
            let detail = json!({ "single_operator": single_operator });
            audit::append(&mut tx, home.clock().now(), Some(operator.id), "workspace-created", None, detail).await?;
            tx.commit().await?;
            publish_keys(home, &caseload).await?;
            keyring::keep(home, &caseload, &secrets.caseload).await?;
            // Only the main file is renamed, so the write-ahead log must be empty.
            caseload.compact().await.map(|()| operator)
        };
        let operator = founded.await;
        caseload.close().await;
        let operator = operator?;
        fs::rename(&draft, home.caseload()).and_then(|()| files::sync_folder_of(&draft)).map_err(Error::at(&draft))?;

        let caseload = Caseload::open(&home.caseload(), &secrets.caseload).await?;
        Ok((Session::begin(home, caseload, operator, secrets).await?, recovery_key))
    }
}

/// Leaves an empty draft in a private folder that holds no workspace.
fn prepare(home: &Home, draft: &Path) -> Result<()> {
    // Keys beside a draft are those of a creation that was cut short. Any others may open a caseload that was moved.
    if home.has_workspace() || (home.keys().exists() && !draft.exists()) {
        return Err(Error::Invalid(format!(
            "{} already holds a workspace. Sign in to it, or set ERASURE_HOME to another folder.",
            home.path().display()
        )));
    }
    let failed = Error::at(home.path());
    // A folder that holds other things is not ours to close; our files in it are private all the same.
    if fs::read_dir(home.path()).map_err(&failed)?.flatten().all(|entry| home.owns(&entry.path())) {
        files::close_to_others(home.path()).map_err(&failed)?;
    }
    for ending in ["db-draft", "db-draft-wal", "db-draft-shm"] {
        let _ = fs::remove_file(draft.with_extension(ending));
    }
    files::open(draft).map(drop).map_err(failed)
}
