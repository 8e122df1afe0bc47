/// A Bloom filter whose three bits for a tag share one word, so a test is one read however many tags there are.
pub struct Filter(Vec<u64>);

impl Filter {
    pub fn new(tags: impl ExactSizeIterator<Item = u32>) -> Filter {
        let mut filter = Filter(vec![0; (tags.len() / 2).max(1024)]);
        for tag in tags {
            let (word, bits) = filter.place(tag);
            filter.0[word] |= bits;
        }
        filter
    }

    #[inline]
    fn place(&self, tag: u32) -> (usize, u64) {
        let word = (u64::from(tag.rotate_left(12)) * self.0.len() as u64) >> 32;
        (word as usize, 1 << (tag >> 26) | 1 << (tag >> 20 & 63) | 1 << (tag & 63))
    }

    #[inline]
    pub fn may_have(&self, tag: u32) -> bool {
        let (word, bits) = self.place(tag);
        self.0[word] & bits == bits
    }
}
