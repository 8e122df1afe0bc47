//! Looks days up in holidays.txt, whose lines read `DE 2026: 01-01 04-03 …`.

use std::{collections::HashMap, sync::LazyLock};

use chrono::{Datelike, NaiveDate};

static YEARS: LazyLock<HashMap<&str, &str>> =
    LazyLock::new(|| include_str!("holidays.txt").lines().filter_map(|line| line.split_once(':')).collect());

pub(crate) fn covers(code: &str, day: NaiveDate) -> bool {
    year_of(code, day).is_some()
}

pub(crate) fn includes(code: &str, day: NaiveDate) -> bool {
    year_of(code, day).is_some_and(|days| days.contains(&format!("{:02}-{:02}", day.month(), day.day())))
}

fn year_of(code: &str, day: NaiveDate) -> Option<&'static str> {
    YEARS.get(format!("{code} {}", day.year()).as_str()).copied()
}
