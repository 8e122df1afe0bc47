use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Error;

/// A language tag such as `en` or `de-AT`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "String", into = "String")]
pub struct Language(String);

impl Language {
    /// The language without its region or script: `de` for `de-AT`.
    pub fn primary(&self) -> &str {
        self.0.split('-').next().unwrap_or_default()
    }
}

impl Default for Language {
    fn default() -> Self {
        Self("en".into())
    }
}

impl FromStr for Language {
    type Err = Error;

    fn from_str(code: &str) -> Result<Self, Error> {
        let code = code.trim();
        let mut subtags = code.split(['-', '_']);
        let mut tag = subtags.next().unwrap_or_default().to_ascii_lowercase();
        if code.len() > 35 || !(2..=3).contains(&tag.len()) || !tag.bytes().all(|b| b.is_ascii_alphabetic()) {
            return Err(Error::BadLanguage);
        }
        for subtag in subtags {
            if !(1..=8).contains(&subtag.len()) || !subtag.bytes().all(|b| b.is_ascii_alphanumeric()) {
                return Err(Error::BadLanguage);
            }
            let capitals = match subtag.len() {
                2 => 2,
                4 => 1,
                _ => 0,
            };
            tag.push('-');
            for (at, c) in subtag.chars().enumerate() {
                tag.push(if at < capitals { c.to_ascii_uppercase() } else { c.to_ascii_lowercase() });
            }
        }
        Ok(Self(tag))
    }
}

impl TryFrom<String> for Language {
    type Error = Error;

    fn try_from(code: String) -> Result<Self, Error> {
        code.parse()
    }
}

impl From<Language> for String {
    fn from(language: Language) -> Self {
        language.0
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
