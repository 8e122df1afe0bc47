use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Error;

/// The law that sets a request's dates. Shown and read as `gdpr`, `uk`, `ccpa` or `custom:30`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Regime {
    #[default]
    Gdpr,
    Uk,
    Ccpa,
    /// An internal target in calendar days, from 1 to 366.
    Custom {
        days: u32,
    },
}

impl Regime {
    pub fn title(self) -> &'static str {
        match self {
            Self::Gdpr => "EU GDPR",
            Self::Uk => "UK GDPR",
            Self::Ccpa => "California (CCPA)",
            Self::Custom { .. } => "Internal target",
        }
    }

    pub fn checked(self) -> Result<Self, Error> {
        match self {
            Self::Custom { days: 0 | 367.. } => Err(Error::CustomPeriod),
            _ => Ok(self),
        }
    }
}

impl FromStr for Regime {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.trim().to_ascii_lowercase().as_str() {
            "gdpr" => Ok(Self::Gdpr),
            "uk" => Ok(Self::Uk),
            "ccpa" => Ok(Self::Ccpa),
            other => match other.strip_prefix("custom:") {
                Some(days) => Self::Custom { days: days.parse().map_err(|_| Error::CustomPeriod)? }.checked(),
                None => Err(Error::UnknownRegime(text.chars().take(20).collect())),
            },
        }
    }
}

impl fmt::Display for Regime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gdpr => f.write_str("gdpr"),
            Self::Uk => f.write_str("uk"),
            Self::Ccpa => f.write_str("ccpa"),
            Self::Custom { days } => write!(f, "custom:{days}"),
        }
    }
}
