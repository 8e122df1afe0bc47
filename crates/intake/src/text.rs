//! From bytes to text, and from text to plain words.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, MACINTOSH, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252, WINDOWS_1254, WINDOWS_1257,
};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::Error;

const SAMPLE: usize = 1 << 16;
/// Words with accents that lists often hold, without the accents.
const USUAL_WORDS: &str = "prenom recu recue telephone reception fevrier aout decembre marz loschung loschen donnees";

pub struct Decoded {
    /// With `\n` for every kind of line end.
    pub text: String,
    pub encoding: &'static Encoding,
    /// The code page was neither marked nor chosen.
    pub is_inferred: bool,
    is_damaged: bool,
}

impl Decoded {
    pub fn code_page(&self) -> Option<&'static str> {
        (![UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding)).then(|| self.encoding.name())
    }
}

/// A text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
pub fn decode_text(bytes: &[u8]) -> Option<String> {
    let decoded = decoded(bytes, marked(bytes).unwrap_or(UTF_8), false);
    (!decoded.is_damaged).then_some(decoded.text)
}

/// Like `decode_text`, but also for code pages. Damaged bytes become U+FFFD.
pub fn decode(bytes: &[u8], chosen: Option<&str>) -> Result<Decoded, Error> {
    let named = |label: &str| Encoding::for_label_no_replacement(label.as_bytes()).ok_or(Error::UnknownEncoding);
    Ok(match marked(bytes).or(chosen.map(named).transpose()?) {
        Some(encoding) => decoded(bytes, encoding, false),
        None if is_mostly_utf8(bytes) => decoded(bytes, UTF_8, false),
        None => decoded(bytes, code_page(bytes), true),
    })
}

fn decoded(bytes: &[u8], encoding: &'static Encoding, is_inferred: bool) -> Decoded {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    // DOS ended a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    Decoded { text: unix_lines(text), encoding, is_inferred, is_damaged }
}

pub fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// By a byte-order mark, or by the zero bytes that UTF-16 has in every separator and digit.
fn marked(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let zeros = |side: usize| pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    let (encoding, most) = if zeros(1) >= zeros(0) { (UTF_16LE, zeros(1)) } else { (UTF_16BE, zeros(0)) };
    Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or((most * 10 > pairs.len()).then_some(encoding))
}

/// One stray byte must not turn every other accent of a UTF-8 file into two wrong letters.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok() || {
        let count = |(good, bad), chunk: std::str::Utf8Chunk| {
            (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + chunk.invalid().len().min(1))
        };
        let (good, bad): (usize, usize) = bytes.utf8_chunks().fold((0, 0), count);
        good > bad
    }
}

/// A few names are too little for statistics, so the page wins under which most of them agree with their addresses.
fn code_page(bytes: &[u8]) -> &'static Encoding {
    let lines = bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii());
    let sample: Vec<u8> = lines.flatten().copied().take(SAMPLE).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < SAMPLE);
    let likeliest = detector.guess(None, Utf8Detection::Deny);
    let agreement = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(&sample).0;
        let agreeing = |line: &str| {
            let words: Vec<&str> = line.split(|c: char| c.is_ascii() && !c.is_alphabetic()).take(100).collect();
            let accented = words.iter().filter(|word| !word.is_ascii()).map(|word| plain(word));
            let is_known = |word: &String| {
                let mut known = words.iter().copied().filter(|word| word.is_ascii()).chain(USUAL_WORDS.split(' '));
                word.len() > 2 && known.any(|known| known.ends_with(word) || known.starts_with(word))
            };
            accented.filter(is_known).count()
        };
        text.split(['\r', '\n']).map(agreeing).sum::<usize>()
    };
    // Of equals, the last wins.
    let pages = [MACINTOSH, WINDOWS_1257, WINDOWS_1254, WINDOWS_1250, WINDOWS_1252, likeliest];
    pages.into_iter().max_by_key(agreement).unwrap_or(likeliest)
}

/// In lower case and without accents.
pub fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let bare = text.nfkd().filter(|c| !is_combining_mark(*c)).flat_map(char::to_lowercase).collect::<String>();
    bare.replace('ß', "ss").replace('ł', "l").replace('ø', "o").replace('ı', "i")
}

/// The plain words of a short text, such as a header.
pub fn words(text: &str) -> Vec<String> {
    let start: String = text.chars().take(200).collect();
    plain(&start).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(Into::into).collect()
}

/// Whether a list with spaces between its words has this one.
pub fn is_among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|listed| listed == word)
}

/// Without the spaces and invisible marks that copying leaves around a value.
pub fn trimmed(text: &str) -> &str {
    let is_mark =
        |c| matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}');
    text.trim_matches(|c: char| c.is_whitespace() || is_mark(c))
}

/// The start of a value, to show it in a sentence.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    text.chars().take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
