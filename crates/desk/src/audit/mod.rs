//! The audit trail: a SHA-256 chain of operator ids, case references, codes and counts. It outlives the cases, so no
//! free text may enter it, not even a store's name.

mod chain;
mod checkpoint;
mod evidence;

use certificate::AuditHead;
use chrono::{DateTime, SecondsFormat, Utc};
use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use self::chain::{Chain, link};
pub use self::evidence::{Evidence, EvidenceKind, EvidenceReport, MAX_EVIDENCE_BYTES};
use crate::{
    Permission, Result, Session,
    caseload::{AuditRow, Tx},
    roster::Roster,
};

const PAGE: u64 = 1000;

#[derive(Clone, Debug, Serialize, TS)]
pub struct AuditEntry {
    pub entry: u64,
    pub at: DateTime<Utc>,
    /// The name that goes with the entry's operator id. `None` if no one was signed in.
    pub operator: Option<String>,
    /// The name of the API token that the entry is about, or that the operator acted for.
    pub token: Option<String>,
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
        mut detail: Value,
    ) -> Result<()> {
        if let (Some(token), Some(detail)) = (self.token(), detail.as_object_mut()) {
            detail.insert("token".into(), token.id.into());
        }
        append(tx, self.now(), Some(self.operator().id), action, case, detail).await
    }

    /// The newest entries first, from the one below `before`.
    pub async fn audit(&self, case: Option<&str>, before: Option<u64>, limit: u64) -> Result<Vec<AuditEntry>> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        let (operators, tokens) = (tx.operators().await?, tx.tokens().await?);
        let token = |detail: &str| {
            let id = serde_json::from_str::<Value>(detail).ok()?.get("token")?.as_i64()?;
            tokens.iter().find(|(_, token)| token.id == id).map(|(_, token)| token.name.clone())
        };
        let entry = |row: AuditRow| AuditEntry {
            entry: row.entry.unsigned_abs(),
            // A damaged entry is still listed; verifying names it.
            at: row.at.parse().unwrap_or_default(),
            operator: operators.iter().find(|known| Some(known.id) == row.operator_id).map(|known| known.name.clone()),
            token: token(&row.detail),
            action: row.action,
            case: row.case_reference,
            detail: serde_json::from_str(&row.detail).unwrap_or_default(),
            hash: row.hash,
        };
        Ok(tx.audit_rows_before(case, before, limit).await?.into_iter().map(entry).collect())
    }

    /// Checks every link, and the operators against the roster. Whoever has the caseload's key can write a whole new
    /// chain: only a `checkpoint` kept elsewhere, such as a certificate's, shows that.
    pub async fn verify_audit(&self, checkpoint: Option<AuditHead>) -> Result<AuditReport> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        Ok(self.follow_trail(&mut tx, Chain::through(Vec::from_iter(checkpoint))).await?.report())
    }

    /// Also checks that these files are this workspace's, and that the trail still holds the entries that they name.
    pub async fn verify_audit_against(&self, files: &[Evidence]) -> Result<AuditReport> {
        let mut tx = self.read(Permission::SeeAudit).await?;
        let roster = self.roster(&mut tx).await?;
        let keys: Vec<_> = roster.signing_keys().into_iter().map(|key| key.public_key).collect();
        let known = files.iter().map(|file| file.head_within(&keys, &roster.members())).collect::<Result<_>>()?;
        Ok(self.follow_trail(&mut tx, Chain::through(known)).await?.report())
    }

    async fn follow_trail(&self, tx: &mut Tx, mut chain: Chain) -> Result<Chain> {
        let mut from = i64::MIN;
        loop {
            let rows = tx.audit_rows_from(from, PAGE).await?;
            let Some(last) = rows.last() else { break };
            from = last.entry.saturating_add(1);
            if !rows.into_iter().all(|row| chain.follow(row)) {
                return Ok(chain);
            }
        }
        chain.must_reach(tx.audit_entries_issued().await?.unsigned_abs());
        if let Some(problem) = Roster::read(tx, &self.secrets().root).await?.problem(tx).await? {
            chain.fail(problem);
        }
        Ok(chain)
    }
}
