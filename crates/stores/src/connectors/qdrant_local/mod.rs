//! The folder that qdrant-client keeps in its local mode: a place for each collection.

mod lock;
mod meta;
mod payload;
pub(crate) mod pickle;
pub(crate) mod point;
mod storage;
mod survey;

use std::{
    fs,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use self::{lock::Lock, meta::Meta, storage::Storage, survey::Survey};
use super::{
    collections::{self, OWN_METADATA},
    file,
    sqlite::Sqlite,
};
use crate::{Access, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Visit};

const KIND: &str = "a folder of qdrant-client's, which has a file meta.json";

/// Each call holds the folder's lock while it runs, so the application is kept out no longer than it must be.
struct QdrantLocal {
    folder: PathBuf,
    access: Access,
}

pub fn open(folder: &Path, access: Access) -> Result<Box<dyn Connector>> {
    let folder = folder.canonicalize().map_err(|error| file::read_error(folder, &error))?;
    file::checked(&folder.join(meta::FILE), access, KIND).map_err(|error| match error {
        Error::NotFound(_) => Error::OtherKind { expected: KIND },
        other => other,
    })?;
    Meta::read(&folder)?;
    let store = QdrantLocal { folder, access };
    let _lock = store.lock(access)?;
    if access == Access::Write {
        store.files(&store.survey()?)?.iter().try_for_each(|path| file::checked(path, access, KIND).map(drop))?;
    }
    Ok(Box::new(store))
}

impl QdrantLocal {
    fn lock(&self, access: Access) -> Result<Lock> {
        if access == Access::Write && self.access == Access::Read {
            return Err(Error::ReadOnly);
        }
        Lock::take(&self.folder, access)
    }

    fn survey(&self) -> Result<Survey> {
        Survey::of(&self.folder, Meta::read(&self.folder)?.names())
    }

    fn files(&self, survey: &Survey) -> Result<Vec<PathBuf>> {
        survey.collections.iter().filter_map(|name| survey::storage(&self.folder, name).transpose()).collect()
    }

    fn storage(&self, place: &str) -> Result<Option<Storage>> {
        survey::storage(&self.folder, place)?.map(|path| Storage::open(&path, self.access)).transpose()
    }
}

impl Connector for QdrantLocal {
    fn places(&mut self) -> Result<Listing> {
        let _lock = self.lock(Access::Read)?;
        let Survey { collections: names, gaps } = self.survey()?;
        let places = names.iter().map(|name| collections::place(name, &["id", "payload"]));
        Ok(Listing { places: places.chain([collections::own_metadata_place()]).collect(), gaps })
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        let _lock = self.lock(Access::Read)?;
        if place == OWN_METADATA {
            let meta = Meta::read(&self.folder)?;
            return meta.names().try_for_each(|name| meta.own_metadata(name)?.map_or(Ok(()), &mut *visit));
        }
        match self.storage(place)? {
            Some(storage) => storage.read(visit),
            // The client, too, takes a collection without a file for an empty one.
            None if Meta::read(&self.folder)?.names().any(|name| name == place) => Ok(()),
            None => Err(collections::gone()),
        }
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let _lock = self.lock(Access::Read)?;
        if place == OWN_METADATA {
            let meta = Meta::read(&self.folder)?;
            return keys.iter().map(|key| meta.own_metadata(&key.to_string())).collect();
        }
        match self.storage(place)? {
            Some(mut storage) => storage.fetch(keys),
            // An unmounted disk must not pass for an erased collection.
            None => Meta::read(&self.folder).map(|_| vec![None; keys.len()]),
        }
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        let _lock = self.lock(Access::Write)?;
        let mut outcomes = Vec::with_capacity(changes.len());
        for run in changes.chunk_by(|a, b| a.place == b.place) {
            outcomes.extend(if run[0].place == OWN_METADATA {
                Meta::read(&self.folder)?.apply(run)?
            } else if let Some(mut storage) = self.storage(&run[0].place)? {
                storage.apply(run)?
            } else {
                Meta::read(&self.folder).map(|_| vec![Outcome::Absent; run.len()])?
            });
        }
        Ok(outcomes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        let _lock = self.lock(Access::Write)?;
        // A draft that the client leaves if it is interrupted, and never reads.
        match fs::remove_file(self.folder.join("meta.json.tmp")) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(file::write_error(error)),
            _ => {}
        }
        let survey = self.survey()?;
        let mut all = Reclaimed { bytes_gone: survey.gaps.is_empty(), notes: Vec::new() };
        if !all.bytes_gone {
            let note = "The folder has files that could not be read. An administrator must check or destroy them.";
            all.notes.push(note.into());
        }
        for path in self.files(&survey)? {
            let one = Sqlite::open(&path, Access::Write)?.reclaim()?;
            all.bytes_gone &= one.bytes_gone;
            all.notes.extend(one.notes);
        }
        all.notes.dedup();
        Ok(all)
    }
}
