use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Stage, case::Case};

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

impl Case {
    /// The earliest first.
    pub fn duties(&self) -> Vec<Duty> {
        let is_open = self.stage != Stage::Closed;
        let deadline = self.deadline().ok().filter(|_| is_open);
        let acknowledge_by = deadline.as_ref().and_then(|it| it.acknowledge_by);
        let notice_by = deadline.and_then(|it| it.extension_notice_by).filter(|_| self.clock.extended);
        let owed = [
            (DutyKind::Acknowledge, acknowledge_by),
            (DutyKind::ExtensionNotice, notice_by),
            (DutyKind::Answer, is_open.then_some(self.due)),
        ];
        let mut duties: Vec<Duty> = owed.into_iter().filter_map(|(kind, due)| Some(Duty { kind, due: due? })).collect();
        duties.sort_unstable();
        duties
    }
}
