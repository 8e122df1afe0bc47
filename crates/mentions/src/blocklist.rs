use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

use crate::{Language, Subject, fold::fold, subject::filled};

pub const BLOCKLIST_FORMAT: u32 = 1;

#[derive(Clone)]
pub struct BlockKey([u8; 32]);

impl BlockKey {
    pub fn new(key: [u8; 32]) -> Self {
        Self(key)
    }

    /// HMAC-SHA-256 of the domain's length (8 bytes, big-endian), the domain and the value.
    pub fn hash(&self, domain: &str, value: &[u8]) -> [u8; 32] {
        // HMAC pads a short key with zeros to one block; doing so here avoids a fallible call.
        let mut block = [0; 64];
        block[..32].copy_from_slice(&self.0);
        let mut mac = Hmac::<Sha256>::new(&block.into());
        mac.update(&(domain.len() as u64).to_be_bytes());
        mac.update(domain.as_bytes());
        mac.update(value);
        mac.finalize().into_bytes().into()
    }
}

impl std::fmt::Debug for BlockKey {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("BlockKey(..)")
    }
}

pub fn blocklist_hashes(subject: &Subject, _languages: &[Language], key: &BlockKey) -> Vec<[u8; 32]> {
    let names = filled(&subject.names).filter(|name| name.contains(' '));
    let entries = names.chain(filled(&subject.emails)).chain(filled(&subject.phones)).chain(filled(&subject.ids));
    let mut hashes: Vec<_> = entries.map(|entry| key.hash("identifier", fold(entry).as_bytes())).collect();
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}
