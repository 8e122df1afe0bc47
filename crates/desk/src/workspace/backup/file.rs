//! A backup's bytes. This is a stored format: see docs/backups.md before changing it.

use std::{
    fs::{self, File},
    io::{self, Read, Seek, SeekFrom, Write},
    path::Path,
};

use chrono::{DateTime, Utc};
use hmac::{Hmac, KeyInit, Mac};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::{
    Error, Result,
    workspace::{Key, files, keys_file::KeysFile},
};

const MARK: &str = "ErasureDesk-backup ";
const FORMAT: u32 = 1;
/// Room for thousands of operators.
const LONGEST_HEADER: usize = 4 << 20;
/// A SHA-256 of all before it, and an HMAC of that.
const TAIL_BYTES: u64 = 64;

/// The part of a backup that is not encrypted.
#[derive(Serialize, Deserialize)]
pub struct BackupHeader {
    pub made_at: DateTime<Utc>,
    caseload_bytes: u64,
    pub(super) keys: KeysFile,
    /// Of both of its lines.
    #[serde(skip)]
    length: usize,
}

fn refusal(cause: &str) -> Error {
    Error::Invalid(format!("The backup {cause}. Nothing was restored. Use another copy of it, or an earlier backup."))
}

pub(super) fn damaged() -> Error {
    refusal("is damaged or was changed")
}

pub(super) fn newer() -> Error {
    Error::Invalid("This backup was made by a newer Erasure Desk. Nothing was restored. Update Erasure Desk.".into())
}

impl BackupHeader {
    /// From the first bytes of a backup, or all of them.
    pub fn read(bytes: &[u8]) -> Result<BackupHeader> {
        let bytes = bytes.get(..LONGEST_HEADER).unwrap_or(bytes);
        let unknown = || Error::Invalid("This file is no Erasure Desk backup. Choose another file.".into());
        let mut lines = bytes.strip_prefix(MARK.as_bytes()).ok_or_else(unknown)?.splitn(3, |byte| *byte == b'\n');
        let (first, second, rest) = (lines.next().unwrap_or_default(), lines.next(), lines.next());
        match str::from_utf8(first).ok().and_then(|format| format.parse::<u32>().ok()) {
            Some(format) if format > FORMAT => return Err(newer()),
            _ if rest.is_none() && bytes.len() < LONGEST_HEADER => return Err(refusal("was cut short")),
            Some(FORMAT) => {}
            _ => return Err(damaged()),
        }
        let (json, rest) = second.zip(rest).ok_or_else(damaged)?;
        let header = serde_json::from_slice(json).map_err(|_| damaged())?;
        Ok(BackupHeader { length: bytes.len() - rest.len(), ..header })
    }

    /// Reads the whole file, and finds any damage. It takes a password to rule out a deliberate change.
    pub fn check(file: &Path) -> Result<BackupHeader> {
        Ok(read(file, io::sink())?.header)
    }
}

/// A backup that is whole.
pub(super) struct Whole {
    pub header: BackupHeader,
    digest: [u8; 32],
    mac: [u8; 32],
}

impl Whole {
    pub fn is_sealed_by(&self, key: &Key) -> Result<bool> {
        Ok(mac(key, &self.digest)?.verify_slice(&self.mac).is_ok())
    }
}

fn mac(key: &Key, digest: &[u8]) -> Result<Hmac<Sha256>> {
    let mac = Hmac::<Sha256>::new_from_slice(&**key).map_err(|_| Error::Fault("a key has the wrong length"))?;
    Ok(mac.chain_update(MARK).chain_update(digest))
}

/// Copies the caseload in the backup to `caseload`.
pub(super) fn read(path: &Path, caseload: impl Write) -> Result<Whole> {
    let unreadable = |error| Error::Invalid(format!("{} cannot be read: {error}. Check the path.", path.display()));
    let (mut file, mut start) = (File::open(path).map_err(unreadable)?, Vec::new());
    (&file).take(LONGEST_HEADER as u64).read_to_end(&mut start).map_err(unreadable)?;
    let header = BackupHeader::read(&start)?;
    let expected = header.caseload_bytes.saturating_add(header.length as u64 + TAIL_BYTES);
    match file.metadata().map_err(unreadable)?.len() {
        found if found < expected => {
            return Err(refusal(&format!("was cut short: it has {found} of {expected} bytes")));
        }
        found if found > expected => return Err(damaged()),
        _ => {}
    }
    let mut body = Hashed(caseload, Sha256::new_with_prefix(&start[..header.length]));
    let (mut digest, mut mac) = ([0; 32], [0; 32]);
    file.seek(SeekFrom::Start(header.length as u64)).map_err(unreadable)?;
    io::copy(&mut (&file).take(header.caseload_bytes), &mut body)
        .map_err(|error| Error::Caseload(format!("the backup could not be copied: {error}")))?;
    file.read_exact(&mut digest).and_then(|()| file.read_exact(&mut mac)).map_err(unreadable)?;
    if body.1.finalize()[..] == digest { Ok(Whole { header, digest, mac }) } else { Err(damaged()) }
}

/// After a crash, `to` is the whole new backup or what it was before.
pub(super) fn write(to: &Path, made_at: DateTime<Utc>, keys: KeysFile, caseload: &Path, key: &Key) -> Result<()> {
    let failed = |error: io::Error| {
        Error::Invalid(format!("The backup cannot be saved as {}: {error}. Choose another place.", to.display()))
    };
    let mut caseload = File::open(caseload).map_err(Error::at(caseload))?;
    let header = BackupHeader { made_at, caseload_bytes: caseload.metadata().map_err(failed)?.len(), keys, length: 0 };
    let start = format!("{MARK}{FORMAT}\n{}\n", serde_json::to_string(&header)?);

    let to = std::path::absolute(to).and_then(replaceable).map_err(failed)?;
    let draft = tempfile::NamedTempFile::new_in(to.parent().unwrap_or(&to)).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => failed(io::Error::other("its folder does not exist")),
        kind => failed(kind.into()),
    })?;
    let mut body = Hashed(draft, Sha256::new());
    io::copy(&mut start.as_bytes().chain(&mut caseload), &mut body).map_err(failed)?;
    let (mut draft, digest) = (body.0, body.1.finalize());
    let tail = [&digest[..], &mac(key, &digest)?.finalize().into_bytes()[..]].concat();
    draft.write_all(&tail).and_then(|()| draft.as_file().sync_all()).map_err(failed)?;
    draft.persist(&to).map_err(|error| failed(error.error))?;
    files::sync_folder_of(&to).map_err(failed)
}

/// A slip of the hand must not replace a store, or the caseload itself.
fn replaceable(path: std::path::PathBuf) -> io::Result<std::path::PathBuf> {
    let mut start = Vec::new();
    match fs::metadata(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(path),
        Ok(present) if !present.is_file() => return Err(io::Error::other("it is not a file")),
        _ => File::open(&path)?.take(MARK.len() as u64).read_to_end(&mut start)?,
    };
    match start.is_empty() || start == MARK.as_bytes() {
        true => Ok(path),
        false => Err(io::Error::other("something that is no backup is there already")),
    }
}

struct Hashed<W>(W, Sha256);

impl<W: Write> Write for Hashed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        self.1.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
