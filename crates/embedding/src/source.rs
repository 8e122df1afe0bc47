use std::{fmt, path::PathBuf};

use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize, Serializer};

use crate::{Error, address::Address, endpoint::Endpoint, local::Model, practice};

/// Where vectors come from. The serialised form holds the key, so it belongs only in the encrypted caseload.
#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Source {
    /// An OpenAI-compatible service; `url` is what comes before `/embeddings`.
    Endpoint { url: String, model: String, api_key: Option<ApiKey> },
    /// A sentence-transformers model, from [`crate::fetch_model`]. `model` is the name shown.
    Local { model: String, folder: PathBuf },
    /// A small built-in word count, for practice only.
    Practice,
}

impl Source {
    /// For people to read. Holds no credentials.
    pub fn describe(&self) -> String {
        match self {
            Self::Endpoint { url, model, .. } => match Address::parse(url) {
                Ok(address) => format!("{model} at {}", address.shown),
                Err(_) => format!("{model} at an address that is not valid"),
            },
            Self::Local { model, .. } => format!("{model}, on this computer"),
            Self::Practice => "Built-in word-count embedder, for practice only".to_owned(),
        }
    }

    /// Checks the settings without using the network. A local model is read into memory, so keep the result.
    pub fn open(&self) -> Result<Embedder, Error> {
        Ok(Embedder(match self {
            Self::Endpoint { url, model, api_key } => {
                Engine::Endpoint(Box::new(Endpoint::new(url, model, api_key.as_ref())?))
            }
            Self::Local { model, folder } => {
                let loaded = Model::load(folder).map_err(|fault| Error::Model { model: model.clone(), fault })?;
                Engine::Local { name: model.clone(), model: Box::new(loaded) }
            }
            Self::Practice => Engine::Practice,
        }))
    }
}

// Not derived, as the address may hold a password.
impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.describe()).finish()
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(transparent)]
pub struct ApiKey(SecretString);

impl ApiKey {
    pub fn new(key: String) -> Self {
        Self(key.into())
    }

    /// The `Authorization` value. Space around a pasted key is dropped.
    pub(crate) fn bearer(&self) -> Result<SecretString, Error> {
        let key = self.0.expose_secret().trim();
        if key.is_empty() || !key.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(Error::Key);
        }
        Ok(format!("Bearer {key}").into())
    }
}

impl Serialize for ApiKey {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.expose_secret())
    }
}

/// An opened [`Source`].
pub struct Embedder(Engine);

enum Engine {
    Endpoint(Box<Endpoint>),
    Local { name: String, model: Box<Model> },
    Practice,
}

impl Embedder {
    /// One vector for each text, in the same order and all of one length.
    pub fn embed(&self, texts: &[&str]) -> Result<Vec<Vec<f32>>, Error> {
        match &self.0 {
            Engine::Endpoint(endpoint) => endpoint.embed(texts),
            Engine::Local { name, model } => {
                let embed =
                    |text: &&str| model.embed(text).map_err(|fault| Error::Model { model: name.clone(), fault });
                texts.iter().map(embed).collect()
            }
            Engine::Practice => Ok(texts.iter().copied().map(practice::embed).collect()),
        }
    }
}

impl fmt::Debug for Embedder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedder").finish_non_exhaustive()
    }
}
