use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use certificate::Signer;
use chrono::{DateTime, Utc};
use mentions::BlockKey;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Home, Operator, Permission, Result, Token,
    caseload::{Caseload, Pulse, Tx},
    guard::GuardCache,
    roster::Roster,
    workspace::{CaseLock, Secrets},
};

/// One operator, signed in to one workspace. Clones share it. In the service, it acts for a token.
#[derive(Clone)]
pub struct Session(Arc<Shared>, Option<Arc<Token>>);

struct Shared {
    home: Home,
    caseload: Caseload,
    secrets: Secrets,
    roster: Mutex<Arc<Roster>>,
    shown: Mutex<SignedIn>,
    block_key: BlockKey,
    own_signer: Signer,
    pulse: Pulse,
    guard: GuardCache,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct SignedIn {
    pub operator: Operator,
    pub organisation: String,
    pub single_operator: bool,
    pub practice: bool,
    pub permissions: Vec<Permission>,
    /// Of the key that signs this workspace's certificates, in hex.
    pub public_key: String,
    pub fingerprint: String,
}

impl std::fmt::Debug for Session {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Session").field("operator", &self.operator().id).finish_non_exhaustive()
    }
}

impl Session {
    /// For an operator whose password has been checked.
    pub(crate) async fn begin(home: &Home, caseload: Caseload, operator: Operator, secrets: Secrets) -> Result<Self> {
        let mut tx = caseload.read().await?;
        let (settings, identity) = (tx.settings().await?, tx.identity().await?);
        let roster = Roster::read(&mut tx, &secrets.root).await?;
        tx.commit().await?;
        let own_signer = Signer::from_seed(&secrets.seed);
        let member = roster.member(operator.id).filter(|(it, key)| !it.disabled && *key == own_signer.public_key());
        let (operator, _) = member.ok_or(Error::Tampered("No admin has signed for this operator's account."))?;
        let signing_key = roster.signing_key()?;
        let shown = SignedIn {
            operator: operator.clone(),
            organisation: settings.organisation,
            single_operator: roster.single_operator,
            practice: identity.practice,
            permissions: operator.role.permissions(),
            public_key: signing_key.to_string(),
            fingerprint: signing_key.fingerprint(),
        };
        Ok(Session(
            Arc::new(Shared {
                home: home.marked_practice(identity.practice),
                caseload,
                roster: Mutex::new(Arc::new(roster)),
                shown: Mutex::new(shown),
                block_key: BlockKey::new(*identity.block_key),
                own_signer,
                secrets,
                pulse: Pulse::default(),
                guard: GuardCache::default(),
            }),
            None,
        ))
    }

    /// Ends the session for every clone, once the steps under way have let go of the caseload.
    pub async fn close(&self) -> Result<()> {
        self.0.pulse.close();
        self.0.caseload.close().await;
        Ok(())
    }

    pub fn profile(&self) -> SignedIn {
        self.shown().clone()
    }

    /// With the role that they had at the last operation.
    pub fn operator(&self) -> Operator {
        self.shown().operator.clone()
    }

    /// Refuses as an operation that needs this would, so that no one is asked for a file in vain.
    pub async fn require(&self, permission: Permission) -> Result<()> {
        self.read(permission).await?.commit().await
    }

    pub(crate) async fn read(&self, permission: Permission) -> Result<Tx> {
        self.admit(self.0.caseload.read().await?, permission).await
    }

    /// Holds the caseload's one write lock until it is committed or dropped.
    pub(crate) async fn write(&self, permission: Permission) -> Result<Tx> {
        self.admit(self.0.caseload.write().await?, permission).await
    }

    /// The roster is read each time, so that an admin's change takes effect at once.
    async fn admit(&self, mut tx: Tx, permission: Permission) -> Result<Tx> {
        self.admit_token(&mut tx).await?;
        let roster = self.roster(&mut tx).await?;
        let member = roster.member(self.operator().id).filter(|(operator, _)| !operator.disabled);
        let (operator, key) = member.ok_or(Error::SignedOut("An admin has disabled this operator."))?;
        if *key != self.own_signer().public_key() {
            return Err(Error::SignedOut("This operator's password was reset."));
        }
        let (role, signing_key) = (operator.role, roster.signing_key()?);
        let mut shown = self.shown();
        (shown.operator.role, shown.permissions) = (role, role.permissions());
        (shown.public_key, shown.fingerprint) = (signing_key.to_string(), signing_key.fingerprint());
        role.require(permission)?;
        Ok(tx)
    }

    /// Clears deleted bytes out of the caseload's files. If it fails, the next sign-in does it.
    pub(crate) async fn compact(&self) -> Result<()> {
        self.0.caseload.compact().await
    }

    pub(crate) async fn compact_or_put_off(&self) {
        if let Err(error) = self.compact().await {
            tracing::warn!(code = error.code(), "the caseload still has to be compacted");
        }
    }

    pub(crate) fn lock_case(&self, reference: &str) -> Result<CaseLock> {
        CaseLock::take(self.home(), reference)
    }

    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.home().clock().now()
    }

    pub(crate) fn for_token(&self, token: Arc<Token>) -> Session {
        Session(self.0.clone(), Some(token))
    }

    pub(crate) fn token(&self) -> Option<&Token> {
        self.1.as_deref()
    }

    pub(crate) fn home(&self) -> &Home {
        &self.0.home
    }

    pub(crate) fn block_key(&self) -> &BlockKey {
        &self.0.block_key
    }

    /// A number that changes whenever any program commits anything. It takes microseconds, so it can keep a cache
    /// fresh. Read it before what is cached. `None` if it cannot be told now.
    pub(crate) fn pulse(&self) -> Option<i64> {
        self.0.pulse.read(self.home(), &self.secrets().caseload)
    }

    pub(crate) fn guard_cache(&self) -> &GuardCache {
        &self.0.guard
    }

    pub(crate) fn known_roster(&self) -> &Mutex<Arc<Roster>> {
        &self.0.roster
    }

    pub(crate) fn own_signer(&self) -> &Signer {
        &self.0.own_signer
    }

    pub(crate) fn secrets(&self) -> &Secrets {
        &self.0.secrets
    }

    pub(crate) fn caseload(&self) -> &Caseload {
        &self.0.caseload
    }

    pub(crate) fn shown(&self) -> MutexGuard<'_, SignedIn> {
        self.0.shown.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
