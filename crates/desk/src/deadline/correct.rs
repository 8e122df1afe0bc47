use chrono::NaiveDate;
use law::{Clock, Ground, Regime};
use serde::Deserialize;
use serde_json::json;
use ts_rs::TS;

use super::in_words;
use crate::{Error, Permission, Result, Session, Stage};

/// What was entered about a request, apart from the person.
#[derive(Clone, Copy, Debug, Deserialize, TS)]
pub struct Particulars {
    pub received: NaiveDate,
    pub regime: Regime,
    pub ground: Option<Ground>,
}

impl Session {
    /// Corrects an open case, and counts its dates again. The audit trail keeps the dates before and after.
    pub async fn correct(&self, case: &str, Particulars { received, regime, ground }: Particulars) -> Result<()> {
        let work = self.work_on(case).await?;
        let (mut tx, mut case) = work.begin(Permission::Handle, Stage::Identity..=Stage::Certify).await?;
        let (law, before) = (tx.settings().await?.law, case.clone());
        let mut changes = Vec::new();
        if received != before.clock.received {
            let entered = law.day_of(case.entered_at);
            if received > entered {
                return Err(Error::Invalid(format!(
                    "The case was opened on {}, so the request cannot have arrived later. Check the date.",
                    in_words(entered)
                )));
            }
            case.received_at = law.start_of(received);
            changes.extend([("was_received", json!(before.clock.received)), ("received", json!(received))]);
        }
        if regime != before.clock.regime {
            changes.push(("regime", json!(regime.to_string())));
        }
        if ground != before.ground {
            case.ground = ground;
            changes.push(("ground", json!(ground.map_or("none", Ground::article))));
        }
        if changes.is_empty() {
            return Ok(());
        }
        case.set_clock(Clock { received, regime, ..before.clock })?;
        if case.due != before.due {
            changes.extend([("was_due", json!(before.due)), ("due", json!(case.due))]);
        }
        work.finish(tx, &case, "request-corrected", changes.into_iter().collect()).await
    }
}
