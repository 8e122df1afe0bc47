use law::{LetterKind, LetterLanguage};
use sqlx::types::Json;

use super::{Tx, word};
use crate::{LetterSettings, Recipient, Result, text};

impl Tx {
    pub(crate) async fn letter_settings(&mut self) -> Result<LetterSettings> {
        let query = sqlx::query_scalar("SELECT body FROM letter_settings");
        let saved: Option<Json<LetterSettings>> = query.fetch_optional(self.conn()).await?;
        Ok(saved.map(|json| json.0).unwrap_or_default())
    }

    pub(crate) async fn save_letter_settings(&mut self, settings: &LetterSettings) -> Result<()> {
        let query = sqlx::query("INSERT OR REPLACE INTO letter_settings VALUES (1, ?)");
        query.bind(Json(settings)).execute(self.conn()).await?;
        Ok(())
    }

    pub(crate) async fn edited_template(
        &mut self,
        kind: LetterKind,
        language: LetterLanguage,
    ) -> Result<Option<String>> {
        let query = sqlx::query_scalar("SELECT text FROM letter_templates WHERE kind = ? AND language = ?");
        Ok(query.bind(word(&kind)?).bind(word(&language)?).fetch_optional(self.conn()).await?)
    }

    /// `None` goes back to the built-in one.
    pub(crate) async fn save_template(
        &mut self,
        kind: LetterKind,
        language: LetterLanguage,
        text: Option<&str>,
    ) -> Result<()> {
        let query = match text {
            Some(text) => {
                sqlx::query("INSERT OR REPLACE INTO letter_templates (text, kind, language) VALUES (?, ?, ?)")
                    .bind(text)
            }
            None => sqlx::query("DELETE FROM letter_templates WHERE kind = ? AND language = ?"),
        };
        query.bind(word(&kind)?).bind(word(&language)?).execute(self.conn()).await?;
        Ok(())
    }

    /// Whether the case has an entry that is in force.
    pub(crate) async fn is_on_blocklist(&mut self, case: i64) -> Result<bool> {
        let query = sqlx::query_scalar("SELECT count(*) FROM blocklist WHERE case_id = ? AND NOT is_lifted");
        Ok(query.bind(case).fetch_one(self.conn()).await?)
    }

    pub(crate) async fn recipients(&mut self, store: i64) -> Result<Vec<Recipient>> {
        let query = sqlx::query_scalar("SELECT body FROM recipients WHERE store_id = ? ORDER BY folded_name");
        let rows: Vec<Json<Recipient>> = query.bind(store).fetch_all(self.conn()).await?;
        Ok(rows.into_iter().map(|json| json.0).collect())
    }

    /// Replaces the one of the same name.
    pub(crate) async fn save_recipient(&mut self, store: i64, recipient: &Recipient) -> Result<()> {
        let query = sqlx::query("INSERT OR REPLACE INTO recipients VALUES (?, ?, ?)").bind(store);
        query.bind(text::folded(&recipient.name)).bind(Json(recipient)).execute(self.conn()).await?;
        Ok(())
    }

    /// Whether there was one.
    pub(crate) async fn remove_recipient(&mut self, store: i64, name: &str) -> Result<bool> {
        let query = sqlx::query("DELETE FROM recipients WHERE store_id = ? AND folded_name = ?").bind(store);
        Ok(query.bind(text::folded(name)).execute(self.conn()).await?.rows_affected() > 0)
    }
}
