//! Which letters a case allows. A letter may only say what the case shows.

use certificate::Outcome;
use law::{LetterKind, LetterLanguage};
use serde::Serialize;
use ts_rs::TS;

use super::{Addressee, LetterSettings, SentLetter};
use crate::{Ending, Error, Notice, Permission, Result, Session, Stage, case::Case};

#[derive(Clone, Debug, Serialize, TS)]
pub struct CaseLetters {
    /// Those to the person that can be written now.
    pub offers: Vec<LetterOffer>,
    pub sent: Vec<SentLetter>,
    /// The one to start with.
    pub language: LetterLanguage,
    /// `None` once it is no longer kept, and for an auditor.
    pub addressee: Option<Addressee>,
    pub is_closed: bool,
    pub owes_reply: bool,
    pub is_reply_waived: bool,
    /// Before closing, those that would be owed as things stand.
    pub notices: Vec<Notice>,
    /// The closed case erased something, so recipients can be told.
    pub can_notify: bool,
    /// Otherwise a notice needs the person's details given again.
    pub keeps_identifiers: bool,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct LetterOffer {
    pub kind: LetterKind,
    /// The law asks for it, and it has not been sent.
    pub is_owed: bool,
}

impl Case {
    /// The one letter that tells how the case ended.
    pub fn reply_kind(&self) -> Option<LetterKind> {
        match (&self.ending, self.outcome) {
            (Some(Ending::Refused { .. }), _) => Some(LetterKind::Refusal),
            (Some(Ending::NothingHeld), _) => Some(LetterKind::NothingHeld),
            (Some(Ending::Withdrawn | Ending::Merged { .. }), _) | (None, None) => None,
            (None, Some(Outcome::Partial)) => Some(LetterKind::PartialCompletion),
            (None, Some(Outcome::Complete)) if self.notices.has_erased || self.follows.is_some() => {
                Some(LetterKind::Completion)
            }
            (None, Some(Outcome::Complete)) => Some(LetterKind::NothingHeld),
        }
    }

    /// Refuses a letter that would never have been true of this case.
    pub(super) fn admits(&self, kind: LetterKind) -> Result<()> {
        let why = match (kind, self.reply_kind()) {
            (LetterKind::RecipientNotice, _) if self.notices.has_erased => return Ok(()),
            (LetterKind::RecipientNotice, _) => {
                "A notice says that data was erased, which only a certificate can show. Erase and certify first.".into()
            }
            (_, Some(reply)) if reply == kind => return Ok(()),
            (_, Some(reply)) if kind.is_reply() => {
                format!("That is not how this case ended. Its reply is the {}.", reply.title().to_lowercase())
            }
            _ if kind.is_reply() && self.stage == Stage::Closed => {
                "The request was withdrawn or merged into another, so it has no reply of its own.".into()
            }
            (LetterKind::Refusal, _) => "The request has not been refused. Record the refusal first.".into(),
            _ if kind.is_reply() => {
                "That letter may only say what a certificate shows. Sign the certificate first.".into()
            }
            _ if self.follows.is_some() => "A follow-up is no new request. Write from the earlier case.".into(),
            (LetterKind::Extension, _) if !self.clock.extended => {
                "The time has not been extended. Record the extension first.".into()
            }
            _ => return Ok(()),
        };
        Err(Error::NotNow(why))
    }

    /// Refuses also a letter that is no longer true.
    pub(super) fn allows(&self, kind: LetterKind) -> Result<()> {
        self.admits(kind)?;
        match kind {
            LetterKind::Acknowledgement | LetterKind::IdentityRequest | LetterKind::Extension
                if self.stage == Stage::Closed =>
            {
                Err(Error::NotNow("The case is closed, so that letter would be out of date. Send its reply.".into()))
            }
            LetterKind::IdentityRequest if self.stage != Stage::Identity => {
                Err(Error::NotNow("Identity has been checked, so there is no ground to ask for more.".into()))
            }
            _ => Ok(()),
        }
    }

    /// That of the last letter to the person.
    pub(super) fn language(&self, settings: &LetterSettings) -> LetterLanguage {
        let last = self.sent.iter().rfind(|letter| letter.kind != LetterKind::RecipientNotice);
        last.map_or(settings.language, |letter| letter.language)
    }

    fn offer(&self, kind: LetterKind) -> Option<LetterOffer> {
        let is_owed = match kind {
            LetterKind::RecipientNotice => return None,
            LetterKind::Acknowledgement => self.deadline().is_ok_and(|deadline| deadline.acknowledge_by.is_some()),
            LetterKind::IdentityRequest => self.clock.identity_asked.is_some(),
            LetterKind::Extension => true,
            _ => self.owes_reply(),
        };
        self.allows(kind).ok().map(|()| LetterOffer { kind, is_owed: is_owed && !self.has_sent(kind) })
    }
}

impl Session {
    pub async fn letters(&self, case: &str) -> Result<CaseLetters> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let case = tx.case(case).await?;
        let (is_closed, sees_person) =
            (case.stage == Stage::Closed, self.shown().operator.role.allows(Permission::SeePersonalData));
        let mut notices = case.notices_foreseen(&mut tx).await?;
        if !sees_person {
            // What was typed for one case may name the person until closing scrubs it.
            notices.retain(|notice| is_closed || !notice.is_own);
            notices.iter_mut().for_each(Notice::forget_contact);
        }
        Ok(CaseLetters {
            offers: LetterKind::ALL.into_iter().filter_map(|kind| case.offer(kind)).collect(),
            language: case.language(&tx.letter_settings().await?),
            addressee: case.addressee().filter(|_| sees_person),
            is_closed,
            owes_reply: case.owes_reply(),
            is_reply_waived: case.is_reply_waived,
            notices,
            can_notify: case.notices.has_erased,
            keeps_identifiers: case.notices.about.is_some(),
            sent: case.sent,
        })
    }
}
