//! The tags of all hints, packed. They are a tenth of the index's size, and spare nearly every probe of it.

use std::collections::BTreeSet;

use mentions::{hint_span, hint_tag};

use super::Tx;
use crate::Result;

impl Tx {
    /// Those of these sorted tags that some stored hint has.
    pub(crate) async fn stored_tags(&mut self, tags: &[u32]) -> Result<Vec<u32>> {
        let query = sqlx::query_scalar("SELECT tags FROM hint_tags ORDER BY first_byte");
        let packed: Vec<Vec<u8>> = query.fetch_all(self.conn()).await?;
        let stored = packed.iter().flat_map(|tags| tags.as_chunks::<4>().0).map(|tag| u32::from_be_bytes(*tag));
        let mut stored = stored.peekable();
        let is_stored = |tag: &u32| {
            while stored.next_if(|next| next < tag).is_some() {}
            stored.peek() == Some(tag)
        };
        Ok(tags.iter().copied().filter(is_stored).collect())
    }

    /// Follows every change to identifiers' hashes, and tells each guard of it. `changed` were added or deleted.
    pub(crate) async fn revise_blocklist(&mut self, changed: &[[u8; 32]]) -> Result<()> {
        let first_bytes: BTreeSet<u32> = changed.iter().filter_map(hint_tag).map(|tag| tag >> 24).collect();
        for first in first_bytes {
            let hints = self.identifiers_within(&[hint_span(first << 24..=first << 24 | 0xFF_FFFF)]).await?;
            let tags: BTreeSet<u32> = hints.iter().filter_map(|(hint, _)| hint_tag(hint)).collect();
            let packed: Vec<u8> = tags.into_iter().flat_map(u32::to_be_bytes).collect();
            sqlx::query("REPLACE INTO hint_tags VALUES (?, ?)").bind(first).bind(packed).execute(self.conn()).await?;
        }
        sqlx::query("UPDATE watch SET revision = revision + 1").execute(self.conn()).await?;
        Ok(())
    }
}
