//! Ways to read loose bytes as text, and to write a change back without touching any other byte.

use std::{borrow::Cow, ops::Range};

use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::{
    charset::{Charset, Utf16},
    escapes::{self, Quoting},
};

/// New text for a range of a text. A list of them is sorted, and its ranges are apart.
pub type Splice = (Range<usize>, String);

/// One guess at how bytes spell characters.
#[derive(Clone, Copy)]
pub struct Spelling(Form);

#[derive(Clone, Copy)]
enum Form {
    /// UTF-8, in which any stray byte is of this one-byte code page.
    Utf8(&'static encoding_rs::Encoding),
    Utf16(Utf16),
    /// Only for bytes that are known to write back unchanged.
    Legacy(&'static encoding_rs::Encoding),
}

impl Spelling {
    /// Every way in which the bytes may be meant. A short text does not show its code page, so it gets several.
    pub fn guesses(bytes: &[u8]) -> Vec<Spelling> {
        let wide = [Form::Utf16(Utf16::Little), Form::Utf16(Utf16::Big)];
        let mut forms = match bytes {
            [0xFF, 0xFE, ..] => return vec![Spelling(wide[0])],
            [0xFE, 0xFF, ..] => return vec![Spelling(wide[1])],
            _ if str::from_utf8(bytes).is_ok() => vec![Form::Utf8(WINDOWS_1252)],
            _ => {
                let detected = match Charset::detect(bytes) {
                    Some((_, Charset::Legacy(encoding))) => Some(Form::Legacy(encoding)),
                    _ => None,
                };
                detected.into_iter().chain([WINDOWS_1252, WINDOWS_1250, WINDOWS_1251].map(Form::Utf8)).collect()
            }
        };
        if bytes.iter().any(|byte| *byte < b'\t') {
            // The order that puts the zeros last in each pair goes first, as the other reads much the same.
            let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|byte| **byte < b'\t').count();
            forms.insert(0, wide[usize::from(zeros(0) > zeros(1))]);
        }
        forms.into_iter().map(Spelling).collect()
    }

    pub fn read(self, bytes: &[u8]) -> Cow<'_, str> {
        match (self.0, str::from_utf8(bytes)) {
            (Form::Utf8(_), Ok(text)) => text.into(),
            _ => self.characters(bytes).map(|(c, _)| c).collect(),
        }
    }

    /// The bytes with these changes to what `read` gave.
    pub fn write(self, bytes: &[u8], splices: &[Splice]) -> Vec<u8> {
        let encode = |text: &str| match self.0 {
            Form::Utf16(order) => Charset::Utf16(order).encode(text),
            Form::Utf8(_) if bytes.utf8_chunks().any(|it| !it.valid().is_ascii()) => text.into(),
            Form::Utf8(_) if bytes.is_ascii() => text.into(),
            Form::Utf8(page) | Form::Legacy(page) => Charset::Legacy(page).encode(text),
        };
        let (mut written, mut at) = (Vec::with_capacity(bytes.len()), 0);
        for (range, new) in traced(self.characters(bytes), splices) {
            written.extend(&bytes[at..range.start]);
            written.extend(encode(new));
            at = range.end;
        }
        written.extend(&bytes[at..]);
        written
    }

    /// Each character, with the number of bytes that spell it.
    fn characters<'a>(self, bytes: &'a [u8]) -> Box<dyn Iterator<Item = (char, usize)> + 'a> {
        match self.0 {
            Form::Utf8(page) => Box::new(bytes.utf8_chunks().flat_map(move |chunk| {
                let stray = chunk.invalid().iter().map(move |byte| {
                    let c = page.decode_without_bom_handling(&[*byte]).0.chars().next();
                    (c.unwrap_or(char::REPLACEMENT_CHARACTER), 1)
                });
                chunk.valid().chars().map(|c| (c, c.len_utf8())).chain(stray)
            })),
            Form::Utf16(order) => {
                let unit = if matches!(order, Utf16::Little) { u16::from_le_bytes } else { u16::from_be_bytes };
                let characters = char::decode_utf16(bytes.as_chunks::<2>().0.iter().copied().map(unit));
                Box::new(characters.map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).map(|c| (c, 2 * c.len_utf16())))
            }
            Form::Legacy(encoding) => {
                let (mut decoder, mut bytes) = (encoding.new_decoder_without_bom_handling(), bytes.iter());
                let pieces = std::iter::from_fn(move || {
                    let (mut text, mut length) = (String::with_capacity(16), 0);
                    while text.is_empty() {
                        let _ = decoder.decode_to_string(&[*bytes.next()?], &mut text, false);
                        length += 1;
                    }
                    Some(text.chars().map(|c| (c, std::mem::take(&mut length))).collect::<Vec<_>>())
                });
                Box::new(pieces.flatten())
            }
        }
    }
}

/// The text with its backslash escapes decoded, however deeply JSON was nested in JSON. `None` if it has none.
pub fn unescaped(raw: &str) -> Option<String> {
    raw.contains('\\').then(|| escapes::decode_all(raw)).filter(|text| text.len() < raw.len())
}

/// Changes to what `unescaped` gave, as changes to the text itself.
pub fn escaped(raw: &str, splices: &[Splice]) -> Vec<Splice> {
    let characters = escapes::spelled(raw, Quoting::Loose).map(|(c, spelling)| (c, spelling.len()));
    traced(characters, splices).map(|(range, new)| (range, new.into())).collect()
}

/// Each splice's range in the bytes that spell the characters.
fn traced(
    mut characters: impl Iterator<Item = (char, usize)>,
    splices: &[Splice],
) -> impl Iterator<Item = (Range<usize>, &str)> {
    let (mut read, mut spelled) = (0, 0);
    let mut reach = move |goal: usize| {
        while read < goal
            && let Some((c, length)) = characters.next()
        {
            (read, spelled) = (read + c.len_utf8(), spelled + length);
        }
        spelled
    };
    splices.iter().map(move |(range, new)| (reach(range.start)..reach(range.end), new.as_str()))
}
