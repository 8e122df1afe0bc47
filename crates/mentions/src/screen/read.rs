//! Folds raw bytes into a buffer on the stack, a piece at a time.
//!
//! The buffer holds what a `Page` would, except that characters outside ASCII that are no part of a word become a
//! space, and that spaces surround each character of a script that has none. Backslash escapes are read both as they
//! stand and decoded. Whatever could be read in yet another way counts as a match.

use std::{
    ops::{ControlFlow, Range},
    sync::LazyLock,
};

use crate::fold::{fold_char, is_letter_or_digit, is_unspaced, percent_encoded};

const FULL: usize = 320;
/// Room for the longest folded character, and for reading whole blocks past the end.
const SIZE: usize = FULL + 128;
const BLOCK: usize = 32;

pub struct Piece {
    /// Spaces follow the first `len`.
    pub bytes: [u8; SIZE],
    pub len: usize,
    pub has_digits: bool,
    /// Whether this reading ends here.
    pub last: bool,
}

/// Break on a possible match. Otherwise, which bytes, at most 128, the next piece starts with.
pub type Verdict = ControlFlow<(), Range<usize>>;

/// Whether `test` breaks on any piece of any reading of `raw`, or `raw` is not plain text.
#[inline]
pub fn any_reading(raw: &[u8], mut test: impl FnMut(&Piece) -> Verdict) -> bool {
    if may_be_packed(raw) {
        return true;
    }
    let mut piece = Piece { bytes: [b' '; SIZE], len: 0, has_digits: false, last: false };
    let mut rest = raw;
    loop {
        let (now, later) = rest.split_at(rest.len().min(FULL - piece.len));
        let kept = piece.len;
        piece.bytes[kept..kept + now.len()].copy_from_slice(now);
        piece.len += now.len();
        if !piece.lower() {
            // Start again. An empty last piece tells `test` so.
            piece.keep(0..0);
            piece.last = true;
            return (rest.len() < raw.len() && test(&piece).is_break())
                || slowly(raw, &mut piece, &mut test).is_break();
        }
        piece.last = later.is_empty();
        match test(&piece) {
            ControlFlow::Break(()) => return true,
            _ if piece.last => return false,
            ControlFlow::Continue(range) => piece.keep(range),
        }
        rest = later;
    }
}

/// zlib and MessagePack that happen to be valid UTF-8.
#[inline]
fn may_be_packed(raw: &[u8]) -> bool {
    match *raw {
        [b'x', b'^', ..] => true,
        [0xC4 | 0xC7 | 0xD9, length, ..] => (2..=3).contains(&raw.len().wrapping_sub(length.into())),
        [marker @ 0xD4..=0xD8, ..] => raw.len() == 2 + (1 << (marker - 0xD4)),
        [0xC5 | 0xC8 | 0xDA | 0xDC | 0xDE, ..] => raw.len() > 0x8000,
        _ => false,
    }
}

impl Piece {
    /// Lower-cases in whole blocks, which the compiler vectorises. False if that is not all the bytes need.
    #[inline]
    fn lower(&mut self) -> bool {
        let (mut odd, mut digits) = (0, 0);
        for byte in &mut self.bytes[..self.len.div_ceil(BLOCK) * BLOCK] {
            let b = *byte;
            let unusual = ((b as i8) < 0x20) & (b.wrapping_sub(9) > 4);
            odd |= u8::from(unusual | (b == b'\\') | (b == b'%') | (b == 0x7F));
            digits |= u8::from(b.wrapping_sub(b'0') < 10);
            *byte = b | (u8::from(b.wrapping_sub(b'A') < 26) << 5);
        }
        self.has_digits = digits != 0;
        odd == 0
    }

    fn keep(&mut self, range: Range<usize>) {
        self.len = range.len();
        self.bytes.copy_within(range, 0);
        self.bytes[self.len..].fill(b' ');
    }

    fn offer(&mut self, last: bool, test: &mut impl FnMut(&Piece) -> Verdict) -> ControlFlow<()> {
        self.bytes[self.len..self.len + 16].fill(b' ');
        self.lower();
        self.last = last;
        let range = test(self)?;
        self.keep(if last { 0..0 } else { range });
        ControlFlow::Continue(())
    }

    fn push(&mut self, c: char) {
        spread(c, |c| {
            if c != ' ' || self.len == 0 || self.bytes[self.len - 1] != b' ' {
                self.len += c.encode_utf8(&mut self.bytes[self.len..]).len();
            }
        });
    }
}

/// What the buffer holds for a character.
pub fn spread(c: char, mut emit: impl FnMut(char)) {
    if ('\u{4e00}'..='\u{9fff}').contains(&c) {
        return [' ', c, ' '].into_iter().for_each(emit);
    }
    fold_char(c, |c| match c {
        _ if c.is_ascii() || is_letter_or_digit(c) => emit(c),
        _ if is_unspaced(c) => [' ', c, ' '].into_iter().for_each(&mut emit),
        _ => emit(' '),
    });
}

