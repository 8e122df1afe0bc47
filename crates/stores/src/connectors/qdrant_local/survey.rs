//! Finds the collections on disk. One that `meta.json` has forgotten still holds its points.

use std::{
    collections::BTreeSet,
    fs,
    io::{self, ErrorKind},
    path::{Component, Path, PathBuf},
};

use crate::{Error, Gap, Result, connectors::file};

const STORAGE: &str = "storage.sqlite";
/// Older clients allowed a slash in a collection's name.
const DEEPEST: usize = 8;

#[derive(Default)]
pub struct Survey {
    pub collections: BTreeSet<String>,
    pub gaps: Vec<Gap>,
}

/// The collection's file, if it has one. A name from `meta.json` or a link must not lead out of the folder.
pub fn storage(folder: &Path, collection: &str) -> Result<Option<PathBuf>> {
    let outside = || Error::Unreadable("the collection lies outside the folder".into());
    if !Path::new(collection).components().all(|part| matches!(part, Component::Normal(_))) {
        return Err(outside());
    }
    let root = folder.join("collection");
    let path = root.join(collection).join(STORAGE);
    match path.canonicalize().and_then(|real| Ok((real.starts_with(root.canonicalize()?), real))) {
        Ok((true, real)) => Ok(Some(real)),
        Ok((false, _)) => Err(outside()),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(file::read_error(&path, &error)),
    }
}

impl Survey {
    pub fn of<'a>(folder: &Path, declared: impl Iterator<Item = &'a str>) -> Result<Survey> {
        let (mut survey, root) = (Survey::default(), folder.join("collection"));
        match survey.walk(&root, &[]) {
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(file::read_error(&root, &error)),
            _ => {}
        }
        for name in declared {
            if survey.gaps.iter().any(|gap| gap.place == name) {
                continue;
            }
            match storage(folder, name) {
                Ok(_) => drop(survey.collections.insert(name.into())),
                Err(_) => survey.gap(name, "it lies outside the folder, or cannot be reached"),
            }
        }
        Ok(survey)
    }

    fn walk(&mut self, folder: &Path, steps: &[String]) -> io::Result<()> {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let (kind, name) = (entry.file_type()?, entry.file_name().to_string_lossy().into_owned());
            let inner = [steps, std::slice::from_ref(&name)].concat();
            let place = inner.join("/");
            if kind.is_symlink() || entry.file_name().to_str().is_none() {
                self.gap(&place, "it is a link, or its name is not Unicode");
            } else if kind.is_dir() {
                if steps.len() == DEEPEST || self.walk(&entry.path(), &inner).is_err() {
                    self.gap(&place, "its folder cannot be listed");
                }
            } else if name == STORAGE && !steps.is_empty() {
                self.collections.insert(steps.join("/"));
            } else if name.starts_with("storage.dbm") {
                self.gap(&place, "it is in the format of qdrant-client before 1.1.7");
            } else if name.starts_with("storage")
                && !matches!(name.strip_prefix(STORAGE), Some("-journal" | "-wal" | "-shm"))
            {
                self.gap(&place, "it looks like a copy of a collection, which qdrant-client does not use");
            }
        }
        Ok(())
    }

    fn gap(&mut self, place: &str, cause: &str) {
        self.gaps.push(Gap { place: place.into(), cause: cause.into() });
    }
}
