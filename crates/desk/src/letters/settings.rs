use law::{
    LetterLanguage, Regime,
    letter::{Sender, Setting},
};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::typed;
use crate::{Error, Permission, Result, Session};

/// What only the controller can say. Text that is not set is empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct LetterSettings {
    /// For a case in which no letter was sent yet.
    pub language: LetterLanguage,
    pub address: String,
    /// Where the person can reach the controller or its data protection officer.
    pub contact: String,
    /// The sender of e-mail drafts.
    pub email: String,
    /// The supervisory authority under the EU GDPR.
    pub authority: String,
    pub uk_authority: String,
    pub backups: BackupWording,
}

/// What happens to backups, in each language.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
pub struct BackupWording {
    pub en: String,
    pub de: String,
    pub fr: String,
}

impl LetterSettings {
    fn checked(self) -> Result<LetterSettings> {
        let backups = |text: &str| typed::lines("The wording on backups", text);
        Ok(LetterSettings {
            language: self.language,
            address: typed::lines("The postal address", &self.address)?,
            contact: typed::line("The contact", &self.contact)?,
            email: typed::email("The sender's address", &self.email)?,
            authority: typed::line("The EU supervisory authority", &self.authority)?,
            uk_authority: typed::line("The UK supervisory authority", &self.uk_authority)?,
            backups: BackupWording {
                en: backups(&self.backups.en)?,
                de: backups(&self.backups.de)?,
                fr: backups(&self.backups.fr)?,
            },
        })
    }
}

impl Session {
    pub async fn letter_settings(&self) -> Result<LetterSettings> {
        self.read(Permission::SeeQueue).await?.letter_settings().await
    }

    pub async fn save_letter_settings(&self, settings: LetterSettings) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        tx.save_letter_settings(&settings.checked()?).await?;
        self.record(&mut tx, "letter-settings-changed", None, json!({})).await?;
        tx.commit().await
    }

    pub(super) fn sender(
        &self,
        organisation: String,
        settings: LetterSettings,
        regime: Regime,
        language: LetterLanguage,
    ) -> Sender {
        let LetterSettings { address, contact, authority, uk_authority, backups, .. } = settings;
        Sender {
            organisation,
            address,
            contact,
            authority: if regime == Regime::Uk { uk_authority } else { authority },
            backups: language.pick(backups.en, backups.de, backups.fr),
            signer: self.operator().name.clone(),
        }
    }
}

pub(super) fn refuse_if_lacking(lacking: &[Setting], regime: Regime, language: LetterLanguage) -> Result<()> {
    let name = |setting: &Setting| match setting {
        Setting::Address => "your postal address".to_owned(),
        Setting::Contact => "your contact for data protection".to_owned(),
        Setting::Authority => format!("the {} supervisory authority", if regime == Regime::Uk { "UK" } else { "EU" }),
        Setting::Backups => format!("the wording on backups in {}", language.title()),
    };
    let names = match lacking.iter().map(name).collect::<Vec<_>>().as_slice() {
        [] => return Ok(()),
        [one] => one.clone(),
        [others @ .., last] => format!("{} and {last}", others.join(", ")),
    };
    Err(Error::LetterSettings(names))
}
