//! What an operator should know before a letter goes out.

use law::{
    LetterKind, Regime,
    letter::{Excuse, Facts, Told},
};

use crate::{Result, case::Case};

/// `is_foreign`: the letter is not in the usual language, and has no reasons of its own.
pub(super) fn of(case: &Case, kind: LetterKind, facts: &Facts, is_foreign: bool, text: &str) -> Result<Vec<String>> {
    let is_told =
        |wanted: fn(Told) -> bool| kind.is_reply() && facts.result.recipients.iter().any(|(_, told)| wanted(*told));
    let is_unreachable = |told| matches!(told, Told::Excused { excuse: Excuse::Impossible | Excuse::Disproportionate });
    let notice_by = case.deadline()?.extension_notice_by;
    let cautions = [
        (
            is_foreign && (!facts.reasons.is_empty() || kind.is_reply() && !facts.result.kept.is_empty()),
            "The reasons appear as they were typed, and are not translated.",
        ),
        (
            kind == LetterKind::Extension && !case.has_sent(kind) && notice_by.is_some_and(|by| facts.today > by),
            "The time for this notice has passed, so the extension may not hold. Answer as soon as you can.",
        ),
        (is_told(|told| told == Told::Owed), "Some recipients have not been told yet, and the letter says so."),
        (
            facts.regime == Regime::Ccpa && facts.remarks.is_empty() && is_told(is_unreachable),
            "California asks for a detailed explanation of why a recipient was not told. Add one.",
        ),
        (
            !paper::can_draw(text)?,
            "The PDF cannot show some characters, and has codes in their place. The e-mail draft and the copied text are exact.",
        ),
    ];
    Ok(cautions.into_iter().filter(|(applies, _)| *applies).map(|(_, caution)| caution.into()).collect())
}
