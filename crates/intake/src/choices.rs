use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What an operator says about a file. Whatever is left out is taken from the file, or asked for.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct ImportChoices {
    /// By a column's header or letter.
    pub columns: BTreeMap<String, Field>,
    pub date_order: Option<DateOrder>,
    /// For the requests that have no date.
    pub received: Option<NaiveDate>,
    /// Of a text file that is not Unicode.
    pub encoding: Option<String>,
    pub sheet: Option<String>,
    /// 0 if the list has no header.
    pub header_row: Option<u32>,
    pub requester: Option<Requester>,
}

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Field {
    Name,
    GivenName,
    Surname,
    Alias,
    Email,
    Phone,
    Id,
    Received,
    Message,
    Channel,
    Regime,
    RequestType,
    Ignore,
}

impl Field {
    pub(crate) fn identifies(self) -> bool {
        self <= Field::Id
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// Whose request a message is, where someone passed it on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Requester {
    Sender,
    /// Who wrote the forwarded message, or filled in the form that sent this one.
    Original,
}
