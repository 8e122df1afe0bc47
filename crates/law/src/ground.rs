use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A reason under Article 17(1) GDPR why data must be erased.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Ground {
    NoLongerNeeded,
    ConsentWithdrawn,
    Objection,
    Unlawful,
    RequiredByLaw,
    Child,
}

impl Ground {
    pub const ALL: [Self; 6] = [
        Self::NoLongerNeeded,
        Self::ConsentWithdrawn,
        Self::Objection,
        Self::Unlawful,
        Self::RequiredByLaw,
        Self::Child,
    ];

    pub fn article(self) -> &'static str {
        match self {
            Self::NoLongerNeeded => "Article 17(1)(a)",
            Self::ConsentWithdrawn => "Article 17(1)(b)",
            Self::Objection => "Article 17(1)(c)",
            Self::Unlawful => "Article 17(1)(d)",
            Self::RequiredByLaw => "Article 17(1)(e)",
            Self::Child => "Article 17(1)(f)",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::NoLongerNeeded => "The data is no longer needed",
            Self::ConsentWithdrawn => "Consent was withdrawn",
            Self::Objection => "The person objects to the processing",
            Self::Unlawful => "The data was processed unlawfully",
            Self::RequiredByLaw => "The law requires erasure",
            Self::Child => "The data was collected from a child for an online service",
        }
    }
}
