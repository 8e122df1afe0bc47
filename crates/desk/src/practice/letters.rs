//! What the made-up organisation's letters say about it.

use crate::{BackupWording, LetterSettings, Recipient, Result, Session};

pub(super) async fn set_up(handler: &Session) -> Result<()> {
    let settings = LetterSettings {
        address: "1 Example Quay\nSampleton".into(),
        contact: "privacy@harbourlight.example".into(),
        email: "privacy@harbourlight.example".into(),
        authority: "Sampleton Data Protection Authority (made up)".into(),
        uk_authority: "Sampleton Information Office (made up)".into(),
        backups: BackupWording {
            en: "Our backups are kept beyond use and overwritten within 30 days. After a restore, we erase your data again.".into(),
            de: "Unsere Sicherungskopien werden nicht genutzt und binnen 30 Tagen überschrieben. Nach einer Wiederherstellung löschen wir Ihre Daten erneut.".into(),
            fr: "Celles-ci restent inutilisées et sont écrasées sous 30 jours. Après une restauration, nous effaçons à nouveau vos données.".into(),
        },
        ..LetterSettings::default()
    };
    handler.save_letter_settings(settings).await?;
    let (name, email) = ("Lighthouse Hosting (made up)".into(), "privacy@lighthouse.example".into());
    handler.add_recipient("Practice memory", Recipient { name, email, ..Recipient::default() }, None).await
}
