use clap::Args;
use desk::Session;
use law::LetterLanguage;

use super::letter::LANGUAGES;
use crate::{
    answer::{Answer, word},
    arguments::one_of,
    failure::Result,
    terminal::table,
};

#[derive(Args)]
#[command(after_help = "An empty value clears a setting.")]
pub struct LetterSettings {
    /// The usual language of letters
    #[arg(long, value_parser = one_of::<LetterLanguage>(LANGUAGES))]
    language: Option<LetterLanguage>,
    /// A line of the controller's postal address; may be repeated
    #[arg(long, value_name = "LINE")]
    address: Vec<String>,
    /// Where the controller or its data protection officer can be reached
    #[arg(long)]
    contact: Option<String>,
    /// The sender of e-mail drafts
    #[arg(long, value_name = "ADDRESS")]
    email: Option<String>,
    /// The supervisory authority under the EU GDPR
    #[arg(long, value_name = "NAME")]
    authority: Option<String>,
    /// The supervisory authority under the UK GDPR
    #[arg(long, value_name = "NAME")]
    uk_authority: Option<String>,
    /// What happens to backups, in English
    #[arg(long, value_name = "TEXT")]
    backups_en: Option<String>,
    /// The same in German
    #[arg(long, value_name = "TEXT")]
    backups_de: Option<String>,
    /// The same in French
    #[arg(long, value_name = "TEXT")]
    backups_fr: Option<String>,
}

impl LetterSettings {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let saved = session.letter_settings().await?;
        let mut settings = desk::LetterSettings { language: self.language.unwrap_or(saved.language), ..saved.clone() };
        let mut rows = vec![["language".to_owned(), word(settings.language)]];
        for (name, value, given) in [
            ("address", &mut settings.address, (!self.address.is_empty()).then(|| self.address.join("\n"))),
            ("contact", &mut settings.contact, self.contact),
            ("email", &mut settings.email, self.email),
            ("authority", &mut settings.authority, self.authority),
            ("uk-authority", &mut settings.uk_authority, self.uk_authority),
            ("backups-en", &mut settings.backups.en, self.backups_en),
            ("backups-de", &mut settings.backups.de, self.backups_de),
            ("backups-fr", &mut settings.backups.fr, self.backups_fr),
        ] {
            if let Some(given) = given {
                *value = given;
            }
            rows.push([name.into(), if value.is_empty() { "(not set)".into() } else { value.replace('\n', ", ") }]);
        }
        if settings != saved {
            session.save_letter_settings(settings).await?;
        }
        Ok(Answer::new(session.letter_settings().await?).lines(table(["SETTING", "VALUE"], rows)))
    }
}
