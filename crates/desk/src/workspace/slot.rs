//! Secrets under a password: Argon2id, then XChaCha20-Poly1305.

use argon2::{Algorithm, Argon2, Params, Version};
use certificate::{PublicKey, Signer};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305, aead::Aead};
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use super::Home;
use crate::{Error, Result, blocking};

pub const SHORTEST_PASSWORD: usize = 8;
const LONGEST_PASSWORD: usize = 1024;
/// The memory and passes of RFC 9106's second recommended setting.
const MEMORY_KIB: u32 = 64 * 1024;
const PASSES: u32 = 3;

pub(crate) type Key = Zeroizing<[u8; 32]>;

pub(crate) fn random<const N: usize>() -> Result<[u8; N]> {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).map_err(|_| Error::Fault("the system gave no random numbers"))?;
    Ok(bytes)
}

/// What a password opens.
#[derive(Clone)]
pub(crate) struct Secrets {
    pub caseload: Key,
    /// Of the operator's own signing key.
    pub seed: Key,
    /// Seals the key that signs certificates. Unlike the caseload's key, it is in no keyring.
    vault: Key,
    /// Where the roster starts.
    pub root: PublicKey,
}

impl Secrets {
    /// Those of a new workspace's recovery key, whose signing key is the root.
    pub(super) fn founding() -> Result<Secrets> {
        let (caseload, seed, vault) = (Key::new(random()?), Key::new(random()?), Key::new(random()?));
        Ok(Secrets { root: Signer::from_seed(&seed).public_key(), caseload, seed, vault })
    }

    /// The same, with a new signing key.
    pub(crate) fn for_operator(&self) -> Result<Secrets> {
        Ok(Secrets { seed: Key::new(random()?), ..self.clone() })
    }

    pub(crate) fn seal(&self, key: &Key) -> Result<Vec<u8>> {
        let nonce: [u8; 24] = random()?;
        let sealed = XChaCha20Poly1305::new(&(*self.vault).into()).encrypt(&nonce.into(), key.as_slice());
        Ok([&nonce[..], &sealed.map_err(|_| Error::Fault("a key could not be sealed"))?].concat())
    }

    pub(crate) fn unseal(&self, sealed: &[u8]) -> Option<Key> {
        let (nonce, sealed) = sealed.split_first_chunk::<24>()?;
        let plain = XChaCha20Poly1305::new(&(*self.vault).into()).decrypt(&(*nonce).into(), sealed).ok()?;
        Zeroizing::new(plain).as_slice().try_into().ok().map(Key::new)
    }
}

pub(super) fn check_password(password: &SecretString) -> Result<()> {
    if (SHORTEST_PASSWORD..=LONGEST_PASSWORD).contains(&password.expose_secret().chars().count()) {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "A password needs at least {SHORTEST_PASSWORD} characters, and at most {LONGEST_PASSWORD}. Choose another."
    )))
}

/// What is kept of an operator's password.
pub(crate) struct Credential {
    pub slot: Slot,
    pub public_key: PublicKey,
}

impl Credential {
    pub(crate) async fn new(home: &Home, secrets: &Secrets, password: &SecretString) -> Result<Credential> {
        check_password(password)?;
        let public_key = Signer::from_seed(&secrets.seed).public_key();
        Ok(Credential { slot: Slot::seal(home, secrets, password).await?, public_key })
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slot {
    memory_kib: u32,
    passes: u32,
    #[serde(with = "hex")]
    salt: [u8; 16],
    #[serde(with = "hex")]
    nonce: [u8; 24],
    #[serde(with = "hex")]
    sealed: Vec<u8>,
}

impl Slot {
    /// Opens with no password, and takes as long to say so as any other.
    pub(super) fn decoy() -> Slot {
        Slot { memory_kib: MEMORY_KIB, passes: PASSES, salt: [0; 16], nonce: [0; 24], sealed: Vec::new() }
    }

    pub(super) async fn seal(home: &Home, secrets: &Secrets, password: &SecretString) -> Result<Slot> {
        // The practice password is public, so slowing it would protect nothing.
        // The fault harness signs in a thousand times, and can ask the same of a debug build.
        let is_for_tests = cfg!(debug_assertions) && std::env::var_os("ERASURE_TEST_WEAK_KEYS").is_some();
        let memory_kib = if home.is_practice() || is_for_tests { Params::MIN_M_COST } else { MEMORY_KIB };
        let slot = Slot { memory_kib, salt: random()?, nonce: random()?, ..Slot::decoy() };
        let Secrets { caseload, seed, vault, root } = secrets;
        let plain = Zeroizing::new([&caseload[..], &seed[..], &vault[..], &root.to_bytes()[..]].concat());
        let sealed = slot.cipher(password).await?.and_then(|cipher| cipher.encrypt(&slot.nonce.into(), &**plain).ok());
        Ok(Slot { sealed: sealed.ok_or(Error::Fault("a key could not be sealed"))?, ..slot })
    }

    /// `None` if the password is wrong or the slot is damaged.
    pub(crate) async fn open(&self, password: &SecretString) -> Result<Option<Secrets>> {
        let cipher = self.cipher(password).await?;
        let plain =
            cipher.and_then(|cipher| cipher.decrypt(&self.nonce.into(), &*self.sealed).ok()).map(Zeroizing::new);
        Ok(plain.and_then(|plain| match plain.as_chunks() {
            ([caseload, seed, vault, root], []) => Some(Secrets {
                caseload: Key::new(*caseload),
                seed: Key::new(*seed),
                vault: Key::new(*vault),
                root: PublicKey::from_bytes(root)?,
            }),
            _ => None,
        }))
    }

    async fn cipher(&self, password: &SecretString) -> Result<Option<XChaCha20Poly1305>> {
        // A damaged slot must not take all the memory or run for hours.
        let is_sane = self.memory_kib <= 16 * MEMORY_KIB && self.passes <= 4 * PASSES;
        let Some(params) = Params::new(self.memory_kib, self.passes, 1, None).ok().filter(|_| is_sane) else {
            return Ok(None);
        };
        let (password, salt) = (password.clone(), self.salt);
        blocking(move || {
            let mut key = Key::default();
            Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
                .hash_password_into(password.expose_secret().as_bytes(), &salt, &mut *key)
                .map_err(|_| Error::Fault("a password could not be hashed"))?;
            Ok(XChaCha20Poly1305::new_from_slice(&*key).ok())
        })
        .await
    }
}
