use std::{fmt, str::FromStr};

use base64::{Engine, engine::general_purpose::STANDARD};
use ed25519_dalek::{
    Signature, Signer as _, SigningKey, VerifyingKey,
    pkcs8::{DecodePublicKey, EncodePublicKey, spki::der::pem::LineEnding},
};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use ts_rs::TS;

use crate::Error;

const LONGEST_KEY_TEXT: usize = 1024;

/// The organisation's or an operator's secret Ed25519 key. Wiped when dropped.
pub struct Signer(SigningKey);

impl Signer {
    pub fn from_seed(seed: &[u8; 32]) -> Self {
        Self(SigningKey::from_bytes(seed))
    }

    pub fn public_key(&self) -> PublicKey {
        PublicKey(self.0.verifying_key())
    }

    pub(crate) fn sign(&self, message: &[u8]) -> [u8; 64] {
        self.0.sign(message).to_bytes()
    }
}

impl fmt::Debug for Signer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Signer").finish_non_exhaustive()
    }
}

/// Shown and serialised as hex; read from hex, base64 or PEM.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(into = "String", try_from = "String")]
pub struct PublicKey(#[ts(type = "string")] VerifyingKey);

impl PublicKey {
    pub fn to_pem(&self) -> String {
        // Encoding 32 bytes cannot fail.
        self.0.to_public_key_pem(LineEnding::LF).unwrap_or_default()
    }

    /// The first half of the SHA-256 of the key's 32 bytes, in groups that can be read aloud.
    pub fn fingerprint(&self) -> String {
        Sha256::digest(self.0.as_bytes()).chunks(2).take(8).map(hex::encode).collect::<Vec<_>>().join(" ")
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        VerifyingKey::try_from(bytes).ok().and_then(Self::strong)
    }

    pub fn to_bytes(&self) -> [u8; 32] {
        self.0.to_bytes()
    }

    pub(crate) fn signed(&self, message: &[u8], signature: &[u8; 64]) -> bool {
        self.0.verify_strict(message, &Signature::from_bytes(signature)).is_ok()
    }

    /// Anyone can sign for a weak key.
    fn strong(key: VerifyingKey) -> Option<Self> {
        (!key.is_weak()).then_some(Self(key))
    }
}

impl FromStr for PublicKey {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.len() > LONGEST_KEY_TEXT {
            return Err(Error::PublicKey);
        }
        let text = text.trim_start_matches('\u{feff}').trim();
        let key = match hex::decode(text).ok().or_else(|| STANDARD.decode(text).ok()) {
            // The base64 line of a PEM file is DER.
            Some(bytes) => {
                VerifyingKey::try_from(&*bytes).ok().or_else(|| VerifyingKey::from_public_key_der(&bytes).ok())
            }
            None => VerifyingKey::from_public_key_pem(text).ok(),
        };
        key.and_then(Self::strong).ok_or(Error::PublicKey)
    }
}

impl TryFrom<String> for PublicKey {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<PublicKey> for String {
    fn from(key: PublicKey) -> Self {
        key.to_string()
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0.as_bytes()))
    }
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PublicKey({self})")
    }
}
