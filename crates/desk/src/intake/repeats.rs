//! Flags a second request from one person, and records what an operator makes of it.

use serde_json::json;

use super::marks;
use crate::{
    Error, Permission, Repeat, Result, Session, Stage,
    case::{Case, Casework},
    caseload::Tx,
};

const MOST_SHOWN: u64 = 20;

impl Session {
    /// Says that two cases are about one person. Both stay. While both are open, the earlier receipt governs both; a
    /// request that comes after a case was closed has a deadline of its own.
    pub async fn link_cases(&self, case: &str, other: &str) -> Result<()> {
        self.settle(case, other, true).await
    }

    /// Says that two cases are about different people, which also undoes a link. No deadline moves.
    pub async fn separate_cases(&self, case: &str, other: &str) -> Result<()> {
        self.settle(case, other, false).await
    }

    async fn settle(&self, case: &str, other: &str, is_linked: bool) -> Result<()> {
        let _locks = self.work_on_both(case, other).await?;
        let mut tx = self.write(Permission::Handle).await?;
        let (one, other) = (tx.case(case).await?, tx.case(other).await?);
        if [&one, &other].iter().any(|case| case.is_merged()) {
            return Err(Error::NotNow("One of the two was merged into another case. Use that one.".into()));
        }
        tx.set_likeness(one.id, other.id, is_linked).await?;
        let shares_receipt = is_linked && one.stage != Stage::Closed && other.stage != Stage::Closed;
        for (mut case, other) in [(one.clone(), &other), (other.clone(), &one)] {
            let mut detail = json!({ "other_case": other.reference });
            if shares_receipt && case.take_earlier_receipt(other)? {
                detail["received"] = json!(case.received);
            }
            case.is_repeat = tx.has_unsettled_repeat(case.id).await?;
            tx.save_case(&case).await?;
            let action = if is_linked { "case-linked" } else { "case-separated" };
            self.record(&mut tx, action, Some(&case.reference), detail).await?;
        }
        tx.commit().await
    }

    pub(super) async fn work_on_both(&self, one: &str, other: &str) -> Result<[Casework<'_>; 2]> {
        if one.trim().eq_ignore_ascii_case(other.trim()) {
            return Err(Error::Invalid("That is the same case twice. Name two different ones.".into()));
        }
        Ok([self.work_on(one).await?, self.work_on(other).await?])
    }

    /// Keeps the hashes of a new case's requester, and flags the case if they are known.
    pub(crate) async fn note_requester(&self, tx: &mut Tx, case: &mut Case) -> Result<()> {
        tx.add_requester(case.id, &marks::of_subject(self.block_key(), &case.personal()?.subject)).await?;
        case.is_repeat = tx.has_unsettled_repeat(case.id).await?;
        Ok(())
    }

    /// After a change to a case's identifiers, which may also raise or drop the flag of a later case.
    pub(crate) async fn renote_requester(&self, tx: &mut Tx, case: &mut Case) -> Result<()> {
        let mut affected = tx.alike(case.id, u64::MAX).await?;
        tx.drop_requester(case.id).await?;
        // A follow-up is no request, and a merged one lives on in the other case.
        case.is_repeat = false;
        if case.follows.is_none() && !case.is_merged() {
            self.note_requester(tx, case).await?;
        }
        affected.extend(tx.alike(case.id, u64::MAX).await?);
        for alike in affected {
            let other = tx.case(&alike.reference).await?;
            let is_repeat = tx.has_unsettled_repeat(other.id).await?;
            if is_repeat != other.is_repeat {
                tx.save_case(&Case { is_repeat, ..other }).await?;
            }
        }
        Ok(())
    }
}

impl Case {
    pub async fn repeats(&self, tx: &mut Tx) -> Result<Vec<Repeat>> {
        let mut repeats = Vec::new();
        for mut alike in tx.alike(self.id, MOST_SHOWN).await? {
            let other = tx.case(&alike.reference).await?;
            alike.same.sort_unstable();
            repeats.push(Repeat {
                case: other.reference,
                received: other.received,
                stage: other.stage,
                ending: other.ending,
                same: alike.same,
                is_earlier: other.id < self.id,
                is_linked: alike.is_linked,
            });
        }
        Ok(repeats)
    }

    /// Whether the other's receipt was the earlier one.
    pub(super) fn take_earlier_receipt(&mut self, other: &Case) -> Result<bool> {
        let is_earlier = other.received < self.received;
        if is_earlier {
            self.set_clock(law::Clock { received: other.received, ..self.clock.clone() })?;
            self.received_at = other.received_at;
        }
        Ok(is_earlier)
    }

    fn is_merged(&self) -> bool {
        matches!(self.ending, Some(crate::Ending::Merged { .. }))
    }
}
