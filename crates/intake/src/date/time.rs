//! The time and zone that may go with a date.

use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta, Utc};

use super::tokens::Token::{self, Number, Sign, Word};
use crate::text::is_among;

/// In hours east of Greenwich. The American ones are those of RFC 5322.
const ZONES: [(i64, &str); 9] = [
    (0, "z ut utc gmt wet"),
    (1, "cet mez bst west"),
    (2, "cest mesz eet"),
    (3, "eest"),
    (-4, "edt"),
    (-5, "est cdt"),
    (-6, "cst mdt"),
    (-7, "mst pdt"),
    (-8, "pst"),
];

#[derive(Clone, Copy)]
pub struct Time {
    of_day: NaiveTime,
    minutes_east: Option<i64>,
}

impl Time {
    pub fn utc(of_day: NaiveTime) -> Time {
        Time { of_day, minutes_east: Some(0) }
    }

    /// `None` without a zone.
    pub fn on(self, day: NaiveDate) -> Option<DateTime<Utc>> {
        day.and_time(self.of_day).and_utc().checked_sub_signed(TimeDelta::minutes(self.minutes_east?))
    }
}

/// The other tokens, and the time if there is one. `None` if it is no possible time.
pub fn take<'a>(tokens: &[Token<'a>]) -> Option<(Vec<Token<'a>>, Option<Time>)> {
    let found = (0..tokens.len()).find_map(|at| Some((at, clock(&tokens[at..])?)));
    let Some((at, ([hour, minute, second], after))) = found else { return Some((tokens.to_vec(), None)) };
    let (hour, after) = match after {
        [Word("am"), after @ ..] | [Word("a"), Sign('.'), Word("m"), after @ ..] if hour <= 12 => (hour % 12, after),
        [Word("pm"), after @ ..] | [Word("p"), Sign('.'), Word("m"), after @ ..] if hour <= 12 => {
            (hour % 12 + 12, after)
        }
        [Word("uhr" | "h"), after @ ..] => (hour, after),
        _ => (hour, after),
    };
    let (minutes_east, after) = zone(after);
    let [hour, minute, second] = [hour, minute, second].map(|part| u32::try_from(part).ok());
    let of_day = NaiveTime::from_hms_opt(hour?, minute?, second?)?;
    Some(([&tokens[..at], after].concat(), Some(Time { of_day, minutes_east })))
}

fn clock<'a, 'b>(tokens: &'b [Token<'a>]) -> Option<([u64; 3], &'b [Token<'a>])> {
    Some(match *tokens {
        [Number(hour, ..=2), Sign(':'), Number(minute, 2), Sign(':'), Number(second, 2), ref after @ ..] => match after
        {
            [Sign('.' | ','), Number(..), after @ ..] => ([hour, minute, second], after),
            _ => ([hour, minute, second], after),
        },
        [Number(hour, ..=2), Sign(':') | Word("h"), Number(minute, 2), ref after @ ..]
        | [Number(hour, ..=2), Sign('.'), Number(minute, 2), Word("uhr"), ref after @ ..] => ([hour, minute, 0], after),
        [Number(hour, ..=2), Word("am" | "pm" | "uhr" | "h"), ..] => ([hour, 0, 0], &tokens[1..]),
        [Word("t"), Number(all, 6), ref after @ ..] => ([all / 10_000, all / 100 % 100, all % 100], after),
        _ => return None,
    })
}

fn zone<'a, 'b>(tokens: &'b [Token<'a>]) -> (Option<i64>, &'b [Token<'a>]) {
    let named = |name: &str| ZONES.iter().find(|(_, names)| is_among(names, name)).map(|(hours, _)| hours * 60);
    let (base, after) = match tokens {
        [Word(name), after @ ..] if named(name).is_some() => (named(name), after),
        _ => (None, tokens),
    };
    let (sign, hours, minutes, rest) = match *after {
        [Sign(sign), Number(hours, ..=2), Sign(':'), Number(minutes, 2), ref rest @ ..] => (sign, hours, minutes, rest),
        [Sign(sign), Number(both, 4), ref rest @ ..] => (sign, both / 100, both % 100, rest),
        [Sign(sign), Number(hours, ..=2)] => (sign, hours, 0, &after[2..]),
        _ => return (base, after),
    };
    let minutes = (hours * 60 + minutes) as i64;
    let rest = match rest {
        [Word(name)] if named(name).is_some() => &rest[1..],
        _ => rest,
    };
    match sign {
        '+' if hours <= 14 => (Some(minutes), rest),
        '-' if hours <= 14 => (Some(-minutes), rest),
        _ => (base, after),
    }
}
