//! Phone numbers in national and international forms.

use std::ops::Range;

use phonenumber::metadata::DATABASE;

use crate::{Why, fold::digit, id::is_in_uuid, lexicon::PHONE_CUE, page::Page};

pub const FEWEST_DIGITS: usize = 6;
const MOST_DIGITS: usize = 23;
/// A number with fewer digits is as likely a date or an amount.
const UNMISTAKABLE: usize = 9;

/// One of the person's numbers.
pub struct Number {
    /// The digits that every form ends with.
    pub significant: String,
    /// `+` and the digits with a country code; `?` and the digits after a code that is not known; or national digits.
    pub keys: Vec<String>,
    code: Option<u16>,
}

impl Number {
    pub fn new(phone: &str) -> Number {
        let phone = crate::fold::fold(phone).replace("(0)", "");
        let count = |text: &str| text.chars().filter(char::is_ascii_digit).count();
        let main = phone.split_once(['x', '#', ';']).map(|(main, _)| main).filter(|main| count(main) >= FEWEST_DIGITS);
        let digits: String = main.unwrap_or(&phone).chars().filter_map(digit).collect();
        let plus = phone.chars().take_while(|c| !c.is_ascii_digit()).any(|c| c == '+');
        let international = if plus { Some(digits.as_str()) } else { digits.strip_prefix("00") };
        let Some(all) = international else {
            let prefixed = digits.len() == 11 && digits.starts_with(['1', '7', '8']);
            let significant = if prefixed { digits.split_at(1).1 } else { digits.trim_start_matches('0') }.to_owned();
            let keys = vec![
                format!("?{significant}"),
                format!("?{digits}"),
                format!("+{digits}"),
                significant.clone(),
                digits,
            ];
            return Number { significant, keys, code: None };
        };
        let (code, national) = all.split_at(code_length(all).min(all.len()));
        let bare = national.trim_start_matches('0');
        if bare.len() < FEWEST_DIGITS {
            return Number { significant: all.into(), keys: vec![format!("+{all}")], code: None };
        }
        // Validity is not asked: numbers get reassigned, and the ranges kept for drama count as invalid.
        let keys = vec![
            format!("+{code}{bare}"),
            format!("+{code}0{bare}"),
            format!("+{all}"),
            bare.into(),
            format!("0{bare}"),
        ];
        Number { significant: bare.into(), keys, code: code.parse().ok() }
    }

    /// The national forms with the country's own prefix, which may be other than 0: 8 in Russia, 06 in Hungary.
    /// The first call loads the numbering plans, which takes about as long as scanning a million records.
    pub fn prefixed_keys(&self) -> impl Iterator<Item = String> {
        let regions = self.code.and_then(|code| DATABASE.by_code(&code)).unwrap_or_default();
        regions
            .into_iter()
            .filter_map(|region| region.national_prefix())
            .map(|trunk| format!("{trunk}{}", self.significant))
    }

    pub fn is(&self, candidate: &Candidate) -> bool {
        let Some(prefix) = candidate.digits.strip_suffix(&self.significant) else { return false };
        candidate.keys().iter().any(|key| self.keys.contains(key))
            || (!candidate.plus && prefix.len() <= 2 && self.prefixed_keys().any(|key| key == candidate.digits))
    }
}

/// No country code is the start of another.
fn code_length(digits: &str) -> usize {
    match digits.get(..2).and_then(|two| two.parse::<u8>().ok()).unwrap_or_default() {
        10..=19 | 70..=79 => 1,
        20 | 27 | 30..=34 | 36 | 39..=41 | 43..=49 | 51..=58 | 60..=66 | 81 | 82 | 84 | 86 | 90..=95 | 98 => 2,
        _ => 3,
    }
}

/// Groups of digits that may be one phone number.
pub struct Candidate {
    /// Bytes of the page's folded text.
    pub range: Range<usize>,
    pub digits: String,
    plus: bool,
    words: Range<usize>,
    /// No other digits stand beside it.
    pub alone: bool,
}

impl Candidate {
    pub fn keys(&self) -> Vec<String> {
        let dialled = ["00", "011"].iter().find_map(|prefix| self.digits.strip_prefix(prefix));
        let mut keys = if self.plus { Vec::new() } else { vec![self.digits.clone()] };
        if let Some(all) = if self.plus { Some(self.digits.as_str()) } else { dialled } {
            keys.push(format!("+{all}"));
            keys.extend((1..=3).filter_map(|code| all.get(code..)).map(|national| format!("?{national}")));
        } else {
            keys.push(format!("+{}", self.digits));
        }
        keys
    }

    fn is_cued(&self, page: &Page) -> bool {
        (self.words.start.saturating_sub(4)..self.words.start).any(|at| page.class(at).is(PHONE_CUE))
    }

    pub fn why(&self, page: &Page) -> Why {
        let long = self.digits.len() >= UNMISTAKABLE && (self.alone || self.digits.starts_with('0'));
        if self.plus || long || self.is_cued(page) { Why::Phone } else { Why::SimilarPhone }
    }

