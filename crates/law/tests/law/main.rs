#![allow(clippy::unwrap_used)]

mod deadlines;
mod letters;
mod names;
mod python;

use chrono::NaiveDate;
use law::Clock;

fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

fn clock(received: &str, regime: &str, calendar: &str) -> Clock {
    Clock::new(day(received), regime.parse().unwrap(), calendar.parse().unwrap())
}
