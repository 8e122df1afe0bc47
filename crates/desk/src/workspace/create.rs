use certificate::Signer;
use secrecy::SecretString;
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;

use super::{Credential, Home, Key, RecoveryKey, Secrets, Slot, draft::Draft, keyring, publish_keys, random};
use crate::{
    LawSettings, Result, Role, Session, Settings, audit,
    caseload::{Caseload, Identity},
    operators,
    roster::{Change, Roster, new_signing_key},
};

const LOCK_AFTER_SECONDS: u32 = 15 * 60;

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
        let settings = Settings {
            organisation,
            single_operator,
            law,
            languages: Vec::new(),
            stand_ins: None,
            lock_after_seconds: LOCK_AFTER_SECONDS,
        }
        .checked()?;
        let name = operators::checked_name(&operator)?;
        let for_recovery = Secrets::founding()?;
        let secrets = for_recovery.for_operator()?;
        let recovery_key = RecoveryKey::new()?;
        let recovery_password = RecoveryKey::typed(&recovery_key.expose().into());
        let (credential, recovery) = tokio::try_join!(
            Credential::new(home, &secrets, &password),
            Slot::seal(home, &for_recovery, &recovery_password)
        )?;
        let (sealed_signing_key, signing_key) = new_signing_key(&secrets, home.clock().now())?;
        let identity = Identity { practice: home.is_practice(), block_key: Key::new(random()?), sealed_signing_key };

        let draft = Draft::begin(home).await?;
        let caseload = Caseload::open_draft(draft.path(), &secrets.caseload).await?;
        let founded = async {
            let mut tx = caseload.write().await?;
            tx.found(&settings, &identity, &recovery).await?;
            let operator = tx.add_operator(&name, Role::Admin, &credential).await?;
            let admin = Change::Operator { operator: operator.clone(), key: credential.public_key.clone() };
            let (mut roster, root) = (Roster::empty(&secrets.root), Signer::from_seed(&for_recovery.seed));
            for change in [Change::Founded { single_operator }, admin, signing_key] {
                roster.append(&mut tx, &root, &change).await?;
            }
            let detail = json!({ "single_operator": single_operator });
            audit::append(&mut tx, home.clock().now(), Some(operator.id), "workspace-created", None, detail).await?;
            tx.commit().await?;
            publish_keys(home, &caseload).await?;
            keyring::keep(home, &caseload, &secrets.caseload).await?;
            caseload.compact().await.map(|()| operator)
        };
        let operator = founded.await;
        caseload.close().await;
        let operator = operator?;
        draft.adopt()?;

        let caseload = Caseload::open(&home.caseload(), &secrets.caseload).await?;
        Ok((Session::begin(home, caseload, operator, secrets).await?, recovery_key))
    }
}
