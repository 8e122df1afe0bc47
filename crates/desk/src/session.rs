use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use certificate::Signer;
use chrono::{DateTime, Utc};
use mentions::BlockKey;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Home, Operator, Permission, Result,
    caseload::{Caseload, Pulse, Tx},
    guard::GuardCache,
    workspace::{CaseLock, Secrets},
};

/// One operator, signed in to one workspace. Clones share it.
#[derive(Clone)]
pub struct Session(Arc<Shared>);

struct Shared {
    home: Home,
    caseload: Caseload,
    secrets: Secrets,
    operator: Operator,
    shown: Mutex<SignedIn>,
    block_key: BlockKey,
    certificate_signer: Signer,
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
        tx.commit().await?;
        let certificate_signer = Signer::from_seed(&identity.certificate_seed);
        let shown = SignedIn {
            operator: operator.clone(),
            organisation: settings.organisation,
            single_operator: settings.single_operator,
            practice: identity.practice,
            permissions: operator.role.permissions(),
            public_key: certificate_signer.public_key().to_string(),
            fingerprint: certificate_signer.public_key().fingerprint(),
        };
        Ok(Session(Arc::new(Shared {
            home: home.marked_practice(identity.practice),
            caseload,
            operator,
            shown: Mutex::new(shown),
            block_key: BlockKey::new(*identity.block_key),
            certificate_signer,
            own_signer: Signer::from_seed(&secrets.seed),
            secrets,
            pulse: Pulse::default(),
            guard: GuardCache::default(),
        })))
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

    /// As at sign-in.
    pub fn operator(&self) -> &Operator {
        &self.0.operator
    }

    pub(crate) async fn read(&self, permission: Permission) -> Result<Tx> {
        self.admit(self.0.caseload.read().await?, permission).await
    }

    /// Holds the caseload's one write lock until it is committed or dropped.
    pub(crate) async fn write(&self, permission: Permission) -> Result<Tx> {
        self.admit(self.0.caseload.write().await?, permission).await
    }

    /// The operator's row is read each time, so that an admin's change takes effect at once.
    async fn admit(&self, mut tx: Tx, permission: Permission) -> Result<Tx> {
        let account = tx.account(&self.operator().name).await?.filter(|account| !account.operator.disabled);
        let account = account.ok_or(Error::SignedOut("An admin has disabled this operator."))?;
        if account.public_key != self.own_signer().public_key() {
            return Err(Error::SignedOut("This operator's password was reset."));
        }
        let role = account.operator.role;
        let mut shown = self.shown();
        (shown.operator.role, shown.permissions) = (role, role.permissions());
        role.require(permission)?;
        Ok(tx)
    }

    /// Clears deleted bytes out of the caseload's files. If it fails, the next sign-in does it.
    pub(crate) async fn compact(&self) -> Result<()> {
        self.0.caseload.compact().await
    }

    pub(crate) fn lock_case(&self, reference: &str) -> Result<CaseLock> {
        CaseLock::take(self.home(), reference)
    }

    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.home().clock().now()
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

    pub(crate) fn certificate_signer(&self) -> &Signer {
        &self.0.certificate_signer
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
