use secrecy::SecretString;
use serde_json::json;

use super::{
    Home, Key, Secrets, Slot, keyring,
    keys_file::{KeysFile, label},
    publish_keys, throttle,
};
use crate::{
    Error, Operator, Result, Session, audit,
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
        closing_on_failure(&caseload, entered.await).await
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
    if caseload.compactions_wanted().await? > 0
        && let Err(error) = session.compact().await
    {
        tracing::warn!(code = error.code(), "the caseload still has to be compacted");
    }
    Ok(session)
}

pub(super) async fn closing_on_failure(caseload: &Caseload, entered: Result<Session>) -> Result<Session> {
    if entered.is_err() {
        caseload.close().await;
    }
    entered
}

fn refusal(home: &Home, name: &str) -> Error {
    tracing::warn!("a sign-in was refused");
    throttle::note_failure(home, name).err().unwrap_or(Error::WrongPassword)
}
