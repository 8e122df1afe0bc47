//! The queue, and one case as a front end shows it.

use super::{Heading, Scope};
use crate::{CaseView, GroupFilter, Permission, QueueRow, Result, Session, Settings, Stage, Task};

impl Session {
    pub async fn queue(&self) -> Result<Vec<QueueRow>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let settings = tx.settings().await?;
        let row = |(heading, person)| self.row(heading, person, &settings);
        Ok(tx.headings().await?.into_iter().map(row).collect())
    }

    pub async fn case(&self, case: &str) -> Result<CaseView> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let (case, settings) = (tx.case(case).await?, tx.settings().await?);
        let personal = case.personal.clone().filter(|_| self.operator().role.allows(Permission::SeePersonalData));
        let stores = tx.stores().await?;
        let manual = Scope::in_use(&stores).filter(|store| store.address.is_none() && personal.is_some());
        let tasks = manual.map(|store| Task {
            store: store.name.clone(),
            instructions: store.instructions.clone(),
            attestation: personal.as_ref().and_then(|personal| personal.attestations.get(&store.id).cloned()),
        });
        Ok(CaseView {
            waits_because: self.hindrance(&case.heading(), settings.single_operator).map(Into::into),
            row: self.row(case.heading(), case.person(), &settings),
            channel: case.channel,
            received_at: case.received_at,
            subject: personal.as_ref().map(|personal| personal.subject.clone()),
            round: case.round,
            summary: personal.as_ref().and_then(|personal| personal.summary.clone()),
            undecided_groups: tx.count_groups(case.id, &GroupFilter { undecided: true, ..Default::default() }).await?,
            sent_back: personal.as_ref().and_then(|personal| personal.sent_back.clone()),
            trouble: personal.as_ref().and_then(|personal| personal.trouble.clone()),
            journal: case.journal.iter().map(super::Batch::view).collect(),
            tasks: tasks.collect(),
            verified_at: case.verified_at,
            submitted_by: case.submission.map(|submission| submission.by),
            identity: case.identity,
            approval: case.approval,
            done: case.done,
            reclaimed: case.reclaimed.into_values().collect(),
        })
    }

    fn row(&self, heading: Heading, person: Option<String>, settings: &Settings) -> QueueRow {
        QueueRow {
            is_mine: heading.stage != Stage::Closed && self.hindrance(&heading, settings.single_operator).is_none(),
            person: person.filter(|_| self.operator().role.allows(Permission::SeePersonalData)),
            reference: heading.reference,
            stage: heading.stage,
            received: heading.received,
            due: heading.due,
            due_at: settings.law.end_of(heading.due),
            next_duty: heading.next_duty,
            assignee: heading.assignee,
            has_trouble: heading.has_trouble,
            is_unfinished: heading.is_unfinished,
            outcome: heading.outcome,
            ending: heading.ending,
            closed_at: heading.closed_at,
        }
    }

    /// Why this operator cannot take the case's next step.
    pub(crate) fn hindrance(&self, heading: &Heading, single_operator: bool) -> Option<&'static str> {
        let operator = self.operator();
        match heading.stage {
            Stage::Closed => None,
            Stage::Approve if !operator.role.allows(Permission::Approve) => {
                Some("A reviewer or an administrator has to approve this plan.")
            }
            Stage::Approve if !single_operator && heading.deciders.contains(&operator.name) => {
                Some("You made decisions in this plan, so another reviewer or administrator has to approve it.")
            }
            Stage::Approve => None,
            _ if !operator.role.allows(Permission::Handle) => Some("A handler has to take the next step."),
            _ => None,
        }
    }
}
