//! The caseload's key in the operating system's keyring. Everything works without one.

use std::{thread, time::Duration};

use keyring::Entry;
use zeroize::Zeroizing;

use super::{Home, Key};
use crate::{Result, caseload::Caseload};

const SERVICE: &str = "erasure-desk";
/// A locked keyring waits for a person, who may not be there.
const PATIENCE: Duration = Duration::from_secs(3);

fn account(home: &Home) -> Option<String> {
    home.path().canonicalize().ok().filter(|_| home.uses_keyring()).map(|path| path.display().to_string())
}

/// On a thread of its own, which the runtime does not wait for at exit.
async fn call<T: Send + 'static>(
    account: String,
    work: impl FnOnce(Entry) -> keyring::Result<T> + Send + 'static,
) -> Option<T> {
    let (answer, answered) = tokio::sync::oneshot::channel();
    thread::Builder::new().spawn(move || answer.send(Entry::new(SERVICE, &account).and_then(work).ok())).ok()?;
    tokio::time::timeout(PATIENCE, answered).await.ok()?.ok()?
}

pub(super) async fn fetch(home: &Home) -> Option<Key> {
    let text = Zeroizing::new(call(account(home)?, |entry| entry.get_password()).await?);
    let mut key = Key::default();
    hex::decode_to_slice(&*text, &mut *key).ok().map(|()| key)
}

/// Puts the key in the keyring, unless that was done before for this folder.
pub(super) async fn keep(home: &Home, caseload: &Caseload, key: &Key) -> Result<()> {
    let Some(account) = account(home) else { return Ok(()) };
    if caseload.read().await?.keyring_account().await?.as_ref() == Some(&account) {
        return Ok(());
    }
    // As text, since some keyrings damage other bytes.
    let text = Zeroizing::new(hex::encode(**key));
    if call(account.clone(), move |entry| entry.set_password(&text)).await.is_none() {
        return Ok(());
    }
    let mut tx = caseload.write().await?;
    tx.set_keyring_account(Some(&account)).await?;
    tx.commit().await
}
