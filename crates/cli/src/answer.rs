use std::process::ExitCode;

use serde::Serialize;
use serde_json::{Value, json};

use crate::{
    failure::{Failure, Result},
    terminal,
};

/// What a command has to say, for a script and for a person.
pub struct Answer {
    json: Value,
    lines: Vec<String>,
    needs_a_person: bool,
}

impl Answer {
    pub fn new(json: impl Serialize) -> Answer {
        Answer { json: json!(json), lines: Vec::new(), needs_a_person: false }
    }

    /// For a change that has nothing more to report.
    pub fn done(line: impl Into<String>) -> Answer {
        Answer::new(json!({ "done": true })).line(line)
    }

    /// For JSON that a person gets as it is.
    pub fn document(json: impl Serialize) -> Answer {
        let answer = Answer::new(json);
        let text = format!("{:#}", answer.json);
        answer.lines(text.lines().map(String::from))
    }

    /// Adds a member to the JSON object.
    pub fn with(mut self, name: &str, value: impl Serialize) -> Answer {
        if let Some(members) = self.json.as_object_mut() {
            members.insert(name.into(), json!(value));
        }
        self
    }

    pub fn line(self, line: impl Into<String>) -> Answer {
        self.lines([line.into()])
    }

    pub fn lines(mut self, lines: impl IntoIterator<Item = String>) -> Answer {
        self.lines.extend(lines);
        self
    }

    pub fn or_line(self, line: &str) -> Answer {
        if self.lines.is_empty() { self.line(line) } else { self }
    }

    pub fn needs_a_person(self, needs_a_person: bool) -> Answer {
        Answer { needs_a_person, ..self }
    }

    pub fn print(self, as_json: bool) -> Result<ExitCode> {
        let printed = match as_json {
            true => terminal::print(format!("{:#}", self.json).lines()),
            false => terminal::print(self.lines.iter().map(String::as_str)),
        };
        printed
            .map_err(|error| Failure::new("output", format!("The command ran, but its output was lost: {error}.")))?;
        Ok(ExitCode::from(if self.needs_a_person { 3 } else { 0 }))
    }
}

/// The word that JSON has for a variant, such as `needs-decisions`.
pub fn word(variant: impl Serialize) -> String {
    json!(variant).as_str().unwrap_or_default().into()
}
