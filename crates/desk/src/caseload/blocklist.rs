use chrono::{DateTime, Utc};
use mentions::{BLOCKLIST_FORMAT, Language};
use sqlx::types::Json;

use super::{HashKind, Tx, signed};
use crate::{BlocklistEntry, Error, Lift, Result};

type EntryRow = (i64, String, DateTime<Utc>, Json<Vec<Language>>, bool, Json<Vec<Lift>>, Option<String>);

impl Tx {
    /// Also refuses hashes that this program would silently fail to match.
    pub(crate) async fn blocklist_revision(&mut self) -> Result<i64> {
        let query = sqlx::query_as("SELECT revision, format FROM watch");
        let (revision, format): (i64, u32) = query.fetch_one(self.conn()).await?;
        if format == BLOCKLIST_FORMAT { Ok(revision) } else { Err(Error::NewerWorkspace) }
    }

    /// An entry that exists stays as it is.
    pub(crate) async fn add_entry(&mut self, case: i64, at: DateTime<Utc>, languages: &[Language]) -> Result<()> {
        let query = sqlx::query("INSERT OR IGNORE INTO blocklist (case_id, added_at, languages) VALUES (?, ?, ?)");
        query.bind(case).bind(at).bind(Json(languages)).execute(self.conn()).await?;
        Ok(())
    }

    /// Those in force, and those lifted.
    pub(crate) async fn blocklist_counts(&mut self) -> Result<(u64, u64)> {
        let sql = "SELECT count(*) FILTER (WHERE NOT is_lifted), count(*) FILTER (WHERE is_lifted) FROM blocklist";
        Ok(sqlx::query_as(sql).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn entry(&mut self, case: i64) -> Result<Option<BlocklistEntry>> {
        Ok(self.entries_within((case, case), 0, 1).await?.pop())
    }

    /// The newest first.
    pub(crate) async fn entries(&mut self, skip: u64, most: u64) -> Result<Vec<BlocklistEntry>> {
        self.entries_within((0, i64::MAX), skip, most).await
    }

    async fn entries_within(&mut self, cases: (i64, i64), skip: u64, most: u64) -> Result<Vec<BlocklistEntry>> {
        let sql = "SELECT case_id, (SELECT reference FROM cases WHERE id = case_id), added_at, languages, is_lifted,
                          lifts, (SELECT reference FROM cases WHERE id = follow_up AND stage != 'closed')
                   FROM blocklist WHERE case_id BETWEEN ? AND ? ORDER BY case_id DESC LIMIT ? OFFSET ?";
        let query = sqlx::query_as(sql).bind(cases.0).bind(cases.1).bind(signed(most)).bind(signed(skip));
        let rows: Vec<EntryRow> = query.fetch_all(self.conn()).await?;
        let entry = |(id, case, added_at, Json(languages), lifted, Json(lifts), follow_up): EntryRow| BlocklistEntry {
            id,
            case,
            added_at,
            languages,
            lifted,
            lifts,
            follow_up,
        };
        Ok(rows.into_iter().map(entry).collect())
    }

    pub(crate) async fn mark_practice(&mut self) -> Result<()> {
        sqlx::query("UPDATE workspace SET practice = 1").execute(self.conn()).await?;
        Ok(())
    }

    /// A lifted entry keeps only the hashes of what an exception retains.
    pub(crate) async fn save_lifts(&mut self, entry: &BlocklistEntry) -> Result<()> {
        let query = sqlx::query("UPDATE blocklist SET is_lifted = ?, lifts = ? WHERE case_id = ?");
        query.bind(entry.lifted).bind(Json(&entry.lifts)).bind(entry.id).execute(self.conn()).await?;
        let listed = self.hashes(entry.id, HashKind::Identifier).await?;
        let query = sqlx::query("DELETE FROM hashes WHERE ? AND case_id = ? AND kind != 'retained'");
        query.bind(entry.lifted).bind(entry.id).execute(self.conn()).await?;
        self.revise_blocklist(&listed).await
    }
}
