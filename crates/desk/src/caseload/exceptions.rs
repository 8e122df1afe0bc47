use mentions::Subject;
use sqlx::types::Json;

use super::{HashKind, Tx, word};
use crate::{Result, exceptions::Retained};

impl Tx {
    pub(crate) async fn drop_hashes_of_kind(&mut self, case: i64, kind: HashKind) -> Result<()> {
        let query = sqlx::query("DELETE FROM hashes WHERE case_id = ? AND kind = ?");
        query.bind(case).bind(word(&kind)?).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn add_retained(&mut self, case: i64, subject: &Subject, retained: &Retained) -> Result<()> {
        let query = sqlx::query("INSERT INTO retained VALUES (?, ?, ?)");
        query.bind(case).bind(Json(subject)).bind(Json(retained)).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn save_retained(&mut self, case: i64, retained: &Retained) -> Result<()> {
        let query = sqlx::query("UPDATE retained SET body = ? WHERE case_id = ?");
        query.bind(Json(retained)).bind(case).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn drop_retained(&mut self, case: i64) -> Result<()> {
        sqlx::query("DELETE FROM retained WHERE case_id = ?").bind(case).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn retained(&mut self, case: i64) -> Result<(Subject, Retained)> {
        let query = sqlx::query_as("SELECT subject, body FROM retained WHERE case_id = ?");
        let (Json(subject), Json(retained)) = query.bind(case).fetch_one(self.conn()).await?;
        Ok((subject, retained))
    }

    /// The reference and the person of each case that has a standing exception, oldest first.
    pub(crate) async fn retaining_cases(&mut self) -> Result<Vec<(String, Subject)>> {
        let sql = "SELECT reference, subject FROM retained JOIN cases ON id = case_id ORDER BY id";
        let rows: Vec<(String, Json<Subject>)> = sqlx::query_as(sql).fetch_all(self.conn()).await?;
        Ok(rows.into_iter().map(|(reference, Json(subject))| (reference, subject)).collect())
    }
}
