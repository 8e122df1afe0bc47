//! Signs the certificate and closes the case.

mod statement;
mod tasks;

use certificate::Statement;
use serde_json::json;

use crate::{
    Ending, Error, Permission, Result, Session, Stage, Watch,
    case::{Case, Casework, History, Scope},
    caseload::{Paper, Tx},
    exceptions::keep_exceptions,
};

impl Session {
    /// What the certificate says, or would say if it were signed now.
    pub async fn statement(&self, case: &str) -> Result<Statement> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let case = tx.case(case).await?;
        match tx.certificate(case.id).await? {
            Some(pdf) => Ok(certificate::verify(&pdf, None)?.statement),
            None => {
                let (scope, history) = (Scope::of(&mut tx, &case).await?, tx.paper(case.id, Paper::History).await?);
                statement::of(self, &mut tx, &case, &scope, &history).await
            }
        }
    }

    /// Signs, and removes the personal data from the caseload. Keyed hashes remain.
    pub async fn certify(&self, case: &str) -> Result<()> {
        self.work_on(case).await?.certify().await
    }

    /// The signed PDF.
    pub async fn certificate(&self, case: &str) -> Result<Vec<u8>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let case = tx.case(case).await?;
        let missing = match case.stage {
            Stage::Closed => "The case ended with no erasure, so it has no certificate. Its record says how it ended.",
            _ => "The case has no certificate yet. Take it to its end first.",
        };
        tx.certificate(case.id).await?.ok_or(Error::NotNow(missing.into()))
    }
}

impl Casework<'_> {
    pub async fn certify(&self) -> Result<()> {
        let (tx, case) = self.begin_unheld(Stage::Certify..=Stage::Certify, &Watch::default()).await?;
        self.sign(tx, case, false).await
    }

    /// `checked_by_hand` says that an operator found nothing in what was not searched.
    pub async fn sign(&self, mut tx: Tx, mut case: Case, checked_by_hand: bool) -> Result<()> {
        let session = self.session;
        let scope = Scope::of(&mut tx, &case).await?;
        if case.scanned != Some(scope.digest()?) {
            case.back_to(Stage::Verify);
            self.finish(tx, &case, "verification-voided", json!({})).await?;
            return Err(Error::NotNow("The stores or settings have changed since verification. Verify again.".into()));
        }
        let history: History = tx.paper(case.id, Paper::History).await?;
        let statement = statement::of(session, &mut tx, &case, &scope, &history).await?;
        let signer = session.certificate_signer(&mut tx).await?;
        tx.save_certificate(case.id, &certificate::issue(&statement, &signer)?).await?;

        session.leave_hashes(&mut tx, &case, &scope).await?;
        case.ending = case.holds_nothing(&history, &scope.stores, checked_by_hand).then_some(Ending::NothingHeld);
        keep_exceptions(session, &mut tx, &mut case, &scope, history.exceptions).await?;
        (case.outcome, case.closed_at) = (Some(statement.outcome), Some(statement.issued_at));
        self.close(tx, case, "certified", json!({ "outcome": statement.outcome })).await
    }
}
