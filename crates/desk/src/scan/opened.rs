use std::cell::OnceCell;

use stores::{
    Layer, Record,
    content::{self, Holds, Leaf},
    profile::{Meaning, PlaceMeaning, Role},
};

/// A record with its leaves, and what each of them means.
pub(crate) struct Opened<'a> {
    pub record: Record,
    pub leaves: Vec<Leaf>,
    pub meaning: Meaning<'a>,
    /// Worked out when first asked for: most records that pass a sieve are dropped without.
    roles: OnceCell<Vec<Role>>,
    vectors: Vec<usize>,
}

impl<'a> Opened<'a> {
    pub fn new(record: Record, place: &'a PlaceMeaning) -> Opened<'a> {
        let leaves = content::leaves(&record);
        let meaning = place.of(&leaves);

        let vectors = (0..leaves.len()).filter(|at| matches!(leaves[*at].holds, Holds::Vector(_))).collect();
        Opened { roles: OnceCell::new(), vectors, record, leaves, meaning }
    }

    pub fn roles(&self) -> &[Role] {
        let role = |leaf: &Leaf| if leaf.value().is_some() { self.meaning.role(&leaf.path) } else { Role::Other };
        self.roles.get_or_init(|| self.leaves.iter().map(role).collect())
    }

    pub fn layer(&self) -> Layer {
        self.meaning.layer()
    }

    /// Each leaf that is a field's value, with its position and role.
    pub fn values(&self) -> impl Iterator<Item = (usize, &Leaf, &str, Role)> {
        let leaves = self.leaves.iter().zip(self.roles()).enumerate();
        leaves.filter_map(|(at, (leaf, role))| Some((at, leaf, leaf.value()?, *role)))
    }

    /// The leaves that hold what is remembered. Where no name says which those are, any that reads like a sentence.
    pub fn remembered(&self) -> Vec<usize> {
        let filled = || self.values().filter(|(_, leaf, text, _)| is_text(leaf) && !text.trim().is_empty());
        let named = filled().filter(|(.., role)| matches!(role, Role::Text | Role::Fact | Role::Speech));
        let named: Vec<usize> = named.map(|(at, ..)| at).collect();
        if !named.is_empty() {
            return named;
        }
        let reads_like_one = |text: &str| text.split_whitespace().nth(3).is_some();
        filled().filter(|(_, _, text, role)| *role == Role::Other && reads_like_one(text)).map(|(at, ..)| at).collect()
    }

    pub fn vectors(&self) -> impl Iterator<Item = (usize, &Leaf)> {
        self.vectors.iter().map(|at| (*at, &self.leaves[*at]))
    }

    /// Whether the record only holds the vector of another record's text.
    pub fn is_vector_row(&self) -> bool {
        self.vectors().next().is_some() && (self.layer() == Layer::Embedding || self.is_textless())
    }

    /// The bytes of a vector in an unknown form hold no text, and do not count.
    pub fn has_undecoded_bytes(&self) -> bool {
        let is_vector = |leaf: &Leaf| self.vectors().any(|(_, vector)| vector.path == leaf.path);
        self.leaves.iter().any(|leaf| matches!(leaf.holds, Holds::Opaque(..)) && !is_vector(leaf))
    }

    fn is_textless(&self) -> bool {
        self.remembered().is_empty() && !self.roles().contains(&Role::Identity)
    }

    /// Whether the leaf is a column that the store declares to refer to another record.
    pub fn is_reference(&self, at: usize) -> bool {
        let (path, references) = (&self.leaves[at].path, &self.meaning.place().references);
        path.0.len() == 1 && references.iter().any(|reference| reference.fields.iter().any(|name| name == path.name()))
    }

    /// The leaf that a profile says this one is made from.
    pub fn source_of(&self, at: usize) -> Option<usize> {
        let rule = self.meaning.derived().iter().find(|rule| rule.field.matches(&self.leaves[at].path))?;
        self.values().find(|(_, leaf, ..)| rule.from.matches(&leaf.path)).map(|(at, ..)| at)
    }
}

fn is_text(leaf: &Leaf) -> bool {
    matches!(leaf.holds, Holds::Text(_))
}
