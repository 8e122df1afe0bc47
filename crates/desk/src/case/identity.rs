use certificate::IdentityCheck;
use serde_json::json;

use super::{Casework, Scope, typed};
use crate::{Permission, Result, Session, Stage};

impl Session {
    /// Records how the requester was shown to be the person. Nothing is scanned or erased before that.
    pub async fn check_identity(&self, case: &str, method: &str) -> Result<()> {
        self.work_on(case).await?.check_identity(method).await
    }
}

impl Casework<'_> {
    pub async fn check_identity(&self, method: &str) -> Result<()> {
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Identity..=Stage::Identity).await?;
        let method = typed("How identity was checked", method)?;
        case.identity = Some(IdentityCheck {
            // It goes on the certificate, and "a code sent to …" is a natural thing to write.
            method: Scope::of(&mut tx, &case).await?.scrubbed(&method),
            checked_by: self.session.operator().name.clone(),
            checked_on: self.session.today(&mut tx).await?,
        });
        case.stage = Stage::Scan;
        self.finish(tx, &case, "identity-checked", json!({})).await
    }
}
