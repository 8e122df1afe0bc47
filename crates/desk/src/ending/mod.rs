//! Closing a case, and the ways to end one without an erasure.

mod close;
mod nothing_held;

use law::Refusal;

use crate::{
    Closing, Ending, Error, Permission, Result, Session, Stage,
    case::{Case, typed},
    caseload::Tx,
};

impl Session {
    /// Refuses the whole request. The reasons go into the letter, and stay on record without the person's identifiers.
    pub async fn refuse(&self, case: &str, refusal: Refusal, reasons: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        refuse_for_follow_up(&case)?;
        case.ending_reasons = Some(typed("The explanation of the refusal", reasons)?);
        work.end(tx, case, Ending::Refused { refusal }, "refused").await
    }

    /// Records that the person took their request back, and `how` they said so. It also calls off a follow-up.
    pub async fn withdraw(&self, case: &str, how: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        case.ending_reasons = Some(typed("How the request was withdrawn", how)?);
        work.end(tx, case, Ending::Withdrawn, "withdrawn").await
    }
}

fn refuse_for_follow_up(case: &Case) -> Result<()> {
    match &case.follows {
        None => Ok(()),
        Some(earlier) => Err(Error::NotNow(format!(
            "This follows {earlier}, whose request was granted. Take it to its certificate, or withdraw it."
        ))),
    }
}

impl Case {
    pub async fn closing(&self, tx: &mut Tx) -> Result<Closing> {
        Ok(Closing {
            has_begun: close::has_begun(tx, self).await?,
            by: self.closed_by.clone(),
            reasons: self.ending_reasons.clone(),
            kept: self.kept.clone(),
        })
    }
}
