//! Every duty of every case, as a list and as a calendar. Both hold references and dates only.

use chrono::{Days, NaiveDate};
use icalendar::{Calendar, Component, Event, EventLike};
use serde::Serialize;
use serde_json::json;

use crate::{DutyKind, Permission, Result, Session, case::Heading, caseload::Tx};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct CaseDuty {
    pub case: String,
    pub kind: DutyKind,
    pub due: NaiveDate,
    pub is_overdue: bool,
}

impl CaseDuty {
    /// The same for as long as the duty lasts, wherever its date moves.
    pub(super) fn key(&self) -> String {
        format!("{}-{}", self.case, json!(self.kind).as_str().unwrap_or_default())
    }
}

impl Session {
    /// The earliest first. With a number of days, only those that are due by then.
    pub async fn duties(&self, within: Option<u16>) -> Result<Vec<CaseDuty>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let today = self.today(&mut tx).await?;
        listed(&mut tx, today, within.map(|days| today + Days::new(days.into())), |_| true).await
    }

    /// An iCalendar file with a whole-day event for each duty. A later one gives the same duty the same UID.
    pub async fn calendar(&self) -> Result<String> {
        let mut tx = self.write(Permission::SeeQueue).await?;
        let today = self.today(&mut tx).await?;
        let duties = listed(&mut tx, today, None, |_| true).await?;
        self.record(&mut tx, "calendar-exported", None, json!({ "duties": duties.len() })).await?;
        // Calendars replace an event only with one of a higher sequence, and the trail only grows.
        let sequence = tx.audit_head().await?.entry;
        tx.commit().await?;

        let profile = self.profile();
        let workspace: String = profile.public_key.chars().take(16).collect();
        let practice = if profile.practice { "Practice: " } else { "" };
        let mut calendar = Calendar::empty();
        calendar.append_property(("VERSION", "2.0")).append_property(("PRODID", "-//Erasure Desk//Duties 1//EN"));
        for duty in duties {
            let mut event = Event::new();
            event.uid(&format!("{}-{workspace}@erasure-desk", duty.key())).timestamp(self.now());
            event.summary(&format!("{practice}{}: {}", duty.case, duty.kind.title()));
            event.description("This is the last day for it. Open Erasure Desk for the case and its current dates.");
            event.starts(duty.due).ends(duty.due + Days::new(1));
            event.add_property("SEQUENCE", sequence.to_string()).add_property("TRANSP", "TRANSPARENT");
            calendar.push(event);
        }
        Ok(calendar.to_string())
    }
}

pub(super) async fn listed(
    tx: &mut Tx,
    today: NaiveDate,
    due_by: Option<NaiveDate>,
    is_wanted: impl Fn(&Heading) -> bool,
) -> Result<Vec<CaseDuty>> {
    let mut duties = Vec::new();
    for heading in tx.headings_with_duties(due_by).await?.into_iter().filter(is_wanted) {
        for duty in heading.duties.iter().filter(|duty| due_by.is_none_or(|day| duty.due <= day)) {
            let case = heading.reference.clone();
            duties.push(CaseDuty { case, kind: duty.kind, due: duty.due, is_overdue: duty.due < today });
        }
    }
    duties.sort_by_key(|duty| duty.due);
    Ok(duties)
}
