//! For a caller that keeps the hashes in an index, and wants only those that one text needs. It fetches the hints that
//! have the text's `hint_tags`, makes a list of them, and fetches what that list `asks`.

use super::{
    Blocklist,
    hints::{self, WordHash, shift_in},
};
use crate::{page::each_page, phone};

/// The tag of a stored hash that is a hint.
pub fn hint_tag(stored: &[u8; 32]) -> Option<u32> {
    hints::decode(stored).map(|(tag, _)| tag)
}

impl<E> Blocklist<E> {
    /// Sorted. Every hint that these texts could meet has one of them.
    pub fn hint_tags<'t>(&self, texts: impl IntoIterator<Item = &'t str>) -> Vec<u32> {
        let mut tags = Vec::new();
        for text in texts {
            each_page(text, |page, _| {
                let mut before = [WordHash::default(); 2];
                for word in page.all_words().map(|word| self.hasher.word(word)) {
                    tags.extend([word.alone(), word.with(before[0]), word.with(before[1])]);
                    before = [word, before[0]];
                }
                phone::candidates(page, |it| tags.extend(self.hasher.phone(shift_in(0, it.digits.as_bytes()))));
            });
        }
        tags.sort_unstable();
        tags.dedup();
        tags
    }
}
