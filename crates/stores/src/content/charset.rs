//! Text that is not UTF-8.

use encoding_rs::{Encoding, WINDOWS_1252};

#[derive(Clone, Copy)]
pub enum Utf16 {
    Little,
    Big,
}

#[derive(Clone, Copy)]
pub enum Charset {
    Utf16(Utf16),
    Legacy(&'static Encoding),
}

impl Charset {
    /// The text, if the bytes are text in an encoding that writes back to the same bytes.
    pub fn detect(bytes: &[u8]) -> Option<(String, Charset)> {
        let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count() * 4 > bytes.len();
        let (text, charset) = if bytes.starts_with(&[0xFF, 0xFE]) || zeros(1) {
            (from_utf16(bytes, Utf16::Little)?, Charset::Utf16(Utf16::Little))
        } else if bytes.starts_with(&[0xFE, 0xFF]) || zeros(0) {
            (from_utf16(bytes, Utf16::Big)?, Charset::Utf16(Utf16::Big))
        } else if is_damaged_utf8(bytes) {
            return None;
        } else {
            let mut detector = chardetng::EncodingDetector::new(chardetng::Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            let encoding = detector.guess(None, chardetng::Utf8Detection::Deny);
            (encoding.decode_without_bom_handling_and_without_replacement(bytes)?.into(), Charset::Legacy(encoding))
        };
        (is_clean(&text) && charset.encode(&text) == bytes).then_some((text, charset))
    }

    pub fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Charset::Utf16(order) => to_utf16(text, order),
            Charset::Legacy(encoding) => encoding.encode(text).0.into(),
        }
    }
}

/// Mostly UTF-8, such as text that was cut inside a character.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let (mut wide, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    wide >= invalid
}

fn is_clean(text: &str) -> bool {
    !text.chars().any(|c| c.is_control() && !c.is_whitespace())
}

/// The bytes as text, if they are UTF-8 without control characters. A MessagePack marker can pass for a letter.
pub fn clean_utf8(bytes: &[u8]) -> Option<&str> {
    str::from_utf8(bytes)
        .ok()
        .filter(|text| is_clean(text) && (text.is_ascii() || super::msgpack::parse(bytes).is_none()))
}

/// Whatever can be read as UTF-8, and after it as Windows-1252. A stray byte parts words rather than joining them.
pub fn readable(bytes: &[u8]) -> String {
    let spaced = |c: char| if c.is_control() || c == char::REPLACEMENT_CHARACTER { ' ' } else { c };
    let mut text: String = String::from_utf8_lossy(bytes).chars().map(spaced).collect();
    if str::from_utf8(bytes).is_err() {
        text.push('\n');
        text.extend(WINDOWS_1252.decode_without_bom_handling(bytes).0.chars().map(spaced));
    }
    text
}

pub fn from_utf16(bytes: &[u8], order: Utf16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks::<2>() else { return None };
    let unit = |&pair| if matches!(order, Utf16::Little) { u16::from_le_bytes(pair) } else { u16::from_be_bytes(pair) };
    char::decode_utf16(pairs.iter().map(unit)).collect::<Result<_, _>>().ok()
}

pub fn to_utf16(text: &str, order: Utf16) -> Vec<u8> {
    let bytes = |unit: u16| if matches!(order, Utf16::Little) { unit.to_le_bytes() } else { unit.to_be_bytes() };
    text.encode_utf16().flat_map(bytes).collect()
}
