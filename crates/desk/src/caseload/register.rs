use chrono::NaiveDate;

use super::Tx;
use crate::{Result, case::Case};

const PAGE: i64 = 500;

impl Tx {
    /// Maps each case that was received on one of these days, holding only a page of them at a time.
    pub(crate) async fn map_cases_received<T>(
        &mut self,
        (from, to): (Option<NaiveDate>, Option<NaiveDate>),
        mut map: impl FnMut(Case) -> Result<T>,
    ) -> Result<Vec<T>> {
        let sql = "SELECT id, body FROM cases
                   WHERE id > ?1 AND (?2 IS NULL OR heading ->> 'received' >= ?2)
                     AND (?3 IS NULL OR heading ->> 'received' <= ?3)
                   ORDER BY id LIMIT ?4";
        let (mut mapped, mut after) = (Vec::new(), 0);
        loop {
            let query = sqlx::query_as(sql).bind(after).bind(from).bind(to).bind(PAGE);
            let page: Vec<(i64, String)> = query.fetch_all(self.conn()).await?;
            let Some((last, _)) = page.last() else { return Ok(mapped) };
            after = *last;
            for (_, body) in page {
                mapped.push(map(serde_json::from_str(&body)?)?);
            }
        }
    }
}
