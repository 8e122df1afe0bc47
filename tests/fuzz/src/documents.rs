//! Files that someone hands to the desk.

use law::{LetterKind, letter::Template};

pub fn backup(bytes: &[u8]) -> bool {
    desk::BackupHeader::read(bytes).is_ok()
}

pub fn certificate(bytes: &[u8]) -> bool {
    certificate::verify(bytes, None).is_ok()
}

/// An exported audit trail or a checkpoint.
pub fn evidence(bytes: &[u8]) -> bool {
    desk::Evidence::read(bytes).and_then(|evidence| evidence.verify(None, &[])).is_ok()
}

/// Lists and their dates, workbooks, messages and OpenDSR. No request comes without a way to know the person.
pub fn intake(bytes: &[u8]) -> bool {
    let Ok(reading) = intake::read(bytes, &intake::ImportChoices::default()) else { return false };
    for it in &reading.entries {
        assert!([&it.names, &it.aliases, &it.emails, &it.phones, &it.ids].iter().any(|list| !list.is_empty()));
    }
    !reading.entries.is_empty()
}

pub fn template(bytes: &[u8]) -> bool {
    let Some(text) = intake::decode_text(bytes) else { return false };
    LetterKind::ALL.into_iter().filter(|kind| Template::parse(*kind, &text).is_ok()).count() > 0
}
