use mentions::{Language, StandIns};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use crate::{Error, LawSettings, Permission, Result, Session, text};

const MOST_LANGUAGES: usize = 30;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Settings {
    pub organisation: String,
    /// Fixed at creation, so that no one can switch the second person off for one case.
    pub single_operator: bool,
    pub law: LawSettings,
    /// Those that the memories are written in.
    pub languages: Vec<Language>,
    /// `None` is the defaults of the languages.
    pub stand_ins: Option<StandIns>,
    /// How long the window may stand idle before it locks. 0 is never.
    pub lock_after_seconds: u32,
}

impl Settings {
    pub(crate) fn checked(mut self) -> Result<Settings> {
        self.organisation = text::line("The organisation's name", &self.organisation, 200)?;
        self.law = self.law.checked()?;
        if self.languages.len() > MOST_LANGUAGES {
            return Err(Error::Invalid(format!("There are more than {MOST_LANGUAGES} languages. Remove some.")));
        }
        if let Some(StandIns { person, email, phone, id, term }) = &mut self.stand_ins {
            for phrase in [person, email, phone, id, term] {
                *phrase = text::line("A stand-in", phrase, 80)?;
            }
        }
        if self.lock_after_seconds > 24 * 60 * 60 {
            return Err(Error::Invalid(
                "The window can stay unlocked for a day at most. Choose less, or never.".into(),
            ));
        }
        Ok(self)
    }
}

impl Session {
    pub async fn settings(&self) -> Result<Settings> {
        self.read(Permission::SeeQueue).await?.settings().await
    }

    pub async fn save_settings(&self, settings: Settings) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        let settings = settings.checked()?;
        let before = tx.settings().await?;
        if settings.single_operator != before.single_operator {
            return Err(Error::Forbidden(
                "Whether a second person approves is fixed when a workspace is made. Make a new one to change it."
                    .into(),
            ));
        }
        tx.save_settings(&settings).await?;
        self.record(&mut tx, "settings-changed", None, json!({})).await?;
        self.recount_open_cases(&mut tx, &before.law, &settings.law).await?;
        tx.commit().await?;
        self.shown().organisation = settings.organisation;
        Ok(())
    }
}
