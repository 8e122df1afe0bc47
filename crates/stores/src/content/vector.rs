//! Recognises an embedding in the forms that applications store one in.

use base64::{Engine, engine::general_purpose::STANDARD};

use super::Path;
use crate::profile::words;

/// A shorter run of numbers is a vector only in a field that is named like one.
const SHORTEST_UNNAMED: usize = 8;

pub fn is_named(path: &Path) -> bool {
    // This is asked of every text, and splitting a name into words is slow.
    let is_stem = |three: &[u8]| three.eq_ignore_ascii_case(b"emb") || three.eq_ignore_ascii_case(b"vec");
    if !path.name().as_bytes().windows(3).any(is_stem) {
        return false;
    }
    let is_vector =
        |word: &str| ["embedding", "embeddings", "embed", "emb", "vector", "vectors", "vec"].contains(&word);
    let words = words(path.name());
    match words.as_slice() {
        [.., last] if is_vector(last) => true,
        [.., word, form] => is_vector(word) && ["blob", "bytes", "json", "data", "b64", "f32"].contains(&form.as_str()),
        _ => false,
    }
}

pub fn is_one(path: &Path, values: &[f32]) -> bool {
    let looks_like_one = values.len() >= SHORTEST_UNNAMED
        && values.iter().all(|x| x.abs() <= 100.0)
        && values.iter().any(|x| x.fract() != 0.0);
    values.len() >= 2 && (looks_like_one || is_named(path))
}

/// Packed little-endian floats.
#[derive(Clone, Copy)]
pub enum Width {
    Single,
    Double,
}

impl Width {
    pub fn write(self, values: &[f32]) -> Vec<u8> {
        match self {
            Width::Single => values.iter().flat_map(|x| x.to_le_bytes()).collect(),
            Width::Double => values.iter().flat_map(|x| f64::from(*x).to_le_bytes()).collect(),
        }
    }
}

pub fn from_bytes(path: &Path, bytes: &[u8]) -> Option<(Vec<f32>, Width)> {
    unpack(bytes).filter(|(values, _)| is_one(path, values))
}

/// Other bytes read as floats give wild magnitudes.
fn unpack(bytes: &[u8]) -> Option<(Vec<f32>, Width)> {
    let is_tame = |x: f64| x == 0.0 || (1e-18..1e6).contains(&x.abs());
    if let (chunks, []) = bytes.as_chunks::<4>()
        && chunks.iter().all(|&chunk| is_tame(f32::from_le_bytes(chunk).into()))
    {
        return Some((chunks.iter().map(|&chunk| f32::from_le_bytes(chunk)).collect(), Width::Single));
    }
    let (chunks, []) = bytes.as_chunks::<8>() else { return None };
    let values = chunks.iter().map(|&chunk| Some(f64::from_le_bytes(chunk)).filter(|&x| is_tame(x)).map(|x| x as f32));
    Some((values.collect::<Option<_>>()?, Width::Double))
}

pub enum TextForm {
    Base64(Width),
    Separated { open: String, separator: &'static str, close: String },
}

impl TextForm {
    pub fn write(&self, values: &[f32]) -> String {
        match self {
            TextForm::Base64(width) => STANDARD.encode(width.write(values)),
            TextForm::Separated { open, separator, close } => format!("{open}{}{close}", joined(values, separator)),
        }
    }
}

pub fn from_text(text: &str) -> Option<(Vec<f32>, TextForm)> {
    let inner = text.trim_matches(['[', ']', '{', '}', '(', ')']);
    let separator = [", ", ",", ";", " "].into_iter().find(|separator| inner.contains(separator));
    let (values, form) = match separator {
        Some(separator) => {
            let parts = inner.split(separator).map(str::trim).filter(|part| !part.is_empty());
            let values = parts.map(|part| part.parse().ok()).collect::<Option<Vec<f32>>>()?;
            let (open, close) = text.split_once(inner)?;
            (values, TextForm::Separated { open: open.into(), separator, close: close.into() })
        }
        None => unpack(&STANDARD.decode(text).ok()?).map(|(values, width)| (values, TextForm::Base64(width)))?,
    };
    (values.len() >= 2).then_some((values, form))
}

pub fn joined(values: &[f32], separator: &str) -> String {
    values.iter().map(|x| format!("{x:?}")).collect::<Vec<_>>().join(separator)
}
