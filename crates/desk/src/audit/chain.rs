//! The check of the chain, the same for the caseload's trail and for an exported one.

use certificate::AuditHead;
use serde_json::json;
use sha2::{Digest, Sha256};

use super::AuditReport;
use crate::caseload::AuditRow;

const FORMAT: u32 = 1;

pub(super) fn link(previous: &str, row: &AuditRow) -> String {
    let AuditRow { entry, at, operator_id, action, case_reference, detail, hash: _ } = row;
    let linked = json!([FORMAT, previous, entry, at, operator_id, action, case_reference, detail]);
    hex::encode(Sha256::digest(linked.to_string()))
}

/// Follows a trail from its first entry, up to the first that is wrong.
pub(super) struct Chain {
    /// Entries that the trail is known to have held.
    known: Vec<AuditHead>,
    head: AuditHead,
    problem: Option<String>,
}

impl Chain {
    pub fn through(known: Vec<AuditHead>) -> Chain {
        Chain { known, head: AuditHead { entry: 0, hash: String::new() }, problem: None }
    }

    /// Says whether the chain still holds.
    pub fn follow(&mut self, row: AuditRow) -> bool {
        let entry = self.head.entry + 1;
        if u64::try_from(row.entry) != Ok(entry) {
            self.fail(format!("Entry {entry} is missing or out of place."));
        } else if link(&self.head.hash, &row) != row.hash {
            self.fail(format!("Entry {entry} was changed, moved or put in later."));
        } else if self.known.iter().any(|known| known.entry == entry && known.hash != row.hash) {
            self.fail(format!("Entry {entry} is not the one that was signed, so the trail was rewritten."));
        } else if self.problem.is_none() {
            self.head = AuditHead { entry, hash: row.hash };
        }
        self.problem.is_none()
    }

    /// Only the first problem is kept.
    pub fn fail(&mut self, problem: impl Into<String>) {
        self.problem.get_or_insert_with(|| problem.into());
    }

    pub fn must_reach(&mut self, entry: u64) {
        let expected = self.known.iter().map(|known| known.entry).fold(entry.max(1), u64::max);
        if self.head.entry < expected {
            self.fail(format!("The trail ends at entry {}, but once reached {expected}.", self.head.entry));
        }
    }

    pub fn report(self) -> AuditReport {
        AuditReport { intact: self.problem.is_none(), head: self.head, problem: self.problem }
    }
}
