//! The register of requests, and the figures for a period. It holds nothing that identifies a requester.

mod figures;
mod report;
mod row;
mod sheets;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use serde_json::json;
use ts_rs::TS;

pub use self::{
    figures::{Figure, Figures},
    row::{RegisterRow, RegisterStatus, Timeliness},
};
use crate::{Error, Export, Permission, Result, Session, blocking};

/// Days of receipt, both included. `None` is no limit.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, TS)]
#[ts(rename = "RegisterPeriod")]
pub struct Period {
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Register {
    pub organisation: String,
    pub period: Period,
    /// The day up to which answers are counted.
    pub as_of: NaiveDate,
    pub figures: Figures,
    /// The same figures, each with its title and definition.
    pub explained: Vec<Figure>,
    /// In the order of receipt.
    pub rows: Vec<RegisterRow>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum RegisterFormat {
    Csv,
    Xlsx,
    /// The report.
    Pdf,
}

impl Register {
    /// Follows "Requests received".
    fn period_words(&self) -> String {
        let date = |day| law::LetterLanguage::En.date(day);
        match (self.period.from, self.period.to) {
            (Some(from), Some(to)) => format!("from {} to {}", date(from), date(to)),
            (Some(from), None) => format!("since {}", date(from)),
            (None, to) => format!("up to {}", date(to.unwrap_or(self.as_of))),
        }
    }
}

impl Session {
    pub async fn register(&self, period: Period) -> Result<Register> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let settings = tx.settings().await?;
        let as_of = settings.law.day_of(self.now());
        if period.from.zip(period.to).is_some_and(|(from, to)| from > to) {
            return Err(Error::Invalid("The period ends before it begins. Check the two dates.".into()));
        }
        if period.from.is_some_and(|from| from > as_of) {
            return Err(Error::Invalid("The period begins in the future. Check its first day.".into()));
        }
        let row = |case| RegisterRow::of(&case, &settings.law, as_of);
        let mut rows = tx.map_cases_received((period.from, period.to), row).await?;
        rows.sort_by_key(|row| row.received);
        let figures = Figures::of(&rows);
        Ok(Register {
            organisation: settings.organisation,
            period,
            as_of,
            explained: figures.explained(),
            figures,
            rows,
        })
    }

    pub async fn export_register(&self, period: Period, format: RegisterFormat) -> Result<Export> {
        let register = self.register(period).await?;
        let (now, is_practice, cases) = (self.now(), self.home().is_practice(), register.rows.len());
        let export = blocking(move || {
            let (stem, ending, bytes) = match format {
                RegisterFormat::Csv => ("register", "csv", sheets::csv(&register)?),
                RegisterFormat::Xlsx => ("register", "xlsx", sheets::workbook(&register)?),
                RegisterFormat::Pdf => ("report", "pdf", report::write(&register, now, is_practice)?),
            };
            Ok(Export { name: format!("erasure-{stem}-{}.{ending}", register.as_of), bytes })
        });
        let export = export.await?;
        let mut tx = self.write(Permission::SeeQueue).await?;
        self.record(&mut tx, "register-exported", None, json!({ "format": format, "cases": cases })).await?;
        tx.commit().await?;
        Ok(export)
    }
}
