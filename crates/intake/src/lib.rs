//! Reads requests from lists, messages and OpenDSR documents. No I/O: [`read`] takes a file's bytes.

mod choices;
mod date;
mod error;
mod identifiers;
mod kind;
mod limits;
mod list;
mod message;
mod opendsr;
mod reading;
mod text;

pub use choices::{DateOrder, Field, ImportChoices, Requester};
pub use error::Error;
pub use limits::{LONGEST_MESSAGE, MOST_BYTES, MOST_COLUMNS, MOST_ROWS};
pub use reading::{BadRow, Column, Entry, FileKind, Layout, Place, Question, Reading, Receipt, Topic};
pub use text::decode_text;

/// Reads a file of any supported kind, which its content tells. What the file leaves open comes back as a
/// [`Question`], and is answered by reading it again with other `choices`.
pub fn read(bytes: &[u8], choices: &ImportChoices) -> Result<Reading, Error> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::TooLarge);
    }
    if kind::is_zip(bytes) {
        return list::read_workbook(bytes, choices);
    }
    kind::refuse_other_kinds(bytes)?;
    let decoded = text::decode(bytes, choices.encoding.as_deref())?;
    let mut reading = match kind::of_text(&decoded.text)? {
        FileKind::Message => return message::read(bytes, &decoded, choices),
        FileKind::OpenDsr => opendsr::read(&decoded.text)?,
        FileKind::Text | FileKind::Workbook => list::read_text(&decoded.text, choices)?,
    };
    if decoded.is_inferred {
        reading.notes.push(format!(
            "The file does not say how its letters are encoded, and was read as {}. Check the accented letters, and \
             choose another encoding if they are wrong.",
            decoded.encoding.name()
        ));
    }
    reading.layout.code_page = decoded.code_page().map(Into::into);
    Ok(reading)
}
