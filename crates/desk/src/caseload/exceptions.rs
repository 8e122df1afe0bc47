use super::{HashKind, Tx, word};
use crate::Result;

impl Tx {
    /// Forgets which records a case decided to leave.
    pub(crate) async fn drop_standing_marks(&mut self, case: i64) -> Result<()> {
        let query = sqlx::query("DELETE FROM hashes WHERE case_id = ? AND kind IN (?, ?)").bind(case);
        query.bind(word(&HashKind::Retained)?).bind(word(&HashKind::Dismissed)?).execute(self.conn()).await?;
        Ok(())
    }
}
