use chrono::NaiveDate;
use clap::Subcommand;
use desk::{Session, StandingException};
use serde_json::json;

use crate::{answer::Answer, arguments::date, failure::Result, terminal::count};

pub const EXAMPLES: &str = "\
Examples:
  erasure exception list --due
  erasure exception keep ER-2026-0001 1 --reason 'The appeal is pending' --review-on 2030-06-30
  erasure exception erase ER-2026-0001

An exception is logged with `erasure case decide CASE retain`.";

#[derive(Subcommand)]
pub enum Exception {
    /// List what closed cases keep under exceptions, by review date
    List {
        /// Only this case's, with their records
        case: Option<String>,
        /// Only those whose review is due; exits with 3 if there is one
        #[arg(long)]
        due: bool,
    },
    /// Keep the records for longer
    Keep {
        case: String,
        /// As the list gives it
        number: u32,
        /// Why they are still needed
        #[arg(long)]
        reason: String,
        /// When to look at it again
        #[arg(long, value_name = "DATE", value_parser = date)]
        review_on: NaiveDate,
    },
    /// Open a follow-up case to erase the records; it ends in a further certificate
    Erase {
        case: String,
        /// As the list gives them [default: all that are due]
        numbers: Vec<u32>,
    },
}

impl Exception {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        match self {
            Exception::List { case, due } => {
                let mut all = session.exceptions(case.as_deref()).await?;
                all.retain(|standing| !due || standing.is_due);
                Ok(Answer::new(&all)
                    .lines(all.iter().flat_map(|standing| describe(standing, case.is_some())))
                    .or_line(if due { "No review is due." } else { "No exception is standing." })
                    .needs_a_person(due && !all.is_empty()))
            }
            Exception::Keep { case, number, reason, review_on } => {
                session.keep_longer(&case, number, &reason, review_on).await?;
                let line = format!("The records stay, to be reviewed on {review_on}.");
                Ok(Answer::new(json!({ "case": case, "number": number, "review_on": review_on })).line(line))
            }
            Exception::Erase { case, numbers } => {
                let follow_up = session.erase_kept(&case, &numbers).await?;
                Ok(Answer::new(json!({ "case": follow_up, "follows": case }))
                    .line(format!("Opened {follow_up}, which follows {case}. Nothing is erased yet."))
                    .line(format!("Next: erasure case scan {follow_up}")))
            }
        }
    }
}

fn describe(standing: &StandingException, with_records: bool) -> Vec<String> {
    let StandingException { case, person, article, kept, .. } = standing;
    let state = match &standing.reviewed_in {
        Some(follow_up) => format!("being reviewed in {follow_up}"),
        None if standing.is_due => format!("review due since {}", kept.review_on),
        None => format!("review on {}", kept.review_on),
    };
    let mut lines = vec![format!("{case} {}  {article}, {}: {state}", kept.number, count(kept.records, "record"))];
    lines.extend(person.iter().map(|person| format!("  Person: {person}")));
    lines.push(format!("  Basis:  {}", kept.basis));
    lines.extend(kept.reviews.iter().map(|it| format!("  Kept longer by {} on {}: {}", it.by, it.on, it.reason)));
    let members = standing.members.iter().filter(|_| with_records);
    lines.extend(members.map(|it| format!("  Record: {}, {}, {}", it.store, it.place, it.key)));
    lines
}
