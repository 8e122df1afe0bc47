use std::ops::RangeInclusive;

use serde_json::Value;

use super::Case;
use crate::{Error, Permission, Result, Session, Stage, caseload::Tx, workspace::CaseLock};

/// One operator's hold on one case. While it lasts, no other window, command or service can change the case.
pub(crate) struct Casework<'a> {
    pub session: &'a Session,
    pub reference: String,
    _lock: CaseLock,
}

impl Session {
    pub(crate) async fn work_on(&self, reference: &str) -> Result<Casework<'_>> {
        let reference = self.read(Permission::SeePersonalData).await?.case(reference).await?.reference;
        self.take_up(reference)
    }

    /// Also for a case that the caller has opened and not yet committed.
    pub(crate) fn take_up(&self, reference: String) -> Result<Casework<'_>> {
        Ok(Casework { session: self, _lock: self.lock_case(&reference)?, reference })
    }
}

impl Casework<'_> {
    /// Starts a step, if the operator may take it and the case is at one of these stages.
    pub async fn begin(&self, permission: Permission, stages: RangeInclusive<Stage>) -> Result<(Tx, Case)> {
        let mut tx = self.session.write(permission).await?;
        let case = tx.case(&self.reference).await?;
        if !stages.contains(&case.stage) {
            return Err(Error::NotNow(format!("That cannot be done now. {}", waiting_for(case.stage))));
        }
        Ok((tx, case))
    }

    /// Saves the case and its audit entry together. `detail` holds counts and codes only.
    pub async fn finish(&self, mut tx: Tx, case: &Case, action: &'static str, detail: Value) -> Result<()> {
        tracing::info!(case = self.reference, action, %detail);
        tx.save_case(case).await?;
        self.session.record(&mut tx, action, Some(&self.reference), detail).await?;
        tx.commit().await
    }

    pub async fn case(&self) -> Result<Case> {
        self.session.read(Permission::SeePersonalData).await?.case(&self.reference).await
    }

    /// Keeps a store's or an embedder's failure with the case, for whoever opens it next.
    pub async fn noting_trouble<T>(&self, result: Result<T>) -> Result<T> {
        if let Err(error @ (Error::Store { .. } | Error::Embedder(_) | Error::Obstructed(_))) = &result {
            let (tx, mut case) = self.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
            case.personal_mut()?.trouble = Some(error.to_string());
            self.finish(tx, &case, "step-failed", serde_json::json!({ "code": error.code() })).await?;
        }
        result
    }
}

pub(crate) fn waiting_for(stage: Stage) -> &'static str {
    match stage {
        Stage::Identity => "The person's identity has to be checked first.",
        Stage::Scan => "The stores have to be scanned first.",
        Stage::Decide => "The case is waiting for decisions, and for its plan to be submitted.",
        Stage::Approve => "The plan is waiting for approval.",
        Stage::Erase => "The plan is approved and waiting to be carried out.",
        Stage::Verify => "The erasure has yet to be verified.",
        Stage::Certify => "The erasure is verified, and the case is waiting for its certificate.",
        Stage::Closed => "The case is closed.",
    }
}
