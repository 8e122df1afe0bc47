//! The two ends of a review: to keep the records for longer, or to erase them through a follow-up.

use chrono::NaiveDate;
use mentions::{Finder, Subject};
use serde_json::json;

use crate::{
    Error, KeptLonger, KeptUnder, Permission, Result, Session, Stage,
    blocklist::HashedPerson,
    case::{Case, Casework, History, scrub, typed},
    caseload::{Paper, Tx},
};

impl Session {
    pub async fn keep_longer(&self, case: &str, number: u32, reason: &str, review_on: NaiveDate) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin_review().await?;
        let settings = tx.settings().await?;
        let today = settings.law.day_of(self.now());
        if review_on <= today {
            return Err(Error::Invalid("The review date must lie in the future. Pick a later day.".into()));
        }
        let (subject, retained) = tx.retained(case.id).await?;
        let languages = [retained.languages, settings.languages].concat();
        let person = if subject == Subject::default() { Finder::nobody() } else { Finder::new(&subject, &languages) }?;
        let reason = typed("The reason", reason)?;
        let mut mentions = person.find(&reason);
        if let Some(entry) = case.watches {
            mentions.extend(HashedPerson::load(&mut tx, self.block_key(), entry).await?.traces(&reason));
        }
        let reason = scrub(&reason, &mentions);
        let kept = standing(&mut case, number)?;
        let was_due = std::mem::replace(&mut kept.review_on, review_on);
        kept.reviews.push(KeptLonger { by: self.operator().name.clone(), on: today, reason, was_due });
        work.finish(tx, &case, "kept-longer", json!({ "exception": number, "review_on": review_on })).await
    }

    /// Opens a follow-up to erase what these exceptions keep, or with none given, all that are due. Gives its
    /// reference. The follow-up retains the records of the others again, and takes those exceptions over.
    pub async fn erase_kept(&self, case: &str, numbers: &[u32]) -> Result<String> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin_review().await?;
        let (subject, mut retained) = tx.retained(case.id).await?;
        let today = self.today(&mut tx).await?;
        retained.ending = match numbers {
            [] => case.standing_exceptions().filter(|it| it.review_on <= today).map(|it| it.number).collect(),
            _ => numbers.iter().map(|number| Ok(standing(&mut case, *number)?.number)).collect::<Result<_>>()?,
        };
        if retained.ending.is_empty() {
            return Err(Error::NotNow("No exception of this case is due. Name one to end it early.".into()));
        }
        let mut follow_up = self.open_follow_up(&mut tx, &case, subject, retained.languages.clone()).await?;
        follow_up.is_review = true;
        tx.save_case(&follow_up).await?;
        let mut history = History::default();
        retained.traces.values().for_each(|traces| history.revisit(traces));
        tx.save_paper(follow_up.id, Paper::History, &history).await?;
        tx.save_retained(case.id, &retained).await?;
        case.reviewed_in = Some(follow_up.reference.clone());
        let detail = json!({ "exceptions": retained.ending.len(), "follow_up": follow_up.reference });
        work.finish(tx, &case, "review-began", detail).await?;
        Ok(follow_up.reference)
    }
}

impl Casework<'_> {
    async fn begin_review(&self) -> Result<(Tx, Case)> {
        let (tx, case) = self.begin(Permission::Handle, Stage::Closed..=Stage::Closed).await?;
        if case.standing_exceptions().next().is_none() {
            return Err(Error::NotNow("The case has no standing exception. Look at the list of exceptions.".into()));
        }
        if let Some(follow_up) = &case.reviewed_in {
            return Err(Error::NotNow(format!(
                "These records are being reviewed in {follow_up}. Decide on them there."
            )));
        }
        Ok((tx, case))
    }
}

fn standing(case: &mut Case, number: u32) -> Result<&mut KeptUnder> {
    case.kept.iter_mut().find(|kept| kept.number == number && kept.settled_by.is_none()).ok_or_else(|| {
        Error::NotFound("The case has no standing exception of that number. Look at the list of exceptions.".into())
    })
}
