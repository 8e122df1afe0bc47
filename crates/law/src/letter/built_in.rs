use super::{LetterKind, LetterLanguage};

impl LetterKind {
    /// The template that applies until someone edits it.
    pub fn built_in(self, language: LetterLanguage) -> &'static str {
        match self {
            Self::Acknowledgement => language.pick(
                include_str!("../../templates/en/acknowledgement.txt"),
                include_str!("../../templates/de/acknowledgement.txt"),
                include_str!("../../templates/fr/acknowledgement.txt"),
            ),
            Self::IdentityRequest => language.pick(
                include_str!("../../templates/en/identity-request.txt"),
                include_str!("../../templates/de/identity-request.txt"),
                include_str!("../../templates/fr/identity-request.txt"),
            ),
            Self::Extension => language.pick(
                include_str!("../../templates/en/extension.txt"),
                include_str!("../../templates/de/extension.txt"),
                include_str!("../../templates/fr/extension.txt"),
            ),
            Self::Completion => language.pick(
                include_str!("../../templates/en/completion.txt"),
                include_str!("../../templates/de/completion.txt"),
                include_str!("../../templates/fr/completion.txt"),
            ),
            Self::PartialCompletion => language.pick(
                include_str!("../../templates/en/partial-completion.txt"),
                include_str!("../../templates/de/partial-completion.txt"),
                include_str!("../../templates/fr/partial-completion.txt"),
            ),
            Self::Refusal => language.pick(
                include_str!("../../templates/en/refusal.txt"),
                include_str!("../../templates/de/refusal.txt"),
                include_str!("../../templates/fr/refusal.txt"),
            ),
            Self::NothingHeld => language.pick(
                include_str!("../../templates/en/nothing-held.txt"),
                include_str!("../../templates/de/nothing-held.txt"),
                include_str!("../../templates/fr/nothing-held.txt"),
            ),
            Self::RecipientNotice => language.pick(
                include_str!("../../templates/en/recipient-notice.txt"),
                include_str!("../../templates/de/recipient-notice.txt"),
                include_str!("../../templates/fr/recipient-notice.txt"),
            ),
        }
    }
}
