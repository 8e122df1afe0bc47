use std::sync::Arc;

use super::{Derived, Profile, VectorRule, conventions, format::RecordRule};
use crate::{
    Layer, Place,
    content::{Holds, Leaf, Path, Pattern},
};

/// What a field is to its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Says whose record it is.
    Owner,
    /// Holds the owner's id among other things, as in `agent_id=a&user_id=u`.
    OwnerWithin,
    /// Text that begins with who said it, as in `Name: words`.
    Speech,
    /// Names an author, a customer or the like. It stands in for the owner where there is none.
    Person,
    /// Names a manager, an assignee or the like, whose record it is not.
    Involved,
    /// Says who or what the record is: a node's name, an edge's end, a customer's e-mail address.
    Identity,
    GivenName,
    FamilyName,
    /// What is remembered.
    Text,
    /// One of a list of statements, which can be taken out without harm to the rest.
    Fact,
    Other,
}

/// The meanings that a place's records can have.
#[derive(Clone)]
pub struct PlaceMeaning {
    pub place: Place,
    candidates: Vec<(Arc<Profile>, usize)>,
    guessed_layer: Layer,
    holds_people: bool,
}

/// What one record means.
#[derive(Clone, Copy)]
pub struct Meaning<'a> {
    of: &'a PlaceMeaning,
    rule: Option<(&'a Profile, &'a RecordRule)>,
}

impl PlaceMeaning {
    /// The first profile and rule that fit a record decide its meaning.
    pub fn new(place: Place, profiles: &[Arc<Profile>]) -> PlaceMeaning {
        let rules =
            profiles.iter().flat_map(|profile| (0..profile.records.len()).map(|index| (profile.clone(), index)));
        PlaceMeaning {
            candidates: rules.filter(|(profile, index)| may_fit(&profile.records[*index], &place)).collect(),
            guessed_layer: conventions::layer(&place),
            holds_people: conventions::holds_people(&place),
            place,
        }
    }

    pub fn of(&self, leaves: &[Leaf]) -> Meaning<'_> {
        Meaning { of: self, rule: self.rules().find(|(_, rule)| !rule.links_only && fits(rule, &self.place, leaves)) }
    }

    pub(super) fn rules(&self) -> impl Iterator<Item = (&Profile, &RecordRule)> {
        self.candidates.iter().map(|(profile, index)| (&**profile, &profile.records[*index]))
    }

    pub fn guessed_layer(&self) -> Layer {
        self.guessed_layer
    }
}

/// What the place's name and schema alone can tell.
fn may_fit(rule: &RecordRule, place: &Place) -> bool {
    let in_schema = |pattern: &Pattern| place.fields.iter().any(|field| pattern.starts_at(field));
    let is_named = |globs: &String| globs.split('|').any(|glob| is_like(glob, &place.name));
    // Fields such as `@key` are the connector's own, and say nothing of what else a record has.
    let has_no_schema = place.fields.iter().all(|field| field.starts_with('@'));
    rule.place.as_ref().is_none_or(is_named) && (has_no_schema || rule.has.iter().all(in_schema))
}

fn fits(rule: &RecordRule, place: &Place, leaves: &[Leaf]) -> bool {
    let has = |pattern: &Pattern| {
        // A null or an empty list is no leaf, but its column or label is there.
        place.fields.iter().any(|field| pattern.matches(&Path::field(field)))
            || leaves.iter().any(|leaf| match &leaf.holds {
                Holds::Label(label) => pattern.names_member(&leaf.path, label),
                _ => pattern.contains(&leaf.path),
            })
    };
    let holds = |(path, value): (&String, &String)| {
        let pattern = Pattern::from(path.clone());
        leaves.iter().any(|leaf| pattern.matches(&leaf.path) && leaf.value().is_some_and(|held| is_like(value, held)))
    };
    rule.has.iter().all(has) && rule.when.iter().all(holds)
}

/// `*` stands for any run of characters.
fn is_like(glob: &str, name: &str) -> bool {
    let mut parts = glob.split('*');
    let Some(mut rest) = name.strip_prefix(parts.next().unwrap_or_default()) else { return false };
    let Some(last) = parts.next_back() else { return rest.is_empty() };
    for part in parts {
        let Some((_, after)) = rest.split_once(part) else { return false };
        rest = after;
    }
    rest.ends_with(last)
}

impl<'a> Meaning<'a> {
    pub fn place(&self) -> &'a Place {
        &self.of.place
    }

    /// The profile's title and its name for this kind of record, if a profile knows it.
    pub fn kind(&self) -> Option<(&'a str, &'a str)> {
        self.rule.map(|(profile, rule)| (profile.title.as_str(), rule.name.get_ref().as_str()))
    }

    /// Whether a link that names this kind of record reaches this one.
    pub(super) fn counts_as(&self, profile: &str, record: &str, leaves: &[Leaf]) -> bool {
        let is_named = |known: &Profile, rule: &RecordRule| known.title == profile && rule.name.get_ref() == record;
        self.kind() == Some((profile, record))
            || self
                .of
                .rules()
                .any(|(known, rule)| rule.links_only && is_named(known, rule) && fits(rule, self.place(), leaves))
    }

    pub fn layer(&self) -> Layer {
        self.rule.map_or(self.of.guessed_layer, |(_, rule)| rule.layer)
    }

    /// Whether each record is one person, as in a table of customers.
    pub fn is_a_person(&self) -> bool {
        self.rule.is_none() && self.of.holds_people
    }

    pub fn is_in_key(&self, path: &Path) -> bool {
        path.fields().next().is_some_and(|top| self.of.place.key_fields.iter().any(|field| field == top))
    }

    pub fn role(&self, path: &Path) -> Role {
        let Some((_, rule)) = self.rule else {
            if self.is_a_person() && self.is_in_key(path) {
                return Role::Identity;
            }
            return conventions::role(path, self.layer(), self.is_a_person());
        };
        let declared = [
            (&rule.owner, Role::Owner),
            (&rule.owner_within, Role::OwnerWithin),
            (&rule.speech, Role::Speech),
            (&rule.identity, Role::Identity),
            (&rule.facts, Role::Fact),
            (&rule.text, Role::Text),
        ];
        let found = declared.iter().find(|(patterns, _)| patterns.iter().any(|pattern| pattern.matches(path)));
        match (found, conventions::role(path, Layer::Memory, false)) {
            (Some((_, role)), _) => *role,
            // Applications add fields of their own to a framework's records.
            (None, Role::Owner | Role::Person) => Role::Person,
            (None, Role::Involved) => Role::Involved,
            (None, _) => Role::Other,
        }
    }

    pub fn vectors(&self) -> &'a [VectorRule] {
        self.rule.map_or(&[], |(_, rule)| &rule.vectors)
    }

    pub fn derived(&self) -> &'a [Derived] {
        self.rule.map_or(&[], |(_, rule)| &rule.derived)
    }
}
