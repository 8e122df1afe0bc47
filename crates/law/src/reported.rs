use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A rule that is known from others' accounts of the law, and was not read in its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Reported {
    EuRollOver,
    EuIdentityPause,
    UkIdentityRestart,
}

impl Reported {
    /// To show beside a date that rests on the rule.
    pub fn caveat(self) -> &'static str {
        match self {
            Self::EuRollOver => {
                "Moving a date past a weekend or holiday follows the usual reading of Regulation 1182/71. It is not in \
                 the GDPR itself, so answer earlier if you can."
            }
            Self::EuIdentityPause => {
                "Guidance, not statute, suggests that time may pause for proof of identity that was asked for \
                 promptly. Work to the earlier date."
            }
            Self::UkIdentityRestart => {
                "Article 12A UK GDPR is reported to start the month afresh when requested proof of identity arrives, \
                 from 5 February 2026. Check this before you rely on it."
            }
        }
    }
}