    /// Whether this reads as a phone number even to someone who does not know it.
    pub fn looks_like_phone(&self, page: &Page) -> bool {
        let lengths: Vec<_> = self.words.clone().map(|at| page.word(at).len()).collect();
        let dated =
            matches!(lengths[..], [4, 2, 2, ..] | [1 | 2, 1 | 2, 4, ..]) && page.gap(self.words.start + 1) != " ";
        let national = (self.digits.starts_with('0') && self.digits.len() >= 10) || lengths == [3, 3, 4];
        self.alone
            && (7..=15).contains(&self.digits.len())
            && (self.plus || (!dated && (national || self.is_cued(page))))
    }
}

/// The digits of a word that has nothing else, but perhaps an extension.
fn group<'a>(page: &'a Page, at: usize) -> Option<&'a str> {
    let word = page.word(at);
    if !word.starts_with(|c: char| c.is_ascii_digit()) || page.is_claimed(at) {
        return None;
    }
    let (digits, extension) = word.split_once('x').unwrap_or((word, ""));
    let numeric = digits.bytes().chain(extension.bytes()).all(|b| b.is_ascii_digit());
    numeric.then_some(digits)
}

fn joins(gap: &str) -> bool {
    matches!(gap, " " | "-" | "." | "/" | "_" | " (" | ") " | "(" | ")" | ")-" | "-(" | " - " | " / " | "  ")
}

/// Every stretch of digit groups that is not inside a longer number.
pub fn candidates(page: &Page, mut each: impl FnMut(Candidate)) {
    let mut at = 0;
    while at < page.words.len() {
        let start = at;
        // The count of digits before each group, and after the last.
        let mut sums = Vec::new();
        while let Some(digits) = group(page, at).filter(|_| at == start || joins(page.gap(at))) {
            sums.push(sums.last().unwrap_or(&0) + digits.len());
            at += 1;
        }
        if sums.last().is_some_and(|&total| total >= FEWEST_DIGITS) {
            sums.insert(0, 0);
            in_run(page, start..at, &sums, &mut each);
        }
        at = at.max(start + 1);
    }
}

fn in_run(page: &Page, run: Range<usize>, sums: &[usize], each: &mut impl FnMut(Candidate)) {
    let sum = |at: usize| sums[at - run.start];
    let is_wide = |at: usize| matches!(page.gap(at), " - " | " / " | "  ");
    // Beside a space there must be enough digits for a number of their own.
    let splits = |at: usize, others: usize| is_wide(at) || (page.gap(at).starts_with(' ') && others > FEWEST_DIGITS);
    // The digits of an id such as c-17 are no part of the number after it.
    let after_id = |at: usize| {
        at == run.start + 1 && run.start > 0 && matches!(page.gap(run.start), "-" | "_") && page.gap(at) == " "
    };
    for first in run.clone().filter(|&first| first == run.start || splits(first, sum(first)) || after_id(first)) {
        for end in (first + 1..=run.end).take_while(|&end| sum(end) - sum(first) <= MOST_DIGITS) {
            let (rest, next) = (sum(run.end) - sum(end), page.gap(run.end));
            // "… 24 hours", "… 10:30", "… (2024)", and the ".0" of a number that was stored as a real.
            let counts = next == ":" || (next == " " && run.end < page.words.len() && rest <= 2);
            let aside = (page.gap(end) == " " && counts) || (page.gap(end) == " (" && next.starts_with(')'));
            let trails =
                first == run.start && end + 1 == run.end && (aside || (page.gap(end), page.word(end)) == (".", "0"));
            if sum(end) - sum(first) < FEWEST_DIGITS || !(end == run.end || splits(end, rest) || trails) {
                continue;
            }
            let before = page.gap(first);
            let sign = ["(+", "+(", "+ ", "+"].into_iter().find(|sign| before.ends_with(sign));
            let plus = sign.is_some();
            let is_trunk = |at: usize| {
                at == first + 1
                    && page.word(first).trim_start_matches('0').len() <= 3
                    && page.word(at) == "0"
                    && page.gap(at).ends_with('(')
            };
            let digits = (first..end).filter(|&at| !is_trunk(at)).filter_map(|at| group(page, at)).collect();
            let mut range = page.span(first..end);
            let closes = (first + 1..end).map(|at| page.gap(at)).find(|gap| gap.contains(['(', ')']));
            let bracketed = closes.is_some_and(|gap| gap.starts_with(')'));
            range.start -= match sign {
                Some("(+") if !bracketed => 1,
                Some(sign) => sign.len(),
                None => usize::from(bracketed && before.ends_with('(')),
            };
            if !is_in_uuid(page, first..end) {
                each(Candidate {
                    range,
                    digits,
                    plus,
                    words: first..end,
                    alone: first == run.start && (end == run.end || trails),
                });
            }
        }
    }
}
