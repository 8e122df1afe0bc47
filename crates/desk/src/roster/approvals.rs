//! Whether a signature is that of the operator whom it names.

use certificate::{Approval, ApprovalKind, OperatorSignature, PublicKey, Purpose};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Roster;
use crate::{
    Error, Operator, Permission, Result, Session,
    case::{Case, Submission},
    caseload::Tx,
};

/// An operator as a checkpoint lists them.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Member {
    pub id: i64,
    pub name: String,
    /// Each that they ever had, oldest first.
    pub keys: Vec<PublicKey>,
}

/// Whether an approval is unsigned, or signed by a key that its approver never had.
pub(crate) fn approved_by_a_stranger(approvals: &[Approval], members: &[Member]) -> bool {
    !approvals.iter().all(|Approval { by, signature, .. }| {
        members
            .iter()
            .any(|it| it.name == *by && signature.as_ref().is_some_and(|signed| it.keys.contains(&signed.key)))
    })
}

impl Submission {
    fn text(&self, case: &str) -> String {
        json!([case, self.digest, self.by, self.deciders]).to_string()
    }

    pub fn signed(mut self, session: &Session, case: &str) -> Submission {
        self.signature = Some(session.own_signer().sign_for(Purpose::Submission, &self.text(case)));
        self
    }
}

impl Roster {
    pub fn members(&self) -> Vec<Member> {
        let member = |operator: &Operator| {
            let states = self.history.iter().filter(|(earlier, _)| earlier.id == operator.id);
            let mut keys: Vec<_> = states.map(|(_, key)| key.clone()).collect();
            keys.dedup();
            Member { id: operator.id, name: operator.name.clone(), keys }
        };
        self.operators().map(member).collect()
    }

    /// Whether the approver may give this approval today, and signed it for a plan that its submitter signed.
    pub fn accepts(&self, case: &str, approval: &Approval, submission: &Submission) -> bool {
        let is_submitted = submission.signature.as_ref().is_some_and(|signed| {
            self.history.iter().any(|state| is(state, &submission.by, signed, Permission::Handle))
                && signed.is_for(Purpose::Submission, &submission.text(case))
        });
        let is_involved = approval.by == submission.by || submission.deciders.contains(&approval.by);
        is_submitted
            && submission.digest == approval.plan_digest
            && !(is_involved && approval.kind == ApprovalKind::SecondPerson)
            && self.was_given(self.members.values(), case, approval)
    }

    fn was_given<'a>(
        &self,
        mut states: impl Iterator<Item = &'a (Operator, PublicKey)>,
        case: &str,
        approval: &Approval,
    ) -> bool {
        let permission = match approval.kind {
            ApprovalKind::SingleOperator if !self.single_operator => return false,
            ApprovalKind::SecondPerson | ApprovalKind::SingleOperator => Permission::Approve,
            ApprovalKind::NotRequired => Permission::Handle,
        };
        let is_theirs = |signed| states.any(|state| is(state, &approval.by, signed, permission));
        approval.signature.as_ref().is_some_and(is_theirs) && approval.is_signed_for(case)
    }
}

fn is((operator, key): &(Operator, PublicKey), name: &str, signed: &OperatorSignature, may: Permission) -> bool {
    operator.name == name && *key == signed.key && !operator.disabled && operator.role.allows(may)
}

impl Session {
    /// The approvals of the plans that ran, for a certificate. An approver may have left since.
    pub(crate) async fn genuine_approvals(&self, tx: &mut Tx, case: &Case) -> Result<Vec<Approval>> {
        let roster = self.roster(tx).await?;
        if case.approvals.iter().all(|approval| roster.was_given(roster.history.iter(), &case.reference, approval)) {
            return Ok(case.approvals.clone());
        }
        Err(Error::Tampered("An approval in this case was not signed by the operator whom it names."))
    }
}
