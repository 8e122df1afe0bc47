use chrono::NaiveDate;
use law::Clock;
use serde_json::json;

use crate::{
    Error, Permission, Result, Session, Stage,
    case::{Case, typed},
};

impl Session {
    /// Takes the one extension that the law allows. Telling the person, with this reason, becomes the case's next duty.
    pub async fn extend(&self, case: &str, reason: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        let (today, was) = (self.today(&mut tx).await?, case.due);
        case.extension_on(today)?;
        case.personal_mut()?.extension_reason = Some(typed("The reason for the extension", reason)?);
        case.extended_on = Some(today);
        case.set_clock(case.clock.clone())?;
        work.finish(tx, &case, "extended", json!({ "was_due": was, "due": case.due })).await
    }
}

impl Case {
    /// The due date that an extension on this day would give.
    pub(super) fn extension_on(&self, day: NaiveDate) -> Result<NaiveDate> {
        self.personal()?;
        if let Some(earlier) = self.extended_on {
            return Err(Error::NotNow(format!(
                "The time to answer was extended on {}, and only one extension is allowed. Answer by {}.",
                in_words(earlier),
                in_words(self.due)
            )));
        }
        let extended = Clock { extended: true, ..self.clock.clone() }.deadline()?;
        match extended.extension_notice_by {
            Some(last_day) if day > last_day => Err(Error::NotNow(format!(
                "It is too late to extend: the person had to be told by {}. Answer as soon as you can.",
                in_words(last_day)
            ))),
            _ => Ok(extended.due),
        }
    }
}

pub(crate) fn in_words(day: NaiveDate) -> String {
    day.format("%-d %B %Y").to_string()
}
