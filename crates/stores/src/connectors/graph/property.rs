//! A property's value, and its way to a field and back.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::{Error, Result, Value};

/// A shorter list of floats is JSON, which [`crate::content`] takes for a vector or not by its name and its numbers.
const SHORTEST_VECTOR: usize = 32;

pub type Properties = BTreeMap<String, Property>;

#[derive(Clone, PartialEq)]
pub enum Property {
    Null,
    Boolean(bool),
    Integer(i64),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Property>),
    Map(Properties),
    /// The store's own type for vectors.
    Vector(Vec<f32>),
    /// A date, a point or the like: its type's tag and its parts.
    Tagged(u8, Vec<Property>),
}

impl Property {
    pub fn text(text: &str) -> Property {
        Property::Text(text.into())
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Property::Text(text) = self { Some(text) } else { None }
    }

    pub fn map<const N: usize>(members: [(&str, Property); N]) -> Property {
        Property::Map(members.into_iter().map(|(name, value)| (name.into(), value)).collect())
    }

    pub fn floats(values: &[f32]) -> Property {
        Property::List(values.iter().map(|x| Property::Float(f64::from(*x))).collect())
    }

    pub fn value(&self) -> Value {
        match self {
            Property::Null => Value::Null,
            Property::Integer(number) => Value::Integer(*number),
            Property::Float(number) if number.is_finite() => Value::Real(*number),
            Property::Text(text) => Value::text(text),
            Property::Bytes(bytes) => Value::Bytes(bytes.clone()),
            Property::Vector(values) => Value::Vector(values.clone()),
            Property::List(items) if items.len() >= SHORTEST_VECTOR => {
                let float = |item: &Property| if let Property::Float(x) = item { Some(*x as f32) } else { None };
                let floats = items.iter().map(|item| float(item).filter(|x| x.is_finite())).collect::<Option<_>>();
                floats.map_or_else(|| Value::Text(self.json().to_string()), Value::Vector)
            }
            _ => Value::Text(self.json().to_string()),
        }
    }

    fn json(&self) -> Json {
        match self {
            Property::Null => Json::Null,
            Property::Boolean(truth) => (*truth).into(),
            Property::Integer(number) => (*number).into(),
            Property::Float(number) => (*number).into(),
            Property::Text(text) => text.as_str().into(),
            Property::Bytes(bytes) => String::from_utf8_lossy(bytes).into(),
            Property::List(items) => items.iter().map(Property::json).collect(),
            Property::Map(members) => members.iter().map(|(name, value)| (name.clone(), value.json())).collect(),
            Property::Vector(values) => values.iter().copied().collect(),
            Property::Tagged(tag, parts) => {
                let parts: Json = parts.iter().map(Property::json).collect();
                Json::from_iter([(format!("@type{tag}"), parts)])
            }
        }
    }

    fn from_json(json: Json) -> Property {
        match json {
            Json::Null => Property::Null,
            Json::Bool(truth) => Property::Boolean(truth),
            Json::Number(number) => {
                number.as_i64().map_or_else(|| Property::Float(number.as_f64().unwrap_or_default()), Property::Integer)
            }
            Json::String(text) => Property::Text(text),
            Json::Array(items) => Property::List(items.into_iter().map(Property::from_json).collect()),
            Json::Object(members) => {
                Property::Map(members.into_iter().map(|(name, value)| (name, Property::from_json(value))).collect())
            }
        }
    }

    /// The property that shows as `new` and has this one's type.
    pub fn edited(&self, new: &Value) -> Result<Property> {
        Ok(match (self, new) {
            (Property::Integer(_), Value::Integer(number)) => Property::Integer(*number),
            (Property::Float(_), Value::Real(number)) if number.is_finite() => Property::Float(*number),
            (Property::Text(_), Value::Text(text)) => Property::text(text),
            (Property::Bytes(_), Value::Bytes(bytes)) => Property::Bytes(bytes.clone()),
            (_, Value::Vector(values)) if !values.iter().all(|x| x.is_finite()) => return Err(Error::NotEditable),
            (Property::Vector(_), Value::Vector(values)) => Property::Vector(values.clone()),
            (Property::List(_), Value::Vector(values)) => Property::floats(values),
            // A date or a vector inside would not come back from JSON as what it was.
            (Property::List(_) | Property::Map(_), Value::Text(text)) if Property::from_json(self.json()) == *self => {
                Property::from_json(serde_json::from_str(text).map_err(|_| Error::NotEditable)?)
            }
            _ => return Err(Error::NotEditable),
        })
    }
}
