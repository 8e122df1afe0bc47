//! The notices that one case owes.

use std::collections::BTreeSet;

use law::letter::{Excuse, Told};
use mentions::Subject;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use super::{Recipient, refuse_if_many};
use crate::{
    Error, Permission, Result, Session, Stage,
    case::{Case, Effect, History, Scope},
    caseload::{Paper, Tx},
};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Notices {
    /// Until closing, only those that were added to this case.
    pub list: Vec<Notice>,
    /// Set at closing, if the certificate shows or attests an erasure.
    pub has_erased: bool,
    /// Personal data: what a notice needs to identify the person. Kept from closing until no notice is owed.
    pub about: Option<Subject>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(rename = "RecipientNotice")]
pub struct Notice {
    pub recipient: Recipient,
    pub told: Told,
    /// It was added to this case, and is on no store's list.
    pub is_own: bool,
}

impl Notice {
    pub(crate) fn forget_contact(&mut self) {
        if self.is_own {
            (self.recipient.email, self.recipient.address) = Default::default();
        }
    }
}

impl Notices {
    /// With no name, the only one.
    fn position(&self, name: Option<&str>) -> Result<usize> {
        match name {
            None if self.list.len() == 1 => Ok(0),
            None if !self.list.is_empty() => Err(Error::Invalid("The case has several recipients. Name one.".into())),
            _ => {
                self.list.iter().position(|it| name.is_some_and(|name| it.recipient.is_named(name))).ok_or_else(|| {
                    Error::NotFound("The case has no such recipient. Look at its letters, or add the recipient.".into())
                })
            }
        }
    }

    pub fn named(&self, name: Option<&str>) -> Result<&Notice> {
        Ok(&self.list[self.position(name)?])
    }

    /// Gives the recipient's name as it is listed. The first day of sending stands.
    pub fn settle(&mut self, name: Option<&str>, told: Told) -> Result<String> {
        let at = self.position(name)?;
        let notice = &mut self.list[at];
        match (notice.told, told) {
            (Told::Sent { .. }, Told::Excused { .. }) => {
                return Err(Error::NotNow("That recipient has been told already.".into()));
            }
            (Told::Sent { on: first }, Told::Sent { on }) => notice.told = Told::Sent { on: first.min(on) },
            _ => notice.told = told,
        }
        notice.forget_contact();
        let name = notice.recipient.name.clone();
        if !self.is_any_owed() {
            self.about = None;
        }
        Ok(name)
    }

    fn is_any_owed(&self) -> bool {
        self.list.iter().any(|notice| notice.told == Told::Owed)
    }
}

impl Case {
    pub fn owes_recipients(&self) -> bool {
        self.stage == Stage::Closed && self.notices.is_any_owed()
    }

    /// For an open case, with the recipients of each store in which something was found.
    pub async fn notices_foreseen(&self, tx: &mut Tx) -> Result<Vec<Notice>> {
        let Some(personal) = &self.personal else { return Ok(self.notices.list.clone()) };
        let history: History = tx.paper(self.id, Paper::History).await?;
        let stores = history.seen.iter().map(|(store, _)| *store).chain(personal.attestations.keys().copied());
        with_recipients_of(tx, self.notices.list.clone(), stores.collect()).await
    }

    /// At closing, while the case still has its papers: settles who must be told.
    pub async fn keep_what_notices_need(&mut self, tx: &mut Tx, scope: &Scope) -> Result<()> {
        let history: History = tx.paper(self.id, Paper::History).await?;
        let erased =
            history.ledger.values().filter(|it| !matches!(it.effect, Effect::Retained | Effect::NotThisPerson));
        let mut stores: BTreeSet<i64> = erased.map(|entry| entry.store).collect();
        stores.extend(self.personal()?.attestations.keys());
        let mut own = std::mem::take(&mut self.notices).list;
        if stores.is_empty() || self.ending.is_some() {
            return Ok(());
        }
        for notice in &mut own {
            notice.recipient.name = scope.scrubbed(&notice.recipient.name);
        }
        let list = with_recipients_of(tx, own, stores).await?;
        // Aliases and search terms help our own search, and are more than a recipient needs.
        let needed = Subject { aliases: Vec::new(), terms: Vec::new(), ..scope.subject.clone() };
        let about = if needed == Subject::default() { scope.subject.clone() } else { needed };
        // A sweep's follow-up may go by hashes alone.
        let about = Some(about).filter(|about| !list.is_empty() && *about != Subject::default());
        self.notices = Notices { has_erased: true, about, list };
        Ok(())
    }
}

/// One notice to each, however many stores list it.
async fn with_recipients_of(tx: &mut Tx, mut list: Vec<Notice>, stores: BTreeSet<i64>) -> Result<Vec<Notice>> {
    for store in stores {
        for recipient in tx.recipients(store).await? {
            match list.iter_mut().find(|known| known.recipient.is_named(&recipient.name)) {
                Some(known) => known.recipient.is_public |= recipient.is_public,
                None => list.push(Notice { recipient, told: Told::Owed, is_own: false }),
            }
        }
    }
    Ok(list)
}

impl Session {
    /// For someone who has this one person's data, such as a site that copied what was made public.
    pub async fn add_case_recipient(&self, case: &str, recipient: Recipient) -> Result<()> {
        let mut recipient = recipient.checked()?;
        let (work, guard) = (self.work_on(case).await?, self.guard().await?);
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Closed).await?;
        if case.stage == Stage::Closed {
            if !case.notices.has_erased {
                return Err(Error::NotNow("The case erased nothing, so there is no one to tell.".into()));
            }
            recipient.name = guard.redact(&recipient.name);
        }
        if case.notices.named(Some(&recipient.name)).is_ok() {
            return Err(Error::Invalid("The case has a recipient of that name already. Give another name.".into()));
        }
        let detail = json!({ "public": recipient.is_public });
        case.notices.list.push(Notice { recipient, told: Told::Owed, is_own: true });
        refuse_if_many(case.notices.list.iter().filter(|notice| notice.is_own).count())?;
        work.finish(tx, &case, "recipient-added", detail).await
    }

    /// Only while the case is open. After that, a notice is sent or excused.
    pub async fn remove_case_recipient(&self, case: &str, name: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        let at = case.notices.position(Some(name))?;
        case.notices.list.remove(at);
        work.finish(tx, &case, "recipient-removed", json!({})).await
    }

    /// Records why a recipient is not told.
    pub async fn excuse_notice(&self, case: &str, recipient: &str, excuse: Excuse) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Closed..=Stage::Closed).await?;
        case.notices.settle(Some(recipient), Told::Excused { excuse })?;
        work.finish_letter(tx, &case, "notice-excused", json!({ "because": excuse })).await
    }
}
