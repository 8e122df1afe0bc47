use law::{
    LetterKind, LetterLanguage, Regime,
    letter::{Facts, LONGEST_TEMPLATE, Letter, LetterField, Template, TemplateError},
};
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use crate::{Error, Permission, Result, Session, caseload::Tx, decode_text};

/// No character takes more than four bytes, and neither does a byte-order mark or a line ending.
pub const LARGEST_TEMPLATE_FILE: usize = 4 * (LONGEST_TEMPLATE + 1);

/// What Windows-1252 has for English, German and French. A file in another code page gives other characters.
const WESTERN: &str = "àâäæçéèêëîïôöœùûüÿßÀÂÄÆÇÉÈÊËÎÏÔÖŒÙÛÜ\u{a0}§°·•…–—‘’‚“”„«»€£©®";

#[derive(Clone, Debug, Serialize, TS)]
pub struct TemplateView {
    pub kind: LetterKind,
    pub language: LetterLanguage,
    pub text: String,
    pub is_edited: bool,
    pub fields: Vec<LetterField>,
}

impl From<TemplateError> for Error {
    fn from(error: TemplateError) -> Error {
        Error::Invalid(error.to_string())
    }
}

/// The text of a template file in UTF-8, UTF-16 or Windows-1252.
pub fn read_template(bytes: &[u8]) -> Result<String> {
    if bytes.len() > LARGEST_TEMPLATE_FILE {
        return Err(TemplateError::TooLong.into());
    }
    let western = || {
        let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes);
        decode_text(text.as_bytes()).filter(|text| text.chars().all(|c| c.is_ascii() || WESTERN.contains(c)))
    };
    decode_text(bytes).or_else(western).ok_or_else(|| {
        Error::Invalid("The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as plain text in UTF-8.".into())
    })
}

pub(super) async fn view(tx: &mut Tx, kind: LetterKind, language: LetterLanguage) -> Result<TemplateView> {
    let edited = tx.edited_template(kind, language).await?;
    let is_edited = edited.is_some();
    let text = edited.unwrap_or_else(|| kind.built_in(language).into());
    Ok(TemplateView { kind, language, text, is_edited, fields: kind.fields().collect() })
}

impl Session {
    pub async fn template(&self, kind: LetterKind, language: LetterLanguage) -> Result<TemplateView> {
        view(&mut self.read(Permission::SeeQueue).await?, kind, language).await
    }

    /// With `None`, goes back to the built-in template.
    pub async fn save_template(&self, kind: LetterKind, language: LetterLanguage, text: Option<&str>) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        text.map(|text| Template::parse(kind, text)).transpose()?;
        let edited = text.filter(|text| text.trim() != kind.built_in(language).trim());
        tx.save_template(kind, language, edited).await?;
        let action = if edited.is_some() { "template-changed" } else { "template-reset" };
        self.record(&mut tx, action, None, json!({ "letter": kind, "language": language })).await?;
        tx.commit().await
    }

    /// The letter that this text gives for a made-up case, under the workspace's regime unless another is named.
    pub async fn preview_template(
        &self,
        kind: LetterKind,
        language: LetterLanguage,
        text: &str,
        regime: Option<Regime>,
    ) -> Result<Letter> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let settings = tx.settings().await?;
        let (regime, today) = (regime.unwrap_or(settings.law.regime), settings.law.day_of(self.now()));
        let sender = self.sender(settings.organisation, tx.letter_settings().await?, regime, language);
        Ok(Template::parse(kind, text)?.fill(language, &Facts::example(kind, language, regime, sender, today)))
    }
}
