//! One case as a front end shows it.

use super::Scope;
use crate::{CaseView, GroupFilter, Permission, Result, Session, Task};

impl Session {
    pub async fn case(&self, case: &str) -> Result<CaseView> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let (case, viewer) = (tx.case(case).await?, self.viewer(&mut tx).await?);
        let personal = case.personal.clone().filter(|_| viewer.role.allows(Permission::SeePersonalData));
        let stores = case.stores(&mut tx).await?;
        let manual = Scope::in_use(&stores).filter(|store| store.address.is_none() && personal.is_some());
        let tasks = manual.map(|store| Task {
            store: store.name.clone(),
            instructions: store.instructions.clone(),
            attestation: personal.as_ref().and_then(|personal| personal.attestations.get(&store.id).cloned()),
        });
        let holds = viewer.holds.on(&case.reference).to_vec();
        Ok(CaseView {
            waits_because: crate::HoldNote::hindrance(&holds).or(viewer.hindrance(&case.heading()).map(Into::into)),
            holds,
            closing: case.closing(&mut tx).await?,
            exceptions: law::Exception::under(case.clock.regime).collect(),
            row: viewer.row(case.heading(), case.person()),
            deadline: case.deadline_view(&viewer)?,
            ground: case.ground,
            inquiry: case.inquiry(personal.as_ref(), self.now()),
            repeats: case.repeats(&mut tx).await?,
            message: personal.as_ref().and_then(|personal| personal.message.clone()),
            channel: case.channel,
            received_at: case.received_at,
            subject: personal.as_ref().map(|personal| personal.subject.clone()),
            goes_by_hashes: case.watches.is_some(),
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
}
