//! Splits a file into lines and writes them back, keeping its encoding, mark and line ends.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
};

use crate::{
    Error, Result, Value,
    content::charset::{self, Utf16},
};

/// A longer line is refused rather than held in memory.
const LONGEST_LINE: usize = 256 << 20;

pub struct Lines {
    reader: BufReader<File>,
    utf16: Option<Utf16>,
    /// The file's byte-order mark, if it has one.
    pub mark: Vec<u8>,
}

pub struct Line {
    pub body: Vec<u8>,
    pub end: Vec<u8>,
}

impl Lines {
    pub fn new(file: File) -> io::Result<Lines> {
        let mut reader = BufReader::with_capacity(1 << 16, file);
        let start = reader.fill_buf()?;
        let (utf16, mark) = match start {
            [0xEF, 0xBB, 0xBF, ..] => (None, 3),
            [0xFF, 0xFE, ..] => (Some(Utf16::Little), 2),
            [0xFE, 0xFF, ..] => (Some(Utf16::Big), 2),
            [b'{' | b'[', 0, ..] => (Some(Utf16::Little), 0),
            [0, b'{' | b'[', ..] => (Some(Utf16::Big), 0),
            _ => (None, 0),
        };
        let mark = start[..mark].to_vec();
        reader.consume(mark.len());
        Ok(Lines { reader, utf16, mark })
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        let mut body = Vec::new();
        self.read_line(&mut body).map_err(|error| Error::Unreadable(error.kind().to_string()))?;
        if body.len() > LONGEST_LINE {
            return Err(Error::Unreadable(format!("a line is longer than {} MB", LONGEST_LINE >> 20)));
        }
        if body.is_empty() {
            return Ok(None);
        }
        let end = ["\r\n", "\n"].into_iter().map(|end| self.encode(end)).find(|end| body.ends_with(end));
        let end = end.unwrap_or_default();
        body.truncate(body.len() - end.len());
        Ok(Some(Line { body, end }))
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<()> {
        let newline = self.encode("\n");
        let last = newline[newline.len() - 1];
        let mut reader = self.reader.by_ref().take(LONGEST_LINE as u64 + 1);
        // In UTF-16 the newline's bytes also occur inside other characters.
        while reader.read_until(last, line)? > 0 {
            if line.len().is_multiple_of(newline.len()) && line.ends_with(&newline) {
                break;
            }
        }
        Ok(())
    }

    /// The line's content, or `None` for a blank one.
    pub fn value(&self, line: &Line) -> Option<Value> {
        let text = match self.utf16 {
            Some(order) => charset::from_utf16(&line.body, order).ok_or(Value::Bytes(line.body.clone())),
            None => String::from_utf8(line.body.clone()).map_err(|error| Value::LegacyText(error.into_bytes())),
        };
        match text {
            Ok(text) if text.trim().is_empty() => None,
            Ok(text) => Some(Value::Text(text)),
            Err(value) => Some(value),
        }
    }

    pub fn body(&self, value: &Value) -> Result<Vec<u8>> {
        match value {
            Value::Text(text) if !text.contains('\n') => Ok(self.encode(text)),
            Value::LegacyText(bytes) if !bytes.contains(&b'\n') => Ok(bytes.clone()),
            _ => Err(Error::NotEditable),
        }
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        self.utf16.map_or_else(|| text.as_bytes().to_vec(), |order| charset::to_utf16(text, order))
    }
}
