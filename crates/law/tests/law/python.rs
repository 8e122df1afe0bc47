//! Agreement with Python's `holidays` and `dateutil`.

use std::{collections::BTreeSet, env, path::PathBuf, process::Command};

use law::{Calendar, Clock};

use crate::{clock, day};

fn python(arguments: &[&str]) -> String {
    let home = || PathBuf::from(env::var_os("HOME").unwrap()).join(".cache");
    let cache = env::var_os("XDG_CACHE_HOME").map_or_else(home, PathBuf::from);
    let mut python = Command::new(cache.join("erasure-desk/tools/venv/bin/python"));
    let output = python.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The due dates of ours that Python does not share. Each must be the earlier of the two.
fn differences(calendars: &[&str]) -> BTreeSet<String> {
    let output = python(&[&["tests/law/due_dates.py"], calendars].concat());
    assert_eq!(output.lines().count(), calendars.len() * 1096);
    let mut differences = BTreeSet::new();
    for line in output.lines() {
        let words: Vec<&str> = line.split(' ').collect();
        let regime = if words[0].starts_with("GB") { "uk" } else { "gdpr" };
        for (extended, theirs) in [(false, words[2]), (true, words[3])] {
            let ours = Clock { extended, ..clock(words[1], regime, words[0]) }.deadline().unwrap().due;
            assert!(ours <= day(theirs), "{line}");
            if ours != day(theirs) {
                differences.insert(format!("{} {ours}", words[0]));
            }
        }
    }
    differences
}

#[test]
fn every_day_of_three_years_agrees_in_ten_calendars() {
    let calendars = ["DE", "DE-BY", "FR", "IE", "IT", "NL", "GR", "SE", "GB-ENG", "GB-SCT"];
    assert_eq!(differences(&calendars), BTreeSet::new());
}

#[test]
fn bridge_days_are_working_days() {
    let differences = differences(&["HU"]);
    assert!(differences.contains("HU 2026-08-21"), "{differences:?}");
}

#[test]
fn the_holiday_table_is_the_pinned_packages() {
    let table = include_str!("../../src/holidays.txt");
    assert!(python(&["update_holidays.py"]).lines().eq(table.lines()), "run update_holidays.py: see docs/law.md");
    assert!(Calendar::ALL[1..].iter().all(|calendar| table.contains(&format!("\n{calendar} 2030: "))));
}

#[test]
fn every_time_zone_exists() {
    let script = "import sys; from dateutil import tz; print([zone for zone in sys.argv[1:] if not tz.gettz(zone)])";
    let zones = Calendar::ALL.iter().map(|calendar| calendar.time_zone());
    let arguments: Vec<&str> = ["-c", script, "Europe/Nowhere"].into_iter().chain(zones).collect();
    assert_eq!(python(&arguments).trim(), "['Europe/Nowhere']");
}
