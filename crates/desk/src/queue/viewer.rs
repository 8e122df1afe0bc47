use chrono::{Days, NaiveDate};

use crate::{
    LawSettings, Permission, QueueRow, Result, Role, Session, SignedIn, Stage,
    case::Heading,
    caseload::Tx,
    holds::{HeldCases, InForce},
};

/// A duty is due soon in the seven days that begin with today.
const SOON: Days = Days::new(6);

/// Who looks at cases, and on which day.
pub(crate) struct Viewer {
    pub name: String,
    pub role: Role,
    pub single_operator: bool,
    pub law: LawSettings,
    pub today: NaiveDate,
    pub holds: HeldCases,
}

impl Session {
    pub(crate) async fn viewer(&self, tx: &mut Tx) -> Result<Viewer> {
        let (law, SignedIn { operator, single_operator, .. }) = (tx.settings().await?.law, self.profile());
        let holds = InForce::load(tx).await?.on_open_cases();
        Ok(Viewer {
            holds,
            name: operator.name,
            role: operator.role,
            single_operator,
            today: law.day_of(self.now()),
            law,
        })
    }
}

impl Viewer {
    /// The last day that counts as soon.
    pub fn soon(&self) -> NaiveDate {
        self.today + SOON
    }

    pub fn row(&self, heading: Heading, person: Option<String>) -> QueueRow {
        let is_open = heading.open_from().is_some_and(|day| day <= self.today);
        let next_duty = heading.duties.first().copied();
        QueueRow {
            is_open,
            is_mine: is_open && self.is_awaited_by(&heading),
            is_held: !self.holds.on(&heading.reference).is_empty(),
            waits_for_hold: self.holds.stop(&heading.reference),
            person: person.filter(|_| self.role.allows(Permission::SeePersonalData)),
            reference: heading.reference,
            stage: heading.stage,
            received: heading.received,
            due: heading.due,
            paused_due: heading.paused_due,
            is_due_reported: heading.is_due_reported,
            next_duty,
            due_at: self.law.end_of(next_duty.map_or(heading.due, |duty| duty.due)),
            assignee: heading.assignee,
            is_repeat: heading.is_repeat,
            has_trouble: heading.has_trouble,
            is_unfinished: heading.is_unfinished,
            outcome: heading.outcome,
            ending: heading.ending,
            follows: heading.follows,
            closed_at: heading.closed_at,
        }
    }

    /// Whether the case's next step is this operator's to take.
    pub fn is_awaited_by(&self, heading: &Heading) -> bool {
        match heading.stage {
            _ if self.holds.stop(&heading.reference) => false,
            Stage::Approve => self.hindrance(heading).is_none(),
            _ => self.handles(heading),
        }
    }

    /// Any handler may work on any case, but one that is assigned is its assignee's concern.
    pub fn handles(&self, heading: &Heading) -> bool {
        self.role.allows(Permission::Handle) && heading.assignee.as_ref().is_none_or(|name| *name == self.name)
    }

    /// Why this operator cannot take the case's next step.
    pub fn hindrance(&self, heading: &Heading) -> Option<&'static str> {
        match heading.stage {
            Stage::Closed => None,
            Stage::Approve if !self.role.allows(Permission::Approve) => {
                Some("A reviewer or an administrator has to approve this plan.")
            }
            Stage::Approve if !self.single_operator && heading.deciders.contains(&self.name) => {
                Some("You made decisions in this plan, so another reviewer or administrator has to approve it.")
            }
            Stage::Approve => None,
            _ if !self.role.allows(Permission::Handle) => Some("A handler has to take the next step."),
            _ => None,
        }
    }
}
