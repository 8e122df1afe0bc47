use std::path::PathBuf;

use chrono::NaiveDate;
use clap::Args;
use desk::{
    DateOrder, Field, ImportChoices, ImportProblem, ImportStatus, ImportedRequest, MOST_IMPORT_BYTES, Requester,
    Session, Topic,
};

use crate::{
    answer::{Answer, word},
    arguments::{date, one_of},
    failure::Result,
    files,
    progress::Watching,
    sign_in::signed_in,
    terminal::{count, table},
};

const FIELDS: &str =
    "name, given-name, surname, alias, email, phone, id, received, message, channel, regime, request-type or ignore";

#[derive(Args)]
#[command(after_help = "\
Examples:
  erasure import requests.xlsx --dry-run
  erasure import requests.csv --date-order day-first --column Nombre=name --column C=received
  erasure import forwarded.eml --requester original

Exits with 3 if a row is bad or a question is open. Limits: 100 MB and 200,000 rows.")]
pub struct Import {
    /// A list as CSV or XLSX, an .eml message, or OpenDSR JSON; its content tells which
    file: PathBuf,
    /// Show what would be imported, and keep nothing
    #[arg(long)]
    dry_run: bool,
    /// Import the good rows even if others are bad
    #[arg(long)]
    accept_good_rows: bool,
    /// Which comes first in 03/04/2026, if no date of the column shows it
    #[arg(long, value_name = "ORDER", value_parser = one_of::<DateOrder>(&["day-first", "month-first"]))]
    date_order: Option<DateOrder>,
    #[arg(long, value_name = "COLUMN=FIELD", value_parser = column,
          help = format!("What a column, named by its header or letter, holds: {FIELDS}; may be repeated"))]
    column: Vec<(String, Field)>,
    /// The day of receipt of the requests that have none
    #[arg(long, value_name = "DATE", value_parser = date)]
    received: Option<NaiveDate>,
    /// Read only this sheet [default: each visible one with people and dates]
    #[arg(long)]
    sheet: Option<String>,
    /// The row that holds the header, or 0 if there is none
    #[arg(long, value_name = "ROW")]
    header_row: Option<u32>,
    /// The code page of a text file that is not Unicode, such as windows-1250
    #[arg(long)]
    encoding: Option<String>,
    /// Whose request a forwarded message is
    #[arg(long, value_name = "WHO", value_parser = one_of::<Requester>(&["original", "sender"]))]
    requester: Option<Requester>,
}

fn column(text: &str) -> std::result::Result<(String, Field), String> {
    let parsed = |(column, field): (&str, &str)| Some((column.into(), serde_json::from_value(field.into()).ok()?));
    text.rsplit_once('=').and_then(parsed).ok_or(format!("give a header or a letter, then = and one of {FIELDS}"))
}

impl Import {
    pub fn run(self) -> Result<Answer> {
        let Import {
            file,
            dry_run,
            accept_good_rows,
            date_order,
            column,
            received,
            sheet,
            header_row,
            encoding,
            requester,
        } = self;
        let columns = column.into_iter().collect();
        let choices = ImportChoices { columns, date_order, received, encoding, sheet, header_row, requester };
        let file = files::read(&file, MOST_IMPORT_BYTES)?.into();
        signed_in(async |session: &Session| {
            let import = match dry_run {
                true => session.preview_import(file, choices).await?,
                false => session.import(file, choices, accept_good_rows, &Watching::start().watch).await?,
            };
            Ok(answer(&import))
        })
    }
}

fn answer(import: &desk::Import) -> Answer {
    let columns = import.layout.columns.iter().map(|it| [it.letter.clone(), it.header.clone(), word(it.field)]);
    let requests = import.requests.iter().map(|it| {
        let others = [&it.subject.aliases, &it.subject.emails, &it.subject.phones, &it.subject.ids];
        let others = others.into_iter().flatten().cloned().collect::<Vec<_>>().join(", ");
        [it.row.to_string(), it.name.clone().unwrap_or_default(), others, it.received.to_string(), status(it)]
    });
    Answer::new(import)
        .lines(table(["COLUMN", "HEADER", "READ AS"], columns))
        .lines(table(["ROW", "NAME", "OTHER IDENTIFIERS", "RECEIVED", "CASE"], requests))
        .lines(import.notes.iter().map(|note| format!("Note: {note}")))
        .lines(import.problems.iter().map(problem))
        .line(outcome(import))
        .needs_a_person(!import.problems.is_empty())
}

fn status(request: &ImportedRequest) -> String {
    let case = request.case.as_deref().unwrap_or("new");
    match (request.status, &request.repeats) {
        (ImportStatus::AlreadyImported, _) => format!("{case}, imported before"),
        (ImportStatus::Duplicate, Some(place)) => format!("none: the same as {place}"),
        (_, Some(earlier)) => format!("{case}, may repeat {earlier}"),
        (_, None) => case.into(),
    }
}

fn problem(ImportProblem { place, question, cause, .. }: &ImportProblem) -> String {
    let flag = match question {
        None => return format!("{}: {cause}", place.as_deref().unwrap_or_default()),
        Some(Topic::Columns) => "--column COLUMN=FIELD",
        Some(Topic::DateOrder) => "--date-order day-first or --date-order month-first",
        Some(Topic::Received) => "--received DATE, or for a list --column COLUMN=received",
        Some(Topic::Requester) => "--requester original or --requester sender",
    };
    format!("{cause} Use {flag}.")
}

fn outcome(import: &desk::Import) -> String {
    let (cases, bad) = (count(import.counts.new, "case"), count(import.counts.bad, "bad row"));
    let skipped = count(import.counts.skipped, "known request");
    match import.problems.first() {
        _ if import.imported => format!("Opened {cases}. Left out: {skipped} and {bad}."),
        Some(first) if first.question.is_some() => "Nothing was imported, as a question is open.".into(),
        Some(_) => format!("Nothing was imported. Correct the {bad}, or open {cases} with --accept-good-rows."),
        None => format!("Nothing was imported. Without --dry-run it opens {cases}, and skips {skipped}."),
    }
}
