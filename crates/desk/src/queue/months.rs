use chrono::{Datelike, Days, Months, NaiveDate};

use crate::{MonthOfCases, Permission, Result, Session};

const MONTHS: u32 = 12;

impl Session {
    /// Intake and time to close in each of the last twelve months, this one last.
    pub async fn months_of_cases(&self) -> Result<Vec<MonthOfCases>> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let law = tx.settings().await?.law;
        let first = month_of(law.day_of(self.now())) - Months::new(MONTHS - 1);
        let cases = tx.receipts_and_answers(first).await?;
        let closings: Vec<_> =
            cases.iter().filter_map(|(received, at)| Some((*received, law.day_of((*at)?)))).collect();
        let tally = |month| {
            let closed = closings.iter().filter(|(_, closed)| month_of(*closed) == month);
            let days: Vec<i64> = closed.map(|(received, closed)| (*closed - *received).num_days()).collect();
            MonthOfCases {
                month,
                received: cases.iter().filter(|(received, _)| month_of(*received) == month).count() as u64,
                closed: days.len() as u64,
                median_days: median(days),
            }
        };
        Ok((0..MONTHS).map(|later| tally(first + Months::new(later))).collect())
    }
}

fn month_of(day: NaiveDate) -> NaiveDate {
    day - Days::new(day.day0().into())
}

fn median(mut days: Vec<i64>) -> Option<f64> {
    days.sort_unstable();
    let (lower, upper) = (days.get(days.len().checked_sub(1)? / 2)?, days.get(days.len() / 2)?);
    Some((lower + upper) as f64 / 2.0)
}
