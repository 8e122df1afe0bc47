use chrono::NaiveDate;
use law::LetterKind;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Ending, Stage,
    case::{Case, Heading},
};

/// Something that the controller still has to do for a case, and the last day for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct Duty {
    pub due: NaiveDate,
    pub kind: DutyKind,
}

/// Of two duties on one day, the one listed first comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum DutyKind {
    Acknowledge,
    ExtensionNotice,
    Answer,
    SendReply,
    TellRecipients,
    ReviewException,
}

impl DutyKind {
    pub const ALL: [DutyKind; 6] = [
        DutyKind::Acknowledge,
        DutyKind::ExtensionNotice,
        DutyKind::Answer,
        DutyKind::SendReply,
        DutyKind::TellRecipients,
        DutyKind::ReviewException,
    ];

    pub fn title(self) -> &'static str {
        match self {
            DutyKind::Acknowledge => "Acknowledge the request",
            DutyKind::ExtensionNotice => "Send notice of the extension",
            DutyKind::Answer => "Answer the request",
            DutyKind::SendReply => "Send the reply",
            DutyKind::TellRecipients => "Tell the recipients",
            DutyKind::ReviewException => "Review what was kept",
        }
    }
}

impl Heading {
    /// The day from which the case stands among the open ones. A review waits for its date; all else can be done now.
    pub fn open_from(&self) -> Option<NaiveDate> {
        let from = |duty: &Duty| match duty.kind {
            DutyKind::ReviewException => duty.due,
            _ => NaiveDate::default(),
        };
        self.duties.iter().map(from).min()
    }
}

impl Case {
    /// The earliest first.
    pub fn duties(&self) -> Vec<Duty> {
        let is_open = self.stage != Stage::Closed;
        let deadline = self.deadline().ok();
        let unsent = |letter| deadline.as_ref().filter(|_| is_open && !self.has_sent(letter));
        let acknowledge_by = unsent(LetterKind::Acknowledgement).and_then(|it| it.acknowledge_by);
        let notice_by = unsent(LetterKind::Extension).and_then(|it| it.extension_notice_by);
        let reply_by = match (&self.ending, &deadline) {
            (Some(Ending::Refused { .. }), Some(deadline)) => deadline.refuse_by,
            _ => self.due,
        };
        let owed = [
            (DutyKind::Acknowledge, acknowledge_by.filter(|_| self.follows.is_none())),
            (DutyKind::ExtensionNotice, notice_by.filter(|_| self.clock.extended)),
            (DutyKind::Answer, is_open.then_some(self.due)),
            (DutyKind::SendReply, self.owes_reply().then_some(reply_by)),
            (DutyKind::TellRecipients, self.owes_recipients().then_some(self.due)),
            (DutyKind::ReviewException, self.next_review()),
        ];
        let mut duties: Vec<Duty> = owed.into_iter().filter_map(|(kind, due)| Some(Duty { kind, due: due? })).collect();
        duties.sort_unstable();
        duties
    }
}
