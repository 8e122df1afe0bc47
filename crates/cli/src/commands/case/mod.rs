mod endings;
mod groups;
mod identity;
mod keeping;
mod list;
mod repeats;
mod shown;

use std::path::PathBuf;

use clap::Subcommand;
use desk::{Session, Stage};
use serde_json::json;

use self::shown::Step;
use super::{forget::save, wording};
use crate::{
    answer::Answer,
    arguments::{NewRequest, Person},
    failure::Result,
    files::PdfFile,
    progress::Watching,
};

pub const EXAMPLES: &str = "\
Example, a case with two operators:
  erasure case new --name 'Marta Lindqvist' --id u-101
  erasure case identity ER-2026-0001 --signed-in
  erasure case scan ER-2026-0001
  erasure case groups ER-2026-0001 --undecided
  erasure case decide ER-2026-0001 not-this-person --group ID
  erasure case submit ER-2026-0001
  erasure case plan ER-2026-0001                       (the reviewer)
  erasure case approve ER-2026-0001 --digest DIGEST    (the reviewer)
  erasure case erase ER-2026-0001
  erasure case certify ER-2026-0001 --certificate certificate.pdf";

#[derive(Subcommand)]
pub enum Case {
    /// List cases by their next duty, then those that have none
    List(list::List),
    /// Show where a case stands, and its next step
    Show { case: String },
    /// Open a case
    New(NewRequest),
    #[command(flatten)]
    Repeats(repeats::Repeats),
    /// Replace all of the person's identifiers; the case goes back to its scan
    Amend {
        case: String,
        #[command(flatten)]
        person: Person,
    },
    #[command(flatten)]
    Identifying(identity::Identifying),
    #[command(flatten)]
    Keeping(keeping::Keeping),
    /// Search every store
    Scan { case: String },
    /// List what was found, with the copies of one text as one group
    Groups(groups::Groups),
    /// Decide what happens to groups
    Decide(groups::Decide),
    /// Show the plan: its edits, before and after, its counts and its digest
    Plan { case: String },
    /// Hand the plan to a second person, or confirm it if it needs none
    Submit { case: String },
    /// Approve another operator's plan
    Approve {
        case: String,
        /// As `case plan` showed it, so that only the plan that you read is approved
        #[arg(long)]
        digest: String,
    },
    /// Return a plan to its handler
    SendBack {
        case: String,
        /// What has to change
        #[arg(long)]
        comment: String,
    },
    /// Run or resume the approved plan, then verify with a fresh scan
    Erase { case: String },
    /// Verify again
    Verify { case: String },
    /// Make the stores clear the deleted bytes from their files; this may lock them for a while
    Reclaim { case: String },
    /// Tick off the task of a manual store
    Attest {
        case: String,
        store: String,
        /// What was done
        #[arg(long)]
        note: String,
    },
    /// Sign the certificate and close the case, which removes the person's data from the workspace
    Certify {
        case: String,
        /// Save the certificate here
        #[arg(long, value_name = "FILE.pdf")]
        certificate: Option<PathBuf>,
    },
    #[command(flatten)]
    Ending(endings::Ending),
    /// Save a closed case's certificate
    Certificate {
        case: String,
        #[arg(value_name = "FILE.pdf")]
        file: PathBuf,
    },
}

impl Case {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let (case, step) = match self {
            Case::List(command) => return command.run(session).await,
            Case::Identifying(command) => return command.run(session).await,
            Case::Keeping(command) => return command.run(session).await,
            Case::Repeats(command) => return command.run(session).await,
            Case::Groups(command) => return command.run(session).await,
            Case::Decide(command) => return command.run(session).await,
            Case::Plan { case } => return plan(session, &case).await,
            Case::Certify { case, certificate } => return certify(session, &case, certificate).await,
            Case::Certificate { case, file } => {
                let path = save(session, &case, &PdfFile::check(file)?).await?;
                let line = format!("Saved the certificate as {path}.");
                return Ok(Answer::new(json!({ "case": case, "certificate": path })).line(line));
            }
            Case::Ending(command) => (command.run(session).await?, Step::Plain),
            Case::Show { case } => (case, Step::Show),
            Case::New(request) => (session.receive(request.into()).await?, Step::Plain),
            Case::Amend { case, person } => session.amend(&case, person.into()).await.map(|_| (case, Step::Plain))?,
            Case::Submit { case } => session.submit(&case).await.map(|_| (case, Step::Plain))?,
            Case::Approve { case, digest } => session.approve(&case, &digest).await.map(|_| (case, Step::Plain))?,
            Case::SendBack { case, comment } => {
                session.send_back(&case, &comment).await.map(|_| (case, Step::Plain))?
            }
            Case::Attest { case, store, note } => {
                session.attest(&case, &store, &note).await?;
                (case, Step::Plain)
            }
            Case::Scan { case } => {
                session.scan(&case, &Watching::start().watch).await?;
                (case, Step::Scan)
            }
            Case::Erase { case } => {
                session.erase(&case, &Watching::start().watch).await?;
                (case, Step::Erase)
            }
            Case::Verify { case } => {
                session.verify(&case, &Watching::start().watch).await?;
                (case, Step::Erase)
            }
            Case::Reclaim { case } => {
                session.reclaim(&case, &Watching::start().watch).await?;
                (case, Step::Erase)
            }
        };
        let view = session.case(&case).await?;
        let needs_a_person = match step {
            Step::Show | Step::Plain | Step::Dates => false,
            Step::Scan => view.summary.as_ref().is_some_and(|summary| !summary.problems.is_empty()),
            Step::Erase => view.row.stage != Stage::Certify,
        };
        Ok(shown::case(&view, step).needs_a_person(needs_a_person))
    }
}

async fn plan(session: &Session, case: &str) -> Result<Answer> {
    // The digest is read first: if the groups change after it, approving it fails.
    let plan = session.plan(case).await?;
    let groups = groups::for_review(session, case).await?;
    Ok(Answer::new(&plan)
        .with("case", case)
        .with("groups", &groups)
        .lines(groups.iter().flat_map(groups::describe))
        .lines(wording::tallies(&plan.stores))
        .line(format!("Digest: {}", plan.digest)))
}

async fn certify(session: &Session, case: &str, file: Option<PathBuf>) -> Result<Answer> {
    let file = file.map(PdfFile::check).transpose()?;
    session.certify(case).await?;
    let answer = shown::case(&session.case(case).await?, Step::Plain);
    let Some(file) = file else { return Ok(answer) };
    let path = save(session, case, &file).await?;
    Ok(answer.with("certificate", &path).line(format!("Saved the certificate as {path}.")))
}
