#![allow(clippy::unwrap_used, clippy::panic)]

mod download;
mod endpoint;
mod local;
mod settings;
mod vectors;

use embedding::{ApiKey, Source};

fn source(url: &str, key: Option<&str>) -> Source {
    Source::Endpoint { url: url.into(), model: "mini".into(), api_key: key.map(|key| ApiKey::new(key.into())) }
}

fn practice(texts: &[&str]) -> Vec<Vec<f32>> {
    Source::Practice.open().unwrap().embed(texts).unwrap()
}
