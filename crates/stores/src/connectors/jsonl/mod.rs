//! A JSON Lines file: one place, and a record for each line.

mod lines;
pub(super) mod replacement;

use std::{
    collections::HashMap,
    fs::{File, TryLockError},
    path::{Path, PathBuf},
};

use sha2::{Digest, Sha256};

use self::{
    lines::{Line, Lines},
    replacement::Replacement,
};
use super::file;
use crate::{
    Access, Action, Change, Connector, Error, Field, Key, Listing, Outcome, Place, Reclaimed, Record, Result, Value,
    Visit,
    content::{self, Sieve},
};

const KIND: &str = "a JSON Lines file, with one JSON object on each line";

pub struct JsonLines {
    path: PathBuf,
    place: String,
    access: Access,
}

impl JsonLines {
    pub fn open(path: &Path, access: Access) -> Result<JsonLines> {
        let place = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let store = JsonLines { path: file::checked(path, access, KIND)?, place, access };
        store.check_kind()?;
        if access == Access::Write {
            let _lock = store.lock()?;
            Replacement::begin(&store.path)?;
        }
        Ok(store)
    }

    fn lines(&self) -> Result<Lines> {
        File::open(&self.path).and_then(Lines::new).map_err(|error| file::read_error(&self.path, &error))
    }

    /// A damaged line is searched as text, but a file made mostly of such lines is something else, and deleting
    /// lines from it would break it.
    fn check_kind(&self) -> Result<()> {
        let mut lines = self.lines()?;
        let (mut seen, mut json) = (0, 0);
        while let Some(line) = lines.next()?.filter(|_| seen < 20) {
            let text = match lines.value(&line) {
                None => continue,
                Some(Value::Text(text)) => text,
                Some(_) => String::from_utf8_lossy(&line.body).into_owned(),
            };
            let opens_a_document = seen == 0 && matches!(text.trim(), "[" | "{");
            let is_one_list = text.trim_start().starts_with("[{");
            if opens_a_document || is_one_list {
                return Err(Error::OtherKind { expected: KIND });
            }
            seen += 1;
            json += usize::from(content::is_json(&text));
        }
        if json * 2 < seen { Err(Error::OtherKind { expected: KIND }) } else { Ok(()) }
    }

    fn lock(&self) -> Result<File> {
        let file = File::options().write(true).open(&self.path).map_err(file::write_error)?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(Error::Locked),
            // A file system without locks still has the check for a write that came between.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(file),
        }
    }
}

/// Lines have no ids and move when others go, so a line's key is a digest of it. Identical lines share that key:
/// they are one record, and one change reaches them all.
fn record(line: &Line, value: Value) -> Record {
    Record { key: Key::Handle(hex::encode(&Sha256::digest(&line.body)[..12])), fields: vec![Field::new("", value)] }
}

impl Connector for JsonLines {
    fn places(&mut self) -> Result<Listing> {
        Ok(Listing { places: vec![Place { name: self.place.clone(), ..Place::default() }], gaps: Vec::new() })
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        self.sift(place, &|_| true, visit).map(drop)
    }

    fn sift(&mut self, _place: &str, sieve: &Sieve<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        let (mut lines, mut count) = (self.lines()?, 0);
        while let Some(line) = lines.next()? {
            let Some(value) = lines.value(&line) else { continue };
            count += 1;
            if content::value_passes(&value, sieve) {
                visit(record(&line, value))?;
            }
        }
        Ok(count)
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let mut records = vec![None; keys.len()];
        self.fetch_each(place, keys, &mut |position, record| records[position] = Some(record))?;
        Ok(records)
    }

    /// One reading of the file, however many keys there are.
    fn fetch_each(&mut self, place: &str, keys: &[Key], visit: &mut dyn FnMut(usize, Record)) -> Result<()> {
        let mut positions: HashMap<String, Vec<usize>> = HashMap::new();
        for (position, key) in keys.iter().enumerate() {
            positions.entry(key.exact()).or_default().push(position);
        }
        self.read(place, &mut |record| {
            for position in positions.remove(&record.key.exact()).unwrap_or_default() {
                visit(position, record.clone());
            }
            Ok(())
        })
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        if self.access == Access::Read {
            return Err(Error::ReadOnly);
        }
        let _lock = self.lock()?;
        let ours = changes.iter().enumerate().filter(|(_, change)| change.place == self.place);
        let by_key: HashMap<String, usize> = ours.map(|(index, change)| (change.key.exact(), index)).collect();
        let mut outcomes = vec![Outcome::Absent; changes.len()];
        let mut replacement = Replacement::begin(&self.path)?;
        let mut lines = self.lines()?;
        replacement.write(&lines.mark)?;
        // A line's end is written with the next line, so that a file without a final newline stays without one.
        let mut pending_end = Vec::new();
        while let Some(mut line) = lines.next()? {
            let current = lines.value(&line).map(|value| record(&line, value));
            if let Some(&index) = current.as_ref().and_then(|record| by_key.get(&record.key.exact())) {
                outcomes[index] = changes[index].admitted_by(current.as_ref());
                match (&changes[index].action, outcomes[index]) {
                    (Action::Delete, Outcome::Done) => {
                        if line.end.is_empty() {
                            pending_end.clear();
                        }
                        continue;
                    }
                    (Action::Update(fields), Outcome::Done) => {
                        line.body = lines.body(&fields.first().ok_or(Error::NotEditable)?.value)?;
                    }
                    _ => {}
                }
            }
            replacement.write(&pending_end)?;
            replacement.write(&line.body)?;
            pending_end = line.end;
        }
        replacement.write(&pending_end)?;
        if outcomes.contains(&Outcome::Done) {
            replacement.commit()?;
        }
        Ok(outcomes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        // Every change writes the file anew, so it has no free space.
        Ok(Reclaimed { bytes_gone: true, notes: Vec::new() })
    }
}
