use serde::{Serialize, de::DeserializeOwned};

use super::Tx;
use crate::Result;

/// A case's large working documents.
#[derive(Clone, Copy)]
pub(crate) enum Paper {
    Items,
    History,
    /// The steps for one store.
    Journal(i64),
}

impl Paper {
    fn name(self) -> String {
        match self {
            Paper::Items => "items".into(),
            Paper::History => "history".into(),
            Paper::Journal(store) => format!("journal/{store}"),
        }
    }
}

impl Tx {
    /// A paper that was never saved is empty.
    pub(crate) async fn paper<T: DeserializeOwned + Default>(&mut self, case: i64, paper: Paper) -> Result<T> {
        let query = sqlx::query_scalar("SELECT body FROM papers WHERE case_id = ? AND name = ?");
        let body: Option<Vec<u8>> = query.bind(case).bind(paper.name()).fetch_optional(self.conn()).await?;
        Ok(body.map(|body| serde_json::from_slice(&body)).transpose()?.unwrap_or_default())
    }

    pub(crate) async fn save_paper<T: Serialize + Sync>(&mut self, case: i64, paper: Paper, body: &T) -> Result<()> {
        let query = sqlx::query("INSERT OR REPLACE INTO papers VALUES (?, ?, ?)");
        query.bind(case).bind(paper.name()).bind(serde_json::to_vec(body)?).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn drop_paper(&mut self, case: i64, paper: Paper) -> Result<()> {
        let query = sqlx::query("DELETE FROM papers WHERE case_id = ? AND name = ?");
        query.bind(case).bind(paper.name()).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn drop_papers(&mut self, case: i64) -> Result<()> {
        sqlx::query("DELETE FROM papers WHERE case_id = ?").bind(case).execute(self.conn()).await?;
        Ok(())
    }
}
