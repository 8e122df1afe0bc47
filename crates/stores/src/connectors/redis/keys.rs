//! Walks the keys of a database, and names the records in them.

use redis::{Value as Reply, cmd};

use super::link::{Link, parsed};
use crate::{Error, Field, Key, Result, Value};

pub const KEY: &str = "@key";
pub const PAGE: usize = 250;

/// Stands for the type of a key that this account may not read.
pub const FORBIDDEN: &str = "forbidden";

/// A key's name and type.
pub type Typed = (Vec<u8>, String);

/// Gives every key of the link's database, a page at a time.
pub fn walk(link: &mut Link, database: u32, visit: &mut dyn FnMut(&mut Link, Vec<Typed>) -> Result<()>) -> Result<()> {
    link.select(database)?;
    let before = link.info()?;
    let (mut cursor, mut seen) = ("0".to_owned(), 0);
    loop {
        let names: Vec<Vec<u8>>;
        (cursor, names) = link.ask(cmd("SCAN").arg(&cursor).arg("COUNT").arg(PAGE))?;
        seen += names.len() as u64;
        let typed = typed(link, names)?;
        visit(link, typed)?;
        if cursor == "0" {
            break;
        }
    }
    // The count says something only if nothing was written meanwhile.
    let after = link.info()?;
    let was_still = ["rdb_changes_since_last_save", "rdb_last_save_time"].iter().all(|n| before.get(n) == after.get(n));
    if was_still && seen < before.lasting_keys(database).min(after.lasting_keys(database)) {
        return Err(Error::Unreadable("the server listed fewer keys than it counts".into()));
    }
    Ok(())
}

/// The type of a missing key is `none`.
pub fn typed(link: &mut Link, names: Vec<Vec<u8>>) -> Result<Vec<Typed>> {
    let questions: Vec<_> = names.iter().map(|name| cmd("TYPE").arg(name).take()).collect();
    let kind = |reply| match reply {
        Reply::ServerError(error) if error.code() == "NOPERM" => Ok(FORBIDDEN.into()),
        reply => parsed(reply),
    };
    names.into_iter().zip(link.replies(&questions)?).map(|(name, reply)| Ok((name, kind(reply)?))).collect()
}

/// Where a record is: a whole key, or one element of it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Spot {
    pub name: Vec<u8>,
    /// A stream entry's id, or the digest of another element.
    pub element: Option<String>,
}

impl Spot {
    pub fn key(&self) -> Key {
        let Some(element) = &self.element else { return Key::one(value(self.name.clone())) };
        Key::Handle(match str::from_utf8(&self.name) {
            Ok(name) => format!("{name} #{element}"),
            Err(_) => format!("{} #x{element}", hex::encode(&self.name)),
        })
    }

    pub fn of(key: &Key) -> Option<Spot> {
        match key {
            Key::Fields(values) => {
                let [name] = &**values else { return None };
                Some(Spot { name: bytes(name).ok()?, element: None })
            }
            Key::Handle(handle) => {
                let (name, element) = handle.rsplit_once(" #")?;
                Some(match element.strip_prefix('x') {
                    Some(element) => Spot { name: hex::decode(name).ok()?, element: Some(element.into()) },
                    None => Spot { name: name.into(), element: Some(element.into()) },
                })
            }
        }
    }
}

/// Redis does not tell text from bytes. Packed numbers can be valid UTF-8, but then hold zeros.
pub fn value(bytes: Vec<u8>) -> Value {
    if bytes.contains(&0) {
        return Value::Bytes(bytes);
    }
    String::from_utf8(bytes).map_or_else(|error| Value::Bytes(error.into_bytes()), Value::Text)
}

pub fn bytes(value: &Value) -> Result<Vec<u8>> {
    match value {
        Value::Text(text) => Ok(text.clone().into_bytes()),
        Value::Bytes(bytes) | Value::LegacyText(bytes) => Ok(bytes.clone()),
        _ => Err(Error::NotEditable),
    }
}

pub fn key_field(name: &[u8]) -> Field {
    Field::new(KEY, value(name.to_vec()))
}
