use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum LetterKind {
    Acknowledgement,
    IdentityRequest,
    Extension,
    Completion,
    PartialCompletion,
    Refusal,
    NothingHeld,
    RecipientNotice,
}

impl LetterKind {
    pub const ALL: [Self; 8] = [
        Self::Acknowledgement,
        Self::IdentityRequest,
        Self::Extension,
        Self::Completion,
        Self::PartialCompletion,
        Self::Refusal,
        Self::NothingHeld,
        Self::RecipientNotice,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Acknowledgement => "Acknowledgement",
            Self::IdentityRequest => "Identity request",
            Self::Extension => "Extension notice",
            Self::Completion => "Completion letter",
            Self::PartialCompletion => "Partial completion letter",
            Self::Refusal => "Refusal letter",
            Self::NothingHeld => "“Nothing held” letter",
            Self::RecipientNotice => "Notice to a recipient",
        }
    }

    /// Whether it is the final answer to the person.
    pub fn is_reply(self) -> bool {
        matches!(self, Self::Completion | Self::PartialCompletion | Self::Refusal | Self::NothingHeld)
    }
}
