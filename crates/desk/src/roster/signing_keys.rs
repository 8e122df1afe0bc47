//! The key that signs certificates and checkpoints. The caseload keeps it sealed under a key that only a password
//! or the recovery key opens, and the roster says which public key is the current one.

use certificate::{PublicKey, Signer};
use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use super::{Change, Roster};
use crate::{
    Error, Permission, Result, Session,
    caseload::Tx,
    workspace::{Key, Secrets, random},
};

const CHANGED: Error = Error::Tampered("The key that signs certificates was changed outside Erasure Desk.");

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct SigningKey {
    pub public_key: PublicKey,
    pub fingerprint: String,
    pub since: DateTime<Utc>,
    /// `None` for the key in use.
    pub until: Option<DateTime<Utc>>,
}

/// The sealed secret half, and the change that announces the public one.
pub(crate) fn new_signing_key(secrets: &Secrets, since: DateTime<Utc>) -> Result<(Vec<u8>, Change)> {
    let seed = Key::new(random()?);
    Ok((secrets.seal(&seed)?, Change::SigningKey { key: Signer::from_seed(&seed).public_key(), since }))
}

impl Roster {
    pub fn signing_key(&self) -> Result<&PublicKey> {
        self.signing_keys.last().map(|(key, _)| key).ok_or(CHANGED)
    }

    /// Newest first.
    pub fn signing_keys(&self) -> Vec<SigningKey> {
        let mut until = None;
        let listed = |(key, since): &(PublicKey, DateTime<Utc>)| SigningKey {
            public_key: key.clone(),
            fingerprint: key.fingerprint(),
            since: *since,
            until: until.replace(*since),
        };
        self.signing_keys.iter().rev().map(listed).collect()
    }
}

impl Session {
    /// The key in use, then the earlier ones, which still check what they signed.
    pub async fn signing_keys(&self) -> Result<Vec<SigningKey>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        Ok(self.roster(&mut tx).await?.signing_keys())
    }

    /// Signs with a new key from now on, in every session, and destroys the secret half of the old one.
    pub async fn rotate_signing_key(&self) -> Result<Vec<SigningKey>> {
        let mut tx = self.write(Permission::Administer).await?;
        let (sealed, change) = new_signing_key(self.secrets(), self.now())?;
        tx.set_sealed_signing_key(&sealed).await?;
        let roster = self.change_roster(&mut tx, change).await?;
        tx.want_compaction().await?;
        self.record(&mut tx, "signing-key-rotated", None, json!({ "key": roster.signing_key()? })).await?;
        tx.commit().await?;
        self.compact_or_put_off().await;
        self.signing_keys().await
    }

    /// Read in the transaction that signs, so that no session goes on with a key that was replaced.
    pub(crate) async fn certificate_signer(&self, tx: &mut Tx) -> Result<Signer> {
        let seed = self.secrets().unseal(&tx.identity().await?.sealed_signing_key).ok_or(CHANGED)?;
        let signer = Signer::from_seed(&seed);
        if signer.public_key() == *self.roster(tx).await?.signing_key()? { Ok(signer) } else { Err(CHANGED) }
    }
}
