//! The register as CSV and as a workbook. No cell can become a formula.

use chrono::{Datelike, NaiveDate};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::{Register, RegisterRow};
use crate::{Channel, Error, Result};

enum Value {
    Text(String),
    Day(Option<NaiveDate>),
    Number(Option<i64>),
}

fn text(text: Option<&str>) -> Value {
    Value::Text(text.unwrap_or_default().into())
}

fn count(count: u64) -> Value {
    Value::Number(count.try_into().ok())
}

type Column = (&'static str, u16, fn(&RegisterRow) -> Value);

/// Each with its heading and its width in characters.
const COLUMNS: [Column; 21] = [
    ("Case", 15, |row| text(Some(&row.case))),
    ("Law", 17, |row| text(Some(row.law))),
    ("Channel", 11, |row| text(Some(channel(row.channel)))),
    ("Received", 12, |row| Value::Day(Some(row.received))),
    ("Ground", 30, |row| text(row.ground)),
    ("Extended", 12, |row| Value::Day(row.extended_on)),
    ("Extension notice sent", 22, |row| Value::Day(row.extension_notice_on)),
    ("Limit", 12, |row| Value::Day(Some(row.limit))),
    ("Outcome", 18, |row| text(Some(row.outcome))),
    ("Basis", 40, |row| Value::Text(row.basis.join("; "))),
    ("Closed", 12, |row| Value::Day(row.closed)),
    ("Reply sent", 12, |row| Value::Day(row.reply_sent)),
    ("Answered", 12, |row| Value::Day(row.answered)),
    ("Days", 8, |row| Value::Number(row.days)),
    ("Timeliness", 13, |row| text(row.timeliness.map(|it| it.title()))),
    ("Records erased", 16, |row| count(row.records_erased)),
    ("Records kept", 14, |row| count(row.records_kept)),
    ("Recipients told", 30, |row| Value::Text(row.recipients_told.join("; "))),
    ("Notices owed", 14, |row| count(row.notices_owed)),
    ("Follows", 15, |row| text(row.follows.as_deref())),
    ("Merged into", 15, |row| text(row.merged_into.as_deref())),
];

/// A longer text does not fit a cell.
const LONGEST_CELL: usize = 32_000;

fn channel(channel: Channel) -> &'static str {
    match channel {
        Channel::Email => "E-mail",
        Channel::WebForm => "Web form",
        Channel::Letter => "Letter",
        Channel::Phone => "Phone",
        Channel::InPerson => "In person",
        Channel::Other => "Other",
    }
}

/// An apostrophe goes before whatever would begin a formula: at the start, and after each character at which a
/// spreadsheet that expects another separator would start a new cell.
fn defused(text: &str) -> String {
    let (mut safe, mut may_begin_cell) = (String::new(), true);
    for c in text.chars() {
        if may_begin_cell && "=+-@＝＋－＠".contains(c) {
            safe.push('\'');
        }
        may_begin_cell = ";,\t\r\n".contains(c) || may_begin_cell && (c.is_whitespace() || c == '"');
        safe.push(c);
    }
    safe
}

pub(super) fn csv(register: &Register) -> Result<Vec<u8>> {
    // Without the mark, Excel reads UTF-8 as a Windows code page.
    let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::from("\u{feff}"));
    let shown = |value| match value {
        Value::Text(text) => defused(&text),
        Value::Day(day) => day.map(|day| day.to_string()).unwrap_or_default(),
        Value::Number(number) => number.map(|number| number.to_string()).unwrap_or_default(),
    };
    let unwritable = || Error::Fault("the register could not be written as CSV");
    writer.write_record(COLUMNS.map(|(heading, ..)| heading)).map_err(|_| unwritable())?;
    for row in &register.rows {
        writer.write_record(COLUMNS.map(|(.., value)| shown(value(row)))).map_err(|_| unwritable())?;
    }
    writer.into_inner().map_err(|_| unwritable())
}

pub(super) fn workbook(register: &Register) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let written = cases(workbook.add_worksheet(), register)
        .and_then(|()| figures(workbook.add_worksheet(), register))
        .and_then(|()| workbook.save_to_buffer());
    written.map_err(|error| match error {
        XlsxError::RowColumnLimitError => {
            Error::Invalid("There are more cases than a sheet holds. Shorten the period.".into())
        }
        _ => Error::Fault("the register could not be written as a workbook"),
    })
}

/// Typed as text, so that it stays text even when someone edits the cell.
fn plain() -> Format {
    Format::new().set_num_format("@").set_quote_prefix()
}

fn cases(sheet: &mut Worksheet, register: &Register) -> std::result::Result<(), XlsxError> {
    let (bold, plain, date) = (Format::new().set_bold(), plain(), Format::new().set_num_format("yyyy-mm-dd"));
    sheet.set_name("Register")?.set_freeze_panes(1, 1)?;
    sheet.autofilter(0, 0, register.rows.len() as u32, COLUMNS.len() as u16 - 1)?;
    for ((heading, width, value), column) in COLUMNS.into_iter().zip(0..) {
        sheet.set_column_width(column, width)?.write_string_with_format(0, column, heading, &bold)?;
        for (row, line) in register.rows.iter().zip(1..) {
            match value(row) {
                Value::Text(text) if !text.is_empty() => {
                    let text: String = text.chars().take(LONGEST_CELL).collect();
                    sheet.write_string_with_format(line, column, text, &plain)?
                }
                Value::Day(Some(day)) => {
                    let day = ExcelDateTime::from_ymd(day.year() as u16, day.month() as u8, day.day() as u8)?;
                    sheet.write_datetime_with_format(line, column, &day, &date)?
                }
                Value::Number(Some(number)) => sheet.write_number(line, column, number as f64)?,
                _ => continue,
            };
        }
    }
    Ok(())
}

fn figures(sheet: &mut Worksheet, register: &Register) -> std::result::Result<(), XlsxError> {
    let (top, wrapped) = (Format::new().set_align(FormatAlign::Top), plain().set_text_wrap());
    sheet.set_name("Figures")?.set_column_width(0, 20)?.set_column_width(1, 12)?.set_column_width(2, 100)?;
    sheet.write_string_with_format(0, 0, &register.organisation, &plain().set_bold())?;
    sheet.write_string(1, 0, format!("Requests received {}, as of {}", register.period_words(), register.as_of))?;
    for (figure, line) in register.explained.iter().zip(3..) {
        sheet.write_string_with_format(line, 0, figure.title, &top)?;
        match figure.value.parse::<f64>() {
            Ok(number) => sheet.write_number_with_format(line, 1, number, &top)?,
            Err(_) => {
                sheet.write_string_with_format(line, 1, &figure.value, &top.clone().set_align(FormatAlign::Right))?
            }
        };
        sheet.write_string_with_format(line, 2, figure.definition, &wrapped)?;
    }
    Ok(())
}
