//! A case's dates, its assignee, its notes and its timeline.

use chrono::{NaiveDate, SecondsFormat};
use clap::{ArgGroup, Subcommand};
use desk::{Particulars, Session, TimelineEntry};
use law::{Ground, Regime};

use super::shown::{self, Step};
use crate::{
    answer::Answer,
    arguments::{GROUNDS, date, one_of},
    failure::Result,
    terminal::table,
};

#[derive(Subcommand)]
pub enum Keeping {
    /// Extend the time to answer, once and within the first period; the person must then be told
    #[command(after_help = "Example:\n  erasure case extend ER-2026-0001 --reason 'The data is in nine systems.'")]
    Extend {
        case: String,
        /// Why more time is needed, as the person will read it
        #[arg(long)]
        reason: String,
    },
    /// Correct a request's day of receipt, its regime or its ground
    #[command(group = ArgGroup::new("change").required(true).multiple(true))]
    #[command(after_help = "Example:\n  erasure case correct ER-2026-0001 --received 2026-01-30 --regime uk")]
    Correct {
        case: String,
        /// The day on which the request arrived
        #[arg(long, group = "change", value_name = "DATE", value_parser = date)]
        received: Option<NaiveDate>,
        /// gdpr, uk, ccpa, or a number of days such as custom:30
        #[arg(long, group = "change")]
        regime: Option<Regime>,
        /// Its ground under Article 17(1)
        #[arg(long, group = "change", value_parser = one_of::<Ground>(GROUNDS))]
        ground: Option<Ground>,
        /// It names no ground
        #[arg(long, group = "change", conflicts_with = "ground")]
        no_ground: bool,
    },
    /// Make a case one handler's concern
    Assign {
        case: String,
        #[arg(required_unless_present = "no_one")]
        operator: Option<String>,
        /// Make it every handler's again
        #[arg(long, conflicts_with = "operator")]
        no_one: bool,
    },
    /// Add a note; notes are deleted when the case closes
    Note { case: String, text: String },
    /// Remove a note, by its entry in the timeline
    RemoveNote { case: String, entry: u64 },
    /// Show what happened in a case, oldest first, with its notes
    Timeline { case: String },
}

impl Keeping {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let (case, step) = match self {
            Keeping::Extend { case, reason } => {
                session.extend(&case, &reason).await?;
                let answer = shown::case(&session.case(&case).await?, Step::Dates);
                return Ok(answer.line(format!("Tell the person: erasure letter write {case} extension")));
            }
            Keeping::Correct { case, received, regime, ground, no_ground } => {
                let before = session.case(&case).await?;
                let particulars = Particulars {
                    received: received.unwrap_or(before.row.received),
                    regime: regime.unwrap_or(before.deadline.regime),
                    ground: ground.or(before.ground).filter(|_| !no_ground),
                };
                session.correct(&case, particulars).await.map(|()| (case, Step::Dates))?
            }
            Keeping::Assign { case, operator, no_one: _ } => {
                session.assign(&case, operator.as_deref()).await.map(|()| (case, Step::Show))?
            }
            Keeping::Note { case, text } => {
                let entry = session.add_note(&case, &text).await?;
                return Ok(Answer::done(format!("Added the note as entry {entry}.")).with("entry", entry));
            }
            Keeping::RemoveNote { case, entry } => {
                return Ok(session.remove_note(&case, entry).await.map(|()| Answer::done("Removed the note."))?);
            }
            Keeping::Timeline { case } => return Ok(timeline(session.timeline(&case, u64::MAX).await?)),
        };
        Ok(shown::case(&session.case(&case).await?, step))
    }
}

fn timeline(mut entries: Vec<TimelineEntry>) -> Answer {
    entries.reverse();
    let rows = entries.iter().map(|TimelineEntry { event, note, .. }| {
        let what = note.as_ref().map_or_else(|| event.action.replace('-', " "), |note| format!("note: {note}"));
        let when = event.at.to_rfc3339_opts(SecondsFormat::Secs, true);
        [event.entry.to_string(), when, event.operator.clone().unwrap_or_default(), what]
    });
    Answer::new(&entries).lines(table(["ENTRY", "WHEN", "WHO", "WHAT"], rows))
}
