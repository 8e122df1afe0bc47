//! Links between records: those that profiles and stores declare, and those that field names imply.

use std::sync::Arc;

use super::{Meaning, PlaceMeaning, Profile, Role, conventions};
use crate::{
    Layer, Reference, Tie,
    content::{Leaf, Path, Pattern},
};

/// A record at `to` belongs with the records at `from` whose fields it repeats, and goes when they all go.
#[derive(Clone)]
pub struct Link {
    /// The same at every scan of the same stores.
    pub name: String,
    pub from: End,
    pub to: End,
    pub tie: Tie,
    /// Being linked makes a record part of the one at `from`. It does not for a ticket and its assignee.
    pub belongs: bool,
    pub across_stores: bool,
    /// A record at `from` that has no owner does not hold a linked record back.
    pub ignore_unowned: bool,
    /// The record at `to` is not part of those at `from`, only kept up by them: a node and its edges. It goes with
    /// them whoever owns it.
    pub support: bool,
    /// A record at `to` with anything in these fields stands by itself.
    unless: Vec<Pattern>,
    /// So does one with any of these values.
    spare: Vec<(Pattern, String)>,
    /// A record at `to` that stays loses the deleted records' values from its list.
    pub prune: bool,
}

#[derive(Clone)]
pub struct End {
    at: At,
    pub fields: Vec<Pattern>,
}

#[derive(Clone)]
enum At {
    Place(String),
    Kind { profile: String, records: Vec<String> },
}

impl Link {
    /// Whether a record at `to` has a reason of its own to stay.
    pub fn spares(&self, leaves: &[Leaf]) -> bool {
        leaves.iter().any(|leaf| {
            let Some(value) = leaf.value().filter(|value| !value.is_empty()) else { return false };
            self.unless.iter().any(|pattern| pattern.matches(&leaf.path))
                || self
                    .spare
                    .iter()
                    .any(|(path, spared)| path.matches(&leaf.path) && value.eq_ignore_ascii_case(spared))
        })
    }
}

impl End {
    pub fn may_be_in(&self, place: &PlaceMeaning) -> bool {
        match &self.at {
            At::Place(name) => *name == place.place.name,
            At::Kind { profile, records } => {
                place.rules().any(|(known, rule)| known.title == *profile && records.contains(rule.name.get_ref()))
            }
        }
    }

    /// The values by which the record is linked at this end, each with its leaf. A list gives one for each element.
    pub fn values(&self, meaning: &Meaning<'_>, leaves: &[Leaf]) -> Vec<(String, usize)> {
        let is_here = match &self.at {
            At::Place(name) => *name == meaning.place().name,
            At::Kind { profile, records } => records.iter().any(|record| meaning.counts_as(profile, record, leaves)),
        };
        let of = |pattern: &Pattern| -> Vec<(String, usize)> {
            let picked = leaves.iter().enumerate().filter(|(_, leaf)| pattern.matches(&leaf.path));
            picked.filter_map(|(at, leaf)| Some((leaf.link_value()?, at))).collect()
        };
        let Some((first, rest)) = self.fields.split_first().filter(|_| is_here) else { return Vec::new() };
        let rest: Option<Vec<String>> = rest.iter().map(|pattern| Some(of(pattern).into_iter().next()?.0)).collect();
        let Some(rest) = rest else { return Vec::new() };
        let joined = |first: String| rest.iter().fold(first, |all, value| format!("{}:{all}{value}", all.len()));
        of(first).into_iter().map(|(value, at)| (joined(value), at)).collect()
    }
}

/// The links that start or end in a store with these places.
pub fn links(places: &[PlaceMeaning], profiles: &[Arc<Profile>]) -> Vec<Link> {
    let declared = profiles.iter().flat_map(|profile| of_profile(profile));
    let declared = declared.filter(|link| places.iter().any(|at| link.from.may_be_in(at) || link.to.may_be_in(at)));
    let referring = places.iter().flat_map(|place| {
        let references = place.place.references.iter().cloned().chain(implied(place, places));
        references
            .map(|reference| of_reference(place, &reference))
            .filter(|link| link.belongs || link.tie != Tie::Loose)
    });
    declared.chain(referring).collect()
}

fn of_profile(profile: &Profile) -> impl Iterator<Item = Link> {
    profile.links.iter().map(|rule| {
        let (from_fields, to_fields): (Vec<_>, Vec<_>) = rule.on.get_ref().iter().cloned().unzip();
        let end = |records: &str, fields| End {
            at: At::Kind { profile: profile.title.clone(), records: records.split('|').map(Into::into).collect() },
            fields,
        };
        Link {
            name: format!("{}: {} {from_fields:?} to {} {to_fields:?}", profile.title, rule.from, rule.to),
            from: end(rule.from.get_ref(), from_fields),
            to: end(rule.to.get_ref(), to_fields),
            tie: Tie::Loose,
            belongs: true,
            across_stores: rule.across_stores,
            ignore_unowned: rule.ignore_unowned,
            support: rule.support,
            unless: rule.unless.clone(),
            spare: rule.spare.iter().map(|(path, value)| (path.clone().into(), value.clone())).collect(),
            prune: rule.prune,
        }
    })
}

fn of_reference(place: &PlaceMeaning, reference: &Reference) -> Link {
    let end = |place: &str, fields: &[String]| End {
        at: At::Place(place.into()),
        fields: fields.iter().map(|field| Pattern::field(field)).collect(),
    };
    Link {
        name: format!(
            "{} {:?} to {} {:?}",
            reference.place, reference.place_fields, place.place.name, reference.fields
        ),
        from: end(&reference.place, &reference.place_fields),
        to: end(&place.place.name, &reference.fields),
        tie: reference.tie,
        belongs: reference.tie == Tie::Edge || makes_it_part(place, reference),
        across_stores: false,
        ignore_unowned: false,
        support: false,
        unless: Vec::new(),
        spare: Vec::new(),
        prune: false,
    }
}

/// A ticket is no part of its assignee, nor one person of another.
fn makes_it_part(place: &PlaceMeaning, reference: &Reference) -> bool {
    let role = |field: &String| conventions::role(&Path::field(field), Layer::Memory, false);
    !conventions::holds_people(&place.place) && !reference.fields.iter().any(|field| role(field) == Role::Involved)
}

/// `memory_id` refers to the one place of memories, and an edge's `source_id` to the one place of nodes.
fn implied(place: &PlaceMeaning, places: &[PlaceMeaning]) -> Vec<Reference> {
    let is_declared = |field: &&String| place.place.references.iter().any(|declared| declared.fields.contains(field));
    let reference = |field: &String| {
        let words = conventions::words(field);
        let (noun, is_id) = match words.as_slice() {
            [noun, id] => (noun, conventions::has("id uuid rowid", id)),
            [noun] => (noun, false),
            _ => return None,
        };
        let is_edge_end = place.guessed_layer() == Layer::GraphEdge && conventions::has(conventions::EDGE_ENDS, noun);
        let mut parents = places.iter().filter(|parent| {
            let is_named = is_id && conventions::noun(&parent.place) == *noun;
            parent.place.name != place.place.name
                && (is_named || is_edge_end && parent.guessed_layer() == Layer::GraphNode)
        });
        let parent = &parents.next().filter(|_| parents.next().is_none())?.place;
        let [key] = parent.key_fields.as_slice() else { return None };
        Some(Reference {
            fields: vec![field.clone()],
            place: parent.name.clone(),
            place_fields: vec![key.clone()],
            tie: Tie::Loose,
        })
    };
    place.place.fields.iter().filter(|field| !is_declared(field)).filter_map(reference).collect()
}
