use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Stage, case::Case};

/// Who a letter goes to. Any part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Addressee {
    pub name: String,
    pub email: String,
    /// The postal address, in lines.
    pub address: String,
    /// The person's name, if the addressee is their representative.
    pub acting_for: String,
}

impl Case {
    /// The case is closed, and its answer has been neither sent nor waived.
    pub fn owes_reply(&self) -> bool {
        self.stage == Stage::Closed && self.reply_to.is_some()
    }
}
