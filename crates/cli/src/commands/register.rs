use std::path::PathBuf;

use chrono::NaiveDate;
use clap::Args;
use desk::{Period, RegisterFormat, Session};

use crate::{
    answer::{Answer, word},
    arguments::date,
    exports,
    failure::Result,
    terminal::table,
};

#[derive(Args)]
#[command(after_help = "\
Examples:
  erasure register --json
  erasure register --from 2026-01-01 --to 2026-03-31 --xlsx register.xlsx --pdf report.pdf")]
pub struct Register {
    /// The first day of receipt
    #[arg(long, value_name = "DATE", value_parser = date)]
    from: Option<NaiveDate>,
    /// The last day of receipt
    #[arg(long, value_name = "DATE", value_parser = date)]
    to: Option<NaiveDate>,
    /// Save the register as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Save it as a workbook, with the figures on a second sheet
    #[arg(long, value_name = "FILE")]
    xlsx: Option<PathBuf>,
    /// Save the period's report
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
}

impl Register {
    pub async fn run(self, session: &Session) -> Result<Answer> {
        let period = Period { from: self.from, to: self.to };
        let register = session.register(period).await?;
        let mut saved = Vec::new();
        for (format, kind, path) in [
            (RegisterFormat::Csv, exports::CSV, self.csv),
            (RegisterFormat::Xlsx, exports::WORKBOOK, self.xlsx),
            (RegisterFormat::Pdf, exports::REPORT, self.pdf),
        ] {
            let Some(path) = path else { continue };
            saved.push(exports::save(&path, kind, &session.export_register(period, format).await?)?);
        }
        let rows = register.rows.iter().filter(|_| saved.is_empty()).map(|row| {
            let answered = row.answered.map(|day| day.to_string()).unwrap_or_default();
            [
                row.case.clone(),
                row.received.to_string(),
                row.limit.to_string(),
                word(row.status),
                answered,
                word(row.timeliness),
            ]
        });
        let headlines = register.explained.iter().filter(|figure| figure.is_headline);
        let headlines: Vec<String> = headlines.map(|figure| format!("{}: {}.", figure.title, figure.value)).collect();
        Ok(Answer::new(&register)
            .with("saved", &saved)
            .lines(table(["CASE", "RECEIVED", "LIMIT", "STATUS", "ANSWERED", "TIMELINESS"], rows))
            .line(headlines.join(" "))
            .lines(saved.iter().map(|path| format!("Saved {path}."))))
    }
}
