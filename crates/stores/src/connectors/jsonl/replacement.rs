//! Replaces a file in one step, so that a reader sees the old content or the new and no copy stays beside it.

use std::{
    fs::{self, File, Metadata},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use crate::{Error, Result, connectors::file::write_error};

pub struct Replacement {
    target: PathBuf,
    before: Metadata,
    draft: PathBuf,
    writer: BufWriter<File>,
}

impl Replacement {
    pub fn begin(target: &Path) -> Result<Replacement> {
        let before = fs::metadata(target).map_err(write_error)?;
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::nlink(&before) > 1 {
            return Err(Error::Refused("the file has a second hard link, which would keep the old text".into()));
        }
        // A fixed name, so that the next run clears away a draft that a crash left.
        let mut name = std::ffi::OsString::from(".");
        name.extend([target.file_name().unwrap_or_default(), ".erasure-draft".as_ref()]);
        let draft = target.with_file_name(name);
        let _ = fs::remove_file(&draft);
        let file = File::create_new(&draft).map_err(write_error)?;
        let replacement = Replacement { target: target.into(), before, draft, writer: BufWriter::new(file) };
        replacement.copy_access().map_err(write_error)?;
        Ok(replacement)
    }

    fn copy_access(&self) -> io::Result<()> {
        let file = self.writer.get_ref();
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(file, Some(self.before.uid()), Some(self.before.gid()))?;
        }
        #[cfg(target_os = "linux")]
        copy_access_list(&self.target, file)?;
        file.set_permissions(self.before.permissions())
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.writer.write_all(bytes).map_err(write_error)
    }

    pub fn commit(mut self) -> Result<()> {
        self.writer.flush().and_then(|()| self.writer.get_ref().sync_all()).map_err(write_error)?;
        // Whatever another program wrote meanwhile would be lost.
        let now = fs::metadata(&self.target).map_err(write_error)?;
        if now.len() != self.before.len() || now.modified().ok() != self.before.modified().ok() {
            return Err(Error::Locked);
        }
        fs::rename(&self.draft, &self.target).map_err(write_error)?;
        #[cfg(unix)]
        if let Some(folder) = self.target.parent() {
            File::open(folder).and_then(|folder| folder.sync_all()).map_err(write_error)?;
        }
        Ok(())
    }
}

/// Without its list, a file's named users would lose their rights, and its group would gain the widest of them.
#[cfg(target_os = "linux")]
fn copy_access_list(from: &Path, to: &File) -> io::Result<()> {
    use rustix::{fs, io::Errno};
    const NAME: &str = "system.posix_acl_access";
    let mut list = vec![0; 1 << 16];
    let copied = match fs::getxattr(from, NAME, &mut list[..]) {
        Ok(length) => fs::fsetxattr(to, NAME, &list[..length], fs::XattrFlags::empty()),
        // The new file may have inherited one from its folder.
        Err(Errno::NODATA) => fs::fremovexattr(to, NAME),
        Err(error) => Err(error),
    };
    match copied {
        Err(Errno::NODATA | Errno::NOTSUP) => Ok(()),
        other => Ok(other?),
    }
}

impl Drop for Replacement {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.draft);
    }
}
