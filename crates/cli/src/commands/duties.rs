use std::path::PathBuf;

use clap::{Args, builder::BoolishValueParser};
use desk::Session;

use crate::{answer::Answer, failure::Result, files, terminal::table};

const CALENDAR: files::Kind = files::Kind { what: "calendar", format: "calendar file", start: b"BEGIN:VCALENDAR" };

const EXAMPLES: &str = "\
Examples:
  erasure duties --within 7
  erasure duties --ics duties.ics

The list and the file hold references and dates, and no personal data.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Duties {
    /// Only those that are overdue, or due within this many days
    #[arg(long, value_name = "DAYS")]
    within: Option<u16>,
    /// Save every duty as a calendar file instead
    #[arg(long, value_name = "FILE.ics", conflicts_with = "within")]
    ics: Option<PathBuf>,
    /// Switch your own desktop notifications, which the window gives, on or off
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), conflicts_with_all = ["within", "ics"])]
    notifications: Option<bool>,
}

impl Duties {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        if let Some(wanted) = self.notifications {
            session.set_wants_reminders(wanted).await?;
            return Ok(Answer::done(format!("Your notifications are {}.", if wanted { "on" } else { "off" })));
        }
        if let Some(path) = self.ics {
            files::save(&path, CALENDAR, session.calendar().await?.as_bytes())?;
            let path = path.display().to_string();
            return Ok(Answer::done(format!("Saved the calendar as {path}.")).with("file", path));
        }
        let duties = session.duties(self.within).await?;
        let rows = duties.iter().map(|duty| {
            let overdue = if duty.is_overdue { " (overdue)" } else { "" };
            [duty.due.to_string(), duty.case.clone(), format!("{}{overdue}", duty.kind.title())]
        });
        Ok(Answer::new(&duties).lines(table(["BY", "CASE", "DUTY"], rows)).or_line("Nothing is due."))
    }
}
