use sqlx::types::Json;

use super::{Tx, word};
use crate::{Result, Stage, case::Case, holds::Hold};

impl Tx {
    pub(crate) async fn next_hold(&mut self) -> Result<i64> {
        Ok(sqlx::query_scalar("SELECT coalesce(max(id), 0) + 1 FROM holds").fetch_one(self.conn()).await?)
    }

    pub(crate) async fn save_hold(&mut self, hold: &Hold) -> Result<()> {
        let query = sqlx::query("INSERT OR REPLACE INTO holds VALUES (?, ?, ?)");
        query.bind(hold.id).bind(hold.released.is_some()).bind(Json(hold)).execute(self.conn()).await?;
        Ok(())
    }

    /// Those in force, then the released ones, each newest first.
    pub(crate) async fn holds(&mut self, with_released: bool) -> Result<Vec<Hold>> {
        let query = sqlx::query_scalar("SELECT body FROM holds WHERE ? OR NOT released ORDER BY released, id DESC");
        let bodies: Vec<String> = query.bind(with_released).fetch_all(self.conn()).await?;
        bodies.iter().map(|body| Ok(serde_json::from_str(body)?)).collect()
    }

    pub(crate) async fn cases_in_progress(&mut self) -> Result<Vec<Case>> {
        let query = sqlx::query_scalar("SELECT body FROM cases WHERE stage <> ? ORDER BY id");
        let bodies: Vec<String> = query.bind(word(&Stage::Closed)?).fetch_all(self.conn()).await?;
        bodies.iter().map(|body| Ok(serde_json::from_str(body)?)).collect()
    }
}
