use sqlx::types::Json;

use super::{Tx, word};
use crate::{
    Error, Result, Stage,
    case::{Case, Heading},
};

impl Tx {
    /// Reserves the year's next reference, and gives it with its row. The case must be saved before the commit.
    pub(crate) async fn next_case(&mut self, year: i32) -> Result<(i64, String)> {
        let sql = "INSERT INTO cases (reference, year, number, stage, due, heading, body)
                   SELECT printf('ER-%d-%04d', ?1, next), ?1, next, '', '', '', ''
                   FROM (SELECT coalesce(max(number), 0) + 1 AS next FROM cases WHERE year = ?1)
                   RETURNING id, reference";
        Ok(sqlx::query_as(sql).bind(year).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn save_case(&mut self, case: &Case) -> Result<()> {
        let heading = case.heading();
        sqlx::query("UPDATE cases SET stage = ?, due = ?, person = ?, heading = ?, body = ? WHERE id = ?")
            .bind(word(&case.stage)?)
            .bind(case.due)
            .bind(case.person())
            .bind(Json(&heading))
            .bind(Json(case))
            .bind(case.id)
            .execute(self.conn())
            .await?;
        self.save_in_queue(case, &heading).await
    }

    pub(crate) async fn case(&mut self, reference: &str) -> Result<Case> {
        let sql = "SELECT body FROM cases WHERE reference = upper(trim(?))";
        let body: Option<String> = sqlx::query_scalar(sql).bind(reference).fetch_optional(self.conn()).await?;
        let missing =
            || Error::NotFound("There is no case with that reference. Look it up in the list of cases.".into());
        Ok(serde_json::from_str(&body.ok_or_else(missing)?)?)
    }

    /// Open cases by due date, then closed ones, newest first. Each with what the person is called.
    pub(crate) async fn headings(&mut self) -> Result<Vec<(Heading, Option<String>)>> {
        let sql = "SELECT heading, person FROM cases ORDER BY stage = ?1, iif(stage = ?1, -id, due), id";
        let rows: Vec<(String, Option<String>)> =
            sqlx::query_as(sql).bind(word(&Stage::Closed)?).fetch_all(self.conn()).await?;
        rows.into_iter().map(|(heading, person)| Ok((serde_json::from_str(&heading)?, person))).collect()
    }

    pub(crate) async fn save_certificate(&mut self, case: i64, pdf: &[u8]) -> Result<()> {
        sqlx::query("INSERT INTO certificates VALUES (?, ?)").bind(case).bind(pdf).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn certificate(&mut self, case: i64) -> Result<Option<Vec<u8>>> {
        let sql = "SELECT pdf FROM certificates WHERE case_id = ?";
        Ok(sqlx::query_scalar(sql).bind(case).fetch_optional(self.conn()).await?)
    }
}
