use serde_json::json;

use crate::{
    Attestation, Error, Permission, Result, Session, Stage,
    case::{Scope, typed},
};

impl Session {
    /// Ticks off the erasure in a system that we cannot reach. The note goes at closing; who and when stay.
    pub async fn attest(&self, case: &str, store: &str, note: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Scan..=Stage::Certify).await?;
        let stores = tx.stores().await?;
        let manual = Scope::in_use(&stores).find(|it| it.address.is_none() && it.name == store);
        let store =
            manual.ok_or(Error::NotFound("There is no manual task of that name. Look at the case's tasks.".into()))?;
        crate::holds::InForce::load(&mut tx).await?.refuse_task(&case, store.id)?;
        let attestation = Attestation {
            by: self.operator().name.clone(),
            on: self.today(&mut tx).await?,
            note: typed("The note on what was done", note)?,
        };
        case.personal_mut()?.attestations.insert(store.id, attestation);
        work.finish(tx, &case, "task-attested", json!({ "store": store.id })).await
    }
}