/// The folded bytes of each two-byte letter, and last their count; a count of 0 leaves the character to `push`.
static LETTERS: LazyLock<[[u8; 4]; 0x800]> = LazyLock::new(|| {
    std::array::from_fn(|code| {
        let mut folded = String::new();
        char::from_u32(code as u32).into_iter().for_each(|c| spread(c, |c| folded.push(c)));
        let mut entry = [0; 4];
        if code >= 0xA0 && folded.len() < 4 && !folded.contains(' ') {
            entry[..folded.len()].copy_from_slice(folded.as_bytes());
            entry[3] = folded.len() as u8;
        }
        entry
    })
});

#[inline(never)]
fn slowly(raw: &[u8], piece: &mut Piece, test: &mut impl FnMut(&Piece) -> Verdict) -> ControlFlow<()> {
    if memchr::memchr(b'\\', raw).is_some() {
        read(raw, true, piece, test)?;
    }
    read(raw, false, piece, test)
}

fn read(raw: &[u8], unescape: bool, piece: &mut Piece, test: &mut impl FnMut(&Piece) -> Verdict) -> ControlFlow<()> {
    let letters = &*LETTERS;
    let (mut at, mut depth) = (0, 0);
    while at < raw.len() {
        // The common characters, with the length in a register.
        let mut len = piece.len;
        at += usize::from(len > 0 && piece.bytes[len - 1] == b' ' && raw[at] == b' ');
        while len < FULL {
            let eight = match raw[at..].first_chunk() {
                Some(bytes) => u64::from_le_bytes(*bytes),
                None => raw[at..].iter().rev().fold(0, |eight, &b| eight << 8 | u64::from(b)),
            };
            let plain = plain_bytes(eight);
            piece.bytes[len..len + 8].copy_from_slice(&eight.to_le_bytes());
            if plain == 8 {
                (len, at) = (len + 8, at + 8);
                continue;
            }
            (len, at) = (len + plain, at + plain);
            let before = at;
            while let [lead @ 0xC2..=0xDF, next @ 0x80..=0xBF, ..] = raw[at..] {
                let entry = letters[usize::from(lead & 0x1F) << 6 | usize::from(next & 0x3F)];
                if entry[3] == 0 || len >= FULL {
                    break;
                }
                piece.bytes[len..len + 4].copy_from_slice(&entry);
                (len, at) = (len + usize::from(entry[3]), at + 2);
            }
            if at == before {
                break;
            }
        }
        piece.len = len;
        if len >= FULL {
            piece.offer(false, test)?;
        } else if at < raw.len() {
            let Some((c, length)) = rare(&raw[at..], unescape, &mut depth) else { return ControlFlow::Break(()) };
            piece.push(c);
            at += length;
        }
    }
    piece.offer(true, test)
}

/// How many of eight bytes, from the lowest, are printable ASCII other than `\` and `%`.
#[inline]
fn plain_bytes(eight: u64) -> usize {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    // A borrow can only disturb the bytes after the first that counts.
    let below = |bytes: u64, limit: u8| bytes.wrapping_sub(each(limit)) & !bytes;
    let is = |byte: u8| below(eight ^ each(byte), 1);
    let odd = eight | below(eight, b' ') | is(b'\\') | is(b'%') | is(0x7F);
    (odd & each(0x80)).trailing_zeros() as usize / 8
}

/// The next character and the length of its spelling. `None` if the bytes are not text, or can be read in several ways.
fn rare(raw: &[u8], unescape: bool, depth: &mut usize) -> Option<(char, usize)> {
    match raw[0] {
        b'%' => Some(percent_encoded(raw).unwrap_or(('%', 1))),
        b'\\' if unescape => escaped(raw, depth),
        b'\\' => Some(('\\', 1)),
        lead => {
            let length = (lead.leading_ones() as usize).max(1);
            let c = str::from_utf8(raw.get(..length)?).ok()?.chars().next()?;
            (!c.is_control() || ('\t'..='\r').contains(&c)).then_some((c, length))
        }
    }
}

/// `depth` is the count of backslashes in the escapes so far. Escapes that differ in it are decoded at different times.
fn escaped(raw: &[u8], depth: &mut usize) -> Option<(char, usize)> {
    let run = raw.iter().take_while(|&&b| b == b'\\').count();
    let unit = |at: usize| {
        let digits = raw.get(at..at + run + 5)?.strip_prefix(&raw[..run])?.strip_prefix(b"u")?;
        digits.iter().try_fold(0, |unit, &b| Some(unit << 4 | char::from(b).to_digit(16)? as u16))
    };
    let (c, length) = match (raw.get(run), unit(0)) {
        (Some(b'n' | b'r' | b't'), _) => ('\n', run + 1),
        (_, Some(high)) => match char::decode_utf16([high, unit(run + 5).unwrap_or(0)]).next()? {
            Ok(c) if c.is_ascii_alphanumeric() || c == '\\' || c == '%' => return None,
            Ok(c) => (c, c.len_utf16() * (run + 5)),
            Err(_) => (char::REPLACEMENT_CHARACTER, run + 5),
        },
        (Some(b'b' | b'f'), _) => return None,
        _ => return Some(('\\', run)),
    };
    let same = *depth == 0 || *depth == run;
    *depth = run;
    same.then_some((c, length))
}
