use serde::Serialize;
use sqlx::types::Json;

use super::{Tx, word};
use crate::Result;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum HashKind {
    /// A form of one of the person's identifiers.
    Identifier,
    /// The key, and the content, of a record that was deleted or changed.
    ErasedKey,
    ErasedRecord,
    /// A record or passage that stays.
    Retained,
    Dismissed,
}

impl Tx {
    pub(crate) async fn add_hashes(&mut self, case: i64, kind: HashKind, hashes: &[[u8; 32]]) -> Result<()> {
        for chunk in hashes.chunks(5000) {
            let query = sqlx::query("INSERT OR IGNORE INTO hashes SELECT ?, ?, unhex(value) FROM json_each(?)");
            let hashes: Vec<String> = chunk.iter().map(hex::encode).collect();
            query.bind(case).bind(word(&kind)?).bind(Json(hashes)).execute(self.conn()).await?;
        }
        Ok(())
    }

    pub(crate) async fn hashes(&mut self, case: i64, kind: HashKind) -> Result<Vec<[u8; 32]>> {
        let query = sqlx::query_scalar("SELECT hash FROM hashes WHERE case_id = ? AND kind = ?");
        let hashes: Vec<Vec<u8>> = query.bind(case).bind(word(&kind)?).fetch_all(self.conn()).await?;
        Ok(hashes.into_iter().filter_map(|hash| hash.try_into().ok()).collect())
    }
}
