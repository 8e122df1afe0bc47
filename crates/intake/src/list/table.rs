//! Finds a sheet's header, and what its columns hold.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    headers,
    sheet::{Row, Sheet, letter},
};
use crate::{
    Column, Error, Field, ImportChoices, identifiers,
    limits::HEADER_WITHIN,
    text::{excerpt, plain},
};

/// The rows under one header.
pub struct Table<'a> {
    pub header: Option<&'a Row>,
    pub rows: Vec<&'a Row>,
    pub columns: BTreeMap<usize, Column>,
    pub notes: Vec<String>,
}

/// A sheet has several where lists with different headers were pasted under one another.
pub fn tables<'a>(sheet: &'a Sheet, choices: &ImportChoices) -> Result<Vec<Table<'a>>, Error> {
    let header_at = find_header(&sheet.rows, choices)?;
    let (above, below) = sheet.rows.split_at(header_at.map_or(0, |at| at + 1));
    let mut parts = vec![(above.last(), Vec::new())];
    let is_same = |one: &Row, other: &Row| {
        one.cells.len() == other.cells.len() && one.texts().map(plain).eq(other.texts().map(plain))
    };
    for row in below {
        let (header, count) = (parts.last().and_then(|(header, _)| *header), parts.len());
        let repeats_header = header.is_some_and(|header| is_same(header, row));
        // A paged report repeats its title and header on each page.
        let repeats_title = || !headers::holds_data(row) && above.iter().any(|title| is_same(title, row));
        if repeats_header {
            continue;
        } else if header.is_some() && count < HEADER_WITHIN && is_another_header(row) {
            parts.push((Some(row), Vec::new()));
        } else if let Some((_, rows)) = parts.last_mut().filter(|_| !repeats_title() && !is_remark(row)) {
            rows.push(row);
        }
    }
    let mut tables: Vec<Table> = parts.into_iter().map(|(header, rows)| Table::new(header, rows, choices)).collect();
    if let Some(row) = above.iter().find(|row| row.cells.len() > 1 && row.texts().any(|text| text.contains('@'))) {
        tables[0]
            .notes
            .push(format!("Row {} has an e-mail address, but stands above the header and is not read.", row.number));
    }
    Ok(tables)
}

fn is_another_header(row: &Row) -> bool {
    let merit = headers::merit(row);
    merit >= 2 && merit * 2 > row.cells.len()
}

/// A rule or a `# comment`.
fn is_remark(row: &Row) -> bool {
    let first = row.texts().next().unwrap_or_default();
    let is_comment = first.starts_with("# ") && row.cells.len() == 1 && !first.contains('@');
    is_comment || row.texts().all(|text| text.chars().all(|c| "-=_*+: ".contains(c)))
}

fn find_header(rows: &[Row], choices: &ImportChoices) -> Result<Option<usize>, Error> {
    let top = &rows[..rows.len().min(HEADER_WITHIN)];
    match choices.header_row {
        Some(0) => return Ok(None),
        Some(number) => {
            return top.iter().position(|row| row.number == number).map(Some).ok_or(Error::NoSuchHeader(number));
        }
        None => {}
    }
    let merit = |row: &Row| {
        let chosen = choices.columns.keys().filter(|key| row.texts().any(|text| plain(text) == plain(key)));
        headers::merit(row) + chosen.count()
    };
    let merits: Vec<usize> = top.iter().map(merit).collect();
    let best = merits.iter().copied().max().unwrap_or_default();
    // A later header may name more fields than the first one, which has rows of its own.
    let has_rows = |at: usize| is_another_header(&top[at]) && rows.get(at + 1).is_some_and(headers::holds_data);
    if best > 0 {
        return Ok((0..top.len()).find(|at| merits[*at] == best || has_rows(*at)));
    }
    let width = top.iter().map(|row| row.cells.len()).max().unwrap_or_default();
    Ok(top.iter().position(|row| row.cells.len() * 2 > width).filter(|at| !headers::holds_data(&top[*at])))
}

