//! A point's id: an unsigned 64-bit number or a UUID. A number too large for [`Value::Integer`] is its digits.

use serde_json::Value as Json;

use crate::{Key, Value};

pub fn value(id: &Json) -> Option<Value> {
    match id {
        Json::Number(number) => {
            number.as_i64().map(Value::Integer).or(number.as_u64().map(|n| Value::text(n.to_string())))
        }
        Json::String(text) => Some(Value::text(text)),
        _ => None,
    }
}

pub fn of_key(key: &Key) -> Option<Json> {
    let Key::Fields(values) = key else { return None };
    match values.as_slice() {
        [Value::Integer(number)] => u64::try_from(*number).ok().map(Json::from),
        [Value::Text(text)] => {
            let large = text.parse::<u64>().ok().filter(|&n| i64::try_from(n).is_err() && n.to_string() == *text);
            Some(large.map_or_else(|| text.as_str().into(), Json::from))
        }
        _ => None,
    }
}
