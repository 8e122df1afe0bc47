//! An approval is an operator's signature on one plan's digest.

use certificate::{Approval, ApprovalKind};
use serde_json::json;

use super::Plan;
use crate::{
    Error, Permission, Result, SentBack, Session, Stage,
    case::{Case, Casework, Submission, typed},
    caseload::Tx,
    decide,
};

const CHANGED: &str = "The plan is no longer the one that was submitted. Look at it again, and submit it anew.";

impl Session {
    /// Adopts the decisions as they stand, suggestions included.
    pub async fn submit(&self, case: &str) -> Result<()> {
        self.work_on(case).await?.submit().await
    }

    /// `digest` is that of the plan that the operator was shown.
    pub async fn approve(&self, case: &str, digest: &str) -> Result<()> {
        self.work_on(case).await?.approve(digest).await
    }

    pub async fn send_back(&self, case: &str, comment: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Approve, Stage::Approve..=Stage::Approve).await?;
        let sent_back = SentBack { by: self.operator().name.clone(), comment: typed("The comment", comment)? };
        case.personal_mut()?.sent_back = Some(sent_back);
        // The flags that decided it were overruled, and must not decide it again.
        case.policy = None;
        case.back_to(Stage::Decide);
        work.finish(tx, &case, "sent-back", json!({})).await
    }

    fn approval(&self, case: &Case, digest: &str, kind: ApprovalKind) -> Approval {
        let (by, at) = (self.operator().name.clone(), self.now());
        let signature = self.own_signer().sign_approval(&case.reference, digest, &by, at, kind);
        Approval { by, at, plan_digest: digest.into(), kind, signature: Some(signature) }
    }
}

impl Casework<'_> {
    pub async fn submit(&self) -> Result<()> {
        let session = self.session;
        let (mut tx, mut case) = self.begin(Permission::Handle, Stage::Decide..=Stage::Decide).await?;
        let problems = case.summary().map(|summary| summary.problems.as_slice()).unwrap_or_default();
        // Links cross stores, so what was read of the others may be only half the picture.
        if let Some(problem) = problems.iter().find(|problem| problem.place.is_none()) {
            let (store, cause) = (&problem.store, &problem.cause);
            return Err(Error::NotNow(format!(
                "The store {store} was not read, so nothing can be erased yet. {cause}"
            )));
        }
        let plan = Plan::of(&mut tx, &case).await?;
        if case.scanned != Some(plan.scope.digest()?) {
            return Err(Error::NotNow("The stores or settings have changed since the scan. Scan again.".into()));
        }
        // Identifiers may have been added since a text was written.
        let today = session.today(&mut tx).await?;
        for (decision, group) in plan.groups.iter().filter_map(|it| Some((it.decision.as_ref()?, &it.group))) {
            decide::checked(decision, group, &plan.scope, today)?;
        }
        let (by, digest) = (session.operator().name.clone(), plan.digest(session, &case)?);
        let deciders = plan.groups.iter().filter_map(|group| group.decided_by.clone()).chain([by.clone()]).collect();
        let detail = json!({ "plan": digest, "needs_second_person": plan.needs_second_person() });
        case.stage = if plan.needs_second_person() { Stage::Approve } else { Stage::Erase };
        case.approval =
            (case.stage == Stage::Erase).then(|| session.approval(&case, &digest, ApprovalKind::NotRequired));
        case.submission = Some(Submission { by, digest, deciders, signature: None }.signed(session, &case.reference));
        case.reach = crate::holds::Reach::of(&plan);
        case.personal_mut()?.sent_back = None;
        self.finish(tx, &case, "plan-submitted", detail).await
    }

    pub async fn approve(&self, digest: &str) -> Result<()> {
        let session = self.session;
        let (mut tx, mut case) = self.begin(Permission::Approve, Stage::Approve..=Stage::Approve).await?;
        let plan = Plan::of(&mut tx, &case).await?;
        let heading = case.heading();
        if let Some(hindrance) = session.viewer(&mut tx).await?.hindrance(&heading) {
            return Err(Error::Forbidden(hindrance.into()));
        }
        let current = plan.digest(session, &case)?;
        if case.submission.as_ref().is_none_or(|submission| submission.digest != current) {
            return self.void(tx, case).await;
        }
        if digest != current {
            return Err(Error::NotNow("The plan has changed since it was shown to you. Read it again.".into()));
        }
        let is_second = session.token().is_none() && !heading.deciders.contains(&session.operator().name);
        let kind = if is_second { ApprovalKind::SecondPerson } else { ApprovalKind::SingleOperator };
        (case.approval, case.stage) = (Some(session.approval(&case, digest, kind)), Stage::Erase);
        self.finish(tx, &case, "plan-approved", json!({ "plan": digest, "kind": kind })).await
    }

    /// Whether this very plan has the approval that it needs, signed with the approver's own key.
    pub async fn is_approved(&self, tx: &mut Tx, case: &Case, plan: &Plan) -> Result<bool> {
        let (Some(approval), Some(submission)) = (&case.approval, &case.submission) else { return Ok(false) };
        let suffices = approval.kind != ApprovalKind::NotRequired || !plan.needs_second_person();
        let is_of_this_plan = approval.plan_digest == plan.digest(self.session, case)?;
        Ok(suffices && is_of_this_plan && self.session.roster(tx).await?.accepts(&case.reference, approval, submission))
    }

    /// Sends the case back for decisions, and gives the error that says so.
    pub async fn void<T>(&self, tx: Tx, mut case: Case) -> Result<T> {
        case.back_to(Stage::Decide);
        self.finish(tx, &case, "approval-voided", json!({})).await?;
        Err(Error::NotNow(CHANGED.into()))
    }
}
