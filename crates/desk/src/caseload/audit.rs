use certificate::AuditHead;
use serde::{Deserialize, Serialize};
use sqlx::FromRow;

use super::{Tx, signed};
use crate::Result;

/// An entry exactly as it is stored, hashed and exported.
#[derive(FromRow, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct AuditRow {
    pub entry: i64,
    pub at: String,
    #[serde(rename = "operator")]
    pub operator_id: Option<i64>,
    pub action: String,
    #[serde(rename = "case")]
    pub case_reference: Option<String>,
    pub detail: String,
    pub hash: String,
}

impl Tx {
    pub(crate) async fn audit_head(&mut self) -> Result<AuditHead> {
        let query = sqlx::query_as("SELECT entry, hash FROM audit ORDER BY entry DESC LIMIT 1");
        let (entry, hash) = query.fetch_optional(self.conn()).await?.unwrap_or_default();
        Ok(AuditHead { entry, hash })
    }

    /// The highest number that an entry ever had.
    pub(crate) async fn audit_entries_issued(&mut self) -> Result<i64> {
        let query = sqlx::query_scalar("SELECT seq FROM sqlite_sequence WHERE name = 'audit'");
        Ok(query.fetch_optional(self.conn()).await?.unwrap_or_default())
    }

    pub(crate) async fn audit_count(&mut self, action: &str) -> Result<u64> {
        let query = sqlx::query_scalar("SELECT count(*) FROM audit WHERE action = ?");
        Ok(query.bind(action).fetch_one(self.conn()).await?)
    }

    /// The time of the newest such entry.
    pub(crate) async fn last_audited(&mut self, action: &str) -> Result<Option<String>> {
        let query = sqlx::query_scalar("SELECT at FROM audit WHERE action = ? ORDER BY entry DESC LIMIT 1");
        Ok(query.bind(action).fetch_optional(self.conn()).await?)
    }

    pub(crate) async fn add_audit_row(&mut self, row: &AuditRow) -> Result<()> {
        sqlx::query(
            "INSERT INTO audit (entry, at, operator_id, action, case_reference, detail, hash)
             VALUES (?, ?, ?, ?, ?, ?, ?)",
        )
        .bind(row.entry)
        .bind(&row.at)
        .bind(row.operator_id)
        .bind(&row.action)
        .bind(&row.case_reference)
        .bind(&row.detail)
        .bind(&row.hash)
        .execute(self.conn())
        .await?;
        Ok(())
    }

    pub(crate) async fn audit_rows_from(&mut self, from: i64, limit: u64) -> Result<Vec<AuditRow>> {
        let query = sqlx::query_as("SELECT * FROM audit WHERE entry >= ? ORDER BY entry LIMIT ?");
        Ok(query.bind(from).bind(signed(limit)).fetch_all(self.conn()).await?)
    }

    pub(crate) async fn audit_rows_before(
        &mut self,
        case: Option<&str>,
        before: Option<u64>,
        limit: u64,
    ) -> Result<Vec<AuditRow>> {
        let query = sqlx::query_as(
            "SELECT * FROM audit WHERE (?1 IS NULL OR case_reference = ?1) AND entry < ?2
             ORDER BY entry DESC LIMIT ?3",
        );
        Ok(query.bind(case).bind(before.map_or(i64::MAX, signed)).bind(signed(limit)).fetch_all(self.conn()).await?)
    }
}
