//! The one descent through a record that both reads and edits it, so that both number its leaves alike.

use sha2::{Digest, Sha256};

use super::{Edit, Edits, Holds, Leaf, Path, Step, charset, escapes, json, vector};
use crate::{Field, Value};

/// Documents nested deeper than this, each encoded inside the last, are searched as they stand.
const MOST_ENCODINGS: usize = 8;

/// What becomes of one value.
pub enum Fate<T> {
    Same,
    New(T),
    Removed,
}

impl<T> Fate<T> {
    pub fn map<U>(self, make: impl FnOnce(T) -> U) -> Fate<U> {
        match self {
            Fate::Same => Fate::Same,
            Fate::New(value) => Fate::New(make(value)),
            Fate::Removed => Fate::Removed,
        }
    }
}

pub struct Walk<'a> {
    pub leaves: Vec<Leaf>,
    /// An edit did not suit its leaf.
    pub failed: bool,
    pub path: Path,
    edits: &'a Edits,
    encodings: usize,
    /// The path of a leaf of the current field that is to be cleared.
    cleared: Option<Path>,
}

impl<'a> Walk<'a> {
    pub fn new(edits: &'a Edits) -> Walk<'a> {
        Walk { leaves: Vec::new(), failed: false, path: Path::default(), edits, encodings: 0, cleared: None }
    }

    /// The field's new value, if an edit changes it.
    pub fn field(&mut self, field: &Field) -> Option<Value> {
        self.path.0.clear();
        if !field.name.is_empty() {
            self.path.0.push(Step::Field(field.name.clone()));
        }
        let fate = match &field.value {
            Value::Null => Fate::Same,
            Value::Integer(number) => self.number(number.to_string()).map(|()| Value::Integer(0)),
            // A column of reals turns a phone number or an id into one.
            Value::Real(number) if number.fract() == 0.0 => self.number(number.to_string()).map(|()| Value::Real(0.0)),
            Value::Real(_) => Fate::Same,
            Value::Text(text) => self.text(text).map(Value::Text),
            Value::LegacyText(bytes) => self.bytes(bytes).map(Value::LegacyText),
            Value::Bytes(bytes) => self.bytes(bytes).map(Value::Bytes),
            Value::Vector(values) => self.vector(Some(values.clone())).map(Value::Vector),
        };
        let Some(path) = self.cleared.take() else { return self.kept(fate) };
        self.failed |= path != self.path;
        Some(Value::Null)
    }

    /// The new value of something that cannot be removed.
    pub fn kept<T>(&mut self, fate: Fate<T>) -> Option<T> {
        self.failed |= matches!(fate, Fate::Removed);
        if let Fate::New(value) = fate { Some(value) } else { None }
    }

    pub fn within<T>(&mut self, step: Step, descend: impl FnOnce(&mut Self) -> T) -> T {
        self.path.0.push(step);
        let result = descend(self);
        self.path.0.pop();
        result
    }

    /// Descends into a document that was encoded inside another, unless that has gone on too long.
    pub fn decoded<T>(&mut self, descend: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.encodings == MOST_ENCODINGS {
            return None;
        }
        self.encodings += 1;
        let result = descend(self);
        self.encodings -= 1;
        result
    }

    pub fn text(&mut self, text: &str) -> Fate<String> {
        if let Some(fate) = self.decoded(|walk| json::parse(text).map(|node| walk.json(text, &node))) {
            return fate;
        }
        if vector::is_named(&self.path)
            && let Some((values, form)) = vector::from_text(text)
        {
            return self.vector(Some(values)).map(|values| form.write(&values));
        }
        if escapes::are_in(text) {
            let fate = self.plain(Holds::Text(escapes::decode_all(text)));
            return fate.map(|new| escapes::encode_like(text, &new, escapes::Quoting::Loose));
        }
        self.plain(Holds::Text(text.into()))
    }

    /// A leaf of text, or a label.
    pub fn plain(&mut self, holds: Holds) -> Fate<String> {
        self.leaf(holds, |edit| if let Edit::Text(new) = edit { Some(new.clone()) } else { None })
    }

    pub fn number(&mut self, digits: String) -> Fate<()> {
        self.leaf(Holds::Number(digits), |edit| matches!(edit, Edit::Text(_)).then_some(()))
    }

    pub fn vector(&mut self, old: Option<Vec<f32>>) -> Fate<Vec<f32>> {
        let length = old.as_ref().map(Vec::len);
        self.leaf(Holds::Vector(old), |edit| match edit {
            Edit::Vector(new) if Some(new.len()) == length => Some(new.clone()),
            _ => None,
        })
    }

    pub fn opaque<T>(&mut self, bytes: &[u8]) -> Fate<T> {
        self.leaf(Holds::Opaque(charset::readable(bytes), Sha256::digest(bytes).into()), |_| None)
    }

    fn leaf<T>(&mut self, holds: Holds, suits: impl FnOnce(&Edit) -> Option<T>) -> Fate<T> {
        let edit = self.edits.get(&self.leaves.len());
        let is_whole_field = self.path.0.len() == 1 && !matches!(holds, Holds::Label(_));
        self.leaves.push(Leaf { path: self.path.clone(), holds });
        match edit {
            None => Fate::Same,
            Some(Edit::Remove) => Fate::Removed,
            Some(Edit::Clear) if is_whole_field => {
                self.cleared = Some(self.path.clone());
                Fate::Same
            }
            Some(edit) => {
                let new = suits(edit);
                self.failed |= new.is_none();
                new.map_or(Fate::Same, Fate::New)
            }
        }
    }
}
