use chrono::NaiveDate;
use clap::Args;
use law::{Calendar, Clock, Regime};

use crate::{
    answer::Answer,
    arguments::date,
    failure::{Failure, Result},
};

#[derive(Args)]
#[command(after_help = "Example:\n  erasure deadline --received 2026-01-31 --regime gdpr --calendar DE-BY")]
pub struct Deadline {
    /// The day on which the request arrived
    #[arg(long, value_name = "DATE", value_parser = date)]
    received: NaiveDate,
    /// gdpr, uk, ccpa, or a number of days such as custom:30
    #[arg(long, default_value_t)]
    regime: Regime,
    /// Whose public holidays count, such as DE, DE-BY or GB-ENG
    #[arg(long, default_value_t)]
    calendar: Calendar,
    /// A public holiday that the calendar lacks; may be repeated
    #[arg(long, value_name = "DATE", value_parser = date)]
    holiday: Vec<NaiveDate>,
    /// The period was extended
    #[arg(long)]
    extended: bool,
    /// The day on which the person was asked for proof of identity
    #[arg(long, value_name = "DATE", value_parser = date)]
    identity_asked: Option<NaiveDate>,
    /// The day on which that proof arrived
    #[arg(long, value_name = "DATE", value_parser = date)]
    identity_received: Option<NaiveDate>,
}

impl Deadline {
    pub fn run(self) -> Result<Answer> {
        let Deadline { received, regime, calendar, holiday, extended, identity_asked, identity_received } = self;
        let clock =
            Clock { received, regime, calendar, extra_days: holiday, extended, identity_asked, identity_received };
        let deadline = clock.deadline().map_err(|error| Failure::new("invalid", error.to_string()))?;
        Ok(Answer::new(&deadline)
            .line(format!("Due on {}. {}", deadline.due, deadline.explanation))
            .lines(deadline.acknowledge_by.map(|day| format!("Acknowledge the request by {day}.")))
            .lines(deadline.extension_notice_by.map(|day| format!("Give notice of an extension by {day}.")))
            .lines(deadline.reported.iter().map(|rule| rule.caveat().into())))
    }
}
