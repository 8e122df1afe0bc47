//! Operators' notes, and the timeline that sets them among a case's audit entries.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::typed;
use crate::{AuditEntry, Error, Permission, Result, Session, Stage};

const MOST_NOTES: usize = 500;

/// By the audit entry that says who wrote each, and when. They are personal data, and go at closing.
pub(crate) type Notes = BTreeMap<u64, Note>;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Note {
    by: i64,
    text: String,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct TimelineEntry {
    #[serde(flatten)]
    pub event: AuditEntry,
    /// The words of a note, while they are kept and if the operator may read them.
    pub note: Option<String>,
    pub may_remove: bool,
}

impl Session {
    /// Gives the number of its entry in the timeline.
    pub async fn add_note(&self, case: &str, text: &str) -> Result<u64> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::SeePersonalData, Stage::Identity..=Stage::Certify).await?;
        let notes = &mut case.personal_mut()?.notes;
        if notes.len() >= MOST_NOTES {
            return Err(Error::Invalid(format!("A case takes {MOST_NOTES} notes at most. Remove one first.")));
        }
        let note = Note { by: self.operator().id, text: typed("The note", text)? };
        self.record(&mut tx, "note-added", Some(&work.reference), json!({})).await?;
        let entry = tx.audit_head().await?.entry;
        notes.insert(entry, note);
        tx.save_case(&case).await?;
        tx.commit().await.map(|()| entry)
    }

    /// For a note on the wrong case, say. The timeline still shows that there was one.
    pub async fn remove_note(&self, case: &str, entry: u64) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::SeePersonalData, Stage::Identity..=Stage::Certify).await?;
        let missing = || Error::NotFound("The case has no such note. Look at its timeline.".into());
        if !self.may_remove(&case.personal_mut()?.notes.remove(&entry).ok_or_else(missing)?) {
            return Err(Error::Forbidden("Only its writer or an admin may remove a note. Ask one of them.".into()));
        }
        work.finish(tx, &case, "note-removed", json!({})).await
    }

    /// The newest entries first.
    pub async fn timeline(&self, case: &str, limit: u64) -> Result<Vec<TimelineEntry>> {
        let case = self.read(Permission::SeeQueue).await?.case(case).await?;
        let personal = case.personal.filter(|_| self.operator().role.allows(Permission::SeePersonalData));
        let mut notes = personal.map(|personal| personal.notes).unwrap_or_default();
        let mut events = self.audit(Some(&case.reference), None, limit).await?;
        // Notes that came with a merge have their entries in the other case.
        let elsewhere: Vec<u64> = notes.keys().copied().filter(|at| events.iter().all(|it| it.entry != *at)).collect();
        for entry in elsewhere {
            events.extend(self.audit(None, Some(entry + 1), 1).await?);
        }
        events.sort_by_key(|event| std::cmp::Reverse(event.entry));
        events.truncate(usize::try_from(limit).unwrap_or(usize::MAX));
        let entry = |event: AuditEntry| {
            let note = notes.remove(&event.entry);
            let may_remove = note.as_ref().is_some_and(|note| self.may_remove(note));
            TimelineEntry { event, note: note.map(|note| note.text), may_remove }
        };
        Ok(events.into_iter().map(entry).collect())
    }

    fn may_remove(&self, note: &Note) -> bool {
        note.by == self.operator().id || self.operator().role.allows(Permission::Administer)
    }
}