impl<'a> Table<'a> {
    fn new(header: Option<&'a Row>, rows: Vec<&'a Row>, choices: &ImportChoices) -> Table<'a> {
        let mut samples: BTreeMap<usize, &str> = BTreeMap::new();
        for (column, text) in rows.iter().flat_map(|row| &row.cells) {
            samples.entry(*column).or_insert(text);
        }
        let headed = header.into_iter().flat_map(|row| &row.cells).map(|(column, _)| *column);
        let column = |at: usize| {
            let title = header.and_then(|row| row.cell(at)).unwrap_or_default();
            let is_unique =
                header.is_some_and(|row| row.texts().filter(|it| it.eq_ignore_ascii_case(title)).count() == 1);
            let key = if is_unique { title.into() } else { letter(at) };
            let sample = excerpt(samples.get(&at).copied().unwrap_or_default());
            (at, Column { key, letter: letter(at), header: title.into(), sample, field: Field::Ignore })
        };
        let columns = headed.chain(samples.keys().copied()).collect::<BTreeSet<_>>().into_iter().map(column).collect();
        let mut table = Table { header, rows, columns, notes: Vec::new() };
        table.map(choices);
        // Rows are often numbered before they are filled in.
        let is_number =
            |(at, text): &(usize, String)| table.columns[at].field == Field::Ignore && text.parse::<u32>().is_ok();
        table.rows.retain(|row| !matches!(&row.cells[..], [only] if is_number(only)));
        table
    }

    /// By its header, or else by its letter.
    pub fn column_named(&self, key: &str) -> Option<usize> {
        let key = plain(key.trim());
        let by = |name: fn(&Column) -> &String| self.columns.iter().find(|(_, column)| plain(name(column)) == key);
        by(|column| &column.key).or_else(|| by(|column| &column.letter)).map(|(at, _)| *at)
    }

    pub fn has(&self, is_sought: impl Fn(Field) -> bool) -> bool {
        self.columns.values().any(|column| is_sought(column.field))
    }

    fn map(&mut self, choices: &ImportChoices) {
        let chosen: BTreeMap<usize, Field> =
            choices.columns.iter().filter_map(|(key, field)| Some((self.column_named(key)?, *field))).collect();
        let unchosen = self.columns.iter().filter(|(at, _)| !chosen.contains_key(at));
        let mut known: Vec<_> = unchosen.filter_map(|(at, it)| Some((headers::meaning(&it.header)?, *at))).collect();
        known.sort_by_key(|((_, rank), at)| (self.columns[at].sample.is_empty(), *rank, *at));
        let present: BTreeSet<Field> =
            known.iter().map(|((field, _), _)| *field).chain(chosen.values().copied()).collect();
        let mut fields = chosen;
        for ((field, _), at) in known {
            let header = &self.columns[&at].header;
            let field = match (present.contains(&Field::GivenName), present.contains(&Field::Surname)) {
                (true, false) if headers::is_either_name(header) => Field::Surname,
                (false, true) if headers::is_either_name(header) => Field::GivenName,
                _ => field,
            };
            let takes_several =
                matches!(field, Field::Alias | Field::Email | Field::Phone | Field::Id | Field::Message);
            if headers::is_bare_id(header) && self.is_numbered(at) {
                // Read as an account id, ticket 17 would have customer 17 erased.
                self.notes.push(format!(
                    "The column “{header}” is not read, as its numbers may count the requests. If they are account \
                     ids, map it as such."
                ));
            } else if takes_several || fields.values().all(|taken| *taken != field) {
                fields.insert(at, field);
            }
        }
        for (at, column) in &mut self.columns {
            column.field = fields.get(at).copied().unwrap_or(Field::Ignore);
            if !fields.contains_key(at) && identifiers::emails(&column.sample).is_ok() {
                let name = if column.header.is_empty() { column.letter.clone() } else { excerpt(&column.header) };
                self.notes.push(format!("The column “{name}” is not read. If it has the people's addresses, map it."));
            }
        }
    }

    fn is_numbered(&self, column: usize) -> bool {
        let cells: Vec<&str> = self.rows.iter().filter_map(|row| row.cell(column)).collect();
        let numbers = cells.iter().filter(|text| text.chars().all(|c| c.is_ascii_digit() || "#.,".contains(c)));
        numbers.count() * 2 > cells.len()
    }
}
