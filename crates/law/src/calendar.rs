use std::{fmt, str::FromStr};

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, holidays};

/// Whose public holidays count. Shown, read and stored as its ISO 3166 code, such as `DE-BY`, or as `none`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(into = "String", try_from = "String")]
pub struct Calendar(#[ts(type = "string")] Place);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Place {
    code: &'static str,
    name: &'static str,
    time_zone: &'static str,
}

impl Calendar {
    /// Knows no holidays, so its dates can be early but never late.
    pub const WEEKENDS_ONLY: Self = calendar("none", "Weekends only", "UTC");

    /// In the order of their names, after [`Self::WEEKENDS_ONLY`].
    pub const ALL: &'static [Self] = CALENDARS;

    pub fn code(self) -> &'static str {
        self.0.code
    }

    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// The IANA zone of its seat of government, as a default for the controller's own.
    pub fn time_zone(self) -> &'static str {
        self.0.time_zone
    }

    /// Only holidays from Monday to Friday are listed.
    pub(crate) fn has_holiday_on(self, day: NaiveDate) -> bool {
        holidays::includes(self.code(), day)
    }

    pub(crate) fn lacks_holidays_for(self, day: NaiveDate) -> bool {
        self != Self::WEEKENDS_ONLY && !holidays::covers(self.code(), day)
    }
}

impl Default for Calendar {
    fn default() -> Self {
        Self::WEEKENDS_ONLY
    }
}

impl FromStr for Calendar {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|calendar| calendar.code().eq_ignore_ascii_case(code.trim()));
        found.copied().ok_or_else(|| Error::UnknownCalendar(code.chars().take(20).collect()))
    }
}

impl TryFrom<String> for Calendar {
    type Error = Error;

    fn try_from(code: String) -> Result<Self, Error> {
        code.parse()
    }
}

impl From<Calendar> for String {
    fn from(calendar: Calendar) -> Self {
        calendar.to_string()
    }
}

impl fmt::Display for Calendar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

const fn calendar(code: &'static str, name: &'static str, time_zone: &'static str) -> Calendar {
    Calendar(Place { code, name, time_zone })
}

/// After adding one, run update_holidays.py.
const CALENDARS: &[Calendar] = &[
    Calendar::WEEKENDS_ONLY,
    calendar("AT", "Austria", "Europe/Vienna"),
    calendar("BE", "Belgium", "Europe/Brussels"),
    calendar("BG", "Bulgaria", "Europe/Sofia"),
    calendar("HR", "Croatia", "Europe/Zagreb"),
    calendar("CY", "Cyprus", "Asia/Nicosia"),
    calendar("CZ", "Czechia", "Europe/Prague"),
    calendar("DK", "Denmark", "Europe/Copenhagen"),
    calendar("EE", "Estonia", "Europe/Tallinn"),
    calendar("FI", "Finland", "Europe/Helsinki"),
    calendar("FR", "France", "Europe/Paris"),
    calendar("DE", "Germany", "Europe/Berlin"),
    calendar("DE-BW", "Germany: Baden-Württemberg", "Europe/Berlin"),
    calendar("DE-BY", "Germany: Bavaria", "Europe/Berlin"),
    calendar("DE-BE", "Germany: Berlin", "Europe/Berlin"),
    calendar("DE-BB", "Germany: Brandenburg", "Europe/Berlin"),
    calendar("DE-HB", "Germany: Bremen", "Europe/Berlin"),
    calendar("DE-HH", "Germany: Hamburg", "Europe/Berlin"),
    calendar("DE-HE", "Germany: Hesse", "Europe/Berlin"),
    calendar("DE-NI", "Germany: Lower Saxony", "Europe/Berlin"),
    calendar("DE-MV", "Germany: Mecklenburg-Western Pomerania", "Europe/Berlin"),
    calendar("DE-NW", "Germany: North Rhine-Westphalia", "Europe/Berlin"),
    calendar("DE-RP", "Germany: Rhineland-Palatinate", "Europe/Berlin"),
    calendar("DE-SL", "Germany: Saarland", "Europe/Berlin"),
    calendar("DE-SN", "Germany: Saxony", "Europe/Berlin"),
    calendar("DE-ST", "Germany: Saxony-Anhalt", "Europe/Berlin"),
    calendar("DE-SH", "Germany: Schleswig-Holstein", "Europe/Berlin"),
    calendar("DE-TH", "Germany: Thuringia", "Europe/Berlin"),
    calendar("GR", "Greece", "Europe/Athens"),
    calendar("HU", "Hungary", "Europe/Budapest"),
    calendar("IS", "Iceland", "Atlantic/Reykjavik"),
    calendar("IE", "Ireland", "Europe/Dublin"),
    calendar("IT", "Italy", "Europe/Rome"),
    calendar("LV", "Latvia", "Europe/Riga"),
    calendar("LI", "Liechtenstein", "Europe/Vaduz"),
    calendar("LT", "Lithuania", "Europe/Vilnius"),
    calendar("LU", "Luxembourg", "Europe/Luxembourg"),
    calendar("MT", "Malta", "Europe/Malta"),
    calendar("NL", "Netherlands", "Europe/Amsterdam"),
    calendar("NO", "Norway", "Europe/Oslo"),
    calendar("PL", "Poland", "Europe/Warsaw"),
    calendar("PT", "Portugal", "Europe/Lisbon"),
    calendar("RO", "Romania", "Europe/Bucharest"),
    calendar("SK", "Slovakia", "Europe/Bratislava"),
    calendar("SI", "Slovenia", "Europe/Ljubljana"),
    calendar("ES", "Spain", "Europe/Madrid"),
    calendar("SE", "Sweden", "Europe/Stockholm"),
    calendar("GB", "United Kingdom", "Europe/London"),
    calendar("GB-ENG", "United Kingdom: England", "Europe/London"),
    calendar("GB-NIR", "United Kingdom: Northern Ireland", "Europe/London"),
    calendar("GB-SCT", "United Kingdom: Scotland", "Europe/London"),
    calendar("GB-WLS", "United Kingdom: Wales", "Europe/London"),
    calendar("US", "United States", "America/New_York"),
    calendar("US-CA", "United States: California", "America/Los_Angeles"),
];
