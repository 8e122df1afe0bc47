//! `erasure`, the command line. It reads arguments, calls `desk` and prints; the rules are all in `desk`.

mod answer;
mod arguments;
mod commands;
mod exports;
mod failure;
mod files;
mod input;
mod progress;
mod service;
mod sign_in;
mod terminal;

use std::{env, process::ExitCode};

use clap::{
    Parser,
    error::{ContextKind, ContextValue},
};

use crate::{commands::Command, failure::Failure};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  erasure demo
  erasure scan sqlite:memory.db --name 'Marta Lindqvist' --id u-101
  erasure init --organisation 'Example Ltd' --single-operator
  erasure store add memory sqlite:memory.db
  erasure forget --name 'Marta Lindqvist' --id u-101 --identity-checked 'Signed-in session' --mixed redact
  erasure serve

`erasure COMMAND --help` has examples of each command.

Environment:
  ERASURE_HOME                        The workspace's folder
  ERASURE_OPERATOR, ERASURE_PASSWORD  Who signs in; asked for on a terminal

Exit codes: 0 done; 1 failed; 2 wrong usage; 3 ran, but a person must look.";

/// Erases a person from AI memory, checks that they are gone, and signs a certificate.
#[derive(Parser)]
#[command(name = "erasure", version, after_help = EXAMPLES)]
struct Arguments {
    /// Print one JSON document on standard output, also for an error
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    match Arguments::try_parse() {
        Ok(Arguments { json, command }) => {
            command.run(json).and_then(|answer| answer.print(json)).unwrap_or_else(|failure| failure.print(json))
        }
        Err(help) if !help.use_stderr() => {
            let _ = help.print();
            ExitCode::SUCCESS
        }
        Err(error) => wrong_usage(error).print(env::args_os().any(|argument| argument == "--json")),
    }
}

fn wrong_usage(mut error: clap::Error) -> Failure {
    // A stray word is often half of a name, or an address with its password.
    let is_stray = |value: &ContextValue| !value.to_string().starts_with('-');
    if error.kind() == clap::error::ErrorKind::UnknownArgument
        && error.get(ContextKind::InvalidArg).is_some_and(is_stray)
    {
        error.insert(ContextKind::InvalidArg, ContextValue::String("…".into()));
        let tip = "put quotes around a value that holds spaces".into();
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
    }
    Failure::usage(error.render().to_string().trim_start_matches("error: ").trim_end())
}
