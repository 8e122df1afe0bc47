use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

#[derive(Clone)]
pub struct BlockKey(Hmac<Sha256>);

impl BlockKey {
    pub fn new(key: [u8; 32]) -> Self {
        // HMAC pads a short key with zeros to one block; doing so here avoids a fallible call.
        let mut block = [0; 64];
        block[..32].copy_from_slice(&key);
        Self(Hmac::new(&block.into()))
    }

    /// HMAC-SHA-256 of the domain's length (8 bytes, big-endian), the domain and the value.
    pub fn hash(&self, domain: &str, value: &[u8]) -> [u8; 32] {
        self.hash_joined(domain, &[value])
    }

    /// Of the value that these parts make, with nothing between them.
    pub fn hash_joined(&self, domain: &str, parts: &[&[u8]]) -> [u8; 32] {
        let mut mac = self.0.clone();
        mac.update(&(domain.len() as u64).to_be_bytes());
        mac.update(domain.as_bytes());
        parts.iter().for_each(|part| mac.update(part));
        mac.finalize().into_bytes().into()
    }
}

impl std::fmt::Debug for BlockKey {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("BlockKey(..)")
    }
}
