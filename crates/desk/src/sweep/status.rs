//! The last sweep, and when the next is due.

use chrono::TimeDelta;
use serde_json::json;

use crate::{Error, Permission, Result, Session, SweepStatus, blocklist::entry_of, case::Scope};

const MOST_HOURS: u32 = 24 * 31;

impl Session {
    pub async fn sweep_status(&self) -> Result<SweepStatus> {
        let mut tx = self.read(Permission::SeeQueue).await?;
        let (mut last, every_hours) = (tx.last_sweep().await?, tx.sweep_hours().await?);
        if let Some(last) = &mut last {
            for mut swept in std::mem::take(&mut last.cases) {
                let Some(entry) = entry_of(&mut tx, &swept.case).await?.filter(|entry| !entry.lifted) else { continue };
                swept.follow_up = swept.follow_up.or(entry.follow_up);
                last.cases.push(swept);
            }
        }
        // A sweep in the future means that the clock was set back.
        let pause = TimeDelta::zero()..TimeDelta::hours(every_hours.into());
        let is_due = every_hours > 0
            && last.as_ref().is_none_or(|last| !pause.contains(&(self.now() - last.at)))
            && Scope::targets(&tx.stores().await?).is_ok()
            && tx.blocklist_counts().await?.0 > 0;
        Ok(SweepStatus { last, every_hours, is_due })
    }

    /// Sets how often an open window sweeps. 0 is never.
    pub async fn schedule_sweeps(&self, every_hours: u32) -> Result<()> {
        let mut tx = self.write(Permission::Administer).await?;
        if every_hours > MOST_HOURS {
            return Err(Error::Invalid(format!("That is more than {MOST_HOURS} hours. Give fewer, or 0 for never.")));
        }
        tx.save_sweep_hours(every_hours).await?;
        let action = if every_hours == 0 { "sweeps-turned-off" } else { "sweeps-scheduled" };
        self.record(&mut tx, action, None, json!({ "every_hours": every_hours })).await?;
        tx.commit().await
    }
}
