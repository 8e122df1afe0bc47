//! Standard input, within a limit.

use std::io::{self, IsTerminal, Read};

use serde::de::DeserializeOwned;

use crate::failure::{Failure, Result};

pub fn bytes(most: usize) -> Result<Vec<u8>> {
    if io::stdin().is_terminal() {
        crate::terminal::tell("Reading from the terminal. End with Ctrl-D.");
    }
    let mut bytes = Vec::new();
    let read = io::stdin().lock().take(most as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Failure::new("input", format!("Standard input could not be read: {error}. Check it.")))?;
    if bytes.len() > most {
        let message = format!("The input is larger than {} MiB, and none of it was used. Split it.", most >> 20);
        return Err(Failure::new("invalid", message));
    }
    Ok(bytes)
}

/// A value for each line that is not blank. `form` shows what a line should look like; no error quotes one.
pub fn json_lines<T: DeserializeOwned>(most: usize, form: &str) -> Result<Vec<T>> {
    let text = desk::decode_text(&bytes(most)?)
        .ok_or_else(|| Failure::new("invalid", "The input is neither UTF-8 nor UTF-16. Convert it to UTF-8."))?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let parsed = lines.map(|(number, line): (u64, _)| {
        serde_json::from_str(line).map_err(|_| {
            Failure::new("invalid", format!("Line {number} is not of the form {form}, so no line was used. Mend it."))
        })
    });
    parsed.collect()
}
