use std::{
    env,
    path::{Path, PathBuf},
};

use crate::{Clock, Error, Result};

const CASELOAD: &str = "caseload.db";
const KEYS: &str = "keys.json";
const FAILURES: &str = "failed-sign-ins.json";
const LOCKS: &str = "locks";
const LOGS: &str = "logs";
const MODELS: &str = "models";
const PRACTICE: &str = "practice";

/// Where a workspace is, or will be.
#[derive(Clone, Debug)]
pub struct Home {
    path: PathBuf,
    keyring: bool,
    practice: bool,
    clock: Clock,
}

impl Home {
    /// `ERASURE_HOME`, or else the platform's data folder. `ERASURE_NO_KEYRING=1` keeps the key out of the keyring.
    pub fn from_env() -> Result<Home> {
        let set = |name| env::var_os(name).filter(|value| !value.is_empty());
        let path =
            set("ERASURE_HOME").map(PathBuf::from).or_else(|| Some(dirs::data_local_dir()?.join("erasure-desk")));
        let missing = || Error::Invalid("This account has no data folder. Set ERASURE_HOME to a folder.".into());
        let keyring = set("ERASURE_NO_KEYRING").is_none_or(|value| value == "0");
        Ok(Home { keyring, ..Home::at(path.ok_or_else(missing)?) })
    }

    pub fn at(path: impl AsRef<Path>) -> Home {
        let path = std::path::absolute(&path).unwrap_or_else(|_| path.as_ref().into());
        Home { path, keyring: true, practice: false, clock: Clock::system() }
    }

    pub fn without_keyring(self) -> Home {
        Home { keyring: false, ..self }
    }

    pub fn with_clock(self, clock: Clock) -> Home {
        Home { clock, ..self }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn has_workspace(&self) -> bool {
        self.caseload().exists()
    }

    /// The practice workspace that belongs to this one.
    pub fn practice(&self) -> Home {
        let path = if self.practice { self.path.clone() } else { self.path.join(PRACTICE) };
        Home { path, ..self.marked_practice(true) }
    }

    pub fn is_practice(&self) -> bool {
        self.practice
    }

    /// A practice workspace stays one, however its folder was reached.
    pub(crate) fn marked_practice(&self, practice: bool) -> Home {
        Home { practice, keyring: self.keyring && !practice, ..self.clone() }
    }

    pub(crate) fn clock(&self) -> &Clock {
        &self.clock
    }

    pub(crate) fn models(&self) -> PathBuf {
        self.path.join(MODELS)
    }

    /// Whether this is one of the workspace's own files or folders, or inside one.
    pub(crate) fn owns(&self, path: &Path) -> bool {
        let (Ok(home), Ok(path)) = (self.path.canonicalize(), path.canonicalize()) else { return false };
        let first = path.strip_prefix(home).ok().and_then(|inside| inside.iter().next()?.to_str());
        first.is_some_and(|name| {
            name.starts_with(CASELOAD) || [KEYS, FAILURES, LOCKS, LOGS, MODELS, PRACTICE].contains(&name)
        })
    }

    pub(super) fn uses_keyring(&self) -> bool {
        self.keyring
    }

    pub(crate) fn caseload(&self) -> PathBuf {
        self.path.join(CASELOAD)
    }

    pub(super) fn keys(&self) -> PathBuf {
        self.path.join(KEYS)
    }

    pub(super) fn failures(&self) -> PathBuf {
        self.path.join(FAILURES)
    }

    pub(crate) fn locks(&self) -> PathBuf {
        self.path.join(LOCKS)
    }

    pub(super) fn logs(&self) -> PathBuf {
        self.path.join(LOGS)
    }
}
