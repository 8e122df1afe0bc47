//! Tells a file's kind from its content, since names lie.

use crate::{Error, FileKind, message};

const OFFICE: &str = "an old or password-protected Office file (.xls, .doc), or an Outlook message (.msg). \
                      Save it without a password in another format";
const SIGNATURES: [(&[u8], &str); 11] = [
    (b"%PDF-", "a PDF document"),
    (b"\xd0\xcf\x11\xe0", OFFICE),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a picture"),
    (b"GIF8", "a picture"),
    (b"\x1f\x8b", "a compressed archive, which has to be unpacked first"),
    (b"7z\xbc\xaf", "a compressed archive, which has to be unpacked first"),
    (b"SQLite format 3", "a database"),
    (b"{\\rtf", "a word processor's document"),
    (b"\xff\xfe\0\0", "text in UTF-32, which has to be saved as UTF-8 first"),
    (b"\0\0\xfe\xff", "text in UTF-32, which has to be saved as UTF-8 first"),
];

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

pub fn refuse_other_kinds(bytes: &[u8]) -> Result<(), Error> {
    match SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        Some((_, kind)) => Err(Error::OtherKind(kind)),
        None => Ok(()),
    }
}

pub fn of_text(text: &str) -> Result<FileKind, Error> {
    let text = text.trim_start();
    let start: String = text.chars().take(4096).flat_map(char::to_lowercase).collect();
    let controls = start.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    let opens = |bracket, inside: &[char]| {
        text.strip_prefix(bracket).is_some_and(|rest| rest.trim_start().starts_with(inside) || rest.trim().is_empty())
    };
    if text.chars().all(|c| c.is_whitespace() || ",;".contains(c)) {
        Err(Error::Empty)
    } else if controls * 50 > start.len() {
        Err(Error::OtherKind("not text, and no workbook"))
    } else if opens('{', &['"', '\'', '}', '/']) || opens('[', &['{', '[', ']', '"']) {
        Ok(FileKind::OpenDsr)
    } else if ["<?xml", "<!doctype", "<html", "<table"].iter().any(|tag| start.starts_with(tag)) {
        Err(Error::OtherKind("a web page or XML"))
    } else if message::begins(text) {
        Ok(FileKind::Message)
    } else if start.contains("\"subject_request_type\":") {
        // JSON with something before it, which its reader will point at.
        Ok(FileKind::OpenDsr)
    } else {
        Ok(FileKind::Text)
    }
}
