//! `meta.json`: the collections' names and settings, and their own metadata.

use std::{
    collections::BTreeMap,
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use serde_json::value::{RawValue, to_raw_value};

use crate::{
    Action, Change, Error, Outcome, Record, Result,
    connectors::{
        collections::{self, Members},
        file,
        jsonl::replacement::Replacement,
    },
};

pub const FILE: &str = "meta.json";
const LARGEST: u64 = 64 << 20;

/// An object whose values stay as they were written.
type Raw = BTreeMap<String, Box<RawValue>>;

pub struct Meta {
    path: PathBuf,
    whole: Raw,
    collections: BTreeMap<String, Raw>,
}

impl Meta {
    pub fn read(folder: &Path) -> Result<Meta> {
        let (path, mut bytes) = (folder.join(FILE), Vec::new());
        let read = File::open(&path).and_then(|file| file.take(LARGEST).read_to_end(&mut bytes));
        read.map_err(|error| file::read_error(&path, &error))?;
        let whole: Raw = serde_json::from_slice(&bytes).map_err(|_| damaged())?;
        let collections = whole.get("collections").and_then(|raw| serde_json::from_str(raw.get()).ok());
        Ok(Meta { path, collections: collections.ok_or(Error::OtherKind { expected: super::KIND })?, whole })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.collections.keys().map(String::as_str)
    }

    pub fn own_metadata(&self, collection: &str) -> Result<Option<Record>> {
        let Some(raw) = self.collections.get(collection).and_then(|config| config.get("metadata")) else {
            return Ok(None);
        };
        let members: Option<Members> = serde_json::from_str(raw.get()).map_err(|_| damaged())?;
        Ok(collections::own_metadata(collection, members.unwrap_or_default()))
    }

    pub fn apply(mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        let outcomes: Vec<Outcome> = changes.iter().map(|change| self.change(change)).collect::<Result<_>>()?;
        if outcomes.contains(&Outcome::Done) {
            self.whole.insert("collections".into(), to_raw_value(&self.collections).map_err(|_| Error::NotEditable)?);
            let mut replacement = Replacement::begin(&self.path)?;
            replacement
                .write(in_ascii(&serde_json::to_string(&self.whole).map_err(|_| Error::NotEditable)?).as_bytes())?;
            replacement.commit()?;
        }
        Ok(outcomes)
    }

    fn change(&mut self, change: &Change) -> Result<Outcome> {
        let name = change.key.to_string();
        let current = self.own_metadata(&name)?;
        let outcome = change.admitted_by(current.as_ref());
        if let (Outcome::Done, Some(old), Some(config)) = (outcome, current, self.collections.get_mut(&name)) {
            let members = match &change.action {
                Action::Delete => None,
                Action::Update(fields) => Some(collections::members(&collections::updated(&old, fields)?, "metadata")?),
            };
            config.insert("metadata".into(), to_raw_value(&members).map_err(|_| Error::NotEditable)?);
        }
        Ok(outcome)
    }
}

/// The client reads the file in its system's encoding, whatever that is.
fn in_ascii(json: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    json.encode_utf16().map(unit).collect()
}

fn damaged() -> Error {
    Error::Unreadable("meta.json is damaged, or larger than 64 MiB".into())
}
