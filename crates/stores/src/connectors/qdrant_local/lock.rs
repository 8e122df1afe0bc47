//! The folder's `.lock`, which qdrant-client holds through portalocker for as long as it is open: `flock` on Unix.
//! Such a client answers from its own copy in memory, so even a read of the files would not show what it can recall.

use std::{
    fs::{self, File, TryLockError},
    io::{self, ErrorKind},
    path::Path,
};

use crate::{Access, Error, Result, connectors::file};

/// Released when dropped, and by the system if the process dies.
pub struct Lock(Option<File>);

impl Lock {
    pub fn take(folder: &Path, access: Access) -> Result<Lock> {
        let path = folder.join(".lock");
        let lock = match (File::open(&path), access) {
            (Ok(lock), _) => lock,
            // A client makes the file before it locks it, so none is open.
            (Err(error), Access::Read) if error.kind() == ErrorKind::NotFound => return Ok(Lock(None)),
            (Err(error), Access::Write) if error.kind() == ErrorKind::NotFound => {
                create(folder, &path).map_err(file::write_error)?
            }
            (Err(error), _) => return Err(file::read_error(&path, &error)),
        };
        match if access == Access::Read { lock.try_lock_shared() } else { lock.try_lock() } {
            Ok(()) => Ok(Lock(Some(lock))),
            Err(TryLockError::WouldBlock) => Err(Error::Locked),
            Err(TryLockError::Error(error)) => Err(Error::Unreadable(format!("it cannot be locked: {}", error.kind()))),
        }
    }
}

/// With the owner of `meta.json`, or the application could no longer open it.
fn create(folder: &Path, path: &Path) -> io::Result<File> {
    let model = fs::metadata(folder.join(super::meta::FILE))?;
    let lock = File::options().append(true).create(true).open(path)?;
    lock.set_permissions(model.permissions())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if let Err(error) = fchown(&lock, Some(model.uid()), Some(model.gid())) {
            fs::remove_file(path)?;
            return Err(error);
        }
    }
    Ok(lock)
}

impl Drop for Lock {
    /// Closing alone would leave the lock with any child process that is being started.
    fn drop(&mut self) {
        let _ = self.0.as_ref().map(File::unlock);
    }
}
