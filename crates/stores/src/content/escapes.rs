//! Backslash escapes, read leniently and written back as they were spelled.

use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    /// The inside of a JSON string.
    Json,
    /// Text with escapes that is not JSON: a cut-off document, or Python's `repr`.
    Loose,
}

/// Whether text that is not JSON has escapes that could hide a name.
pub fn are_in(text: &str) -> bool {
    if !text.contains('\\') {
        return false;
    }
    let looks_encoded = text.trim_start().starts_with(['{', '[', '(']);
    looks_encoded || text.match_indices("\\u").any(|(at, _)| unit(text, at).is_some())
}

pub fn decode(raw: &str) -> String {
    if raw.contains('\\') { spelled(raw, Quoting::Json).map(|(c, _)| c).collect() } else { raw.into() }
}

pub fn decode_all(raw: &str) -> String {
    spelled(raw, Quoting::Loose).map(|(c, _)| c).collect()
}

/// `new` with escapes, where each character that `raw` also has is spelled as it is there.
pub fn encode_like(raw: &str, new: &str, quoting: Quoting) -> String {
    // A stray backslash would join whatever comes to stand after it, and could end the string.
    let whole = |(c, spelling)| if spelling == "\\" && quoting == Quoting::Json { (c, "\\\\") } else { (c, spelling) };
    let old: Vec<(char, &str)> = spelled(raw, quoting).map(whole).collect();
    let new: Vec<char> = new.chars().collect();
    let head = old.iter().zip(&new).take_while(|(old, new)| old.0 == **new).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(old, new)| old.0 == **new).count();
    let spellings: HashMap<char, &str> = old.iter().copied().collect();
    let ascii_only = raw.is_ascii() && old.iter().any(|(c, _)| !c.is_ascii());

    let mut out: String = old[..head].iter().map(|(_, spelling)| *spelling).collect();
    for &c in &new[head..new.len() - tail] {
        match (spellings.get(&c), c) {
            (Some(spelling), _) => out.push_str(spelling),
            (None, '"' | '\\') if quoting == Quoting::Json => out.extend(['\\', c]),
            (None, '\n') => out.push_str("\\n"),
            (None, c) if c < ' ' || (ascii_only && !c.is_ascii()) => {
                out.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
            }
            (None, c) => out.push(c),
        }
    }
    out.extend(old[old.len() - tail..].iter().map(|(_, spelling)| *spelling));
    out
}

/// Each character with its spelling.
pub fn spelled(raw: &str, quoting: Quoting) -> impl Iterator<Item = (char, &str)> {
    let mut rest = raw;
    std::iter::from_fn(move || {
        let (c, length) = first(rest, quoting)?;
        let (spelling, after) = rest.split_at_checked(length)?;
        rest = after;
        Some((c, spelling))
    })
}

fn first(text: &str, quoting: Quoting) -> Option<(char, usize)> {
    let c = text.chars().next()?;
    if c != '\\' {
        return Some((c, c.len_utf8()));
    }
    // Each level of nesting doubles the backslashes, and loose text does not say how deep it is.
    let run = if quoting == Quoting::Loose { text.bytes().take(16).take_while(|&b| b == b'\\').count() } else { 1 };
    let escaped = match text.as_bytes().get(run) {
        Some(b'u') => unit(text, run - 1).map(|high| {
            let low = unit(text, 2 * run + 4).filter(|_| (0xD800..0xDC00).contains(&high));
            match low.and_then(|low| char::decode_utf16([high, low]).next()?.ok()) {
                Some(c) => (c, 2 * (run + 5)),
                None => (char::from_u32(high.into()).unwrap_or(char::REPLACEMENT_CHARACTER), run + 5),
            }
        }),
        Some(b'n') => Some(('\n', run + 1)),
        Some(b't') => Some(('\t', run + 1)),
        Some(b'r') => Some(('\r', run + 1)),
        Some(b'b') if quoting == Quoting::Json => Some(('\u{8}', 2)),
        Some(b'f') if quoting == Quoting::Json => Some(('\u{c}', 2)),
        Some(&b @ (b'"' | b'\\' | b'/')) if quoting == Quoting::Json => Some((b.into(), 2)),
        _ => None,
    };
    Some(escaped.unwrap_or(('\\', 1)))
}

/// The UTF-16 unit of a `\uXXXX` that starts at `at`.
fn unit(text: &str, at: usize) -> Option<u16> {
    let digits = text.get(at..at + 6)?.strip_prefix("\\u").filter(|d| d.bytes().all(|b| b.is_ascii_hexdigit()))?;
    u16::from_str_radix(digits, 16).ok()
}
