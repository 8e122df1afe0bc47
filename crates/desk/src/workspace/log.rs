use std::{
    fs,
    io::{self, Write},
};

use tracing::Level;
use tracing_subscriber::{filter::Targets, fmt, prelude::*};

use super::{Home, files};

/// Libraries are left out, as they may log a query or an address.
const OWN_TARGETS: [&str; 5] = ["desk", "stores", "embedding", "erasure", "erasure_desk"];
const FILE: &str = "erasure.log";
const LARGEST: u64 = 1 << 20;

impl Home {
    /// Logs to `logs/` from now on, whenever the workspace exists. At most two files of about 1 MB are kept.
    pub fn start_log(&self) {
        let home = self.clone();
        let targets = Targets::new().with_targets(OWN_TARGETS.map(|target| (target, Level::INFO)));
        let lines = fmt::layer().with_writer(move || -> Box<dyn Write> {
            match open(&home) {
                Ok(file) => Box::new(file),
                Err(_) => Box::new(io::sink()),
            }
        });
        // It fails only if a log was started before.
        let _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(lines).with(targets));
    }

    /// Empty if there is no log.
    pub(crate) fn log_text(&self) -> String {
        String::from_utf8_lossy(&files::read(&self.logs().join(FILE)).unwrap_or_default()).into()
    }
}

/// Opened for each line, since the window and the command line share the file.
fn open(home: &Home) -> io::Result<fs::File> {
    if !home.has_workspace() {
        return Err(io::ErrorKind::NotFound.into());
    }
    let path = home.logs().join(FILE);
    if fs::metadata(&path).is_ok_and(|file| file.len() >= LARGEST) {
        fs::rename(&path, path.with_extension("old.log"))?;
    }
    files::open(&path)
}
