//! Checks on what is typed for a letter. Each may be left empty, and `what` begins a sentence.

use crate::{Error, Result, text};

pub fn line(what: &str, text: &str) -> Result<String> {
    if text.trim().is_empty() { Ok(String::new()) } else { text::line(what, text, 300) }
}

pub fn lines(what: &str, text: &str) -> Result<String> {
    const LONGEST: usize = 2000;
    let text = text.trim().replace("\r\n", "\n");
    if text.chars().nth(LONGEST).is_some() {
        return Err(Error::Invalid(format!("{what} is longer than {LONGEST} characters. Shorten it.")));
    }
    if text.chars().any(|c| c.is_control() && !matches!(c, '\n' | '\t')) {
        return Err(Error::Invalid(format!("{what} holds a control character. Remove it.")));
    }
    Ok(text)
}

pub fn email(what: &str, text: &str) -> Result<String> {
    match text.trim() {
        text if text.is_empty() || is_email(text) => Ok(text.into()),
        _ => Err(Error::Invalid(format!("{what} is not one e-mail address. Write it as name@example.org."))),
    }
}

/// Strict enough that, in a header, it can be nothing but one address.
pub fn is_email(text: &str) -> bool {
    let plain = |c: char| !c.is_control() && !c.is_whitespace() && !r#"@<>()[],;:"\"#.contains(c);
    let part = |part: &str| !part.is_empty() && part.chars().all(plain);
    text.len() <= 254
        && !text.contains("=?")
        && text.split_once('@').is_some_and(|(user, host)| part(user) && part(host))
}
