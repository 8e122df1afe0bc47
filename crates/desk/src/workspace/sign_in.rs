use secrecy::SecretString;
use serde_json::json;

use super::{
    Home, Key, Secrets, Slot, keyring,
    keys_file::{KeysFile, label},
    publish_keys, throttle,
};
use crate::{
    Error, Operator, Permission, Result, Session, audit,
    caseload::{Account, Caseload},
};

impl Session {
    pub async fn sign_in(home: &Home, name: &str, password: &SecretString) -> Result<Session> {
        let keys = KeysFile::read(home)?;
        throttle::admit(home, name)?;
        let tried = keys.as_ref().and_then(|keys| keys.operators.get(&label(name))).cloned().unwrap_or(Slot::decoy());
        let opened = tried.open(password).await?;
        let Some(caseload) = reach(home, opened.as_ref().map(|secrets| &secrets.caseload)).await? else {
            keys.ok_or_else(|| KeysFile::lost(home))?;
            return Err(refusal(home, name));
        };
        let entered = async {
            publish_keys(home, &caseload).await?;
            let account = caseload.read().await?.account(name).await?;
            let id = account.as_ref().map(|account| account.operator.id);
            if let Some(Account { operator, slot, .. }) = account.filter(|account| !account.operator.disabled) {
                // The file may have been out of date.
                if let Some(secrets) = if slot == tried { opened } else { slot.open(password).await? } {
                    return enter(home, &caseload, operator, secrets).await;
                }
            }
            let mut tx = caseload.write().await?;
            audit::append(&mut tx, home.clock().now(), None, "sign-in-failed", None, json!({ "operator": id })).await?;
            tx.commit().await?;
            Err(refusal(home, name))
        };
        caseload.closing_on_failure(entered.await).await
    }

    /// Has the operator of a locked session prove again who they are.
    pub(crate) async fn come_back(&self, password: &SecretString) -> Result<()> {
        let (home, Operator { id, name, .. }) = (self.home(), self.operator());
        throttle::admit(home, &name)?;
        let is_theirs = self.has_password(password).await?;
        let mut tx = self.write(Permission::SeeQueue).await?;
        if !is_theirs {
            audit::append(&mut tx, self.now(), None, "unlock-failed", None, json!({ "operator": id })).await?;
            tx.commit().await?;
            return Err(refusal(home, &name));
        }
        self.record(&mut tx, "unlocked", None, json!({ "failures_before": throttle::clear(home, &name)? })).await?;
        tx.commit().await
    }

    pub(crate) async fn has_password(&self, password: &SecretString) -> Result<bool> {
        let account = self.read(Permission::SeeQueue).await?.account(&self.operator().name).await?;
        let opened = account.map_or(Slot::decoy(), |account| account.slot).open(password).await?;
        // Another's slot may have been put in its place.
        Ok(opened.is_some_and(|secrets| secrets.seed == self.secrets().seed))
    }
}

/// Opens the caseload with the key that a slot gave, or else with the keyring's.
pub(super) async fn reach(home: &Home, key: Option<&Key>) -> Result<Option<Caseload>> {
    if let Some(key) = key {
        return Caseload::open(&home.caseload(), key).await.map(Some);
    }
    let Some(key) = keyring::fetch(home).await else { return Ok(None) };
    match Caseload::open(&home.caseload(), &key).await {
        // The entry may be that of an earlier workspace in this folder.
        Err(Error::Caseload(_)) => Ok(None),
        opened => opened.map(Some),
    }
}

pub(super) async fn enter(home: &Home, caseload: &Caseload, operator: Operator, secrets: Secrets) -> Result<Session> {
    let failures = throttle::clear(home, &operator.name)?;
    let session = Session::begin(home, caseload.clone(), operator, secrets).await?;
    let mut tx = caseload.write().await?;
    session.record(&mut tx, "signed-in", None, json!({ "failures_before": failures })).await?;
    tx.commit().await?;
    keyring::keep(session.home(), caseload, &session.secrets().caseload).await?;
    if caseload.compactions_wanted().await? > 0 {
        session.compact_or_put_off().await;
    }
    Ok(session)
}

fn refusal(home: &Home, name: &str) -> Error {
    tracing::warn!("a sign-in was refused");
    throttle::note_failure(home, name).err().unwrap_or(Error::WrongPassword)
}
