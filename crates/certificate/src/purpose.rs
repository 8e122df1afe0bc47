//! Signatures on other things than certificates and approvals.

use crate::{OperatorSignature, Signer};

/// It starts the signed bytes, so a signature made for one purpose serves no other.
#[derive(Clone, Copy, Debug)]
pub enum Purpose {
    Checkpoint,
    Roster,
    Submission,
}

impl Purpose {
    fn message(self, text: &str) -> String {
        let word = match self {
            Purpose::Checkpoint => "checkpoint",
            Purpose::Roster => "roster",
            Purpose::Submission => "submission",
        };
        format!("ErasureDesk-{word}-1\n{text}")
    }
}

impl Signer {
    pub fn sign_for(&self, purpose: Purpose, text: &str) -> OperatorSignature {
        let signature = self.sign(purpose.message(text).as_bytes());
        OperatorSignature { key: self.public_key(), signature: hex::encode(signature) }
    }
}

impl OperatorSignature {
    /// Anyone can make a key, so the caller must also check whose it is.
    pub fn is_for(&self, purpose: Purpose, text: &str) -> bool {
        self.covers(purpose.message(text).as_bytes())
    }

    pub(crate) fn covers(&self, message: &[u8]) -> bool {
        let mut bytes = [0; 64];
        hex::decode_to_slice(&self.signature, &mut bytes).is_ok() && self.key.signed(message, &bytes)
    }
}
