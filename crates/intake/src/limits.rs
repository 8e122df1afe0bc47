/// Of a file, of all that a workbook unpacks to, and of the text in its cells.
pub const MOST_BYTES: usize = 100_000_000;
/// Requests in one file, good and bad.
pub const MOST_ROWS: usize = 200_000;
pub const MOST_COLUMNS: usize = 1024;
/// Filled cells of a list, or values of a JSON document.
pub const MOST_CELLS: usize = 5_000_000;
/// Of a workbook or a message.
pub const MOST_PARTS: usize = 1000;
/// How many filled rows may stand above a header, or be one.
pub const HEADER_WITHIN: usize = 50;
/// In characters.
pub const LONGEST_MESSAGE: usize = 100_000;
