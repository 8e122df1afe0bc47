//! How a column's values travel: out in PostgreSQL's binary form, and back in as text.

use std::sync::Arc;

use super::{errors, quoted};
use crate::{Error, Result, Value, content::Sieve};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Integer,
    Bytes,
    /// An array or row with bytea inside, whose text would hide it in hexadecimal. It cannot be written back.
    Packed,
    Vector,
    Array,
    Text,
}

pub struct Column {
    pub name: Arc<str>,
    pub kind: Kind,
    /// As SQL. Under any domain and with no length, since a cast to either would cut a long text short in silence.
    pub type_schema: String,
    pub type_name: String,
    pub is_generated: bool,
}

impl Column {
    /// The column in a statement that calls its table `t`.
    pub fn sql(&self) -> String {
        format!("t.{}", quoted(&self.name))
    }

    pub fn selected(&self) -> String {
        let column = self.sql();
        match self.kind {
            Kind::Integer | Kind::Bytes | Kind::Packed => column,
            Kind::Vector => format!("{column}::{}.vector", self.type_schema),
            Kind::Array => format!("to_json({column})"),
            Kind::Text => format!("{column}::text"),
        }
    }

    /// The value that `text`, an SQL expression, spells.
    pub fn parsed(&self, text: &str) -> String {
        let type_name = format!("{}.{}", self.type_schema, self.type_name);
        match self.kind {
            Kind::Array => {
                format!("(SELECT v FROM json_to_record(json_build_object('v', {text}::json)) AS x(v {type_name}))")
            }
            _ => format!("{text}::{type_name}"),
        }
    }

    pub fn spell(&self, value: &Value) -> Result<Option<String>> {
        Ok(Some(match (self.kind, value) {
            (_, Value::Null) => return Ok(None),
            (Kind::Integer | Kind::Text, Value::Integer(number)) => number.to_string(),
            (Kind::Text, Value::Real(number)) => number.to_string(),
            (Kind::Text | Kind::Array, Value::Text(text)) if !text.contains('\0') => text.clone(),
            (Kind::Bytes, Value::Bytes(bytes)) => format!("\\x{}", hex::encode(bytes)),
            (Kind::Vector, Value::Vector(values)) => serde_json::to_string(values).map_err(|_| Error::NotEditable)?,
            _ => return Err(Error::NotEditable),
        }))
    }

    pub fn value(&self, raw: Option<&[u8]>) -> Result<Value> {
        let Some(raw) = raw else { return Ok(Value::Null) };
        Ok(match self.kind {
            Kind::Integer => Value::Integer(integer(raw).ok_or_else(errors::unexpected)?),
            Kind::Bytes | Kind::Packed => Value::Bytes(raw.into()),
            // The first four bytes give the length.
            Kind::Vector => Value::Vector(raw.as_chunks().0.iter().skip(1).map(|&x| f32::from_be_bytes(x)).collect()),
            Kind::Array | Kind::Text => Value::text(str::from_utf8(raw).map_err(|_| errors::unexpected())?),
        })
    }

    /// What [`crate::content::passes`] would say of the value, without making it.
    pub fn passes(&self, raw: &[u8], sieve: &Sieve<'_>) -> bool {
        match self.kind {
            Kind::Integer => integer(raw).is_none_or(|number| sieve(itoa::Buffer::new().format(number).as_bytes())),
            Kind::Bytes | Kind::Packed => true,
            Kind::Vector => false,
            Kind::Array | Kind::Text => sieve(raw),
        }
    }
}

fn integer(raw: &[u8]) -> Option<i64> {
    match raw.len() {
        2 => raw.try_into().ok().map(i16::from_be_bytes).map(Into::into),
        4 => raw.try_into().ok().map(i32::from_be_bytes).map(Into::into),
        _ => raw.try_into().ok().map(i64::from_be_bytes),
    }
}
