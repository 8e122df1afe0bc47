use chrono::{DateTime, NaiveDate, Utc};
use law::{LetterKind, LetterLanguage, letter::Told};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use crate::{
    Error, LawSettings, Permission, Result, Session, Stage,
    case::{Case, Casework},
    caseload::Tx,
};

/// An operator's word that a letter went out. Its text is not kept.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct SentLetter {
    pub kind: LetterKind,
    pub language: LetterLanguage,
    /// The day on which it went out.
    pub on: NaiveDate,
    /// When that was recorded.
    pub at: DateTime<Utc>,
    pub by: String,
    /// Of a notice.
    pub recipient: Option<String>,
}

#[derive(Clone, Debug, Deserialize, TS)]
pub struct Sending {
    pub kind: LetterKind,
    /// `None` is the case's.
    pub language: Option<LetterLanguage>,
    /// `None` is today.
    pub on: Option<NaiveDate>,
    /// Of a notice.
    pub recipient: Option<String>,
}

impl From<LetterKind> for Sending {
    fn from(kind: LetterKind) -> Sending {
        Sending { kind, language: None, on: None, recipient: None }
    }
}

impl Case {
    pub fn has_sent(&self, kind: LetterKind) -> bool {
        self.sent.iter().any(|letter| letter.kind == kind)
    }

    /// The first day on which such a letter went out.
    pub fn sent_on(&self, is_wanted: impl Fn(LetterKind) -> bool) -> Option<NaiveDate> {
        self.sent.iter().filter(|letter| is_wanted(letter.kind)).map(|letter| letter.on).min()
    }

    fn check_day_of_sending(&self, kind: LetterKind, on: NaiveDate, today: NaiveDate, law: &LawSettings) -> Result<()> {
        let needs_closing = kind.is_reply() || kind == LetterKind::RecipientNotice;
        let fault = match self.closed_at.map(|at| law.day_of(at)) {
            _ if on > today => "lies in the future".into(),
            _ if on < self.received => format!("lies before the request's receipt on {}", self.received),
            Some(closed) if needs_closing && on < closed => format!("lies before the case's closing on {closed}"),
            Some(closed) if !needs_closing && on > closed => format!("lies after the case's closing on {closed}"),
            _ => return Ok(()),
        };
        Err(Error::Invalid(format!("The day of sending {fault}. Check the date.")))
    }
}

impl Session {
    /// Records that a letter went out, and removes what the closed case kept only for it.
    pub async fn mark_sent(&self, case: &str, sending: Sending) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Closed).await?;
        let (kind, law) = (sending.kind, tx.settings().await?.law);
        let (at, language) = (self.now(), sending.language.unwrap_or(case.language(&tx.letter_settings().await?)));
        let on = sending.on.unwrap_or(law.day_of(at));
        case.admits(kind)?;
        case.check_day_of_sending(kind, on, law.day_of(at), &law)?;
        let mut recipient = None;
        match kind {
            LetterKind::RecipientNotice => {
                recipient = Some(case.notices.settle(sending.recipient.as_deref(), Told::Sent { on })?);
            }
            _ if kind.is_reply() => (case.reply_to, case.is_reply_waived) = (None, false),
            _ => {}
        }
        case.sent.push(SentLetter { kind, language, on, at, by: self.operator().name.clone(), recipient });
        work.finish_letter(tx, &case, "letter-sent", json!({ "letter": kind, "language": language })).await
    }

    /// Records that no reply will be sent from here, and removes the addressee from the caseload.
    pub async fn waive_reply(&self, case: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (tx, mut case) = work.begin(Permission::Handle, Stage::Closed..=Stage::Closed).await?;
        if case.reply_to.take().is_none() {
            return Err(Error::NotNow("This case is not waiting for a reply. Look at its letters.".into()));
        }
        case.is_reply_waived = true;
        work.finish_letter(tx, &case, "reply-waived", json!({})).await
    }
}

impl Casework<'_> {
    /// No later closing will clear out what a closed case has just let go of.
    pub(crate) async fn finish_letter(
        &self,
        mut tx: Tx,
        case: &Case,
        action: &'static str,
        detail: Value,
    ) -> Result<()> {
        if case.stage != Stage::Closed {
            return self.finish(tx, case, action, detail).await;
        }
        tx.want_compaction().await?;
        self.finish(tx, case, action, detail).await?;
        self.session.compact().await
    }
}
