use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use super::{
    Credential, Home, Secrets, Slot,
    keys_file::KeysFile,
    publish_keys,
    sign_in::{closing_on_failure, enter, reach},
    slot::random,
};
use crate::{Error, Result, Session, audit, caseload::Tx};

/// Opens the workspace when the passwords are lost: 160 random bits, in groups of four hex digits.
#[derive(Debug)]
pub struct RecoveryKey(SecretString);

impl RecoveryKey {
    pub(super) fn new() -> Result<RecoveryKey> {
        Ok(RecoveryKey(random::<20>()?.chunks(2).map(hex::encode_upper).collect::<Vec<_>>().join("-").into()))
    }

    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }

    /// The same however it was copied: case, spaces and dashes do not count.
    pub(super) fn as_password(&self) -> SecretString {
        self.expose().chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase().into()
    }
}

impl Session {
    /// Gives an operator a new password and signing key, and signs them in. The recovery key stays valid.
    pub async fn recover(
        home: &Home,
        recovery_key: &SecretString,
        name: &str,
        new_password: &SecretString,
    ) -> Result<Session> {
        let keys = KeysFile::read(home)?;
        let password = RecoveryKey(recovery_key.clone()).as_password();
        let opened = keys.as_ref().map_or(Slot::decoy(), |keys| keys.recovery.clone()).open(&password).await?;
        let Some(caseload) = reach(home, opened.as_ref().map(|secrets| &secrets.caseload)).await? else {
            return Err(keys.map_or_else(|| KeysFile::lost(home), |_| Error::WrongRecoveryKey));
        };
        let entered = async {
            let slot = caseload.read().await?.recovery_slot().await?;
            let Some(opened) = slot.open(&password).await? else {
                let mut tx = caseload.write().await?;
                audit::append(&mut tx, home.clock().now(), None, "recovery-failed", None, json!({})).await?;
                tx.commit().await?;
                return Err(Error::WrongRecoveryKey);
            };
            let secrets = Secrets::for_caseload(&opened.caseload)?;
            let credential = Credential::new(home, &secrets, new_password).await?;
            let mut tx = caseload.write().await?;
            let Some(account) = tx.account(name).await?.filter(|account| !account.operator.disabled) else {
                return Err(no_such_operator(&mut tx).await?);
            };
            tx.set_credential(account.operator.id, &credential).await?;
            let detail = json!({ "operator": account.operator.id });
            audit::append(&mut tx, home.clock().now(), None, "password-recovered", None, detail).await?;
            tx.commit().await?;
            publish_keys(home, &caseload).await?;
            enter(home, &caseload, account.operator, secrets).await
        };
        closing_on_failure(&caseload, entered.await).await
    }
}

/// Whoever holds the recovery key may have forgotten the names too.
async fn no_such_operator(tx: &mut Tx) -> Result<Error> {
    let enabled = tx.operators().await?.into_iter().filter(|operator| !operator.disabled);
    let names: Vec<String> = enabled.map(|operator| format!("{} ({})", operator.name, operator.role)).collect();
    Ok(Error::NotFound(format!("No enabled operator has this name. Choose one of: {}.", names.join(", "))))
}
