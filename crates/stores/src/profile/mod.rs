//! What records mean. A [`Profile`] says it for a known layout; for any other, it is read from the names of the place
//! and its fields. Meaning never narrows a search: it only says what to do with what is found.

mod conventions;
mod format;
mod links;
mod meaning;

use std::sync::{Arc, LazyLock};

pub(crate) use self::conventions::words;
pub use self::{
    format::{Derivation, Derived, FORMAT, Profile, VectorRule},
    links::{End, Link, links},
    meaning::{Meaning, PlaceMeaning, Role},
};

const BUILT_IN: [&str; 6] = [
    include_str!("../../profiles/langchain.toml"),
    include_str!("../../profiles/langgraph.toml"),
    include_str!("../../profiles/mem0.toml"),
    include_str!("../../profiles/graphiti.toml"),
    include_str!("../../profiles/mcp-memory.toml"),
    include_str!("../../profiles/practice.toml"),
];

/// The profiles that ship with the product. A test shows that each of them parses.
pub fn built_in() -> &'static [Arc<Profile>] {
    static PARSED: LazyLock<Vec<Arc<Profile>>> =
        LazyLock::new(|| BUILT_IN.iter().filter_map(|text| Profile::parse(text).ok()).map(Arc::new).collect());
    &PARSED
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_built_in_profile_parses() {
        for text in BUILT_IN {
            Profile::parse(text).unwrap();
        }
    }
}
