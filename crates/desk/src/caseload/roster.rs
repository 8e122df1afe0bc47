use sqlx::FromRow;

use super::Tx;
use crate::Result;

/// An entry as it is stored, and so as anyone may have written it.
#[derive(FromRow)]
pub(crate) struct RosterRow {
    pub change: String,
    pub signer: String,
    pub signature: String,
}

impl Tx {
    pub(crate) async fn roster_rows(&mut self) -> Result<Vec<RosterRow>> {
        Ok(sqlx::query_as("SELECT * FROM roster ORDER BY entry").fetch_all(self.conn()).await?)
    }

    pub(crate) async fn newest_roster_signature(&mut self) -> Result<Option<String>> {
        let query = sqlx::query_scalar("SELECT signature FROM roster ORDER BY entry DESC LIMIT 1");
        Ok(query.fetch_optional(self.conn()).await?)
    }

    pub(crate) async fn add_roster_row(&mut self, row: &RosterRow) -> Result<()> {
        let query = sqlx::query("INSERT INTO roster (change, signer, signature) VALUES (?, ?, ?)");
        query.bind(&row.change).bind(&row.signer).bind(&row.signature).execute(self.conn()).await?;
        Ok(())
    }
}
