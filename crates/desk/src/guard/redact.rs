//! Replaces mentions, and leaves every other byte as it was.

use std::borrow::Cow;

use mentions::Piece;
use serde::de::IgnoredAny;
use stores::content::spelling::{self, Splice};

use super::{Guard, spellings};
use crate::Result;

impl Guard {
    /// The text with a stand-in for each mention. JSON stays JSON.
    pub fn redact(&self, text: &str) -> String {
        let mut text = Cow::from(text);
        for is_escaped in [true, false] {
            let splices = self.splices(&text, is_escaped);
            if !splices.is_empty() {
                text = spliced(&text, &splices).into();
            }
        }
        text.into_owned()
    }

    /// Like `redact`, for text in an encoding that is not known. The encoding stays.
    pub fn redact_bytes(&self, bytes: &[u8]) -> Result<Vec<u8>> {
        let mut cleaned = bytes.to_vec();
        for spelling in spellings(bytes)? {
            for is_escaped in [true, false] {
                let splices = self.splices(&spelling.read(&cleaned), is_escaped);
                if !splices.is_empty() {
                    cleaned = spelling.write(&cleaned, &splices);
                }
            }
        }
        Ok(cleaned)
    }

    fn splices(&self, text: &str, is_escaped: bool) -> Vec<Splice> {
        if !self.list.may_match(text.as_bytes()) {
            return Vec::new();
        }
        let mut splices = match is_escaped {
            true => spelling::unescaped(text)
                .map_or_else(Vec::new, |plain| spelling::escaped(text, &self.replacements(&plain))),
            false => self.replacements(text),
        };
        if !splices.is_empty() && is_json(text) {
            fit_into_json(text, &mut splices);
        }
        splices
    }

    fn replacements(&self, text: &str) -> Vec<Splice> {
        let (mut splices, mut at) = (Vec::new(), 0);
        for piece in mentions::redact_pieces(text, &self.mentions(text), &self.stand_ins) {
            match piece {
                Piece::Kept(kept) => at += kept.len(),
                Piece::Replaced { before, after } => {
                    splices.push((at..at + before.len(), after));
                    at += before.len();
                }
            }
        }
        splices
    }
}

fn spliced(text: &str, splices: &[Splice]) -> String {
    let (mut new, mut at) = (String::with_capacity(text.len()), 0);
    for (range, with) in splices {
        new.extend([text.get(at..range.start).unwrap_or_default(), with]);
        at = range.end;
    }
    new + text.get(at..).unwrap_or_default()
}

/// One document, or JSON Lines. A bare number is more likely a phone's.
fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    text.starts_with(['{', '[', '"'])
        && serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>().all(|value| value.is_ok())
}

/// Escapes each stand-in, and makes a string of one that takes a number's place.
fn fit_into_json(json: &str, splices: &mut [Splice]) {
    let (mut at, mut is_in_string) = (0, false);
    for (range, with) in splices {
        while at < range.start {
            let byte = json.as_bytes()[at];
            is_in_string ^= byte == b'"';
            at += 1 + usize::from(byte == b'\\');
        }
        let quoted = serde_json::Value::from(with.as_str()).to_string();
        *with = if is_in_string { quoted.get(1..quoted.len() - 1).unwrap_or_default().into() } else { quoted };
    }
}
