//! Lists of requests, one to a row.

mod delimited;
mod headers;
mod row;
mod sheet;
mod table;
mod workbook;

pub use self::row::{not_erasure, regime};
use self::{
    sheet::{Row, Sheet},
    table::Table,
};
use crate::{
    DateOrder, Entry, Error, Field, FileKind, ImportChoices, MOST_COLUMNS, MOST_ROWS, Place, Reading, Receipt, Topic,
    date::{Evidence, Written},
    text::{excerpt, plain},
};

const NO_PERSON: &str = "No column was recognised as a name, an e-mail address, a phone number or an id. If the file \
                         is a list of requests, say what its columns hold.";
const NO_DATE: &str = "No column was recognised as the date of receipt, from which the deadline runs. Say which \
                       column holds it, or give one day for all rows.";

pub fn read_text(text: &str, choices: &ImportChoices) -> Result<Reading, Error> {
    let sheet = delimited::sheet(text)?;
    let is_prose = sheet.rows.iter().all(|row| row.cells.len() == 1 && row.texts().all(|text| text.contains(' ')));
    let is_mapped = !choices.columns.is_empty() || sheet.rows.iter().take(9).any(|row| headers::merit(row) > 0);
    if is_prose && !is_mapped && !sheet.rows.is_empty() {
        return Err(Error::OtherKind("text, but neither a list with a header nor a message"));
    }
    read(&[sheet], Reading::of(FileKind::Text), choices)
}

pub fn read_workbook(bytes: &[u8], choices: &ImportChoices) -> Result<Reading, Error> {
    let (mut sheets, mut reading) = (workbook::sheets(bytes)?, Reading::of(FileKind::Workbook));
    reading.layout.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    if let Some(chosen) = &choices.sheet {
        sheets.retain(|sheet| plain(sheet.name.trim()) == plain(chosen.trim()));
        sheets.first().ok_or(Error::NoSuchSheet)?;
    }
    read(&sheets, reading, choices)
}

fn read(sheets: &[Sheet], mut reading: Reading, choices: &ImportChoices) -> Result<Reading, Error> {
    let lists = lists(sheets, choices, &mut reading.notes)?;
    let tables = || lists.iter().flat_map(|(_, tables)| tables);
    if tables().map(|table| table.rows.len()).sum::<usize>() > MOST_ROWS {
        return Err(Error::TooManyRows);
    }
    if choices.columns.keys().any(|key| tables().all(|table| table.column_named(key).is_none())) {
        return Err(Error::NoSuchColumn);
    }
    reading.layout.header_row = tables().next().and_then(|table| table.header).map(|header| header.number);
    for (sheet, tables) in &lists {
        tables.iter().for_each(|table| read_table(table, sheet, lists.len() > 1, choices, &mut reading));
    }
    reading.notes.dedup();
    Ok(reading)
}

type List<'a> = (&'a Sheet, Vec<Table<'a>>);

/// Every visible sheet with people and dates, or else the one that comes closest. A list of staff has no dates.
fn lists<'a>(sheets: &'a [Sheet], choices: &ImportChoices, notes: &mut Vec<String>) -> Result<Vec<List<'a>>, Error> {
    let found = sheets.iter().filter(|it| !it.rows.is_empty()).map(|it| Ok((it, table::tables(it, choices)?)));
    let (all, faults): (Vec<Result<List, Error>>, Vec<_>) = found.partition(Result::is_ok);
    let all: Vec<List> = all.into_iter().flatten().collect();
    let merit = |(sheet, tables): &List| {
        let has = |is_sought: fn(Field) -> bool| tables.iter().any(|table| table.has(is_sought));
        (!sheet.is_hidden, has(Field::identifies), has(|field| field == Field::Received))
    };
    let Some(best) = all.iter().map(merit).max() else {
        return Err(faults.into_iter().find_map(Result::err).unwrap_or(Error::Empty));
    };
    let mut lists: Vec<List> = all.into_iter().filter(|list| merit(list) == best).collect();
    if best != (true, true, true) {
        lists.truncate(1);
    }
    for sheet in sheets.iter().filter(|sheet| lists.iter().all(|(read, _)| read.name != sheet.name)) {
        let why = if sheet.is_hidden { "is hidden" } else { "has no header with a person and a date" };
        notes.push(format!("The sheet “{}” is not read, as it {why}. Choose it to read it.", excerpt(&sheet.name)));
    }
    Ok(lists)
}

