//! The files that users name.

use std::{
    fs::{self, File},
    io::{self, Read, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

/// One byte more than `limit` at most, so that whoever parses it can refuse a file that is too large.
pub fn read(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes)).map_err(|error| {
        Failure::new("file", format!("{} cannot be read: {error}. Check the path.", path.display()))
    })?;
    Ok(bytes)
}

/// Saves evidence. An earlier file is never replaced, since a new one cannot stand in for it.
pub async fn save_new(path: &Path, make: impl Future<Output = desk::Result<Vec<u8>>>) -> Result<()> {
    let failure = |error: io::Error| {
        Failure::new("file", format!("{} cannot be written: {error}. Choose another path.", path.display()))
    };
    let mut file = File::create_new(path).map_err(failure)?;
    let saved = match make.await {
        Ok(bytes) => file.write_all(&bytes).and_then(|()| file.sync_all()).map_err(failure),
        Err(error) => Err(error.into()),
    };
    saved.inspect_err(|_| drop(fs::remove_file(path)))
}

/// Where a certificate will go, tried before anything is erased.
pub struct PdfFile(PathBuf);

impl PdfFile {
    pub fn check(path: PathBuf) -> Result<PdfFile> {
        CERTIFICATE.draft(&path).map_err(|error| CERTIFICATE.failure(&path, &error))?;
        Ok(PdfFile(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    /// The file beside this one with the case in its name.
    pub fn for_case(&self, case: &str) -> PdfFile {
        let mut name = self.0.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{case}.pdf"));
        PdfFile(self.0.with_file_name(name))
    }

    pub fn save(&self, pdf: &[u8]) -> Result<()> {
        save(&self.0, CERTIFICATE, pdf)
    }
}

/// A kind of file that is written.
#[derive(Clone, Copy)]
pub struct Kind {
    /// As in "The certificate cannot be saved".
    pub what: &'static str,
    /// As in "something that is no PDF".
    pub format: &'static str,
    /// How every such file begins. No other file is replaced.
    pub start: &'static [u8],
}

const CERTIFICATE: Kind = Kind { what: "certificate", format: "PDF", start: b"%PDF-" };

/// Writes the whole file or none of it.
pub fn save(path: &Path, kind: Kind, bytes: &[u8]) -> Result<()> {
    let saved = kind.draft(path).and_then(|mut draft| {
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        Ok(draft.persist(path)?)
    });
    saved.map(drop).map_err(|error| kind.failure(path, &error))
}

impl Kind {
    fn draft(self, path: &Path) -> io::Result<NamedTempFile> {
        let path = std::path::absolute(path)?;
        if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
            return Err(io::Error::other("it is a folder"));
        }
        match fs::metadata(&path) {
            // A slip of the hand must not replace a store.
            Ok(present) if !present.is_file() || !self.may_replace(&path)? => {
                return Err(io::Error::other(format!("something that is no {} is there already", self.format)));
            }
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        builder.tempfile_in(path.parent().unwrap_or(&path)).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
            kind => kind.into(),
        })
    }

    fn may_replace(self, path: &Path) -> io::Result<bool> {
        let mut start = Vec::new();
        File::open(path)?.take(self.start.len() as u64).read_to_end(&mut start)?;
        Ok(start.is_empty() || start == self.start)
    }

    fn failure(self, path: &Path, error: &io::Error) -> Failure {
        let (what, path) = (self.what, path.display());
        Failure::new("file", format!("The {what} cannot be saved as {path}: {error}. Choose another path."))
    }
}
