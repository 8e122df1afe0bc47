use std::{
    fs,
    path::{Path, PathBuf},
};

use chrono::{DateTime, Utc};

use super::file;
use crate::{
    Error, Result, blocking,
    caseload::Caseload,
    workspace::{FileLock, Key, files, keys_file::KeysFile},
};

/// A copy of the caseload at one moment, under the same key, beside it until it is saved.
pub(crate) struct Snapshot {
    copy: Caseload,
    key: Key,
    place: Place,
}

/// Where the copy goes, one at a time. Dropping it removes the copy.
struct Place {
    path: PathBuf,
    _alone: FileLock,
}

impl Place {
    fn path(caseload: &Path) -> PathBuf {
        caseload.with_file_name("caseload.db-snapshot")
    }

    async fn take(caseload: &Path) -> Result<Place> {
        let alone = FileLock::wait(caseload.with_file_name("locks").join("snapshot")).await?;
        let place = Place { path: Place::path(caseload), _alone: alone };
        files::remove_database(&place.path);
        Ok(place)
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        files::remove_database(&self.path);
    }
}

impl Snapshot {
    pub async fn take(caseload: &Caseload, its_file: &Path, key: &Key) -> Result<Snapshot> {
        let place = Place::take(its_file).await?;
        files::open(&place.path).map_err(Error::at(&place.path))?;
        caseload.copy_into(&place.path).await?;
        Ok(Snapshot { copy: Caseload::connect(&place.path, key).await?, key: key.clone(), place })
    }

    /// Removes one that a crash left.
    pub async fn clear_away(caseload: &Path) -> Result<()> {
        if fs::exists(Place::path(caseload)).unwrap_or_default() {
            Place::take(caseload).await?;
        }
        Ok(())
    }

    pub async fn open_cases(&self) -> Result<u64> {
        self.copy.read().await?.open_case_count().await
    }

    pub async fn save(self, to: &Path, made_at: DateTime<Utc>) -> Result<()> {
        let Snapshot { copy, key, place } = self;
        // From the copy, so that the passwords are those of the same moment.
        let keys = async { KeysFile::of(&mut copy.read().await?).await }.await;
        copy.close().await;
        let (keys, to) = (keys?, to.to_owned());
        blocking(move || {
            let place = place;
            file::write(&to, made_at, keys, &place.path, &key)
        })
        .await
    }
}
