use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use serde_json::json;
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

use crate::{CLEAN, REQUESTS, check, read, read_with, refusal};

const SHEET: &str = "xl/worksheets/sheet1.xml";

/// A cell that is a number is stored as one, and as a date if it starts with `d`.
fn sheet(name: &str, top: u32, list: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    for (row, line) in (top..).zip(list.lines()) {
        for (column, cell) in (1..).zip(line.split(',')) {
            let format = match cell.as_bytes() {
                [b'd', ..] => Format::new().set_num_format("dd/mm/yyyy hh:mm"),
                [b'0', ..] => Format::new().set_num_format("0".repeat(cell.len())),
                _ => Format::new(),
            };
            match cell.trim_start_matches('d').parse::<f64>() {
                Ok(number) => sheet.write_number_with_format(row, column, number, &format).unwrap(),
                Err(_) => sheet.write_string(row, column, cell).unwrap(),
            };
        }
    }
    sheet.set_name(name).unwrap();
    sheet
}

fn workbook(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for sheet in sheets {
        workbook.push_worksheet(sheet);
    }
    workbook.save_to_buffer().unwrap()
}

pub fn clean() -> Vec<u8> {
    workbook([sheet("Requests", 0, CLEAN)])
}

fn edited(bytes: &[u8], part: &str, edit: impl Fn(String) -> String) -> Vec<u8> {
    let (mut old, mut new) = (ZipArchive::new(Cursor::new(bytes)).unwrap(), ZipWriter::new(Cursor::new(Vec::new())));
    for at in 0..old.len() {
        let (mut file, mut content) = (old.by_index(at).unwrap(), String::new());
        file.read_to_string(&mut content).unwrap();
        let name = str::from_utf8(file.name_raw()).unwrap();
        new.start_file(name, SimpleFileOptions::default()).unwrap();
        new.write_all(if name == part { edit(content) } else { content }.as_bytes()).unwrap();
    }
    new.finish().unwrap().into_inner()
}

fn dated([first, second, third]: [&str; 3]) -> Vec<u8> {
    let list = CLEAN.replace("2026-01-31", first).replace("2026-02-03", second).replace("2026-03-04", third);
    workbook([sheet("Requests", 2, &format!("Erasure requests\n\n{list}"))])
}

#[test]
fn each_form_of_workbook_gives_the_same_requests_as_the_clean_file() {
    let (early, late) = CLEAN.split_once("Seán").unwrap();
    let mut hidden = sheet("Old", 0, "Name,Date\nOld Row,2025-01-01");
    hidden.set_hidden(true);
    let forms = [
        clean(),
        dated(["d46053", "d46056.999", "46085"]),
        dated(["31.01.2026", "03.02.2026", "d46085"]),
        edited(&dated(["d44591", "d44594.5", "44623"]), "xl/workbook.xml", |xml| {
            xml.replace("<workbookPr ", "<workbookPr date1904=\"1\" ")
        }),
        edited(&clean(), SHEET, |xml| xml.replace("B1:D4", "A1:AMJ1048576")),
        workbook([
            sheet("Read me", 0, "How to fill this in"),
            sheet("Staff", 0, "Name,Email\nHanna Lind,dpo@example.com"),
            sheet("Winter", 0, early),
            sheet("Empty", 0, ""),
            hidden,
            sheet("Spring", 4, &format!("Nom,Courriel,Date\nSeán{late}")),
        ]),
    ];
    forms.iter().for_each(|form| check(&read(form), &REQUESTS));
}

#[test]
fn sheets_are_named_and_can_be_chosen() {
    let staff = sheet("Staff", 0, "Name\nHanna Lind");
    let bytes = workbook([sheet("Jan", 0, CLEAN), staff, sheet("Feb", 5, "Name,Date\n\nAnn Lee,never")]);
    let reading = read(&bytes);
    check(&reading, &[REQUESTS[0], REQUESTS[1], REQUESTS[2], "Row 8 of “Feb”: “never” is not a date"]);
    assert!(reading.notes[0].starts_with("The sheet “Staff” is not read"));
    check(&read_with(&bytes, json!({ "sheet": "jan" })), &REQUESTS);
}

#[test]
fn numbers_in_id_and_phone_cells_keep_their_digits() {
    let list = "Phone,Customer ID,Date\n4915112345678,4711,d46053\n,004711,d46053\n,12345678901234567890,d46053";
    let expected = ["4915112345678 4711 2026", "004711 2026", "Row 4: The id 1.2345678901234567E+19 was rounded"];
    check(&read(workbook([sheet("A", 0, list)])), &expected);
}

#[test]
fn a_workbook_past_the_limits_is_refused() {
    assert!(refusal(edited(&clean(), SHEET, |xml| xml.replace("B1:D4", "A1:XFD1048576"))).contains("1024 columns"));
    assert!(refusal(edited(&clean(), SHEET, |xml| xml.replace("r=\"D4\"", "r=\"XFD4\""))).contains("1024 columns"));

    // One long text, which each of many cells refers to.
    let long = edited(&clean(), "xl/sharedStrings.xml", |xml| xml.replace("Name", &"x".repeat(1 << 20)));
    let rows = "<row><c t=\"s\"><v>0</v></c></row>".repeat(200);
    let repeated = edited(&long, SHEET, |xml| xml.replace("</sheetData>", &format!("{rows}</sheetData>")));
    assert!(refusal(repeated).contains("unpacks to more than the limit of 100 MB"));

    // The size that the archive's directory states for its first part.
    let mut huge = clean();
    let directory = huge.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    huge[directory + 24..directory + 28].copy_from_slice(&2_000_000_000_u32.to_le_bytes());
    assert!(refusal(huge).contains("unpacks to more than"));
    assert!(refusal(&clean()[..2000]).contains("damaged or cut short"));
}
