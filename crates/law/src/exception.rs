use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A reason under Article 17(3) GDPR to keep a record that would otherwise be erased.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Exception {
    Expression,
    LegalObligation,
    PublicHealth,
    Archiving,
    LegalClaims,
}

impl Exception {
    /// In the order of the Article.
    pub const ALL: [Self; 5] =
        [Self::Expression, Self::LegalObligation, Self::PublicHealth, Self::Archiving, Self::LegalClaims];

    pub fn article(self) -> &'static str {
        match self {
            Self::Expression => "Article 17(3)(a)",
            Self::LegalObligation => "Article 17(3)(b)",
            Self::PublicHealth => "Article 17(3)(c)",
            Self::Archiving => "Article 17(3)(d)",
            Self::LegalClaims => "Article 17(3)(e)",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Expression => "Freedom of expression and information",
            Self::LegalObligation => "Legal obligation or public task",
            Self::PublicHealth => "Public interest in public health",
            Self::Archiving => "Archiving in the public interest, research or statistics",
            Self::LegalClaims => "Establishing, exercising or defending legal claims",
        }
    }
}
