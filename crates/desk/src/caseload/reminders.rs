use std::collections::HashSet;

use chrono::NaiveDate;
use sqlx::types::Json;

use super::Tx;
use crate::Result;

impl Tx {
    pub(crate) async fn wants_reminders(&mut self, operator: i64) -> Result<bool> {
        let sql = "SELECT wants_reminders FROM operators WHERE id = ?";
        Ok(sqlx::query_scalar(sql).bind(operator).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn set_wants_reminders(&mut self, operator: i64, wanted: bool) -> Result<()> {
        let sql = "UPDATE operators SET wants_reminders = ? WHERE id = ?";
        sqlx::query(sql).bind(wanted).bind(operator).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn reminded(&mut self, operator: i64, day: NaiveDate) -> Result<HashSet<String>> {
        let query = sqlx::query_scalar("SELECT duty FROM reminded WHERE operator_id = ? AND day = ?");
        Ok(query.bind(operator).bind(day).fetch_all(self.conn()).await?.into_iter().collect())
    }

    pub(crate) async fn add_reminded(&mut self, operator: i64, day: NaiveDate, duties: &[String]) -> Result<()> {
        let forget = "DELETE FROM reminded WHERE operator_id = ? AND day < ?";
        sqlx::query(forget).bind(operator).bind(day).execute(self.conn()).await?;
        let add = "INSERT OR IGNORE INTO reminded SELECT ?, ?, value FROM json_each(?)";
        sqlx::query(add).bind(operator).bind(day).bind(Json(duties)).execute(self.conn()).await?;
        Ok(())
    }
}
