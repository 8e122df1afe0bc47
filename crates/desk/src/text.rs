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

/// A text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    let wide = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, rest) = bytes.as_chunks::<2>();
        char::decode_utf16(pairs.iter().copied().map(unit))
            .map(|c| c.ok().filter(|_| rest.is_empty()))
            .collect::<Option<String>>()
    };
    let text = match bytes {
        [0xff, 0xfe, ..] | [_, 0, ..] => wide(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => wide(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes).ok()?.to_owned(),
    };
    Some(text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"))
}
