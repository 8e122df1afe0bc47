//! A hashed bag of words. It knows nothing of meaning, and exists so that practice needs no network.

use sha2::{Digest, Sha256};

use crate::vector::dot;

pub const PRACTICE_DIMENSIONS: usize = 32;

/// Practice stores hold these vectors, so the result for a given text must not change.
pub(crate) fn embed(text: &str) -> Vec<f32> {
    let text = text.to_lowercase();
    let mut words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() {
        words.push("");
    }
    // Each word moves every dimension. With a bucket for each word, one swap of a name in 32 would change nothing.
    let mut sums = [0.0_f32; PRACTICE_DIMENSIONS];
    for word in words {
        for (sum, byte) in sums.iter_mut().zip(Sha256::digest(word)) {
            *sum += f32::from(byte) - 127.5;
        }
    }
    let length = dot(&sums, &sums).sqrt().max(f64::MIN_POSITIVE);
    sums.iter().map(|sum| (f64::from(*sum) / length) as f32).collect()
}
