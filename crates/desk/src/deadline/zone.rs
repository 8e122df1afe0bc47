use std::{fmt, str::FromStr};

use chrono_tz::{TZ_VARIANTS, Tz};
use law::Calendar;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, Result};

/// A time zone. Shown, read and stored as its IANA name, such as `Europe/Berlin`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(into = "String", try_from = "String")]
pub struct Zone(#[ts(type = "string")] pub(super) Tz);

impl Zone {
    pub fn all() -> impl Iterator<Item = Zone> {
        TZ_VARIANTS.into_iter().map(Zone)
    }

    /// UTC if the computer does not say.
    pub fn of_this_computer() -> Zone {
        iana_time_zone::get_timezone().ok().and_then(|name| name.parse().ok()).unwrap_or(Zone(Tz::UTC))
    }

    /// `None` for a calendar of no place.
    pub fn of(calendar: Calendar) -> Option<Zone> {
        calendar.time_zone().parse().ok().filter(|_| calendar != Calendar::WEEKENDS_ONLY)
    }
}

impl FromStr for Zone {
    type Err = Error;

    fn from_str(name: &str) -> Result<Zone> {
        Zone::all().find(|zone| zone.0.name().eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            let name: String = name.chars().take(40).collect();
            Error::Invalid(format!("There is no time zone {name:?}. Give one such as Europe/Berlin or UTC."))
        })
    }
}

impl TryFrom<String> for Zone {
    type Error = Error;

    fn try_from(name: String) -> Result<Zone> {
        name.parse()
    }
}

impl From<Zone> for String {
    fn from(zone: Zone) -> String {
        zone.to_string()
    }
}

impl fmt::Display for Zone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}
