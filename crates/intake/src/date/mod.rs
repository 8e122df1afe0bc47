//! Dates as people and programs write them, in English, German and French.

mod order;
mod time;
mod tokens;

use chrono::{DateTime, Datelike, Days, NaiveDate};

pub use self::order::Evidence;
use self::{time::Time, tokens::Token};
use crate::{
    DateOrder, Receipt,
    text::{excerpt, is_among, plain},
};

const MONTHS: [&str; 12] = [
    "january januar janner jaenner janvier",
    "february februar feber fevrier",
    "march marz maerz mrz mars",
    "april avril",
    "may mai",
    "june juni juin",
    "july juli juillet",
    "august aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember decembre",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag \
                        freitag samstag sonnabend sonntag lundi mardi mercredi jeudi vendredi samedi dimanche";
const FILLERS: &str = "st nd rd th er of the on at t den der am um le a";
/// An earlier date is a slip or a birthday, and a two-digit year before it may well be a day.
const FIRST_YEAR: i32 = 2016;

/// A date whose day and month may still have to be told apart.
#[derive(Clone, Copy)]
pub struct Written {
    day_first: Option<NaiveDate>,
    month_first: Option<NaiveDate>,
    /// Between the numbers, if the spelling does not fix their order.
    separator: Option<char>,
    time: Option<Time>,
}

/// Which day a spreadsheet counts its serial dates from.
#[derive(Clone, Copy, Default)]
pub enum Epoch {
    #[default]
    Of1900,
    Of1904,
}

impl Written {
    pub fn parse(text: &str, epoch: Epoch) -> Result<Written, String> {
        let shown = excerpt(text);
        let written = Some(text).filter(|text| text.len() <= 100).and_then(|text| spelled(&plain(text), epoch));
        match written {
            None => Err(format!("“{shown}” is not a date. Write it as in 2026-01-31.")),
            Some(Written { day_first: None, month_first: None, .. }) => {
                Err(format!("The date “{shown}” does not exist. Correct it."))
            }
            Some(written) if written.day_first.or(written.month_first).is_some_and(|day| day.year() < FIRST_YEAR) => {
                Err(format!("The date “{shown}” reads as one before {FIRST_YEAR}. Write it as in 2026-01-31."))
            }
            Some(written) => Ok(written),
        }
    }

    pub fn is_ambiguous(&self) -> bool {
        self.day_first.zip(self.month_first).is_some_and(|(one, other)| one != other)
    }

    /// `None` if it has no reading in this order, or two and no order is given.
    pub fn receipt(&self, order: Option<DateOrder>) -> Option<Receipt> {
        let day = match order {
            Some(DateOrder::DayFirst) => self.day_first,
            Some(DateOrder::MonthFirst) => self.month_first,
            None => self.day_first.or(self.month_first).filter(|_| !self.is_ambiguous()),
        }?;
        Some(self.time.and_then(|time| time.on(day)).map_or(Receipt::On(day), Receipt::At))
    }

    fn fixed(day: Option<NaiveDate>, time: Option<Time>) -> Written {
        Written { day_first: day, month_first: day, separator: None, time }
    }
}

pub fn of_serial(serial: f64, epoch: Epoch) -> Option<NaiveDate> {
    let start = match epoch {
        Epoch::Of1900 => NaiveDate::from_ymd_opt(1899, 12, 30),
        Epoch::Of1904 => NaiveDate::from_ymd_opt(1904, 1, 1),
    };
    // Half a second, since midnight may be stored as 0.99999999.
    start?.checked_add_days(Days::new((serial + 0.5 / 86_400.0) as u64))
}

fn spelled(text: &str, epoch: Epoch) -> Option<Written> {
    use Token::{Number, Sign, Word};
    let all = tokens::of(text);
    match all[..] {
        [Number(serial, 5)] | [Number(serial, 5), Sign('.' | ','), Number(..)] => {
            return Some(Written::fixed(of_serial(serial as f64, epoch), None));
        }
        [Number(unix, digits @ (10 | 13))] => {
            let at = DateTime::from_timestamp((unix / 10_u64.pow(digits as u32 - 10)).try_into().ok()?, 0)?;
            return Some(Written::fixed(Some(at.date_naive()), Some(Time::utc(at.time()))));
        }
        _ => {}
    }
    let (rest, time) = time::take(&all)?;
    let (mut numbers, mut months, mut separator) = (Vec::new(), Vec::new(), None);
    for token in rest {
        match token {
            Number(number, digits) => numbers.push((u32::try_from(number).ok()?, digits)),
            Sign(sign @ ('.' | '/' | '-')) if !numbers.is_empty() => separator = separator.or(Some(sign)),
            Sign('.' | ',' | '\'' | '’' | '-') => {}
            Word(word) => match month(word) {
                Some(month) => months.push(month),
                None if is_among(FILLERS, word) || begins_one_of(WEEKDAYS, word, 2) => {}
                None => return None,
            },
            Sign(_) => return None,
        }
    }
    let date = |(year, digits): (u32, usize), month, day| {
        let year = if digits == 2 { year + if year < 70 { 2000 } else { 1900 } } else { year };
        NaiveDate::from_ymd_opt(year.try_into().ok()?, month, day)
    };
    let day = match (&months[..], &numbers[..]) {
        ([], &[(all, 8)]) if all / 1_000_000 == 20 => date((all / 10_000, 4), all / 100 % 100, all % 100),
        ([], &[year @ (_, 4), (month, ..=2), (day, ..=2)]) => date(year, month, day),
        ([], &[(first, ..=2), (second, ..=2), year @ (_, 2 | 4)]) => {
            let (day_first, month_first) = (date(year, second, first), date(year, first, second));
            return Some(Written { day_first, month_first, separator: separator.or(Some(' ')), time });
        }
        // "mar." before a month is mardi.
        (&[month] | &[3, month], &[year @ (_, 4), (day, ..=2)] | &[(day, ..=2), year @ (_, 2 | 4)]) => {
            date(year, month, day)
        }
        _ => return None,
    };
    Some(Written::fixed(day, time))
}

/// `jui` is none, since it begins both juin and juillet.
fn month(word: &str) -> Option<u32> {
    let mut months = (1..).zip(MONTHS).filter(|(_, names)| begins_one_of(names, word, 3));
    months.next().filter(|_| months.next().is_none()).map(|(month, _)| month)
}

fn begins_one_of(names: &str, word: &str, shortest: usize) -> bool {
    word.len() >= shortest && names.split_ascii_whitespace().any(|name| name.starts_with(word))
}
