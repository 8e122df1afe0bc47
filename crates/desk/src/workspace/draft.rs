//! A caseload under another name until it is whole, so that a workspace is made whole or not at all.

use std::{
    fs,
    path::{Path, PathBuf},
};

use super::{FileLock, Home, files};
use crate::{Error, Result};

pub(super) struct Draft {
    path: PathBuf,
    caseload: PathBuf,
    _alone: FileLock,
}

fn path(home: &Home) -> PathBuf {
    home.caseload().with_extension("db-draft")
}

impl Draft {
    pub fn check_vacant(home: &Home) -> Result<()> {
        // Keys beside a draft are those of a creation that was cut short. Any others may open a caseload that was moved.
        if home.has_workspace() || (home.keys().exists() && !path(home).exists()) {
            return Err(Error::Invalid(format!(
                "{} already holds a workspace. Sign in to it, or set ERASURE_HOME to another folder.",
                home.path().display()
            )));
        }
        Ok(())
    }

    /// An empty file, in a private folder that holds no workspace.
    pub async fn begin(home: &Home) -> Result<Draft> {
        let alone = FileLock::wait(home.locks().join("creation")).await?;
        Draft::check_vacant(home)?;
        let failed = Error::at(home.path());
        // A folder that holds other things is not ours to close; our files in it are private all the same.
        if fs::read_dir(home.path()).map_err(&failed)?.flatten().all(|entry| home.owns(&entry.path())) {
            files::close_to_others(home.path()).map_err(&failed)?;
        }
        let draft = Draft { path: path(home), caseload: home.caseload(), _alone: alone };
        files::remove_database(&draft.path);
        files::open(&draft.path).map_err(failed)?;
        Ok(draft)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Only the main file is renamed, so the caseload must be compacted and closed.
    pub fn adopt(self) -> Result<()> {
        let renamed = fs::rename(&self.path, &self.caseload);
        renamed.and_then(|()| files::sync_folder_of(&self.path)).map_err(Error::at(&self.path))
    }

    pub fn discard(self) {
        files::remove_database(&self.path);
    }
}
