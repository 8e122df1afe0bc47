//! The named values of a hash or of a stream's entry, as fields.

use std::collections::HashSet;

use super::keys::{bytes, value};
use crate::{Error, Field, Result, Value};

const NAMES: &str = "@fields";

pub type Pairs = Vec<(Vec<u8>, Vec<u8>)>;

pub fn fields(pairs: &Pairs) -> Vec<Field> {
    let names = serde_json::Value::from_iter(pairs.iter().map(|(name, _)| String::from_utf8_lossy(name)));
    let own = field_names(pairs).into_iter().zip(pairs).map(|(name, (_, held))| Field::new(name, value(held.clone())));
    own.chain([Field::new(NAMES, Value::Text(names.to_string()))]).collect()
}

/// A name that is empty, repeated, not text, or like one of ours gives way to its position.
fn field_names(pairs: &Pairs) -> Vec<String> {
    let mut taken = HashSet::new();
    let names = pairs.iter().enumerate().map(|(position, (name, _))| match str::from_utf8(name) {
        Ok(name) if !["", "@key", "@id"].contains(&name) && !name.starts_with("@field") && taken.insert(name) => {
            name.to_owned()
        }
        _ => format!("@field {position}"),
    });
    names.collect()
}

type Pair = (Vec<u8>, Vec<u8>);

/// What becomes of each pair. An edit of the list of names renames or removes pairs.
pub fn edited(pairs: &Pairs, changed: &[Field]) -> Result<Vec<Option<Pair>>> {
    let (names, mut edited) = (field_names(pairs), pairs.clone());
    let mut wanted: Option<Vec<String>> = None;
    for field in changed {
        if &*field.name == NAMES {
            wanted = Some(serde_json::from_slice(&bytes(&field.value)?).map_err(|_| Error::NotEditable)?);
        } else {
            let position = names.iter().position(|name| **name == *field.name).ok_or(Error::NotEditable)?;
            edited[position].1 = bytes(&field.value)?;
        }
    }
    let Some(wanted) = wanted else { return Ok(edited.into_iter().map(Some).collect()) };
    if wanted.len() == pairs.len() {
        let mut taken: HashSet<Vec<u8>> = pairs.iter().map(|(name, _)| name.clone()).collect();
        for ((name, _), new) in edited.iter_mut().zip(wanted) {
            if String::from_utf8_lossy(name) != new {
                // Two pairs with one name would lose one of them.
                let numbered = (2..=taken.len() + 2).map(|count| format!("{new} ({count})"));
                let mut names = std::iter::once(new.clone()).chain(numbered).map(String::into_bytes);
                *name = names.find(|name| taken.insert(name.clone())).ok_or(Error::NotEditable)?;
            }
        }
        return Ok(edited.into_iter().map(Some).collect());
    }
    let mut wanted = wanted.into_iter().peekable();
    let keep = |pair: (Vec<u8>, _)| wanted.next_if(|name| *name == String::from_utf8_lossy(&pair.0)).map(|_| pair);
    let kept = edited.into_iter().map(keep).collect();
    // With some names removed and others changed, it is not known which is which.
    if wanted.next().is_some() { Err(Error::NotEditable) } else { Ok(kept) }
}
