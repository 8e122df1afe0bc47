//! Lists saved as XLSX. Cells are streamed, so a sheet costs what it holds and not what it spans.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::sheet::{Allowance, Sheet};
use crate::{
    Error,
    date::{self, Epoch},
    limits::{MOST_BYTES, MOST_COLUMNS, MOST_PARTS, MOST_ROWS},
    text::unix_lines,
};

fn damaged<E>(_: E) -> Error {
    Error::DamagedWorkbook
}

/// The sheets that have anything on them.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, Error> {
    check_package(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let epoch = if workbook.has_1904_epoch() { Epoch::Of1904 } else { Epoch::Of1900 };
    let (mut sheets, mut used) = (Vec::new(), Allowance::default());
    let mut listed = workbook.sheets_metadata().to_vec();
    if listed.len() > MOST_PARTS {
        return Err(Error::TooManyParts);
    }
    listed.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    for listed in listed {
        let mut cells = workbook.worksheet_cells_reader(&listed.name).map_err(damaged)?;
        // Formatting whole columns makes a sheet claim every row, so that alone is no reason to refuse it.
        let (last_row, last_column) = cells.dimensions().end;
        if last_row as usize > MOST_ROWS && last_column as usize >= MOST_COLUMNS {
            return Err(Error::TooManyColumns);
        }
        let is_hidden = listed.visible != SheetVisible::Visible;
        let mut sheet = Sheet { name: listed.name, is_hidden, epoch, rows: Vec::new() };
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = text(cell.get_value(), format.map_or("", |format| &format.format_code), epoch);
            let (row, column) = cell.get_position();
            sheet.put(row.saturating_add(1), column as usize, &text, &mut used)?;
        }
        if !sheet.rows.is_empty() {
            sheets.push(sheet);
        }
    }
    Ok(sheets)
}

/// The sizes that an archive states are checked first, being quick, and then the true ones.
fn check_package(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > MOST_PARTS {
        return Err(Error::TooManyParts);
    }
    let has = |name: &str| archive.index_for_name(name).is_some();
    if has("word/document.xml") {
        return Err(Error::OtherKind("a word processor's document"));
    } else if has("content.xml") || has("xl/workbook.bin") {
        return Err(Error::OtherKind("an OpenDocument or XLSB file, which has to be saved as XLSX first"));
    } else if !has("_rels/.rels") && !has("xl/workbook.xml") {
        return Err(Error::OtherKind("a compressed archive, which has to be unpacked first"));
    }
    let mut stated: u64 = 0;
    for part in 0..archive.len() {
        stated = stated.saturating_add(archive.by_index_raw(part).map_err(damaged)?.size());
    }
    let mut left = (MOST_BYTES as u64).checked_sub(stated).map(|_| MOST_BYTES as u64).ok_or(Error::UnpacksTooLarge)?;
    for part in 0..archive.len() {
        let mut content = archive.by_index(part).map_err(damaged)?.take(left + 1);
        let size = io::copy(&mut content, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or(Error::UnpacksTooLarge)?;
    }
    Ok(())
}

/// As a list in text would have it.
fn text(value: &DataRef, format: &str, epoch: Epoch) -> String {
    match value {
        DataRef::Empty => String::new(),
        DataRef::SharedString(text) => unix_lines(text),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => unix_lines(text),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::DateTime(time) => {
            date::of_serial(time.as_f64(), epoch).map_or_else(|| number(time.as_f64(), ""), |day| day.to_string())
        }
        DataRef::Int(whole) => number(*whole as f64, format),
        DataRef::Float(float) => number(*float, format),
    }
}

fn number(value: f64, format: &str) -> String {
    // Past 15 digits a spreadsheet has rounded it, which this spelling shows.
    if value.abs() >= 1e15 {
        return format!("{value:E}").replace('E', "E+");
    }
    // The format 000000 shows the id 4711 as 004711.
    let width = if format.len() <= 20 && format.bytes().all(|byte| byte == b'0') { format.len() } else { 0 };
    format!("{value:0width$}")
}
