use std::{
    collections::HashMap,
    ops::{Deref, DerefMut},
};

use stores::Key;

use super::{hit::Hit, reading::At};

/// The records that a scan has kept, each once, in the order found.
#[derive(Default)]
pub(super) struct Hits {
    all: Vec<Hit>,
    positions: HashMap<(At, String), usize>,
}

impl Hits {
    pub fn position(&self, at: At, key: &Key) -> Option<usize> {
        self.positions.get(&(at, key.exact())).copied()
    }

    /// Gives the position of the hit, or of the earlier one for the same record.
    pub fn add(&mut self, hit: Hit) -> usize {
        let position = *self.positions.entry((hit.at, hit.key.exact())).or_insert(self.all.len());
        if position == self.all.len() {
            self.all.push(hit);
        }
        position
    }

    pub fn extend(&mut self, hits: impl IntoIterator<Item = Hit>) {
        for hit in hits {
            self.add(hit);
        }
    }

    pub fn into_vec(self) -> Vec<Hit> {
        self.all
    }
}

impl Deref for Hits {
    type Target = [Hit];

    fn deref(&self) -> &[Hit] {
        &self.all
    }
}

impl DerefMut for Hits {
    fn deref_mut(&mut self) -> &mut [Hit] {
        &mut self.all
    }
}
