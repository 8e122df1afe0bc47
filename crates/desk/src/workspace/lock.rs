//! Locks that the operating system drops when their process dies.

use std::{
    fs::{File, TryLockError},
    path::PathBuf,
};

use super::{Home, files};
use crate::{Error, Result, blocking};

pub(crate) struct FileLock(File);

impl FileLock {
    pub(crate) async fn wait(path: PathBuf) -> Result<FileLock> {
        blocking(move || {
            let file = files::open(&path).map_err(Error::at(&path))?;
            file.lock().map_err(Error::at(&path))?;
            Ok(FileLock(file))
        })
        .await
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        // Closing is not enough while a child process that is starting still shares the file.
        let _ = self.0.unlock();
    }
}

/// While it lives, no other window, command or thread takes a long step on the case.
pub(crate) struct CaseLock {
    _held: FileLock,
}

impl CaseLock {
    pub(crate) fn take(home: &Home, reference: &str) -> Result<CaseLock> {
        if reference.len() > 40 || !reference.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
            return Err(Error::NotFound("That is no case reference. One looks like ER-2026-0001.".into()));
        }
        let path = home.locks().join(format!("case-{}", reference.to_ascii_uppercase()));
        let file = files::open(&path).map_err(Error::at(&path))?;
        match file.try_lock() {
            Ok(()) => Ok(CaseLock { _held: FileLock(file) }),
            Err(TryLockError::WouldBlock) => Err(Error::Busy(format!(
                "Another window or command is working on {reference}. Wait for it to finish, then try again."
            ))),
            Err(TryLockError::Error(error)) => Err(Error::at(&path)(error)),
        }
    }
}
