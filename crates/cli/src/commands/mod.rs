mod audit;
mod backup;
mod blocklist;
mod case;
mod certificate;
mod deadline;
mod demo;
mod diagnostics;
mod duties;
mod examples;
mod exception;
mod forget;
mod guard;
mod hold;
mod import;
mod law_options;
mod letter;
mod letter_settings;
mod manual;
mod operator;
mod profile;
mod recipient;
mod register;
mod scan;
mod serve;
mod store;
mod sweep;
mod template;
mod token;
mod wording;
mod workspace;

use clap::Subcommand;

use crate::{answer::Answer, failure::Result, sign_in::signed_in};

#[derive(Subcommand)]
pub enum Command {
    /// Take one made-up case from request to certificate; needs no workspace
    #[command(after_help = examples::DEMO)]
    Demo(demo::Demo),
    /// List where a person appears in stores; only reads, and needs no workspace
    Scan(scan::Scan),
    /// Work out when a request is due; needs no workspace
    Deadline(deadline::Deadline),
    /// Create the workspace and its first operator, an admin
    Init(workspace::Init),
    /// Add, test and list the memory stores
    #[command(subcommand, after_help = examples::STORE)]
    Store(store::Store),
    /// Open a case and take it as far as the flags and the workspace's rules allow
    Forget(forget::Forget),
    /// Carry on every interrupted or failed erasure
    #[command(after_help = examples::RESUME)]
    Resume(forget::Resume),
    /// Open cases from a list, an e-mail or OpenDSR JSON
    Import(import::Import),
    /// List cases, or take one through its steps
    #[command(subcommand, after_help = case::EXAMPLES)]
    Case(case::Case),
    /// Place, list and release legal holds, which stop erasure
    #[command(subcommand, after_help = hold::EXAMPLES)]
    Hold(hold::Hold),
    /// List and review the records that closed cases keep under exceptions
    #[command(subcommand, after_help = exception::EXAMPLES)]
    Exception(exception::Exception),
    /// Check text on standard input for erased people, before it is stored
    Guard(guard::Guard),
    /// Read every store for what came back of erased people, and follow that up
    Sweep(sweep::Sweep),
    /// Count, look up and lift the entries that closed cases leave
    #[command(subcommand, after_help = blocklist::EXAMPLES)]
    Blocklist(blocklist::Blocklist),
    /// List what is due in every case, or save it as a calendar
    Duties(duties::Duties),
    /// Serve the HTTP API: the guard, requests and erasures
    Serve(serve::Serve),
    /// Make, list and revoke the API's tokens
    #[command(subcommand, after_help = token::EXAMPLES)]
    Token(token::Token),
    /// Write a case's letters, and record that they were sent
    #[command(subcommand, after_help = letter::EXAMPLES)]
    Letter(letter::Letter),
    /// Show, try and change the wording of letters
    #[command(subcommand, after_help = template::EXAMPLES)]
    Template(template::Template),
    /// List who must be told of an erasure
    #[command(subcommand, after_help = recipient::EXAMPLES)]
    Recipient(recipient::Recipient),
    /// Show the register of requests, export it, or save a report for a period
    Register(register::Register),
    /// Verify a certificate, or print and replace the key that signs them
    #[command(subcommand, after_help = examples::CERTIFICATE)]
    Certificate(certificate::Certificate),
    /// List, export or verify the audit trail
    #[command(subcommand, after_help = examples::AUDIT)]
    Audit(audit::Audit),
    /// Save the workspace as one encrypted file, or restore it from one
    #[command(subcommand, after_help = examples::BACKUP)]
    Backup(backup::Backup),
    /// Add operators, and change their roles and passwords
    #[command(subcommand, after_help = examples::OPERATOR)]
    Operator(operator::Operator),
    /// Add profiles, which say what a store's records mean
    #[command(subcommand, after_help = examples::PROFILE)]
    Profile(profile::Profile),
    /// Show or change the workspace's settings
    #[command(after_help = examples::SETTINGS)]
    Settings(workspace::Settings),
    /// Set a new password with the recovery key
    #[command(after_help = workspace::RECOVER_HELP)]
    Recover,
    /// Print what a bug report needs, without personal data or credentials
    Diagnostics(diagnostics::Diagnostics),
    /// Print a script that completes commands in your shell
    Completions(manual::Completions),
    /// Write the manual pages
    Manual(manual::Manual),
}

impl Command {
    pub fn run(self, as_json: bool) -> Result<Answer> {
        match self {
            Command::Demo(command) => command.run(),
            Command::Scan(command) => command.run(),
            Command::Deadline(command) => command.run(),
            Command::Init(command) => command.run(),
            Command::Certificate(command) => command.run(),
            Command::Audit(command) => command.run(),
            Command::Backup(command) => command.run(),
            Command::Serve(command) => command.run(),
            Command::Diagnostics(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Manual(command) => command.run(),
            Command::Token(command) => signed_in(async |session| command.run(session).await),
            Command::Import(command) => command.run(),
            Command::Recover => workspace::recover(),
            Command::Store(command) => signed_in(async |session| command.run(session).await),
            Command::Forget(command) => signed_in(async |session| command.run(session).await),
            Command::Resume(command) => signed_in(async |session| command.run(session).await),
            Command::Case(command) => signed_in(async |session| command.run(session).await),
            Command::Guard(command) => signed_in(async |session| command.run(session, as_json).await),
            Command::Sweep(command) => signed_in(async |session| command.run(session).await),
            Command::Blocklist(command) => signed_in(async |session| command.run(session).await),
            Command::Duties(command) => signed_in(async |session| command.run(session).await),
            Command::Letter(command) => signed_in(async |session| command.run(session).await),
            Command::Template(command) => signed_in(async |session| command.run(session).await),
            Command::Recipient(command) => signed_in(async |session| command.run(session).await),
            Command::Register(command) => signed_in(async |session| command.run(session).await),
            Command::Hold(command) => signed_in(async |session| command.run(session).await),
            Command::Exception(command) => signed_in(async |session| command.run(session).await),
            Command::Operator(command) => signed_in(async |session| command.run(session).await),
            Command::Profile(command) => signed_in(async |session| command.run(session).await),
            Command::Settings(command) => signed_in(async |session| command.run(session).await),
        }
    }
}