fn read_table(table: &Table, sheet: &Sheet, is_among_sheets: bool, choices: &ImportChoices, reading: &mut Reading) {
    let columns = &mut reading.layout.columns;
    for column in table.columns.values() {
        if columns.len() < MOST_COLUMNS && columns.iter().all(|known| known.key != column.key) {
            columns.push(column.clone());
        }
    }
    reading.notes.extend(table.notes.iter().cloned());
    if !table.has(Field::identifies) {
        return reading.ask(Topic::Columns, NO_PERSON);
    }
    let dated: Vec<usize> =
        table.columns.iter().filter(|(_, it)| it.field == Field::Received).map(|(at, _)| *at).collect();
    if dated.len() > 1 {
        return reading.ask(Topic::Columns, "Two columns are mapped as the date of receipt. Choose one.");
    }
    if dated.is_empty() && choices.received.is_none() && !table.rows.is_empty() {
        reading.layout.lacks_dates = true;
        return reading.ask(Topic::Received, NO_DATE);
    }
    let dates: Vec<_> = table.rows.iter().map(|row| date_of(row, dated.first().copied(), sheet)).collect();
    let mut evidence = Evidence::default();
    for (row, date) in table.rows.iter().zip(&dates) {
        if let Some((_, Ok(date))) = date {
            evidence.add(row.number, date);
        }
    }
    for (row, date) in table.rows.iter().zip(dates) {
        let place = Place::Row { sheet: excerpt(&sheet.name), number: row.number, is_among_sheets };
        let entry = row::entry(table, row);
        let received = match date {
            _ if entry.is_err() => Some(Ok(Receipt::default())),
            Some((text, Ok(date))) => settle(&date, text, &evidence, choices.date_order, reading),
            Some((_, Err(cause))) => Some(Err(cause)),
            None => {
                reading.layout.lacks_dates = true;
                let missing =
                    || "It has no date of receipt. Fill it in, or give a day for the rows without one.".into();
                Some(choices.received.map(Receipt::On).ok_or_else(missing))
            }
        };
        if let Some(received) = received {
            reading.add(place, entry.and_then(|entry| Ok(Entry { received: received?, ..entry })));
        }
    }
}

fn date_of<'a>(row: &'a Row, column: Option<usize>, sheet: &Sheet) -> Option<(&'a str, Result<Written, String>)> {
    let text = row::value(row.cell(column?)?, Field::Received)?;
    Some((text, Written::parse(text, sheet.epoch)))
}

/// `None` if it has to be asked whether the day or the month comes first.
pub fn settle(
    date: &Written,
    text: &str,
    evidence: &Evidence,
    chosen: Option<DateOrder>,
    reading: &mut Reading,
) -> Option<Result<Receipt, String>> {
    let (shown, text) = (evidence.order_for(date), excerpt(text));
    reading.layout.order_matters |= date.is_ambiguous() || shown.is_err();
    let doubt = match chosen.map_or(shown, |chosen| Ok(Some(chosen))) {
        Ok(None) if date.is_ambiguous() => format!("“{text}” can be read both ways, and no other date settles it."),
        Err((day, month)) => format!("Row {day} has the day first, but row {month} has the month first."),
        Ok(order) => {
            let first = if order == Some(DateOrder::MonthFirst) { "month" } else { "day" };
            let impossible = || format!("The date “{text}” does not exist with the {first} first. Correct it.");
            return Some(date.receipt(order).ok_or_else(impossible));
        }
    };
    reading.ask(Topic::DateOrder, format!("The order of day and month is ambiguous. {doubt} Say which comes first."));
    None
}
