use chrono::NaiveDate;
use law::{Calendar, Clock, Deadline, Regime};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use crate::{Duty, LawSettings, Permission, Result, Session, Stage, Zone, case::Case, caseload::Tx, queue::Viewer};

/// A case's dates, and how they came about.
#[derive(Clone, Debug, Serialize, TS)]
pub struct DeadlineView {
    pub regime: Regime,
    pub calendar: Calendar,
    pub time_zone: Zone,
    pub today: NaiveDate,
    pub dates: Deadline,
    /// To show with the dates: which of the rules behind them are not certain, and what else to beware of.
    pub caveats: Vec<String>,
    /// The earliest first.
    pub duties: Vec<Duty>,
    pub extended_on: Option<NaiveDate>,
    pub extension_reason: Option<String>,
    /// The due date that an extension would give, while one is possible.
    pub extendable_to: Option<NaiveDate>,
    pub why_not_extendable: Option<String>,
    /// What the controller's national law asks before anything is erased.
    pub before_erasing: Option<String>,
}

impl Case {
    pub fn deadline(&self) -> Result<Deadline> {
        Ok(self.clock.deadline()?)
    }

    /// The one way to move a case's dates. A clock that gives no deadline changes nothing.
    pub fn set_clock(&mut self, clock: Clock) -> Result<()> {
        // An earlier receipt or another regime can put an extension outside the first period, where it does not count.
        let last_day = Clock { extended: false, ..clock.clone() }.deadline()?.extension_notice_by;
        let extended = self.extended_on.zip(last_day).is_some_and(|(day, last_day)| day <= last_day);
        let clock = Clock { extended, ..clock };
        (self.due, self.received) = (clock.deadline()?.due, clock.received);
        self.clock = clock;
        Ok(())
    }

    pub fn deadline_view(&self, viewer: &Viewer) -> Result<DeadlineView> {
        let dates = self.deadline()?;
        let lapsed = (self.extended_on.is_some() && !self.clock.extended)
            .then_some("The extension does not count, as it was not made within the first period as that now stands.");
        let personal = self.personal.as_ref().filter(|_| viewer.role.allows(Permission::SeePersonalData));
        let extension = self.extension_on(viewer.today);
        Ok(DeadlineView {
            regime: self.clock.regime,
            calendar: self.clock.calendar,
            time_zone: viewer.law.time_zone,
            today: viewer.today,
            caveats: dates.reported.iter().map(|rule| rule.caveat()).chain(lapsed).map(Into::into).collect(),
            dates,
            duties: self.duties(),
            extended_on: self.extended_on,
            extension_reason: personal.and_then(|personal| personal.extension_reason.clone()),
            extendable_to: extension.as_ref().ok().copied(),
            why_not_extendable: extension.err().map(|error| error.to_string()),
            before_erasing: viewer.law.before_erasing().filter(|_| self.stage <= Stage::Erase).map(Into::into),
        })
    }
}

impl Session {
    /// Holidays are facts about the controller, so open cases follow a change in them. Each keeps its regime and its
    /// day of receipt, and a closed case keeps all its dates.
    pub(crate) async fn recount_open_cases(&self, tx: &mut Tx, before: &LawSettings, law: &LawSettings) -> Result<()> {
        if (before.calendar, &before.extra_days) == (law.calendar, &law.extra_days) {
            return Ok(());
        }
        for reference in tx.references_of_open_cases().await? {
            let mut case = tx.case(&reference).await?;
            let was = case.due;
            case.set_clock(Clock { calendar: law.calendar, extra_days: law.extra_days.clone(), ..case.clock.clone() })?;
            tx.save_case(&case).await?;
            if case.due != was {
                self.record(tx, "holidays-changed", Some(&reference), json!({ "was_due": was, "due": case.due }))
                    .await?;
            }
        }
        Ok(())
    }
}
