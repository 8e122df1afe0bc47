//! The audit trail: a SHA-256 chain of operator ids, case references, codes and counts. It outlives the cases, so no
//! free text may enter it, not even a store's name.

use certificate::AuditHead;
use chrono::{DateTime, SecondsFormat, Utc};
use serde::Serialize;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::{
    Permission, Result, Session,
    caseload::{AuditRow, Tx},
};

const FORMAT: u32 = 1;
const PAGE: u64 = 1000;

#[derive(Clone, Debug, Serialize, TS)]
pub struct AuditEntry {
    pub entry: u64,
    pub at: DateTime<Utc>,
    /// The name that goes with the entry's operator id. `None` if no one was signed in.
    pub operator: Option<String>,
    pub action: String,
    pub case: Option<String>,
    #[ts(type = "Record<string, unknown>")]
    pub detail: Value,
    pub hash: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct AuditReport {
    pub intact: bool,
    /// The last entry up to which the chain holds.
    pub head: AuditHead,
    pub problem: Option<String>,
}

fn link(previous: &str, row: &AuditRow) -> String {
    let AuditRow { entry, at, operator_id, action, case_reference, detail, hash: _ } = row;
    let linked = json!([FORMAT, previous, entry, at, operator_id, action, case_reference, detail]);
    hex::encode(Sha256::digest(linked.to_string()))
}

pub(crate) async fn append(
    tx: &mut Tx,
    at: DateTime<Utc>,
    operator_id: Option<i64>,
    action: &'static str,
    case: Option<&str>,
    detail: Value,
) -> Result<()> {
    let mut row = AuditRow {
        entry: tx.audit_entries_issued().await? + 1,
        at: at.to_rfc3339_opts(SecondsFormat::Secs, true),
        operator_id,
        action: action.into(),
        case_reference: case.map(Into::into),
        detail: detail.to_string(),
        hash: String::new(),
    };
    row.hash = link(&tx.audit_head().await?.hash, &row);
    tracing::info!(operator = operator_id, case, "{action}");
    tx.add_audit_row(&row).await
}

impl Session {
    pub(crate) async fn record(
        &self,
        tx: &mut Tx,
        action: &'static str,
        case: Option<&str>,
        detail: Value,
    ) -> Result<()> {
        append(tx, self.now(), Some(self.operator().id), action, case, detail).await
    }

    /// The newest entries first, from the one below `before`.
    pub async fn audit(&self, case: Option<&str>, before: Option<u64>, limit: u64) -> Result<Vec<AuditEntry>> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        let operators = tx.operators().await?;
        let entry = |row: AuditRow| AuditEntry {
            entry: row.entry.unsigned_abs(),
            // A damaged entry is still listed; verifying names it.
            at: row.at.parse().unwrap_or_default(),
            operator: operators.iter().find(|known| Some(known.id) == row.operator_id).map(|known| known.name.clone()),
            action: row.action,
            case: row.case_reference,
            detail: serde_json::from_str(&row.detail).unwrap_or_default(),
            hash: row.hash,
        };
        Ok(tx.audit_rows_before(case, before, limit).await?.into_iter().map(entry).collect())
    }

    /// Checks every link. Whoever has the caseload's key can write a whole new chain: only a `checkpoint` kept
    /// elsewhere, such as a certificate's, shows that.
    pub async fn verify_audit(&self, checkpoint: Option<AuditHead>) -> Result<AuditReport> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        let mut head = AuditHead { entry: 0, hash: String::new() };
        let problem = first_break(&mut tx, &mut head, checkpoint).await?;
        Ok(AuditReport { intact: problem.is_none(), head, problem })
    }
}

async fn first_break(tx: &mut Tx, head: &mut AuditHead, checkpoint: Option<AuditHead>) -> Result<Option<String>> {
    let mut from = i64::MIN;
    loop {
        let rows = tx.audit_rows_from(from, PAGE).await?;
        let Some(last) = rows.last() else { break };
        from = last.entry.saturating_add(1);
        for row in rows {
            let entry = head.entry + 1;
            if u64::try_from(row.entry) != Ok(entry) {
                return Ok(Some(format!("Entry {entry} is missing or out of place.")));
            }
            if link(&head.hash, &row) != row.hash {
                return Ok(Some(format!("Entry {entry} was changed, moved or put in later.")));
            }
            if checkpoint.as_ref().is_some_and(|known| known.entry == entry && known.hash != row.hash) {
                return Ok(Some(format!("Entry {entry} is not the one that the certificate names.")));
            }
            *head = AuditHead { entry, hash: row.hash };
        }
    }
    let expected = tx.audit_entries_issued().await?.unsigned_abs().max(checkpoint.map_or(1, |known| known.entry));
    Ok((head.entry < expected).then(|| format!("The trail ends at entry {}, but once reached {expected}.", head.entry)))
}
