use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use axum::http::StatusCode;
use clap::{Args, value_parser};

use super::Problem;

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// The largest body; a larger one gets 413
    #[arg(long, value_name = "BYTES", default_value_t = 1 << 20, value_parser = value_parser!(u32).range(1..=64 << 20))]
    pub largest_body: u32,
    /// The most items in one call of the guard; more get 413
    #[arg(long, value_name = "ITEMS", default_value_t = 1000, value_parser = value_parser!(u32).range(1..))]
    pub largest_batch: u32,
    /// Calls of the guard in a second, for each token; more get 429
    #[arg(long, value_name = "CALLS", default_value_t = 1000, value_parser = value_parser!(u32).range(1..))]
    guard_rate: u32,
    /// Other calls in a minute, for each token; more get 429
    #[arg(long, value_name = "CALLS", default_value_t = 300, value_parser = value_parser!(u32).range(1..))]
    case_rate: u32,
    /// How long a client may take to send its headers, to send its body, or to read on
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = value_parser!(u64).range(1..=3600))]
    timeout: u64,
    /// The most open connections; others wait their turn
    #[arg(long, value_name = "COUNT", default_value_t = 512, value_parser = value_parser!(u16).range(1..))]
    pub connections: u16,
}

impl Limits {
    pub fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout)
    }

    pub fn guard_rate(&self) -> Rate {
        Rate { calls: self.guard_rate, period: Duration::from_secs(1), words: "calls of the guard in a second" }
    }

    pub fn case_rate(&self) -> Rate {
        Rate { calls: self.case_rate, period: Duration::from_secs(60), words: "calls in a minute" }
    }
}

/// A whole period's calls may come at once.
#[derive(Clone, Copy)]
pub struct Rate {
    calls: u32,
    period: Duration,
    words: &'static str,
}

/// For each token and period, the time by which its calls so far are paid off.
#[derive(Default)]
pub struct Rates(Mutex<BTreeMap<(i64, Duration), Instant>>);

impl Rates {
    pub fn take(&self, token: i64, Rate { calls, period, words }: Rate) -> Result<(), Problem> {
        let mut rates = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let now = Instant::now();
        let paid_at = rates.entry((token, period)).or_insert(now);
        let owed = paid_at.saturating_duration_since(now) + period / calls;
        if owed > period {
            let detail = format!("A token may make {calls} {words}. Wait as long as Retry-After says.");
            let problem = Problem::new(StatusCode::TOO_MANY_REQUESTS, "too-many-requests", detail);
            return Err(problem.retry_after((owed - period).as_secs() + 1));
        }
        *paid_at = now + owed;
        Ok(())
    }
}
