use sqlx::types::Json;

use super::Tx;
use crate::{LastSweep, Result};

impl Tx {
    pub(crate) async fn last_sweep(&mut self) -> Result<Option<LastSweep>> {
        let last: Option<Json<LastSweep>> =
            sqlx::query_scalar("SELECT last_sweep FROM watch").fetch_one(self.conn()).await?;
        Ok(last.map(|Json(last)| last))
    }

    pub(crate) async fn save_last_sweep(&mut self, last: &LastSweep) -> Result<()> {
        sqlx::query("UPDATE watch SET last_sweep = ?").bind(Json(last)).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn sweep_hours(&mut self) -> Result<u32> {
        Ok(sqlx::query_scalar("SELECT sweep_every_hours FROM watch").fetch_one(self.conn()).await?)
    }

    pub(crate) async fn save_sweep_hours(&mut self, hours: u32) -> Result<()> {
        sqlx::query("UPDATE watch SET sweep_every_hours = ?").bind(hours).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn save_follow_up(&mut self, entry: i64, follow_up: i64) -> Result<()> {
        let query = sqlx::query("UPDATE blocklist SET follow_up = ? WHERE case_id = ?");
        query.bind(follow_up).bind(entry).execute(self.conn()).await?;
        Ok(())
    }
}
