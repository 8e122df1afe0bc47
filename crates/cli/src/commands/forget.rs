use std::path::PathBuf;

use clap::Args;
use desk::{MixedPolicy, Policy, PossiblePolicy, Report, Session, Standing};
use serde_json::json;

use super::wording;
use crate::{
    answer::{Answer, word},
    arguments::{MIXED, NewRequest, POSSIBLE, one_of},
    failure::{Failure, Result},
    files::PdfFile,
    progress::Watching,
};

const EXAMPLES: &str = "\
Example:
  erasure forget --name 'Marta Lindqvist' --id u-101 --identity-checked 'Signed-in session' \\
    --mixed redact --possible keep --certificate certificate.pdf

Exits with 0 for complete and partial, and with 3 for incomplete, needs-decisions and awaiting-approval.
It never skips a required second person. Carry an open case on with `erasure case` or `erasure resume`.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Forget {
    /// How you know that the request is the person's; printed on the certificate
    #[arg(long, value_name = "HOW")]
    identity_checked: String,
    #[command(flatten)]
    decisions: Decisions,
    /// Save the certificate here if the case closes
    #[arg(long, value_name = "FILE.pdf")]
    certificate: Option<PathBuf>,
    #[command(flatten)]
    request: NewRequest,
}

#[derive(Args)]
pub struct Decisions {
    /// What to do with others' records that certainly mention the person
    #[arg(long, value_parser = one_of::<MixedPolicy>(MIXED))]
    mixed: Option<MixedPolicy>,
    /// What to do with records that only may be about the person
    #[arg(long, value_parser = one_of::<PossiblePolicy>(POSSIBLE))]
    possible: Option<PossiblePolicy>,
    /// Also make the stores clear the deleted bytes from their files; this may lock them for a while
    #[arg(long)]
    reclaim: bool,
}

impl From<Decisions> for Policy {
    fn from(Decisions { mixed, possible, reclaim }: Decisions) -> Policy {
        Policy { mixed, possible, reclaim }
    }
}

impl Forget {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let file = self.certificate.map(PdfFile::check).transpose()?;
        session.settings().await?.law.before_erasing().into_iter().for_each(crate::terminal::tell);
        let policy = self.decisions.into();
        let report =
            session.forget(self.request.into(), &self.identity_checked, policy, &Watching::start().watch).await?;
        answer(session, report, file).await
    }
}

pub async fn answer(session: &Session, report: Report, file: Option<PdfFile>) -> Result<Answer> {
    let saved = save_if_closed(session, &report, file.as_ref()).await?;
    Ok(Answer::new(&report)
        .with("certificate", &saved)
        .lines(describe(&report, saved.as_deref()))
        .needs_a_person(!is_closed(report.outcome)))
}

#[derive(Args)]
pub struct Resume {
    /// Only this case
    case: Option<String>,
    /// Save the certificate here; with several cases, each file gets its case in its name
    #[arg(long, value_name = "FILE.pdf")]
    certificate: Option<PathBuf>,
}

impl Resume {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let file = self.certificate.map(PdfFile::check).transpose()?;
        let reports = session.resume(self.case.as_deref(), &Watching::start().watch).await?;
        let worst = reports.iter().map(|report| report.outcome).max();
        let mut answer = Answer::new(json!({ "cases": reports, "outcome": worst }));
        if let [only] = reports.as_slice() {
            answer = answer.with("case", &only.case);
        }
        let mut certificates = Vec::new();
        for report in &reports {
            let own = file.as_ref().filter(|_| reports.len() > 1).map(|file| file.for_case(&report.case));
            let saved = save_if_closed(session, report, own.as_ref().or(file.as_ref())).await?;
            answer = answer.lines(describe(report, saved.as_deref()));
            certificates.extend(saved);
        }
        Ok(answer
            .with("certificates", certificates)
            .or_line("No erasure is waiting to be resumed. `erasure case list` shows the cases.")
            .needs_a_person(worst.is_some_and(|outcome| !is_closed(outcome))))
    }
}

fn is_closed(outcome: Standing) -> bool {
    matches!(outcome, Standing::Complete | Standing::Partial)
}

async fn save_if_closed(session: &Session, report: &Report, file: Option<&PdfFile>) -> Result<Option<String>> {
    match file.filter(|_| is_closed(report.outcome)) {
        Some(file) => save(session, &report.case, file).await.map(Some),
        None => Ok(None),
    }
}

/// Gives the path.
pub async fn save(session: &Session, case: &str, file: &PdfFile) -> Result<String> {
    file.save(&session.certificate(case).await?).map_err(|Failure { message, .. }| {
        Failure::new("file", format!("{message} {case} is closed; use `erasure case certificate {case} FILE.pdf`."))
    })?;
    Ok(file.path().display().to_string())
}

fn describe(report: &Report, saved: Option<&str>) -> Vec<String> {
    let mut lines = wording::tallies(&report.stores);
    lines.extend(wording::problems(&report.problems));
    lines.push(format!("{}: {}.", report.case, word(report.outcome).replace('-', " ")));
    lines.extend(wording::repeats(&report.repeats));
    lines.extend(report.next.clone());
    lines.extend(saved.map(|path| format!("Saved the certificate as {path}.")));
    lines
}
