use std::collections::BTreeMap;

use super::Written;
use crate::DateOrder;

/// What a column's dates show of the order of day and month.
#[derive(Default)]
pub struct Evidence(BTreeMap<char, Shown>);

/// The first row that can only be read day first, and the first that can only be read month first.
#[derive(Clone, Copy, Default)]
struct Shown(Option<u32>, Option<u32>);

impl Evidence {
    pub fn add(&mut self, row: u32, date: &Written) {
        let Some(separator) = date.separator else { return };
        let shown = self.0.entry(separator).or_default();
        shown.0 = shown.0.or(date.month_first.is_none().then_some(row));
        shown.1 = shown.1.or(date.day_first.is_none().then_some(row));
    }

    /// The order for this date, if one is shown. Dates that are spelled like it count first, since 31.01.2026 and
    /// 01/31/2026 come from different hands. An `Err` holds two rows that contradict each other.
    pub fn order_for(&self, date: &Written) -> Result<Option<DateOrder>, (u32, u32)> {
        let alike = date.separator.and_then(|separator| self.0.get(&separator)).copied();
        let whole = || self.0.values().fold(Shown::default(), |all, it| Shown(all.0.or(it.0), all.1.or(it.1)));
        match alike.filter(|shown| shown.0.or(shown.1).is_some()).or_else(|| date.is_ambiguous().then(whole)) {
            Some(Shown(Some(day_first), Some(month_first))) => Err((day_first, month_first)),
            Some(Shown(Some(_), None)) => Ok(Some(DateOrder::DayFirst)),
            Some(Shown(None, Some(_))) => Ok(Some(DateOrder::MonthFirst)),
            _ => Ok(None),
        }
    }
}
