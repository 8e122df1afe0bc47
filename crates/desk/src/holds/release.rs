use mentions::Finder;
use serde_json::json;

use super::{Held, Hold, reference};
use crate::{
    Error, HoldAct, Permission, Result, Session,
    case::{scrub, typed},
    caseload::Tx,
};

impl Session {
    /// Ends a hold, and takes the person out of its record. Nothing is erased until someone carries the case on.
    pub async fn release_hold(&self, hold: &str, reason: &str) -> Result<()> {
        let mut tx = self.write(Permission::ReleaseHold).await?;
        let reason = Some(typed("The reason for the release", reason)?);
        let found = tx.holds(true).await?.into_iter().find(|it| reference(it.id).eq_ignore_ascii_case(hold.trim()));
        let mut hold = found.ok_or_else(|| {
            Error::NotFound("There is no hold with that reference. Look it up in the list of holds.".into())
        })?;
        if hold.released.is_some() {
            return Err(Error::NotNow("That hold was already released. Look at the list of holds.".into()));
        }
        hold.released = Some(HoldAct { by: self.operator().name.clone(), at: self.now(), reason });
        if let Held::Person(subject) = &mut hold.on
            && let Some(subject) = subject.take()
        {
            hold.scrub(&Finder::new(&subject, &tx.settings().await?.languages)?);
        }
        tx.save_hold(&hold).await?;
        tx.want_compaction().await?;
        self.record(&mut tx, "hold-released", None, json!({ "hold": reference(hold.id) })).await?;
        tx.commit().await?;
        self.compact().await
    }
}

/// Takes a person whose case is closing out of the reasons of every hold that does not need them.
pub(crate) async fn scrub_holds(tx: &mut Tx, person: &Finder) -> Result<()> {
    for mut hold in tx.holds(true).await? {
        if !matches!(hold.on, Held::Person(Some(_))) && hold.scrub(person) {
            tx.save_hold(&hold).await?;
        }
    }
    Ok(())
}

impl Hold {
    /// Says whether anything changed.
    fn scrub(&mut self, person: &Finder) -> bool {
        let mut has_changed = false;
        for reason in [&mut self.placed].into_iter().chain(&mut self.released).flat_map(|act| &mut act.reason) {
            let clean = scrub(reason, &person.find(reason));
            has_changed |= clean != *reason;
            *reason = clean;
        }
        has_changed
    }
}
