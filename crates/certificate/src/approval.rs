//! An operator's own signature on an approval. docs/certificates.md gives the signed bytes.

use chrono::{DateTime, Utc};

use crate::{Approval, ApprovalKind, OperatorSignature, Signer};

/// No seal starts like this, so neither kind of signature can stand in for the other.
const DOMAIN: &[u8] = b"ErasureDesk-approval-1\n";

impl Signer {
    /// The time is signed to the second, so storing it with less precision does no harm.
    pub fn sign_approval(
        &self,
        case: &str,
        plan_digest: &str,
        by: &str,
        at: DateTime<Utc>,
        kind: ApprovalKind,
    ) -> OperatorSignature {
        let signature = self.sign(&message(case, plan_digest, by, at, kind));
        OperatorSignature { key: self.public_key(), signature: hex::encode(signature) }
    }
}

impl Approval {
    /// False with no signature. Anyone can make a key, so the caller must also check that the key is the operator's.
    pub fn is_signed_for(&self, case: &str) -> bool {
        let message = message(case, &self.plan_digest, &self.by, self.at, self.kind);
        self.signature.as_ref().is_some_and(|signature| signature.covers(&message))
    }
}

fn message(case: &str, plan_digest: &str, by: &str, at: DateTime<Utc>, kind: ApprovalKind) -> Vec<u8> {
    let at = at.format("%Y-%m-%dT%H:%M:%SZ").to_string();
    let kind = match kind {
        ApprovalKind::SecondPerson => "second-person",
        ApprovalKind::SingleOperator => "single-operator",
        ApprovalKind::NotRequired => "not-required",
    };
    let mut message = DOMAIN.to_vec();
    for field in [case, plan_digest, by, at.as_str(), kind] {
        message.extend((field.len() as u64).to_be_bytes());
        message.extend(field.as_bytes());
    }
    message
}
