use std::path::PathBuf;

use clap::{Args, Subcommand};
use desk::{LastSweep, Session, SweepReport};

use super::{
    forget::{Decisions, answer},
    wording,
};
use crate::{
    answer::{Answer, word},
    failure::Result,
    files::PdfFile,
    progress::Watching,
    terminal::{count, table},
};

const EXAMPLES: &str = "\
Examples:
  erasure sweep
  erasure sweep follow-up ER-2026-0001 --mixed redact --possible keep --certificate further.pdf
  erasure sweep status
  erasure sweep schedule 24

A sweep only reads. It exits with 3 if something came back, or if a store could not be read.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Sweep {
    #[command(subcommand)]
    instead: Option<Instead>,
}

#[derive(Subcommand)]
enum Instead {
    /// Open a case for what the last sweep found of one person, and take it as far as `erasure forget` would
    FollowUp {
        /// The person's first case, as the sweep names it
        case: String,
        #[command(flatten)]
        decisions: Decisions,
        /// Only open the case, for `erasure case` or the window to carry on
        #[arg(long, conflicts_with_all = ["mixed", "possible", "reclaim", "certificate"])]
        open_only: bool,
        /// Save the further certificate here if the case closes
        #[arg(long, value_name = "FILE.pdf")]
        certificate: Option<PathBuf>,
    },
    /// Show the last sweep and the schedule
    Status,
    /// Set how often an open window sweeps
    Schedule {
        /// 0 is never
        hours: u32,
    },
}

impl Sweep {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        match self.instead {
            None => {
                let report = session.sweep(&Watching::start().watch).await?;
                let is_clean = report.complete && report.returned.is_empty();
                Ok(Answer::new(&report).lines(describe(&report)).needs_a_person(!is_clean))
            }
            Some(Instead::FollowUp { case, open_only: true, .. }) => {
                let opened = session.follow_up(&case).await?;
                let line = format!("Opened {opened}. Go on with `erasure case scan {opened}`.");
                Ok(Answer::done(line).with("case", opened))
            }
            Some(Instead::FollowUp { case, decisions, certificate, .. }) => {
                let file = certificate.map(PdfFile::check).transpose()?;
                let report = session.follow_through(&case, decisions.into(), &Watching::start().watch).await?;
                answer(session, report, file).await
            }
            Some(Instead::Status) => {
                let status = session.sweep_status().await?;
                let last = status.last.as_ref().map_or_else(|| vec!["There has been no sweep.".into()], summary);
                Ok(Answer::new(&status).lines(last).line(schedule(status.every_hours)))
            }
            Some(Instead::Schedule { hours }) => {
                session.schedule_sweeps(hours).await?;
                Ok(Answer::done(schedule(hours)))
            }
        }
    }
}

fn describe(report: &SweepReport) -> Vec<String> {
    let rows = report.returned.iter();
    let rows = rows.map(|it| [it.case.clone(), it.store.clone(), it.place.clone(), it.key.clone(), word(it.sign)]);
    let mut lines = table(["Case", "Store", "Place", "Key", "Sign"], rows);
    lines.extend(wording::problems(&report.problems));
    lines.extend(report.left_out.iter().map(|store| format!("Left out: {store}.")));
    lines.push(format!("Read {} for {} on the blocklist.", count(report.records_read, "record"), report.people));
    lines.push(match (report.returned.first(), report.complete) {
        (Some(first), _) => format!(
            "{} came back. Follow each case up, as in `erasure sweep follow-up {}`.",
            count(report.returned.len() as u64, "record"),
            first.case
        ),
        (None, true) => "Nothing came back.".into(),
        (None, false) => "Not clean: not everything could be read. Mend that, and sweep again.".into(),
    });
    lines
}

fn summary(last: &LastSweep) -> Vec<String> {
    let rows = last.cases.iter().map(|it| {
        let follow_up = match &it.follow_up {
            Some(case) => format!("{case}, {}", if it.is_settled { "closed" } else { "open" }),
            None => "none yet".into(),
        };
        [it.case.clone(), it.counts.iter().map(|count| count.records).sum::<u64>().to_string(), follow_up]
    });
    let at = last.at.format("%Y-%m-%d %H:%M UTC");
    let mut lines = vec![format!("The last sweep began at {at}, and read {}.", count(last.records_read, "record"))];
    lines.extend(table(["Case", "Came back", "Follow-up"], rows));
    lines.extend(wording::problems(&last.problems));
    lines
}

fn schedule(hours: u32) -> String {
    match hours {
        0 => "The window does not sweep by itself.".into(),
        hours => format!("An open window sweeps every {}.", count(hours.into(), "hour")),
    }
}
