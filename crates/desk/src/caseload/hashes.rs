use std::ops::RangeInclusive;

use serde::Serialize;
use sqlx::{QueryBuilder, Row, types::Json};

use super::{Tx, word};
use crate::Result;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum HashKind {
    /// A form of one of the person's identifiers.
    Identifier,
    /// A word of their name, or a search term. It blocks nothing.
    Trace,
    /// The key of a deleted record, if no other record could come to have it.
    ErasedKey,
    /// The content that a record had when it was deleted, or before it was changed.
    DeletedRecord,
    ChangedRecord,
    /// One of the person's own memories.
    OwnText,
    /// A record or passage that stays.
    Retained,
    Dismissed,
}

/// A hash, and the entry of the blocklist that has it.
pub(crate) type Listed = ([u8; 32], i64);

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

    pub(crate) async fn drop_hashes(&mut self, case: i64, kind: HashKind, hashes: &[[u8; 32]]) -> Result<u64> {
        let sql =
            "DELETE FROM hashes WHERE case_id = ? AND kind = ? AND hash IN (SELECT unhex(value) FROM json_each(?))";
        let hashes: Vec<String> = hashes.iter().map(hex::encode).collect();
        let query = sqlx::query(sql).bind(case).bind(word(&kind)?).bind(Json(hashes));
        Ok(query.execute(self.conn()).await?.rows_affected())
    }

    /// The identifiers' hashes of every entry in force, or of one. An entry's come packed, as rows are slow to fetch.
    pub(crate) async fn listed_identifiers(&mut self, only: Option<i64>) -> Result<Vec<Listed>> {
        Ok(self.listed_hashes([HashKind::Identifier], only).await?.into_iter().flatten().collect())
    }

    /// The same for several kinds, in one pass over the table.
    pub(crate) async fn listed_hashes<const KINDS: usize>(
        &mut self,
        kinds: [HashKind; KINDS],
        only: Option<i64>,
    ) -> Result<[Vec<Listed>; KINDS]> {
        let mut query = QueryBuilder::new("SELECT case_id");
        for kind in kinds {
            // The cast gives every byte, also those after a zero.
            query.push(", (SELECT CAST(group_concat(hash, '') AS BLOB) FROM hashes");
            query.push(" WHERE hashes.case_id = blocklist.case_id AND kind = ").push_bind(word(&kind)?).push(")");
        }
        query.push(" FROM blocklist WHERE NOT is_lifted AND case_id BETWEEN ").push_bind(only.unwrap_or(0));
        query.push(" AND ").push_bind(only.unwrap_or(i64::MAX));
        let mut listed = [const { Vec::new() }; KINDS];
        for row in query.build().fetch_all(self.conn()).await? {
            let entry: i64 = row.try_get(0)?;
            for (column, listed) in (1..).zip(&mut listed) {
                let packed = row.try_get::<Option<&[u8]>, usize>(column)?.unwrap_or_default();
                listed.extend(packed.as_chunks::<32>().0.iter().map(|hash| (*hash, entry)));
            }
        }
        Ok(listed)
    }

    /// The hashes of identifiers that lie in these ranges, by the index.
    pub(crate) async fn identifiers_within(&mut self, spans: &[RangeInclusive<[u8; 32]>]) -> Result<Vec<Listed>> {
        let sql = "SELECT hash, case_id FROM json_each(?) CROSS JOIN hashes INDEXED BY identifiers_by_hash
                   WHERE kind = 'identifier' AND hash BETWEEN unhex(substr(value, 1, 64)) AND unhex(substr(value, 65))";
        let mut listed = Vec::new();
        for chunk in spans.chunks(20_000) {
            let ends: Vec<String> =
                chunk.iter().map(|it| hex::encode([*it.start(), *it.end()].as_flattened())).collect();
            let rows: Vec<(Vec<u8>, i64)> = sqlx::query_as(sql).bind(Json(ends)).fetch_all(self.conn()).await?;
            listed.extend(rows.into_iter().filter_map(|(hash, entry)| Some((hash.try_into().ok()?, entry))));
        }
        Ok(listed)
    }

    pub(crate) async fn identifiers_among(&mut self, hashes: &[[u8; 32]]) -> Result<Vec<Listed>> {
        self.identifiers_within(&hashes.iter().map(|hash| *hash..=*hash).collect::<Vec<_>>()).await
    }
}
