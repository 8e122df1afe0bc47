//! What a store's records nest: JSON, escapes, MessagePack, compression, other encodings and vectors.

use stores::{
    Access, Address, Field, Key, Record, Value,
    content::{self, Edit, Edits, Holds, Leaf},
};

/// Editing a leaf reads the whole record again, so only so many are tried.
const MOST_EDITS: usize = 6;

/// An edit must leave good JSON good, and every other leaf as it was.
pub fn json(bytes: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(bytes) else { return false };
    let is_json = |text: &str| serde_json::from_str::<serde_json::Value>(text).is_ok();
    let was_json = text.starts_with(['{', '[']) && is_json(text);
    let record = record("payload", Value::text(text));
    let before = content::leaves(&record);
    for (position, edit, edited) in edits(&record, &before) {
        // A document nested too deep is one leaf of text.
        if was_json && before.len() > 1 {
            assert!(matches!(&edited.fields[0].value, Value::Text(new) if is_json(new)), "an edit broke the JSON");
        }
        if matches!((&before[position].holds, edit), (Holds::Text(_), Edit::Text(_))) {
            let after = content::leaves(&edited);
            assert_eq!(before.len(), after.len(), "an edit made or lost a leaf");
            let mut others = before.iter().zip(&after).enumerate().filter(|(at, _)| *at != position);
            assert!(others.all(|(_, (old, new))| old.text() == new.text()), "an edit changed another leaf");
        }
    }
    before.len() > 1
}

pub fn packed(bytes: &[u8]) -> bool {
    ["blob", "embedding"].into_iter().fold(false, |understood, field| {
        let record = record(field, Value::Bytes(bytes.into()));
        let leaves = content::leaves(&record);
        for (_, _, edited) in edits(&record, &leaves) {
            content::leaves(&edited);
        }
        understood || leaves.iter().any(|leaf| !matches!(leaf.holds, Holds::Opaque(..) | Holds::Vector(None)))
    })
}

/// A line that was read can be found again by its key.
pub fn json_lines(bytes: &[u8]) -> bool {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let Ok(mut store) = Address::JsonLines(file.path().into()).open(Access::Read) else { return false };
    let place = store.places().unwrap().places.remove(0).name;
    let mut records = Vec::new();
    let mut keep = |record| {
        records.push(record);
        Ok(())
    };
    store.read(&place, &mut keep).unwrap();
    let keys: Vec<Key> = records.iter().map(|record: &Record| record.key.clone()).collect();
    assert!(store.fetch(&place, &keys).unwrap().into_iter().eq(records.into_iter().map(Some)));
    !keys.is_empty()
}

fn record(field: &str, value: Value) -> Record {
    Record { key: Key::one(Value::Integer(1)), fields: vec![Field::new(field, value)] }
}

/// The record after each single edit that it accepts.
fn edits<'a>(record: &'a Record, leaves: &'a [Leaf]) -> impl Iterator<Item = (usize, Edit, Record)> + 'a {
    let tried = leaves.iter().enumerate().step_by(leaves.len() / MOST_EDITS + 1).flat_map(|(position, leaf)| {
        let change = match &leaf.holds {
            Holds::Vector(old) => Edit::Vector(vec![0.5; old.as_ref().map_or(0, Vec::len)]),
            _ => Edit::Text("a \"team\" member, é".into()),
        };
        [(position, change), (position, Edit::Remove)]
    });
    tried.filter_map(|(position, edit)| {
        let changed = content::edit(record, &Edits::from([(position, edit.clone())])).ok()?;
        Some((position, edit, record.with(&changed)))
    })
}
