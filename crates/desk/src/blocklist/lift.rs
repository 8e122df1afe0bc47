use mentions::{Finder, Subject};
use serde_json::json;

use super::HashedPerson;
use crate::{
    BlocklistEntry, Error, Lift, Permission, Result, Session,
    case::{scrub, typed},
    caseload::{HashKind, Tx},
};

impl Session {
    /// Deletes a case's hashes, so that neither the guard nor a sweep knows the person any more. With `only`, just
    /// those of these identifiers go, as for a name that a namesake has. Other cases keep their own.
    pub async fn lift(&self, case: &str, reason: &str, only: Option<&Subject>) -> Result<BlocklistEntry> {
        let mut tx = self.write(Permission::Handle).await?;
        let reason = typed("The reason", reason)?;
        let mut entry = entry_in_force(&mut tx, case).await?;
        if let Some(open) = &entry.follow_up {
            return Err(Error::NotNow(format!("The follow-up {open} still needs this entry. End that case first.")));
        }
        let key = self.block_key();
        let person = HashedPerson::load(&mut tx, key, entry.id).await?;
        let mut mentions = person.traces(&reason);
        if let Some(only) = only {
            mentions.extend(Finder::new(only, &entry.languages)?.find(&reason));
            let mut lifted = only.clone();
            only.names.iter().for_each(|name| person.recover(name, &mut lifted));
            let hashes = mentions::identifying_hashes(&lifted, &entry.languages, key);
            if tx.drop_hashes(entry.id, HashKind::Identifier, &hashes).await? == 0 {
                let message = "The entry has none of those identifiers, so nothing was lifted. Look the person up.";
                return Err(Error::Invalid(message.into()));
            }
        }
        entry.lifted = only.is_none();
        let (by, reason) = (self.operator().name, scrub(&reason, &mentions));
        entry.lifts.push(Lift { at: self.now(), by, reason, is_whole: entry.lifted });
        tx.save_lifts(&entry).await?;
        self.record(&mut tx, "blocklist-lifted", Some(&entry.case), json!({ "whole": entry.lifted })).await?;
        tx.commit().await?;
        Ok(entry)
    }
}

/// The entry of a case, or of the case that it follows.
pub(crate) async fn entry_of(tx: &mut Tx, reference: &str) -> Result<Option<BlocklistEntry>> {
    let case = tx.case(reference).await?;
    let first = super::leave::first_case(tx, &case).await?;
    tx.entry(first).await
}

pub(crate) async fn entry_in_force(tx: &mut Tx, reference: &str) -> Result<BlocklistEntry> {
    match entry_of(tx, reference).await? {
        Some(entry) if entry.lifted => Err(Error::NotNow(format!(
            "The entry of {} was lifted, and its hashes are gone. Open a new case to erase the person again.",
            entry.case
        ))),
        Some(entry) => Ok(entry),
        None => Err(Error::NotFound(
            "That case is not on the blocklist, which a case joins with its certificate. Check the reference.".into(),
        )),
    }
}
