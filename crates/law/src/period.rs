//! Counts one period, and says how.

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};

use crate::Clock;

pub(crate) struct Period {
    /// Where the count lands.
    pub end: NaiveDate,
    /// The last day to act, which may be later.
    pub due: NaiveDate,
    /// Such as "One month from 31 January".
    counted: String,
}

impl Period {
    /// To the same day number, or the last day of a shorter month, and on to a working day.
    pub fn months(clock: &Clock, start: NaiveDate, extended: bool, pause: u64) -> Self {
        let (months, name) = if extended { (3, "Three months") } else { (1, "One month") };
        let end = start + Months::new(months) + Days::new(pause);
        let due = end.iter_days().find(|day| is_working_day(clock, *day)).unwrap_or(end);
        Self { end, due, counted: format!("{name} from {}", date(start)) }
    }

    /// Calendar days, which end where they land.
    pub fn days(start: NaiveDate, count: u32) -> Self {
        let end = start + Days::new(count.into());
        Self { end, due: end, counted: format!("{} from {}", days(count.into()), date(start)) }
    }

    pub fn sentence(&self) -> String {
        let Self { end, due, counted } = self;
        if due == end {
            return format!("{counted} is {}.", weekday_and_date(*end));
        }
        let passed = end.iter_days().take_while(|day| day < due);
        let holidays: Vec<String> = passed.filter(|day| is_weekday(*day)).map(date).collect();
        let why = match holidays.as_slice() {
            [] => String::new(),
            [one] => format!(" ({one} is a holiday)"),
            [others @ .., last] => format!(" ({} and {last} are holidays)", others.join(", ")),
        };
        format!("{counted} is {}, so {}{why}.", weekday_and_date(*end), weekday_and_date(*due))
    }
}

fn is_working_day(clock: &Clock, day: NaiveDate) -> bool {
    is_weekday(day) && !clock.calendar.has_holiday_on(day) && !clock.extra_days.contains(&day)
}

pub(crate) fn is_weekday(day: NaiveDate) -> bool {
    !matches!(day.weekday(), Weekday::Sat | Weekday::Sun)
}

pub(crate) fn days(count: u64) -> String {
    format!("{count} day{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn date(day: NaiveDate) -> String {
    day.format("%-d %B").to_string()
}

pub(crate) fn weekday_and_date(day: NaiveDate) -> String {
    day.format("%A %-d %B").to_string()
}
