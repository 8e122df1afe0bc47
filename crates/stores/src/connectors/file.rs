//! What the stores that are files have in common.

use std::{
    fs,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use crate::{Access, Error, Result};

/// The real path of an existing file that allows `access`.
pub fn checked(path: &Path, access: Access, expected: &'static str) -> Result<PathBuf> {
    let real = path.canonicalize().map_err(|error| read_error(path, &error))?;
    let metadata = fs::metadata(&real).map_err(|error| read_error(path, &error))?;
    if !metadata.is_file() {
        return Err(Error::OtherKind { expected });
    }
    // The system lets an administrator write to a read-only file; whoever marked it so meant otherwise.
    if access == Access::Write && metadata.permissions().readonly() {
        return Err(Error::ReadOnly);
    }
    Ok(real)
}

pub fn read_error(path: &Path, error: &io::Error) -> Error {
    match error.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => Error::NotFound(path.display().to_string()),
        ErrorKind::PermissionDenied => Error::Denied("this account may not read the file".into()),
        kind => Error::Unreadable(kind.to_string()),
    }
}

pub fn write_error(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Error::ReadOnly,
        kind => Error::Unwritable(kind.to_string()),
    }
}
