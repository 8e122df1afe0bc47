use std::{
    io::{self, IsTerminal, Write},
    process,
    sync::mpsc::{self, RecvTimeoutError},
    thread::{self, JoinHandle},
    time::Duration,
};

use desk::{Activity, Progress, Retry, Watch};

use crate::terminal;

const CLEAR_LINE: &str = "\r\x1b[K";
const WIDEST: usize = 78;

/// While it lives, a terminal shows a long step's progress. Ctrl-C cancels the step, and a second one quits.
pub struct Watching {
    pub watch: Watch,
    painter: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Watching {
    pub fn start() -> Watching {
        let watch = Watch::default();
        let interrupted = watch.clone();
        // Without the handler, Ctrl-C ends the process, which the journal allows for.
        let _ = ctrlc::set_handler(move || {
            if interrupted.is_cancelled() {
                process::exit(130);
            }
            interrupted.cancel();
            terminal::tell(" Stopping at a safe point. Press Ctrl-C again to quit now.");
        });
        let painter = io::stderr().is_terminal().then(|| {
            let ((stop, stopped), watch) = (mpsc::channel(), watch.clone());
            let paint = move || {
                while stopped.recv_timeout(Duration::from_millis(150)) == Err(RecvTimeoutError::Timeout) {
                    let line: String = terminal::escaped(&describe(&watch.progress())).chars().take(WIDEST).collect();
                    let _ = write!(io::stderr(), "{CLEAR_LINE}{line}");
                }
                let _ = write!(io::stderr(), "{CLEAR_LINE}");
            };
            (stop, thread::spawn(paint))
        });
        Watching { watch, painter }
    }
}

impl Drop for Watching {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            let _ = painter.join();
        }
    }
}

fn describe(progress: &Progress) -> String {
    let (read, store) = (progress.bytes_read / 1_000_000, progress.store.as_deref().unwrap_or_default());
    if let Some(Retry { store, is_locked, attempt, attempts }) = &progress.retry {
        let why = if *is_locked { "is locked" } else { "does not answer" };
        return format!("Attempt {attempt} of {attempts}: {store} {why}");
    }
    match progress.activity {
        Activity::Starting => "Starting".into(),
        Activity::Searching if progress.stores == 0 => format!("Reading {store}"),
        Activity::Searching => {
            format!("Searching, {} of {} stores done, {read} MB read: {store}", progress.stores_done, progress.stores)
        }
        Activity::FollowingLinks => "Following links".into(),
        Activity::LookingForCopies => "Looking for copies".into(),
        Activity::CheckingEmbedders => "Checking embedders".into(),
        Activity::Preparing => "Preparing the changes".into(),
        Activity::Erasing => {
            let (done, total) = progress.layers.iter().fold((0, 0), |sum, it| (sum.0 + it.done, sum.1 + it.total));
            format!("Erasing {} {done} of {total} records", bar(done, total))
        }
        Activity::Reclaiming => format!("Reclaiming space: {store}"),
        Activity::Importing => format!("Opening cases {}", bar(progress.cases_done, progress.cases)),
        Activity::Downloading => {
            format!("Downloading the model {} {read} MB", bar(progress.bytes_read, progress.bytes_total))
        }
    }
}

fn bar(done: u64, total: u64) -> String {
    let filled = done.min(total).saturating_mul(20).checked_div(total).unwrap_or_default();
    format!("[{:<20}]", "#".repeat(filled as usize))
}
