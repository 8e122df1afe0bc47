//! Asking for more proof, which Article 12(6) allows only on reasonable doubt. Its two dates can move the case's clock.

use chrono::NaiveDate;
use law::Clock;
use serde_json::json;

use crate::{Error, Result, Session, case::typed, caseload::Tx, deadline::in_words};

impl Session {
    /// Records the doubt, and the day on which the person is asked; `None` is today.
    pub async fn ask_for_proof(&self, case: &str, doubt: &str, on: Option<NaiveDate>) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin_identifying().await?;
        if let Some(asked) = case.clock.identity_asked {
            return Err(Error::NotNow(format!(
                "Proof was asked for on {}, and asking again moves no date. Add a note instead.",
                in_words(asked)
            )));
        }
        case.personal_mut()?.doubt = Some(typed("The reason to doubt who is asking", doubt)?);
        let asked = self.day_so_far(&mut tx, on).await?;
        case.set_clock(Clock { identity_asked: Some(asked), ..case.clock.clone() })?;
        work.finish(tx, &case, "proof-asked", json!({ "on": asked })).await
    }

    /// Records or corrects the day on which that proof arrived; `None` is today.
    pub async fn proof_arrived(&self, case: &str, on: Option<NaiveDate>) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin_identifying().await?;
        if case.clock.identity_asked.is_none() {
            return Err(Error::NotNow("No proof was asked for. Record the doubt and the asking first.".into()));
        }
        let arrived = self.day_so_far(&mut tx, on).await?;
        case.set_clock(Clock { identity_received: Some(arrived), ..case.clock.clone() })?;
        work.finish(tx, &case, "proof-arrived", json!({ "on": arrived, "due": case.due })).await
    }

    async fn day_so_far(&self, tx: &mut Tx, day: Option<NaiveDate>) -> Result<NaiveDate> {
        let today = self.today(tx).await?;
        match day {
            Some(day) if day > today => Err(Error::Invalid(format!("{day} lies in the future. Check the date."))),
            day => Ok(day.unwrap_or(today)),
        }
    }
}
