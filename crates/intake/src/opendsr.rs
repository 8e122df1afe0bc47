//! OpenDSR requests: one, a list of them, or one to a line.

use serde_json::{Deserializer, Map, Value, error::Category};

use crate::{
    Entry, Error, FileKind, Place, Reading,
    date::{Epoch, Written},
    identifiers,
    limits::{MOST_CELLS, MOST_ROWS},
    list::{not_erasure, regime},
    text::{excerpt, trimmed},
};

const OWN_MEMBERS: [&str; 4] = ["subject_request_id", "subject_request_type", "subject_identities", "submitted_time"];

pub fn read(text: &str) -> Result<Reading, Error> {
    if text.bytes().filter(|byte| b",[{".contains(byte)).nth(MOST_CELLS).is_some() {
        return Err(Error::TooManyCells);
    }
    let mut requests = Vec::new();
    for document in Deserializer::from_str(text).into_iter::<Value>() {
        match document.map_err(bad_json)? {
            Value::Array(list) => requests.extend(list),
            // As in {"requests": […]}.
            Value::Object(wrapper) if wrapper.values().any(is_list_of_requests) => {
                let lists = wrapper.into_values().filter(is_list_of_requests);
                requests.extend(lists.flat_map(|list| if let Value::Array(list) = list { list } else { Vec::new() }));
            }
            request => requests.push(request),
        }
        if requests.len() > MOST_ROWS {
            return Err(Error::TooManyRows);
        }
    }
    if !requests.iter().any(is_request) {
        return Err(Error::OtherKind("JSON, but holds no OpenDSR request with subject_identities"));
    }
    let mut reading = Reading::of(FileKind::OpenDsr);
    for (number, request) in (1..).zip(&requests) {
        let (place, mut notes) = (Place::Request(number), Vec::new());
        let entry = request.as_object().ok_or("It is not a JSON object. Remove it.".to_owned());
        let entry = entry.and_then(|request| self::entry(request, &mut notes));
        if entry.is_ok() {
            notes.dedup();
            reading.notes.extend(notes.into_iter().map(|note| format!("{place}: {note}")));
        }
        reading.add(place, entry);
    }
    Ok(reading)
}

fn is_request(value: &Value) -> bool {
    OWN_MEMBERS.iter().any(|member| value.get(member).is_some())
}

fn is_list_of_requests(value: &Value) -> bool {
    value.as_array().is_some_and(|list| list.iter().any(is_request))
}

/// serde's own message may quote the content.
fn bad_json(error: serde_json::Error) -> Error {
    let fault = match error.to_string() {
        _ if error.classify() == Category::Eof => "it ends too early",
        said if said.starts_with("trailing comma") => "a comma has nothing after it",
        said if said.starts_with("recursion limit") => "it is nested more than 128 levels deep",
        _ => "a character is out of place",
    };
    Error::BadJson { line: error.line(), column: error.column(), fault }
}

/// A string or a number that is not blank.
fn text(value: Option<&Value>) -> Option<String> {
    match value? {
        Value::String(text) => Some(trimmed(text).to_owned()).filter(|text| !text.is_empty()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn entry(request: &Map<String, Value>, notes: &mut Vec<&'static str>) -> Result<Entry, String> {
    let required =
        |member: &str| text(request.get(member)).ok_or(format!("It has no {member}. Ask its sender for it."));
    let kind = required("subject_request_type")?;
    if !kind.eq_ignore_ascii_case("erasure") {
        return Err(not_erasure(&kind));
    }
    let submitted = required("submitted_time")?;
    let two_ways = || "Its submitted_time can be read two ways. Write it as in 2026-01-31.";
    let mut entry = Entry {
        received: Written::parse(&submitted, Epoch::Of1900)?.receipt(None).ok_or_else(two_ways)?,
        regime: text(request.get("regulation")).as_deref().map(regime).transpose()?,
        own_id: text(request.get("subject_request_id")).map(|id| id.to_lowercase()),
        ..Entry::default()
    };
    let mut has_hashes = false;
    for (kind, value, format) in identities(request.get("subject_identities")) {
        let (kind, value) =
            kind.zip(value).ok_or("An identity lacks its identity_type or identity_value. Correct it.")?;
        match (kind.to_lowercase().as_str(), format.map(|format| format.to_lowercase()).as_deref()) {
            (_, Some("sha1" | "md5" | "sha256")) => has_hashes = true,
            (_, Some(other)) if other != "raw" => {
                return Err(format!("The identity_format “{}” is not known. Ask for a raw identity.", excerpt(other)));
            }
            ("email", _) => entry.emails.extend(identifiers::emails(&value)?),
            ("name" | "full_name", _) => entry.names.push(identifiers::name(&value)?),
            (kind, _) if kind.contains("phone") || kind == "mobile_number" => entry.phones.push(value),
            _ if value.len() > 8 && value.chars().all(|c| c == '0' || c == '-') => {
                notes.push("A device id of zeros is left out, since all devices that refuse tracking share it.");
            }
            _ => entry.ids.push(value),
        }
    }
    if has_hashes {
        notes.push("A hashed identity is left out, since a hash cannot be searched for. Ask for the raw value.");
    }
    if request.get("extensions").and_then(Value::as_object).is_some_and(|extensions| !extensions.is_empty()) {
        notes.push("Its extensions are not read. Add any id in them to the case.");
    }
    match [&entry.names, &entry.emails, &entry.phones, &entry.ids].iter().all(|list| list.is_empty()) {
        true if has_hashes => Err("Its identities are hashed, and cannot be searched for. Ask for a raw one.".into()),
        true => Err("It has no usable subject_identities. Ask its sender for an e-mail address or an id.".into()),
        false => Ok(entry),
    }
}

type Identity = (Option<String>, Option<String>, Option<String>);

/// Each one's type, value and format: from the specification's list, or from mParticle's object by type.
fn identities(identities: Option<&Value>) -> Vec<Identity> {
    let listed =
        |it: &Value| (text(it.get("identity_type")), text(it.get("identity_value")), text(it.get("identity_format")));
    let keyed = |(kind, it): (&String, &Value)| (Some(kind.clone()), text(it.get("value")), text(it.get("encoding")));
    match identities {
        Some(Value::Array(list)) => list.iter().map(listed).collect(),
        Some(only) if only.get("identity_type").is_some() => vec![listed(only)],
        Some(Value::Object(by_type)) => by_type.iter().map(keyed).collect(),
        _ => Vec::new(),
    }
}
