//! What a case leaves when it closes. A follow-up adds to the entry of the person's first case.

use mentions::{Language, Subject, Traces};

use crate::{
    Result, Session,
    case::{Case, History, Scope},
    caseload::{HashKind, Paper, Tx},
    scan::{Item, Lead},
};

/// The id of the case that this one goes back to.
pub(super) async fn first_case(tx: &mut Tx, case: &Case) -> Result<i64> {
    let (mut id, mut follows) = (case.id, case.follows.clone());
    while let Some(reference) = follows {
        let earlier = tx.case(&reference).await?;
        (id, follows) = (earlier.id, earlier.follows);
    }
    Ok(id)
}

impl Session {
    /// Puts the person on the blocklist, with what was erased and what stays. Call it before the papers are dropped.
    pub(crate) async fn leave_hashes(&self, tx: &mut Tx, case: &Case, scope: &Scope) -> Result<()> {
        case.settle_finding(tx).await?;
        let entry = first_case(tx, case).await?;
        // A follow-up never undoes a lifting.
        match tx.entry(entry).await? {
            Some(known) if known.lifted => return Ok(()),
            Some(known) if !known.lifts.is_empty() => {}
            _ => {
                let listed = self.list_person(tx, entry, &scope.subject, &scope.languages).await?;
                tx.revise_blocklist(&listed).await?;
            }
        }
        let (marks, History { earlier, .. }) = (self.marks(), tx.paper(case.id, Paper::History).await?);
        let (mut hashes, mut no_longer_standing, mut keys_in_use) = (Vec::new(), Vec::new(), Vec::new());
        for erased in &earlier.erased {
            let kind = if erased.was_deletion { HashKind::DeletedRecord } else { HashKind::ChangedRecord };
            hashes.push((kind, marks.of_content(&erased.place, erased.fingerprint)));
            match marks.of_lasting_key(&erased.place, &erased.key, erased.layer) {
                Some(key) if erased.was_deletion => hashes.push((HashKind::ErasedKey, key)),
                key => keys_in_use.extend(key),
            }
            no_longer_standing.push(marks.of_record(erased.store, &erased.place, erased.fingerprint));
        }
        for lead in &earlier.leads {
            // What was said in a conversation may be a stock phrase, which anyone can say later.
            if let Lead::Text { text, is_weak: false } = lead {
                hashes.push((HashKind::OwnText, marks.of_text(text)));
            }
        }
        // The last scan lists what it met and had no question about, such as a record in which one passage stays.
        let left: Vec<Item> = tx.paper(case.id, Paper::Items).await?;
        let left = left.iter().filter(|item| item.claim.is_none() && item.passages.is_empty());
        hashes.extend(left.map(|it| (HashKind::Dismissed, marks.of_record(it.store, &it.place, it.fingerprint))));
        for kind in [HashKind::Retained, HashKind::Dismissed].into_iter().filter(|_| entry != case.id) {
            tx.drop_hashes(entry, kind, &no_longer_standing).await?;
            hashes.extend(tx.hashes(case.id, kind).await?.into_iter().map(|hash| (kind, hash)));
        }
        tx.drop_hashes(entry, HashKind::ErasedKey, &keys_in_use).await?;
        hashes.sort_unstable();
        for same in hashes.chunk_by(|a, b| a.0 == b.0) {
            tx.add_hashes(entry, same[0].0, &same.iter().map(|(_, hash)| *hash).collect::<Vec<_>>()).await?;
        }
        Ok(())
    }

    /// Gives the hashes of the identifiers, for `Tx::revise_blocklist`.
    pub(super) async fn list_person(
        &self,
        tx: &mut Tx,
        entry: i64,
        subject: &Subject,
        languages: &[Language],
    ) -> Result<Vec<[u8; 32]>> {
        let key = self.block_key();
        tx.add_entry(entry, self.now(), languages).await?;
        let listed = mentions::blocklist_hashes(subject, languages, key);
        tx.add_hashes(entry, HashKind::Identifier, &listed).await?;
        tx.add_hashes(entry, HashKind::Trace, &Traces::hashes(subject, languages, key)).await?;
        Ok(listed)
    }
}
