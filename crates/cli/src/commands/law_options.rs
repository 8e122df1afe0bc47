//! The controller's law, as `init` and `settings` take and show it.

use chrono::NaiveDate;
use clap::Args;
use desk::{LawSettings, Zone};
use law::{Calendar, Regime};

use crate::arguments::date;

#[derive(Args)]
#[command(next_help_heading = "Due dates")]
pub struct LawOptions {
    /// For new requests: gdpr, uk, ccpa, or a number of days such as custom:30 [at first: gdpr]
    #[arg(long)]
    regime: Option<Regime>,
    /// Whose public holidays count, such as DE, DE-BY or GB-ENG; open cases are counted again [at first: none]
    #[arg(long)]
    calendar: Option<Calendar>,
    /// Such as Europe/Berlin [at first: the calendar's, or else this computer's]
    #[arg(long, value_name = "ZONE")]
    time_zone: Option<Zone>,
    /// Add a public holiday that the calendar lacks; may be repeated
    #[arg(long, value_name = "DATE", value_parser = date)]
    holiday: Vec<NaiveDate>,
    /// Remove a day that --holiday added; may be repeated
    #[arg(long, value_name = "DATE", value_parser = date)]
    no_holiday: Vec<NaiveDate>,
}

impl LawOptions {
    pub fn over(self, law: LawSettings) -> LawSettings {
        let calendar = self.calendar.unwrap_or(law.calendar);
        let mut law = law.with_calendar(calendar);
        law.regime = self.regime.unwrap_or(law.regime);
        law.time_zone = self.time_zone.unwrap_or(law.time_zone);
        law.extra_days.extend(self.holiday);
        law.extra_days.retain(|day| !self.no_holiday.contains(day));
        law
    }
}

pub fn described(law: &LawSettings) -> Vec<String> {
    let extra: Vec<String> = law.extra_days.iter().map(NaiveDate::to_string).collect();
    let mut lines = vec![
        format!("Regime: {} ({})", law.regime.title(), law.regime),
        format!("Calendar: {} ({})", law.calendar.name(), law.calendar),
        format!("Time zone: {}", law.time_zone),
    ];
    lines.extend((!extra.is_empty()).then(|| format!("Extra holidays: {}", extra.join(", "))));
    lines.extend(law.warnings());
    lines
}
