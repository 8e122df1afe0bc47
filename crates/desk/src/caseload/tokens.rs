use chrono::{DateTime, Utc};
use sqlx::{FromRow, types::Json};

use super::Tx;
use crate::{Error, Result, Token, TokenScope, tokens::Hash};

#[derive(FromRow)]
struct Row {
    id: i64,
    name: String,
    hash: Vec<u8>,
    scopes: Json<Vec<TokenScope>>,
    maker: String,
    made_at: DateTime<Utc>,
    last_used_at: Option<DateTime<Utc>>,
    revoked_at: Option<DateTime<Utc>>,
}

impl Row {
    fn token(self) -> Result<(Hash, Token)> {
        let Row { id, name, hash, scopes: Json(scopes), maker, made_at, last_used_at, revoked_at } = self;
        let hash = hash.try_into().map_err(|_| Error::Caseload("a token is damaged".into()))?;
        Ok((hash, Token { id, name, scopes, made_by: maker, made_at, last_used_at, revoked_at }))
    }
}

/// A case that a token filed.
#[derive(FromRow)]
pub(crate) struct Filing {
    pub case_id: i64,
    pub reference: String,
    pub token_id: i64,
    pub is_erasure: bool,
    pub request_hash: Vec<u8>,
    pub runs_wanted: i64,
}

impl Tx {
    pub(crate) async fn tokens(&mut self) -> Result<Vec<(Hash, Token)>> {
        let sql = "SELECT tokens.*, operators.name AS maker FROM tokens JOIN operators ON operators.id = made_by
                   ORDER BY tokens.id";
        sqlx::query_as(sql).fetch_all(self.conn()).await?.into_iter().map(Row::token).collect()
    }

    /// Gives its id.
    pub(crate) async fn add_token(
        &mut self,
        name: &str,
        hash: &Hash,
        scopes: &[TokenScope],
        made_by: i64,
        made_at: DateTime<Utc>,
    ) -> Result<i64> {
        let query = sqlx::query("INSERT INTO tokens (name, hash, scopes, made_by, made_at) VALUES (?, ?, ?, ?, ?)");
        let query = query.bind(name).bind(hash.as_slice()).bind(Json(scopes)).bind(made_by).bind(made_at);
        Ok(query.execute(self.conn()).await?.last_insert_rowid())
    }

    pub(crate) async fn revoke_token(&mut self, token: i64, at: DateTime<Utc>) -> Result<()> {
        sqlx::query("UPDATE tokens SET revoked_at = ? WHERE id = ?").bind(at).bind(token).execute(self.conn()).await?;
        sqlx::query("UPDATE filings SET runs_wanted = 0 WHERE token_id = ?").bind(token).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn is_revoked(&mut self, token: i64) -> Result<bool> {
        let query = sqlx::query_scalar("SELECT revoked_at IS NOT NULL FROM tokens WHERE id = ?");
        Ok(query.bind(token).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn note_token_used(&mut self, token: i64, at: DateTime<Utc>) -> Result<()> {
        let query = sqlx::query("UPDATE tokens SET last_used_at = max(coalesce(last_used_at, ?1), ?1) WHERE id = ?2");
        query.bind(at).bind(token).execute(self.conn()).await?;
        Ok(())
    }

    /// An erasure starts out wanting one run.
    pub(crate) async fn add_filing(
        &mut self,
        case: i64,
        token: i64,
        is_erasure: bool,
        key: Option<&Hash>,
        request: &Hash,
    ) -> Result<()> {
        let query = sqlx::query("INSERT INTO filings VALUES (?1, ?2, ?3, ?4, ?5, ?3)").bind(case).bind(token);
        let query = query.bind(is_erasure).bind(key.map(Hash::as_slice)).bind(request.as_slice());
        query.execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn filing(&mut self, token: i64, reference: &str) -> Result<Option<Filing>> {
        let sql = "SELECT filings.*, reference FROM filings JOIN cases ON cases.id = case_id
                   WHERE token_id = ? AND reference = upper(trim(?))";
        Ok(sqlx::query_as(sql).bind(token).bind(reference).fetch_optional(self.conn()).await?)
    }

    /// With no key there is none.
    pub(crate) async fn filing_under(&mut self, token: i64, key: Option<&Hash>) -> Result<Option<Filing>> {
        let sql = "SELECT filings.*, reference FROM filings JOIN cases ON cases.id = case_id
                   WHERE token_id = ? AND key_hash = ?";
        Ok(sqlx::query_as(sql).bind(token).bind(key.map(Hash::as_slice)).fetch_optional(self.conn()).await?)
    }

    pub(crate) async fn erasures_filed_by(&mut self, token: i64) -> Result<Vec<String>> {
        let sql = "SELECT reference FROM filings JOIN cases ON cases.id = case_id WHERE token_id = ? AND is_erasure";
        Ok(sqlx::query_scalar(sql).bind(token).fetch_all(self.conn()).await?)
    }

    /// Oldest first.
    pub(crate) async fn wanted_runs(&mut self) -> Result<Vec<Filing>> {
        let sql = "SELECT filings.*, reference FROM filings JOIN cases ON cases.id = case_id
                   WHERE runs_wanted > 0 ORDER BY case_id";
        Ok(sqlx::query_as(sql).fetch_all(self.conn()).await?)
    }

    pub(crate) async fn want_run(&mut self, case: i64) -> Result<()> {
        let query = sqlx::query("UPDATE filings SET runs_wanted = runs_wanted + 1 WHERE case_id = ?");
        query.bind(case).execute(self.conn()).await?;
        Ok(())
    }

    /// A wish made since `filing` was read stays.
    pub(crate) async fn end_run(&mut self, filing: &Filing) -> Result<()> {
        let query = sqlx::query("UPDATE filings SET runs_wanted = 0 WHERE case_id = ? AND runs_wanted = ?");
        query.bind(filing.case_id).bind(filing.runs_wanted).execute(self.conn()).await?;
        Ok(())
    }
}
