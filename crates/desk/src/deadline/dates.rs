use chrono::{DateTime, Utc};
use law::Deadline;

use crate::{LawSettings, Result, case::Case};

impl Case {
    pub fn deadline(&self) -> Result<Deadline> {
        Ok(self.clock.deadline()?)
    }

    /// The one way to move a case's dates. A clock that gives no deadline changes nothing.
    pub fn set_clock(&mut self, clock: law::Clock) -> Result<()> {
        (self.due, self.received) = (clock.deadline()?.due, clock.received);
        self.clock = clock;
        Ok(())
    }

    pub fn set_receipt(&mut self, at: DateTime<Utc>, law: &LawSettings) -> Result<()> {
        self.set_clock(law::Clock { received: law.day_of(at), ..self.clock.clone() })?;
        self.received_at = at;
        Ok(())
    }
}
