use mentions::Kind;
use sqlx::types::Json;

use super::{Tx, signed};
use crate::Result;

pub(crate) type Hash = [u8; 32];

/// A case that shares identifiers with another, or is linked to it.
pub(crate) struct Alike {
    pub reference: String,
    pub same: Vec<Kind>,
    pub is_linked: bool,
}

const CHUNK: usize = 5000;

fn in_hex(hashes: &[Hash]) -> Json<Vec<String>> {
    Json(hashes.iter().map(hex::encode).collect())
}

impl Tx {
    /// Hashes fall all over their tables, and each page that leaves the cache is encrypted and decrypted again. With
    /// the usual 2 MB, a long import would slow down as it goes.
    pub(crate) async fn widen_cache(&mut self, is_wide: bool) -> Result<()> {
        let sql = if is_wide { "PRAGMA cache_size = -131072" } else { "PRAGMA cache_size = -2000" };
        sqlx::query(sql).persistent(false).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn add_requester(&mut self, case: i64, hashes: &[(Kind, Hash)]) -> Result<()> {
        let sql = "INSERT OR IGNORE INTO requesters SELECT unhex(value ->> 1), ?, value ->> 0 FROM json_each(?)";
        let hashes: Vec<(Kind, String)> = hashes.iter().map(|(kind, hash)| (*kind, hex::encode(hash))).collect();
        sqlx::query(sql).bind(case).bind(Json(hashes)).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn drop_requester(&mut self, case: i64) -> Result<()> {
        sqlx::query("DELETE FROM requesters WHERE case_id = ?").bind(case).execute(self.conn()).await?;
        Ok(())
    }

    /// Whether an earlier case shares an identifier, and no operator has said what to make of that.
    pub(crate) async fn has_unsettled_repeat(&mut self, case: i64) -> Result<bool> {
        let sql = "SELECT EXISTS (
                       SELECT 1 FROM requesters own CROSS JOIN requesters other
                       WHERE own.case_id = ?1 AND other.hash = own.hash AND other.case_id < ?1
                         AND NOT EXISTS (SELECT 1 FROM likenesses WHERE case_id = ?1 AND other_id = other.case_id))";
        Ok(sqlx::query_scalar(sql).bind(case).fetch_one(self.conn()).await?)
    }

    /// Those that no operator has settled come first, and the oldest of them.
    pub(crate) async fn alike(&mut self, case: i64, limit: u64) -> Result<Vec<Alike>> {
        let sql = "SELECT reference, json_group_array(DISTINCT kind) FILTER (WHERE kind NOTNULL), is_linked IS 1
                   FROM (SELECT other.case_id AS id, other.kind FROM requesters own CROSS JOIN requesters other
                         WHERE own.case_id = ?1 AND other.hash = own.hash AND other.case_id != ?1
                         UNION ALL SELECT other_id, NULL FROM likenesses WHERE case_id = ?1)
                   JOIN cases USING (id) LEFT JOIN likenesses ON case_id = ?1 AND other_id = id
                   WHERE is_linked IS NOT 0 GROUP BY id ORDER BY is_linked, id LIMIT ?2";
        let rows: Vec<(String, Json<Vec<Kind>>, bool)> =
            sqlx::query_as(sql).bind(case).bind(signed(limit)).fetch_all(self.conn()).await?;
        Ok(rows.into_iter().map(|(reference, same, is_linked)| Alike { reference, same: same.0, is_linked }).collect())
    }

    pub(crate) async fn set_likeness(&mut self, case: i64, other: i64, is_linked: bool) -> Result<()> {
        let query = sqlx::query("INSERT OR REPLACE INTO likenesses VALUES (?1, ?2, ?3), (?2, ?1, ?3)");
        query.bind(case).bind(other).bind(is_linked).execute(self.conn()).await?;
        Ok(())
    }

    /// For each hash, the first case whose requester has it.
    pub(crate) async fn first_requesters(&mut self, hashes: &[Hash]) -> Result<Vec<Option<String>>> {
        let sql = "SELECT (SELECT reference FROM cases
                           WHERE id = (SELECT min(case_id) FROM requesters WHERE hash = unhex(value)))
                   FROM json_each(?) ORDER BY key";
        self.references_by(sql, hashes).await
    }

    /// For each hash, the case that the request was imported as.
    pub(crate) async fn imported_as(&mut self, hashes: &[Hash]) -> Result<Vec<Option<String>>> {
        let sql = "SELECT (SELECT reference FROM imported JOIN cases ON cases.id = case_id WHERE hash = unhex(value))
                   FROM json_each(?) ORDER BY key";
        self.references_by(sql, hashes).await
    }

    pub(crate) async fn add_imported(&mut self, case: i64, hashes: &[Hash]) -> Result<()> {
        let query = sqlx::query("INSERT OR IGNORE INTO imported SELECT unhex(value), ? FROM json_each(?)");
        query.bind(case).bind(in_hex(hashes)).execute(self.conn()).await?;
        Ok(())
    }

    async fn references_by(&mut self, sql: &'static str, hashes: &[Hash]) -> Result<Vec<Option<String>>> {
        let mut references = Vec::with_capacity(hashes.len());
        for chunk in hashes.chunks(CHUNK) {
            let query = sqlx::query_scalar::<_, Option<String>>(sql);
            references.extend(query.bind(in_hex(chunk)).fetch_all(self.conn()).await?);
        }
        Ok(references)
    }
}
