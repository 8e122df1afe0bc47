use std::process::ExitCode;

use serde::Serialize;
use serde_json::json;

use crate::terminal;

pub type Result<T> = std::result::Result<T, Failure>;

const USAGE: &str = "usage";

#[derive(Serialize)]
pub struct Failure {
    pub code: &'static str,
    pub message: String,
}

impl Failure {
    pub fn new(code: &'static str, message: impl Into<String>) -> Failure {
        Failure { code, message: message.into() }
    }

    pub fn usage(message: impl Into<String>) -> Failure {
        Failure::new(USAGE, message)
    }

    pub fn print(self, as_json: bool) -> ExitCode {
        let is_usage = self.code == USAGE;
        if is_usage {
            self.message.lines().for_each(terminal::tell);
        } else {
            terminal::tell(&self.message);
        }
        if as_json {
            let _ = terminal::print(format!("{:#}", json!({ "error": self })).lines());
        }
        ExitCode::from(if is_usage { 2 } else { 1 })
    }
}

impl From<desk::Error> for Failure {
    fn from(error: desk::Error) -> Failure {
        Failure::new(error.code(), error.to_string())
    }
}

impl From<certificate::Error> for Failure {
    fn from(error: certificate::Error) -> Failure {
        desk::Error::from(error).into()
    }
}
