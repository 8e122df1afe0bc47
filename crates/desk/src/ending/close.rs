use certificate::LayerCount;
use serde_json::{Value, json};

use crate::{
    Ending, Error, Result, Stage,
    case::{BatchState, Case, Casework, History, Scope},
    caseload::{HashKind, Paper, Tx},
    exceptions::reopen_review,
    holds::scrub_holds,
};

impl Casework<'_> {
    /// The one place where a case loses its personal data. Commits, then compacts the caseload.
    pub async fn close(&self, mut tx: Tx, mut case: Case, action: &'static str, detail: Value) -> Result<()> {
        let scope = Scope::of(&mut tx, &case).await?;
        for tally in &mut case.done {
            tally.store = scope.scrubbed(&tally.store);
        }
        // Identifiers may have been added since these were written.
        for text in case.identity.iter_mut().map(|it| &mut it.method).chain(&mut case.ending_reasons) {
            *text = scope.scrubbed(text);
        }
        case.keep_addressee_for_reply();
        case.keep_what_notices_need(&mut tx, &scope).await?;
        scrub_holds(&mut tx, &scope.finder).await?;
        tx.replace_groups(case.id, &[]).await?;
        tx.drop_papers(case.id).await?;
        tx.want_compaction().await?;
        case.closed_at.get_or_insert(self.session.now());
        case.closed_by = Some(self.session.operator().name.clone());
        (case.stage, case.personal) = (Stage::Closed, None);
        self.finish(tx, &case, action, detail).await?;
        self.session.compact().await
    }

    /// Closes with no certificate and no entry on the blocklist, unless that would hide an erasure.
    pub async fn end(&self, mut tx: Tx, mut case: Case, ending: Ending, action: &'static str) -> Result<()> {
        refuse_if_begun(&mut tx, &case).await?;
        for kind in [HashKind::Retained, HashKind::Dismissed] {
            tx.drop_hashes_of_kind(case.id, kind).await?;
        }
        reopen_review(&mut tx, &case).await?;
        let detail = match &ending {
            Ending::Refused { refusal } => json!({ "ground": refusal }),
            Ending::Merged { into } => json!({ "into": into }),
            Ending::Withdrawn | Ending::NothingHeld => json!({}),
        };
        case.back_to(case.stage);
        (case.ending, case.journal, case.done) = (Some(ending), Vec::new(), Vec::new());
        self.close(tx, case, action, detail).await
    }
}

/// A batch that was sent counts, answered or not, and so does an erasure by hand.
pub(super) async fn has_begun(tx: &mut Tx, case: &Case) -> Result<bool> {
    let has_changed = |layer: &LayerCount| layer.deleted + layer.redacted + layer.rewritten > 0;
    Ok(case.journal.iter().any(|batch| batch.state != BatchState::Waiting)
        || case.personal.as_ref().is_some_and(|personal| !personal.attestations.is_empty())
        || case.done.iter().flat_map(|tally| &tally.layers).any(has_changed)
        || case.round > 0 && !tx.paper::<History>(case.id, Paper::History).await?.earlier.erased.is_empty())
}

pub(super) async fn refuse_if_begun(tx: &mut Tx, case: &Case) -> Result<()> {
    if has_begun(tx, case).await? {
        return Err(Error::NotNow(format!(
            "An erasure has begun in {}, and only a certificate can record it. Take the case to its end; what has to \
             stay can be retained under an exception.",
            case.reference
        )));
    }
    Ok(())
}
