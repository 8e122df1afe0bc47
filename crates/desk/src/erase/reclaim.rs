use serde_json::json;
use stores::{Access, Reclaimed};

use super::retry::retrying;
use crate::{
    Activity, Error, Permission, Result, Session, Stage, StoreReclaimed, Watch, blocking,
    case::{Casework, Scope},
    scan::Target,
};

impl Session {
    /// Has every store clear the space that erased records took. A store may be locked meanwhile.
    pub async fn reclaim(&self, case: &str, watch: &Watch) -> Result<()> {
        self.work_on(case).await?.reclaim(watch).await
    }
}

impl Casework<'_> {
    pub async fn reclaim(&self, watch: &Watch) -> Result<()> {
        let (mut tx, case) = self.begin(Permission::Handle, Stage::Certify..=Stage::Certify).await?;
        let targets = Scope::targets(&case.stores(&mut tx).await?)?;
        drop(tx);
        let total = targets.len() as u64;
        for (done, target) in (0..).zip(targets).filter(|(_, target)| !target.address.is_attested()) {
            if watch.is_cancelled() {
                return Err(Error::Cancelled);
            }
            if !self.may_reclaim(target.id).await? {
                continue;
            }
            let (id, store) = (target.id, target.name.clone());
            watch.update(|progress| {
                (progress.activity, progress.store) = (Activity::Reclaiming, Some(store.clone()));
                (progress.stores_done, progress.stores) = (done, total);
            });
            let watch = watch.clone();
            let reclaimed = blocking(move || retrying(&watch, || reclaim(&target))).await;
            let Reclaimed { bytes_gone, notes } = self.noting_trouble(reclaimed).await?;
            let (tx, mut case) = self.begin(Permission::Handle, Stage::Certify..=Stage::Certify).await?;
            case.reclaimed.insert(id, StoreReclaimed { store, bytes_gone, notes });
            case.personal_mut()?.trouble = None;
            self.finish(tx, &case, "space-reclaimed", json!({ "store": id, "bytes_gone": bytes_gone })).await?;
        }
        self.end_reclaiming().await
    }
}

/// Trying again does not help against missing rights, so those only lower the level of proof.
fn reclaim(target: &Target) -> Result<Reclaimed> {
    match target.address.open(Access::Write).and_then(|mut connector| connector.reclaim()) {
        Ok(reclaimed) => Ok(reclaimed),
        Err(stores::Error::ReadOnly | stores::Error::Denied(_) | stores::Error::Refused(_)) => {
            let note = "The store did not let this account reclaim its space. Its administrator has to do that.";
            Ok(Reclaimed { bytes_gone: false, notes: vec![note.into()] })
        }
        Err(source) => Err(Error::Store { store: target.name.clone(), source }),
    }
}
