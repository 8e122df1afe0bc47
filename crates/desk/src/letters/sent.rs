use chrono::{DateTime, NaiveDate, Utc};
use law::{LetterKind, LetterLanguage};
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

use crate::{Error, Permission, Result, Session, Stage, case::Case};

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
}

impl Case {
    pub fn has_sent(&self, kind: LetterKind) -> bool {
        self.sent.iter().any(|letter| letter.kind == kind)
    }
}

impl Session {
    /// Records that no reply will be sent from here, and removes the addressee from the caseload.
    pub async fn waive_reply(&self, case: &str) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Closed..=Stage::Closed).await?;
        if case.reply_to.take().is_none() {
            return Err(Error::NotNow("This case is not waiting for a reply. Look at its letters.".into()));
        }
        tx.want_compaction().await?;
        work.finish(tx, &case, "reply-waived", json!({})).await?;
        self.compact().await
    }
}
