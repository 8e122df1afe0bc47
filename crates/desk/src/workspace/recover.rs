use certificate::Signer;
use secrecy::{ExposeSecret, SecretString};
use serde_json::json;

use super::{
    Credential, Home, Slot,
    keys_file::KeysFile,
    publish_keys,
    sign_in::{enter, reach},
    slot::random,
};
use crate::{
    Error, Operator, Result, Session, audit,
    roster::{Change, Roster},
};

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
    pub(super) fn typed(key: &SecretString) -> SecretString {
        key.expose_secret().chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase().into()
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
        let password = RecoveryKey::typed(recovery_key);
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
            let secrets = opened.for_operator()?;
            let credential = Credential::new(home, &secrets, new_password).await?;
            let mut tx = caseload.write().await?;
            let mut roster = Roster::read(&mut tx, &opened.root).await?;
            let operator = enabled(&roster, name)?;
            let change = Change::Operator { operator: operator.clone(), key: credential.public_key.clone() };
            roster.append(&mut tx, &Signer::from_seed(&opened.seed), &change).await?;
            tx.save_operator(&operator).await?;
            tx.set_credential(operator.id, &credential).await?;
            let detail = json!({ "operator": operator.id });
            audit::append(&mut tx, home.clock().now(), None, "password-recovered", None, detail).await?;
            tx.commit().await?;
            publish_keys(home, &caseload).await?;
            enter(home, &caseload, operator, secrets).await
        };
        caseload.closing_on_failure(entered.await).await
    }
}

pub(super) fn enabled(roster: &Roster, name: &str) -> Result<Operator> {
    if let Some((operator, _)) = roster.named(name).filter(|(operator, _)| !operator.disabled) {
        return Ok(operator.clone());
    }
    // Whoever holds the recovery key may have forgotten the names too.
    let enabled = roster.operators().filter(|operator| !operator.disabled);
    let names: Vec<String> = enabled.map(|operator| format!("{} ({})", operator.name, operator.role)).collect();
    Err(Error::NotFound(format!("No enabled operator has this name. Choose one of: {}.", names.join(", "))))
}
