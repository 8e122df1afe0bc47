//! Recognises erased people from keyed hashes alone.

mod filter;
mod find;
mod hashes;
mod hints;
mod key;
mod probe;
mod recover;
mod screen;
mod traces;

use self::{
    filter::Filter,
    hints::{Hasher, Hints},
};
pub use self::{
    hashes::{blocklist_hashes, identifying_hashes},
    hints::hint_span,
    key::BlockKey,
    probe::hint_tag,
    traces::Traces,
};
use crate::{email, id};

/// Covers folding, the inflection rules, the domains of the hashes and the hints.
pub const BLOCKLIST_FORMAT: u32 = 1;

/// Everyone who was erased. `E` says whose a hash is, such as an entry's number.
pub struct Blocklist<E> {
    key: BlockKey,
    hasher: Hasher,
    hints: Hints,
    /// Sorted.
    hashes: Vec<([u8; 32], E)>,
    /// Of their starts. Nearly every hash that is looked up is not there.
    filter: Filter,
}

#[inline]
fn start(hash: &[u8; 32]) -> u32 {
    u32::from_be_bytes(hash.as_chunks::<4>().0[0])
}

impl<E: Copy + Ord> Blocklist<E> {
    /// From what `blocklist_hashes` gave under the same key.
    pub fn new(key: &BlockKey, stored: impl IntoIterator<Item = ([u8; 32], E)>) -> Self {
        let (mut hints, mut hashes) = (Vec::new(), Vec::new());
        for (hash, entry) in stored {
            match hints::decode(&hash) {
                Some(hint) => hints.push(hint),
                None => hashes.push((hash, entry)),
            }
        }
        // Numbers compare faster than bytes, and the starts nearly always differ.
        hashes.sort_unstable_by(|a, b| start(&a.0).cmp(&start(&b.0)).then_with(|| a.cmp(b)));
        hashes.dedup();
        let filter = Filter::new(hashes.iter().map(|(hash, _)| start(hash)));
        Self { key: key.clone(), hasher: Hasher::new(key), hints: Hints::new(hints), hashes, filter }
    }

    /// The entries that have a hash, which may also be one that the caller made with `BlockKey::hash`.
    pub fn entries(&self, hash: [u8; 32]) -> impl Iterator<Item = E> {
        let sought = start(&hash);
        let among = if self.filter.may_have(sought) { &self.hashes[..] } else { &[] };
        let from = &among[among.partition_point(|(other, _)| start(other) < sought)..];
        let alike = from.iter().take_while(move |(other, _)| start(other) == sought);
        alike.filter(move |(other, _)| *other == hash).map(|(_, entry)| *entry)
    }

    /// The entries whose id or e-mail address is the whole of this value.
    pub fn owner(&self, value: &str) -> Vec<E> {
        self.distinct(self.owner_hashes(value).into_iter().flatten())
    }

    /// The hashes that `owner` looks up.
    pub fn owner_hashes(&self, value: &str) -> [Option<[u8; 32]>; 2] {
        if value.len() > id::LONGEST_VALUE {
            return [None; 2];
        }
        let id = id::canonical(value);
        let address = id.contains('@').then(|| self.key.hash("email", email::canonical(value).as_bytes()));
        [address, Some(self.key.hash("owner", id.as_bytes()))]
    }

    fn distinct(&self, hashes: impl Iterator<Item = [u8; 32]>) -> Vec<E> {
        let mut entries: Vec<E> = hashes.flat_map(|hash| self.entries(hash)).collect();
        entries.sort_unstable();
        entries.dedup();
        entries
    }
}
