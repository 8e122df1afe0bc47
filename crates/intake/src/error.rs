use crate::limits::{HEADER_WITHIN, MOST_BYTES, MOST_CELLS, MOST_COLUMNS, MOST_PARTS, MOST_ROWS};

const MEGABYTES: usize = MOST_BYTES / 1_000_000;
const KINDS: &str =
    "Import a list saved as CSV or XLSX, an .eml message or OpenDSR JSON, or enter the request by hand.";

/// Why nothing of a file can be read. No message quotes the file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The file is empty. Check that it was saved completely.")]
    Empty,
    #[error("The file is {0}. {KINDS}")]
    OtherKind(&'static str),
    #[error("The file is larger than the limit of {MEGABYTES} MB. Split it into smaller files.")]
    TooLarge,
    #[error("The workbook unpacks to more than the limit of {MEGABYTES} MB. Split it, or save the list as CSV.")]
    UnpacksTooLarge,
    #[error("The file has more than the limit of {},000 rows. Split it into smaller files.", MOST_ROWS / 1000)]
    TooManyRows,
    #[error("The list has more than the limit of {MOST_COLUMNS} columns. Copy the requests into a new file.")]
    TooManyColumns,
    #[error("The file holds more than the limit of {} million values. Split it.", MOST_CELLS / 1_000_000)]
    TooManyCells,
    #[error("The file has more than the limit of {MOST_PARTS} parts. Save the requests alone in a new file.")]
    TooManyParts,
    #[error("The workbook is damaged or cut short. Open it in a spreadsheet program, and save it again as XLSX.")]
    DamagedWorkbook,
    #[error(
        "Row {0} opens a quotation mark that is not closed, so the rows after it run together. Close or remove it."
    )]
    OpenQuote(u32),
    #[error("The file is not valid JSON at line {line}, column {column}: {fault}. Correct it, or export it again.")]
    BadJson { line: usize, column: usize, fault: &'static str },
    #[error("That encoding is not known. Use a name such as utf-8, windows-1252, windows-1250 or macintosh.")]
    UnknownEncoding,
    #[error("The workbook has no sheet of that name with anything on it. Check the name on the sheet's tab.")]
    NoSuchSheet,
    #[error("A column that was chosen is not in the list. Name it by its header, or by its letter, such as B.")]
    NoSuchColumn,
    #[error("Row {0} cannot be the header. Choose one of the first {HEADER_WITHIN} rows that are not empty.")]
    NoSuchHeader(u32),
}
