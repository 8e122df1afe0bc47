//! What to tell an operator outside the window. Anyone may see a notification, so it holds references and dates only.

use chrono::NaiveDate;
use serde_json::json;

use super::{CaseDuty, agenda, in_words};
use crate::{Permission, Result, Session, case::Heading};

/// More duties than this make one reminder between them.
const MOST_REMINDERS: usize = 3;

#[derive(Clone, Debug)]
pub struct Reminder {
    pub title: String,
    pub text: String,
    day: NaiveDate,
    duties: Vec<String>,
}

impl Session {
    /// For this operator's duties that are overdue or due soon, and that they were not reminded of today.
    pub async fn reminders(&self) -> Result<Vec<Reminder>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        if self.home().is_practice() || !tx.wants_reminders(self.operator().id).await? {
            return Ok(Vec::new());
        }
        let viewer = self.viewer(&mut tx).await?;
        let is_mine = |heading: &Heading| viewer.handles(heading) || viewer.is_awaited_by(heading);
        let mut duties = agenda::listed(&mut tx, viewer.today, Some(viewer.soon()), is_mine).await?;
        let reminded = tx.reminded(self.operator().id, viewer.today).await?;
        duties.retain(|duty| !reminded.contains(&duty.key()));
        Ok(match duties.len() {
            ..=MOST_REMINDERS => duties.iter().map(|duty| of_one(duty, viewer.today)).collect(),
            _ => vec![of_many(&duties, viewer.today)],
        })
    }

    /// Call it once the reminder was shown, so that one that could not be is tried again.
    pub async fn reminded(&self, reminder: &Reminder) -> Result<()> {
        let mut tx = self.write(Permission::SeeQueue).await?;
        tx.add_reminded(self.operator().id, reminder.day, &reminder.duties).await?;
        tx.commit().await
    }

    pub async fn wants_reminders(&self) -> Result<bool> {
        self.read(Permission::SeeQueue).await?.wants_reminders(self.operator().id).await
    }

    /// Each operator chooses for themselves.
    pub async fn set_wants_reminders(&self, wanted: bool) -> Result<()> {
        let mut tx = self.write(Permission::SeeQueue).await?;
        tx.set_wants_reminders(self.operator().id, wanted).await?;
        self.record(&mut tx, if wanted { "notifications-on" } else { "notifications-off" }, None, json!({})).await?;
        tx.commit().await
    }
}

fn of_one(duty: &CaseDuty, day: NaiveDate) -> Reminder {
    let when = match (duty.due - day).num_days() {
        ..0 => "is overdue".to_owned(),
        0 => "is due today".to_owned(),
        1 => "is due tomorrow".to_owned(),
        days => format!("is due in {days} days"),
    };
    let text = format!("{}. Last day: {}.", duty.kind.title(), in_words(duty.due));
    Reminder { title: format!("{} {when}", duty.case), text, day, duties: vec![duty.key()] }
}

fn of_many(duties: &[CaseDuty], day: NaiveDate) -> Reminder {
    let overdue = duties.iter().filter(|duty| duty.is_overdue).count();
    Reminder {
        title: format!("{} duties need attention", duties.len()),
        text: format!("Overdue: {overdue}. Due within seven days: {}.", duties.len() - overdue),
        day,
        duties: duties.iter().map(CaseDuty::key).collect(),
    }
}
