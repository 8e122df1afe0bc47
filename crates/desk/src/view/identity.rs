use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Someone who makes the request for the person.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Representative {
    pub name: String,
    pub authority: Authority,
    /// What was seen, in words. Never a copy of it.
    pub shown: String,
}

/// Why someone may act for the person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Authority {
    Parent,
    Guardian,
    PowerOfAttorney,
    WrittenPermission,
}
