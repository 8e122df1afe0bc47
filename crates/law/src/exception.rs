use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Regime;

/// A reason to keep a record that would otherwise be erased: under Article 17(3) GDPR, or under section 1798.105(d)
/// of California's Civil Code as the California Privacy Rights Act amended it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Exception {
    Expression,
    LegalObligation,
    PublicHealth,
    Archiving,
    LegalClaims,
    CcpaTransaction,
    CcpaSecurity,
    CcpaDebugging,
    CcpaFreeSpeech,
    CcpaCommunicationsPrivacy,
    CcpaResearch,
    CcpaInternalUse,
    CcpaLegalObligation,
}

impl Exception {
    /// Each law's in its own order.
    pub const ALL: [Self; 13] = [
        Self::Expression,
        Self::LegalObligation,
        Self::PublicHealth,
        Self::Archiving,
        Self::LegalClaims,
        Self::CcpaTransaction,
        Self::CcpaSecurity,
        Self::CcpaDebugging,
        Self::CcpaFreeSpeech,
        Self::CcpaCommunicationsPrivacy,
        Self::CcpaResearch,
        Self::CcpaInternalUse,
        Self::CcpaLegalObligation,
    ];

    /// Those that a case under this regime may rely on. An internal target borrows the GDPR's.
    pub fn under(regime: Regime) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |exception| exception.is_californian() == (regime == Regime::Ccpa))
    }

    fn is_californian(self) -> bool {
        self >= Self::CcpaTransaction
    }

    pub fn article(self) -> &'static str {
        match self {
            Self::Expression => "Article 17(3)(a)",
            Self::LegalObligation => "Article 17(3)(b)",
            Self::PublicHealth => "Article 17(3)(c)",
            Self::Archiving => "Article 17(3)(d)",
            Self::LegalClaims => "Article 17(3)(e)",
            Self::CcpaTransaction => "Civil Code 1798.105(d)(1)",
            Self::CcpaSecurity => "Civil Code 1798.105(d)(2)",
            Self::CcpaDebugging => "Civil Code 1798.105(d)(3)",
            Self::CcpaFreeSpeech => "Civil Code 1798.105(d)(4)",
            Self::CcpaCommunicationsPrivacy => "Civil Code 1798.105(d)(5)",
            Self::CcpaResearch => "Civil Code 1798.105(d)(6)",
            Self::CcpaInternalUse => "Civil Code 1798.105(d)(7)",
            Self::CcpaLegalObligation => "Civil Code 1798.105(d)(8)",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Expression => "Freedom of expression and information",
            Self::LegalObligation => "Legal obligation or public task",
            Self::PublicHealth => "Public interest in public health",
            Self::Archiving => "Archiving in the public interest, research or statistics",
            Self::LegalClaims => "Establishing, exercising or defending legal claims",
            Self::CcpaTransaction => "A transaction, warranty, recall or contract with the consumer",
            Self::CcpaSecurity => "Security and integrity",
            Self::CcpaDebugging => "Debugging existing functionality",
            Self::CcpaFreeSpeech => "Free speech, or another right provided for by law",
            Self::CcpaCommunicationsPrivacy => "The California Electronic Communications Privacy Act",
            Self::CcpaResearch => "Public or peer-reviewed research, with informed consent",
            Self::CcpaInternalUse => "Solely internal uses that the consumer would reasonably expect",
            Self::CcpaLegalObligation => "Legal obligation",
        }
    }
}
