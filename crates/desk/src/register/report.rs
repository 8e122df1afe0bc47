//! The report for a period, as a PDF.

use std::collections::BTreeMap;

use chrono::{DateTime, NaiveDate, Utc};
use paper::{parts::table, *};

use super::{Figures, Register, RegisterRow, Timeliness};
use crate::Result;

const NAME: &str = "Report on erasure requests";
/// The register itself has every case.
const MOST_LISTED: usize = 200;

pub(super) fn write(register: &Register, now: DateTime<Utc>, is_practice: bool) -> Result<Vec<u8>> {
    let mut blocks = vec![masthead(register), headlines(register)];
    blocks.extend(definitions(register));
    blocks.extend(breakdown("By law", "Law", register, |row| (row.law, row.law.into())));
    blocks.extend(breakdown("By month of receipt", "Month", register, |row| {
        (row.received.format("%Y-%m").to_string(), row.received.format("%B %Y").to_string())
    }));
    blocks.extend(behind(register));
    let document = Document {
        title: NAME.into(),
        created: now,
        banner: is_practice.then_some("PRACTICE ONLY · Made-up data"),
        footer: format!("{NAME} · {}", register.organisation),
        tongue: Tongue::ENGLISH,
        blocks,
    };
    Ok(paper::write(&document, None)?)
}

fn date(day: NaiveDate) -> String {
    day.format("%-d %b %Y").to_string()
}

fn masthead(register: &Register) -> Block {
    let as_of = law::LetterLanguage::En.date(register.as_of);
    let subtitle = format!("Requests received {} · As of {as_of}", register.period_words());
    Block::from(vec![
        Row::text(&register.organisation, HEADING.coloured(INK)).padded(0.0, 2.0),
        Row::text(NAME, TITLE).padded(0.0, 0.0),
        Row::text(subtitle, Style { size: 10.0, ..LABEL }).padded(0.0, 14.0),
    ])
}

fn headlines(register: &Register) -> Block {
    // "On time" holds two numbers.
    const EDGES: [f32; 6] = [14.0, 96.0, 178.0, 256.0, 405.0, WIDTH];
    let figures = || register.explained.iter().filter(|figure| figure.is_headline).zip(EDGES.windows(2));
    let values: Vec<Cell> = figures().map(|(it, edges)| Cell::new(&it.value, FIGURE, edges[0], edges[1])).collect();
    let titles: Vec<Cell> = figures().map(|(it, edges)| Cell::new(it.title, LABEL, edges[0], edges[1])).collect();
    Block::from(vec![
        Row::new(values).padded(10.0, 0.0).filled(TEAL_TINT),
        Row::new(titles).padded(0.0, 10.0).filled(TEAL_TINT),
    ])
}

fn definitions(register: &Register) -> Option<Block> {
    let rows = register.explained.iter().map(|it| {
        [
            (it.title.to_owned(), if it.is_headline { STRONG } else { BODY }),
            (it.value.clone(), BODY),
            (it.definition.into(), LABEL),
        ]
    });
    table("The figures and what they mean", [("Figure", 100.0), ("Value", 160.0), ("Definition", WIDTH)], rows)
}

/// The headline figures for each group. `group` gives a row's place in the order, and its group's name.
fn breakdown<K: Ord>(
    title: &str,
    heading: &str,
    register: &Register,
    group: impl Fn(&RegisterRow) -> (K, String),
) -> Option<Block> {
    let mut groups: BTreeMap<(K, String), Vec<RegisterRow>> = BTreeMap::new();
    for row in register.rows.iter().filter(|row| row.is_request()) {
        groups.entry(group(row)).or_default().push(row.clone());
    }
    let rows = groups.into_iter().map(|((_, name), rows)| {
        let values = Figures::of(&rows).explained().into_iter().filter(|it| it.is_headline).map(|it| it.value);
        let mut cells = [name].into_iter().chain(values);
        std::array::from_fn(|_| (cells.next().unwrap_or_default(), BODY))
    });
    let columns = [
        (heading, 120.0),
        ("Received", 185.0),
        ("Completed", 255.0),
        ("Refused", 320.0),
        ("On time", 415.0),
        ("Median days", WIDTH),
    ];
    table(title, columns, rows)
}

fn behind(register: &Register) -> Option<Block> {
    let is_behind = |row: &&RegisterRow| matches!(row.timeliness, Some(Timeliness::Late | Timeliness::Overdue));
    let count = register.rows.iter().filter(is_behind).count();
    let rows = register.rows.iter().filter(is_behind).take(MOST_LISTED).map(|row| {
        let answered = row.answered.map_or("Not yet".into(), date);
        let days_over = (row.answered.unwrap_or(register.as_of) - row.limit).num_days();
        [row.case.clone(), row.outcome.into(), date(row.received), date(row.limit), answered, days_over.to_string()]
            .map(|text| (text, BODY))
    });
    let title = match count {
        0..=MOST_LISTED => "Late and overdue requests".into(),
        _ => format!("Late and overdue requests: the first {MOST_LISTED} of {count}"),
    };
    let columns = [
        ("Case", 88.0),
        ("Outcome", 190.0),
        ("Received", 270.0),
        ("Limit", 350.0),
        ("Answered", 430.0),
        ("Days over", WIDTH),
    ];
    table(&title, columns, rows)
}
