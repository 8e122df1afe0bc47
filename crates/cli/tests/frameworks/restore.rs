//! Puts back the old files of every store that is made of files, once the person has been erased.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use serde_json::Value;

use crate::workspace::Workspace;

pub struct Backup {
    stores: BTreeSet<String>,
    files: BTreeMap<PathBuf, Option<Vec<u8>>>,
}

impl Backup {
    pub fn of(stores: &BTreeMap<String, String>) -> Backup {
        let mut backup = Backup { stores: BTreeSet::new(), files: BTreeMap::new() };
        for (name, address) in stores {
            if let Some(("sqlite" | "jsonl" | "qdrant-local", path)) = address.split_once(':') {
                backup.stores.insert(name.clone());
                ["", "-wal", "-shm"].iter().for_each(|end| backup.add(Path::new(&format!("{path}{end}"))));
            }
        }
        backup
    }

    fn add(&mut self, path: &Path) {
        match fs::read_dir(path) {
            Ok(inside) => inside.for_each(|entry| self.add(&entry.unwrap().path())),
            Err(_) => drop(self.files.insert(path.into(), fs::read(path).ok())),
        }
    }

    /// The sweep must be clean before, find every restored store and no other, and be clean after the follow-up.
    pub fn restore_and_follow_up(self, workspace: &Workspace) {
        workspace.erasure(&["sweep"]);
        for (path, bytes) in self.files {
            match bytes {
                Some(bytes) => fs::write(path, bytes).unwrap(),
                None => drop(fs::remove_file(path)),
            }
        }
        let report: Value =
            serde_json::from_slice(&workspace.command(&["sweep", "--json"]).output().unwrap().stdout).unwrap();
        let returned = report["returned"].as_array().unwrap();
        assert_eq!(
            returned.iter().map(|it| it["store"].as_str().unwrap().into()).collect::<BTreeSet<String>>(),
            self.stores
        );
        let case = returned[0]["case"].as_str().unwrap();
        workspace.erasure(&["sweep", "follow-up", case, "--mixed", "redact", "--possible", "include"]);
        workspace.erasure(&["sweep"]);
    }
}
