use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum LetterLanguage {
    #[default]
    En,
    De,
    Fr,
}

const GERMAN_MONTHS: [&str; 12] = [
    "Januar",
    "Februar",
    "März",
    "April",
    "Mai",
    "Juni",
    "Juli",
    "August",
    "September",
    "Oktober",
    "November",
    "Dezember",
];
const FRENCH_MONTHS: [&str; 12] = [
    "janvier",
    "février",
    "mars",
    "avril",
    "mai",
    "juin",
    "juillet",
    "août",
    "septembre",
    "octobre",
    "novembre",
    "décembre",
];

impl LetterLanguage {
    pub const ALL: [Self; 3] = [Self::En, Self::De, Self::Fr];

    pub fn title(self) -> &'static str {
        self.pick("English", "German", "French")
    }

    /// Every phrase is written with its translations beside it, so that none can be left out.
    pub fn pick<T>(self, english: T, german: T, french: T) -> T {
        match self {
            Self::En => english,
            Self::De => german,
            Self::Fr => french,
        }
    }

    pub fn date(self, date: NaiveDate) -> String {
        let (day, month, year) = (date.day(), date.month0() as usize, date.year());
        match self {
            Self::En => date.format("%-d %B %Y").to_string(),
            Self::De => format!("{day}. {} {year}", GERMAN_MONTHS[month]),
            Self::Fr => format!("{day}{} {} {year}", if day == 1 { "er" } else { "" }, FRENCH_MONTHS[month]),
        }
    }
}
