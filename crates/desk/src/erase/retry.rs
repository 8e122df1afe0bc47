//! Tries again, after ever longer waits, while a store is locked or does not answer.

use std::{
    thread,
    time::{Duration, Instant},
};

use crate::{Error, Result, Retry, Watch};

const WAITS: [Duration; 3] = [Duration::from_millis(250), Duration::from_secs(1), Duration::from_secs(3)];
/// How soon a wait notices that the step was cancelled.
const NAP: Duration = Duration::from_millis(50);

pub(super) fn retrying<T>(watch: &Watch, mut attempt: impl FnMut() -> Result<T>) -> Result<T> {
    let mut result = attempt();
    for (number, wait) in (2..).zip(WAITS) {
        let Err(Error::Store { store, source }) = &result else { break };
        if !source.is_transient() {
            break;
        }
        let is_locked = *source == stores::Error::Locked;
        let retry = Retry { store: store.clone(), is_locked, attempt: number, attempts: WAITS.len() as u32 + 1 };
        watch.update(|progress| progress.retry = Some(retry));
        result = pause(watch, wait).and_then(|()| attempt());
    }
    watch.update(|progress| progress.retry = None);
    result
}

fn pause(watch: &Watch, wait: Duration) -> Result<()> {
    let began = Instant::now();
    while began.elapsed() < wait {
        if watch.is_cancelled() {
            return Err(Error::Cancelled);
        }
        thread::sleep(NAP);
    }
    Ok(())
}
