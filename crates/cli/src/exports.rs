//! Saves letters and the register.

use std::path::Path;

use desk::Export;

use crate::{
    failure::{Failure, Result},
    files::{self, Kind},
};

pub const LETTER: Kind = Kind { what: "letter", format: "PDF", start: b"%PDF-" };
pub const DRAFT: Kind = Kind { what: "letter", format: "e-mail draft", start: b"X-Unsent:" };
pub const REPORT: Kind = Kind { what: "report", ..LETTER };
pub const CSV: Kind = Kind { what: "register", format: "register", start: "\u{feff}Case,Law,".as_bytes() };
pub const WORKBOOK: Kind = Kind { what: "register", format: "workbook", start: b"PK\x03\x04" };

/// Gives the path as it is shown.
pub fn save(path: &Path, kind: Kind, export: &Export) -> Result<String> {
    let shown = path.display().to_string();
    if path.is_file() && certificate::verify(&files::read(path, certificate::MAX_FILE_BYTES)?, None).is_ok() {
        return Err(Failure::new("file", format!("{shown} is a signed certificate. Choose another path.")));
    }
    files::save(path, kind, &export.bytes).map(|()| shown)
}
