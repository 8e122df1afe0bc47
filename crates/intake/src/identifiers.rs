//! Identifiers as people write them, and as spreadsheets damage them. An `Err` is a cause, with its next step.

use encoding_rs::WINDOWS_1252;
use unicode_normalization::UnicodeNormalization;

use crate::text::{excerpt, is_among, trimmed, words};

const SUFFIXES: &str = "jr sr jun sen ii iii iv phd md mba msc bsc esq llm dds cpa";
/// A spreadsheet keeps this many digits of a number.
const PRECISION: usize = 15;

/// With single spaces, and each accent joined to its letter.
pub fn name_part(text: &str) -> Result<String, String> {
    let name: String = text.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect();
    match is_garbled(&name) {
        true => Err(garbled("name", &name)),
        false => Ok(name),
    }
}

/// "Lindqvist, Marta" is Marta Lindqvist, but "Marta Lindqvist, PhD" stays.
pub fn name(text: &str) -> Result<String, String> {
    let name = name_part(text)?;
    let is_suffix = |part: &str| is_among(SUFFIXES, &words(part).concat());
    Ok(match name.splitn(4, ',').map(str::trim).filter(|part| !part.is_empty()).collect::<Vec<_>>()[..] {
        [only] => only.into(),
        [surname, given] if !is_suffix(given) => format!("{given} {surname}"),
        [surname, given, suffix] if is_suffix(suffix) => format!("{given} {surname} {suffix}"),
        _ => name.clone(),
    })
}

/// A search for a garbled name would find nothing, and the certificate would say that all is gone.
fn is_garbled(text: &str) -> bool {
    let is_read_twice = || {
        let (bytes, _, is_unmappable) = WINDOWS_1252.encode(text);
        !is_unmappable && text.contains(['Ã', 'Ä', 'Å', 'Ð', 'Ñ', 'Î', 'â']) && str::from_utf8(&bytes).is_ok()
    };
    text.contains(['\u{fffd}', '?']) || is_read_twice()
}

fn garbled(what: &str, text: &str) -> String {
    format!("The {what} “{}” has lost or garbled letters. Correct it, and save the file as UTF-8.", excerpt(text))
}

/// One or several, bare or as in `Marta <mailto:marta@example.org>`.
pub fn emails(text: &str) -> Result<Vec<String>, String> {
    let pieces: Vec<&str> = text.split(|c: char| c.is_whitespace() || ",;|<>()[]\"".contains(c)).collect();
    let bare = |piece: &str| {
        let piece = trimmed(piece).trim_matches('\'').trim_end_matches('.');
        let scheme = piece.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("mailto"));
        scheme.map_or(piece, |(_, address)| address).to_owned()
    };
    let mut found: Vec<String> = pieces.iter().filter(|piece| piece.contains('@')).map(|piece| bare(piece)).collect();
    found.dedup();
    let is_whole = |address: &String| {
        address.split_once('@').is_some_and(|(local, domain)| !local.is_empty() && domain.contains('.'))
    };
    // "marta lindqvist@example.org" must not become someone else's lindqvist@example.org.
    let has_loose_words = !text.contains(['<', '(', '['])
        && pieces.iter().any(|piece| !piece.contains('@') && piece.contains(char::is_alphanumeric));
    if found.is_empty() || has_loose_words || !found.iter().all(is_whole) {
        return Err(format!("“{}” is not an e-mail address of the form name@example.com. Correct it.", excerpt(text)));
    }
    match found.iter().find(|address| is_garbled(address)) {
        Some(address) => Err(garbled("e-mail address", address)),
        None => Ok(found),
    }
}

pub fn phones(text: &str) -> Result<Vec<String>, String> {
    match whole_number(text) {
        Some(number) => Ok(vec![number.map_err(|()| rounded("phone number", text))?]),
        None => Ok(several(text, &[';', ',', '\n'])),
    }
}

pub fn ids(text: &str) -> Result<Vec<String>, String> {
    match whole_number(text) {
        _ if text.contains('\u{fffd}') => Err(garbled("id", text)),
        Some(number) => Ok(vec![number.map_err(|()| rounded("id", text))?]),
        None => Ok(several(&text.replace(", ", ";"), &[';', '\n'])),
    }
}

pub fn several(text: &str, separators: &[char]) -> Vec<String> {
    text.split(separators).map(trimmed).filter(|value| !value.is_empty()).map(Into::into).collect()
}

fn rounded(what: &str, text: &str) -> String {
    let text = excerpt(text);
    format!("The {what} {text} was rounded by a spreadsheet. Format the column as text, and enter it in full.")
}

/// The digits of `4711.0` or `4.711E+03`; an `Err` if the spelling has lost some. `None` for any other text.
fn whole_number(text: &str) -> Option<Result<String, ()>> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = match text.split_once("E+").or_else(|| text.split_once("e+")) {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<u8>().ok()?)),
        None => (text, None),
    };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    if !is_digits(whole) || !(fraction.is_empty() || is_digits(fraction)) {
        return None;
    }
    let Some(exponent) = exponent.map(usize::from) else {
        return matches!(fraction, "0" | "00").then(|| Ok(whole.into()));
    };
    let kept = fraction.split_at_checked(exponent).filter(|(_, rest)| rest.bytes().all(|byte| byte == b'0'));
    Some(kept.map(|(kept, _)| format!("{whole}{kept}")).filter(|digits| digits.len() <= PRECISION).ok_or(()))
}
