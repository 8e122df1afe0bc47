//! Checks on what operators type.

use crate::{Error, Result};

/// One trimmed line that is not empty. `what` starts a sentence, as in "The store's name".
pub(crate) fn line(what: &str, text: &str, longest: usize) -> Result<String> {
    let text = text.trim();
    let fault = if text.is_empty() {
        "is empty. Fill it in".into()
    } else if text.chars().nth(longest).is_some() {
        format!("is longer than {longest} characters. Shorten it")
    } else if text.chars().any(char::is_control) {
        "holds a line break or a control character. Remove it".into()
    } else {
        return Ok(text.into());
    };
    Err(Error::Invalid(format!("{what} {fault}.")))
}

/// Names that differ only in case or spacing are one name.
pub(crate) fn folded(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}
