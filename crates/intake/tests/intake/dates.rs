use serde_json::json;

use crate::{check, lines, read, read_with};

fn list(dates: &[&str]) -> String {
    dates.iter().fold("User id\tReceived\n".into(), |list, date| format!("{list}k\t{date}\n"))
}

#[test]
fn the_usual_spellings_are_read() {
    let days = "2026-01-31|2026/1/31|2026.01.31|20260131|31-01-2026|31. 1. 2026|01/31/26|31-Jan-26|31JAN2026|\
        Jan. 31, 2026|Saturday, the 31st of January 2026|Sa., 31. Jänner 2026 um 14.30 Uhr|2026-Jan-31|\
        samedi 31 janv. 2026 à 23h59|2026-01-31 23:59:59.999|2026-01-31T00:00|Sat Jan 31 10:00:00 2026|\
        10:15 31.01.2026|31 Jan 2026, 3 pm|46053.99";
    for day in days.split('|') {
        assert_eq!(lines(&read(list(&[day]))), ["k 2026-01-31"], "{day}");
    }
    let moments = "2026-01-31T23:30:00Z|2026-02-01T00:30:00.000+01:00|Sat, 31 Jan 2026 18:30:00 -0500 (EST)|\
        1 Feb 2026 00:30 CET|2026/01/31 6:30:00 PM GMT-5|2026-01-31 23:30:00+00|20260131T233000Z|1769902200|\
        1769902200000|2026-02-01T00:30+01:00[Europe/Berlin]|2026-01-31 23:30:00 +0000 UTC";
    for moment in moments.split('|') {
        assert_eq!(lines(&read(list(&[moment]))), ["k 2026-01-31 23:30Z"], "{moment}");
    }
    let months = list(&["mar. 3 févr. 2026", "1er août 2026", "2. Mrz 26", "5 juil. 2026", "Sept 9, 2026"]);
    check(&read(months), &["k 2026-02-03", "k 2026-08-01", "k 2026-03-02", "k 2026-07-05", "k 2026-09-09"]);
}

#[test]
fn what_is_no_whole_date_is_a_bad_row() {
    let faults = "2026|17|January 2026|31/01|2026-13-01|29.02.2026|13/13/2026|3 jui 2026|2026-01-31 25:00|17.05.1980|\
        25-11-03|2026-01-31 10:00 XYZ|31.01.2026 or 01.02.2026|99999999999999999999999";
    for date in faults.split('|') {
        let reading = read(list(&[date]));
        assert!(reading.entries.is_empty() && reading.bad_rows[0].cause.contains(date), "{date}");
    }
}

#[test]
fn the_order_is_settled_by_the_whole_column_or_asked_for() {
    check(&read(list(&["03/04/2026", "05/05/2026", "13/04/2026"])), &["k 2026-04-03", "k 2026-05-05", "k 2026-04-13"]);
    check(&read(list(&["03/04/2026", "04/13/2026"])), &["k 2026-03-04", "k 2026-04-13"]);
    check(&read(list(&["05/05/2026"])), &["k 2026-05-05"]);
    check(&read(list(&["31.01.2026", "01/31/2026", "02/03/2026"])), &["k 2026-01-31", "k 2026-01-31", "k 2026-02-03"]);

    let open = list(&["03.04.2026", "2026-04-13", "13 April 2026"]);
    check(&read(&open), &["k 2026-04-13", "k 2026-04-13", "DateOrder? The order of day and month is ambiguous"]);
    check(&read_with(&open, json!({ "date_order": "day-first" })), &["k 2026-04-03", "k", "k"]);
    check(&read_with(&open, json!({ "date_order": "month-first" })), &["k 2026-03-04", "k", "k"]);

    let mixed = list(&["13/04/2026", "03/04/2026", "04/13/2026"]);
    assert!(lines(&read(&mixed)).concat().contains("Row 2 has the day first, but row 4 has the month first"));
    let chosen = read_with(&mixed, json!({ "date_order": "day-first" }));
    check(&chosen, &["k 2026-04-13", "k 2026-04-03", "Row 4: The date “04/13/2026” does not exist with the day first"]);
}
