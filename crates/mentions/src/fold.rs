//! One spelling for text that differs only in case, accents or Unicode form.
//! The blocklist stores hashes of folded text, so a change here needs a new `BLOCKLIST_FORMAT`.

use unicode_normalization::{
    UnicodeNormalization,
    char::{decompose_compatible, is_combining_mark},
};

pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    text.chars().for_each(|c| fold_char(c, |c| folded.push(c)));
    folded
}

/// Like `fold`, but as on a keyboard without umlauts: Müller is mueller.
pub fn transliterate(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for c in text.nfc() {
        fold_char(c, |c| folded.push(c));
        match c {
            'ä' | 'ö' | 'ü' | 'ø' | 'Ä' | 'Ö' | 'Ü' | 'Ø' => folded.push('e'),
            'å' | 'Å' => folded.push('a'),
            _ => {}
        }
    }
    folded
}

pub fn fold_char(c: char, mut emit: impl FnMut(char)) {
    match c {
        _ if c.is_ascii() => return emit(c.to_ascii_lowercase()),
        'а'..='и' | 'к'..='я' => return emit(c),
        _ if is_apostrophe(c) => return emit('\''),
        _ if is_hyphen(c) => return emit('-'),
        // ™ is no part of the word before it.
        '™' | '℠' | '℡' | '№' | '℃' | '℉' | '₨' => return emit(c),
        _ => {}
    }
    if let Some(digit) = digit(c) {
        return emit(digit);
    }
    decompose_compatible(c, |base| {
        for lower in base.to_lowercase().filter(|&c| !is_silent(c)) {
            let plain = match lower {
                'ß' => "ss",
                'æ' => "ae",
                'œ' => "oe",
                'þ' => "th",
                'ł' => "l",
                'ø' => "o",
                'đ' | 'ð' => "d",
                'ħ' => "h",
                'ı' => "i",
                'ς' => "σ",
                'ʼ' => "'",
                _ => {
                    emit(lower);
                    continue;
                }
            };
            plain.chars().for_each(&mut emit);
        }
    });
}

/// Accents, vowel points and invisible characters.
pub fn is_silent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{655}' | '\u{640}' | '\u{1ab0}'..='\u{1aff}'
        | '\u{1dc0}'..='\u{1dff}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// Thai, Lao, Burmese, Khmer, Chinese, Japanese, and Korean, whose particles touch the name.
pub fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1100}'..='\u{11ff}' | '\u{1780}'..='\u{17ff}'
        | '\u{3005}' | '\u{3041}'..='\u{30fa}' | '\u{30fc}'..='\u{31ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7ff}'
        | '\u{f900}'..='\u{faff}' | '\u{ff66}'..='\u{ffdc}' | '\u{20000}'..='\u{323af}')
}

/// A letter of a script that puts spaces between words, or a mark on one.
pub fn is_letter(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphabetic();
    }
    if ('а'..='я').contains(&c) {
        return true;
    }
    let selector = ('\u{fe00}'..='\u{fe0f}').contains(&c);
    (c.is_alphabetic() || is_combining_mark(c)) && !selector && !is_unspaced(c) && !is_apostrophe(c)
}

pub fn is_letter_or_digit(c: char) -> bool {
    is_letter(c) || digit(c).is_some()
}

pub fn is_apostrophe(c: char) -> bool {
    matches!(c, '\'' | '’' | '‘' | 'ʼ' | 'ʻ' | '´')
}

pub fn is_hyphen(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2013}' | '\u{2212}' | '\u{ff0d}')
}

/// The ASCII digit for an ASCII, full-width, Arabic or Devanagari one.
pub fn digit(c: char) -> Option<char> {
    let zero = match c {
        '0'..='9' => return Some(c),
        '０'..='９' => '０',
        '\u{660}'..='\u{669}' => '\u{660}',
        '\u{6f0}'..='\u{6f9}' => '\u{6f0}',
        '\u{966}'..='\u{96f}' => '\u{966}',
        _ => return None,
    };
    char::from_digit(c as u32 - zero as u32, 10)
}

/// The character that a URL's `%C3%BC`, or twice-encoded `%2540`, stands for, and the length of that spelling.
pub fn percent_encoded(bytes: &[u8]) -> Option<(char, usize)> {
    let hex = |at: usize| {
        let nibble = |at: usize| char::from(*bytes.get(at)?).to_digit(16);
        Some((nibble(at)? << 4 | nibble(at + 1)?) as u8)
    };
    let (mut utf8, mut at) = ([0; 4], 0);
    for length in 1..=4 {
        let byte = hex(at + 1).filter(|_| bytes.get(at) == Some(&b'%'))?;
        (utf8[length - 1], at) = match hex(at + 3).filter(|_| byte == b'%') {
            Some(inner) => (inner, at + 5),
            None => (byte, at + 3),
        };
        if let Ok(text) = str::from_utf8(&utf8[..length]) {
            return text.chars().next().filter(|c| !c.is_control() || c.is_ascii_whitespace()).map(|c| (c, at));
        }
    }
    None
}

/// Each character and where it starts, with URL encoding undone.
pub fn decoded(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (at, text.get(at..)?);
        let plain = rest.chars().next()?;
        let encoded = if plain == '%' { percent_encoded(rest.as_bytes()) } else { None };
        let (c, length) = encoded.unwrap_or((plain, plain.len_utf8()));
        at += length;
        Some((start, c))
    })
}
