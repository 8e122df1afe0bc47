//! Judges one record, and keeps of it only what the rest of the scan needs.

use std::{ops::Range, sync::Arc};

use mentions::{Certainty, Kind, Mention, Why};
use stores::{
    Fingerprint, Key, Layer,
    content::{Holds, Leaf, Step},
    profile::Role,
};

use super::{
    Basis, Claim, Marks, Obstacle, Opened, Returns, Search, Setting,
    links::{LinkTable, Offer, Seek},
    owner::{self, Owner, Person},
    quotes,
    reading::At,
};

/// The names of a Redis hash's fields. Taking one out of this list removes that field.
const FIELD_NAMES: &str = "@fields";

/// Bounds the time and memory that one text can take.
const MOST_MENTIONS: usize = 20_000;

pub(super) struct Hit {
    pub at: At,
    pub key: Key,
    pub fingerprint: Fingerprint,
    pub layer: Layer,
    pub owner: Owner,
    pub claim: Option<Claim>,
    /// It was decided to stay, and has not changed since.
    pub is_standing: bool,
    /// What a node or an entry is called.
    pub title: Option<String>,
    pub texts: Vec<Text>,
    pub offers: Vec<Offer>,
    pub seeks: Vec<Seek>,
    pub is_vector_row: bool,
    pub is_a_person: bool,
    /// Nothing that names the person is out of an edit's reach.
    pub is_editable: bool,
    pub obstacle: Option<Obstacle>,
    pub ties: Ties,
}

/// What `links` works out for a hit. Hits are named by position.
#[derive(Default)]
pub(super) struct Ties {
    pub follows: Vec<Vec<usize>>,
    pub prunes: Vec<(usize, Vec<usize>)>,
    pub vector_of: Option<usize>,
    /// The claimed hit whose decision this one shares.
    pub leader: Option<usize>,
    /// Foreign keys by which someone else's record hangs on one of the person's.
    pub hangs_by: Vec<usize>,
    pub evidence: Evidence,
}

/// What a copy of this record's text would show.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    #[default]
    Nothing,
    /// A conversation also holds stock phrases, so its text counts only in caches and other history.
    Weak,
    Strong,
}

pub(super) struct Text {
    pub leaf: usize,
    pub text: String,
    pub role: Role,
    pub setting: Setting,
    pub obstacle: Option<Obstacle>,
    pub is_remembered: bool,
    /// The person wrote this entry of a shared list.
    pub is_their_entry: bool,
    /// Editing it may call for a new vector.
    pub may_be_embedded: bool,
    pub mentions: Vec<Mention>,
    /// Where it repeats one of the person's own texts, and which.
    pub copies: Vec<(Range<usize>, usize)>,
}

impl Text {
    /// Without the speaker's name.
    pub fn words(&self) -> &str {
        let speaker = owner::speaker(&self.text).filter(|_| self.role == Role::Speech);
        self.text.get(speaker.map_or(0, |(_, start)| start)..).unwrap_or_default()
    }

    pub fn has_finding(&self) -> bool {
        !self.mentions.is_empty() || !self.copies.is_empty() || self.is_their_entry
    }
}

impl Hit {
    pub fn has_finding(&self) -> bool {
        self.claim.is_some() || !self.ties.hangs_by.is_empty() || self.texts.iter().any(Text::has_finding)
    }

    pub fn is_claimed(&self) -> bool {
        self.claim.is_some_and(Claim::is_certain)
    }

    /// What is left of a claim on all of a place's records, given what this record says itself.
    pub fn claim_by_place(&self, claim: Claim) -> Option<Claim> {
        match (claim.basis, self.owner) {
            _ if self.is_standing || self.is_claimed() => None,
            (Basis::Reported, _) if self.has_finding() => None,
            (_, Owner::Other) => None,
            _ => Some(claim),
        }
    }

    /// Lists grow in steps of four or more, and most of these hold one element for as long as the scan lasts.
    fn shrunk(mut self) -> Hit {
        self.texts.shrink_to_fit();
        self.offers.shrink_to_fit();
        self.seeks.shrink_to_fit();
        self.seeks.iter_mut().for_each(|seek| seek.values.shrink_to_fit());
        self
    }

    pub fn remembered(&self) -> impl Iterator<Item = &Text> {
        self.texts.iter().filter(|text| text.is_remembered)
    }
}

#[derive(Clone)]
pub(super) struct Judge<'a> {
    pub search: &'a Search,
    pub links: Arc<LinkTable>,
}

impl Judge<'_> {
    pub fn person(&self) -> Person<'_> {
        let Search { finder, subject, returns, .. } = self.search;
        Person { finder, subject, is_partly_known: returns.is_some() }
    }

    /// A quick test that no record with a finding fails. Most of what a sieve lets through ends here.
    pub fn may_concern(&self, opened: &Opened<'_>) -> bool {
        let finder = &self.search.finder;
        let has_owner_within = opened.meaning.kind().is_some() && opened.roles().contains(&Role::OwnerWithin);
        let has_parts = opened.meaning.is_a_person() || has_owner_within;
        let mut texts =
            opened.leaves.iter().filter_map(|leaf| leaf.text()).filter(|it| finder.may_match(it.as_bytes()));
        has_parts || texts.any(|text| !finder.find_until(text, 0).is_empty() || finder.is_id(text))
    }

    pub fn hit(&self, at: At, opened: &Opened<'_>) -> Hit {
        let (person, layer, fingerprint) = (self.person(), opened.layer(), opened.record.fingerprint());
        let hidden = self.under_their_label(opened);
        let ownership = person.ownership(opened, &hidden);
        let identity = person.identity(opened);
        let mut texts = self.texts(opened, &hidden, &ownership.leaves, ownership.owner);

        let by_owner = match ownership.owner {
            Owner::Person(certainty) => Some(Claim { basis: Basis::Owner, certainty }),
            _ => None,
        };
        let surest = texts.iter().flat_map(|text| &text.mentions).map(|mention| mention.certainty).max();
        let in_cache =
            surest.filter(|_| layer == Layer::Cache).map(|certainty| Claim { basis: Basis::Cache, certainty });
        let claims = [in_cache, identity.map(|(claim, _)| claim), by_owner];
        let mut claim = claims.into_iter().flatten().max_by_key(|claim| claim.certainty);
        let is_out_of_reach = |at: &usize| obstacle(opened, *at).is_some();
        let is_editable = !ownership.leaves.iter().any(is_out_of_reach)
            && texts.iter().all(|text| text.obstacle.is_none() || text.mentions.is_empty() && !text.is_remembered);
        if let Some((_, leaf)) = identity {
            texts.retain(|text| text.leaf != leaf);
        }
        let (store, place) = (self.search.targets[at.store].id, &opened.meaning.place().name);
        let mark = |marks: &Marks| marks.of_record(store, place, fingerprint);
        let stood_before = |returns: &Returns| returns.standing.contains(&mark(&self.search.marks));
        let is_standing = self.search.marks.holds(mark) || self.search.returns.as_ref().is_some_and(stood_before);
        if is_standing {
            (claim, texts) = (None, Vec::new());
        }
        let is_vector_row = opened.is_vector_row();
        Hit {
            at,
            key: opened.record.key.clone(),
            fingerprint,
            layer,
            owner: ownership.owner,
            claim,
            is_standing,
            title: identity.and_then(|(_, leaf)| opened.leaves[leaf].value()).map(Into::into),
            texts,
            offers: self.links.offers(at, opened, ownership.owner),
            seeks: self.links.seeks(at, opened, &ownership, is_vector_row),
            is_vector_row,
            is_a_person: opened.meaning.is_a_person(),
            is_editable,
            obstacle: None,
            ties: Ties::default(),
        }
        .shrunk()
    }

    /// In `{"u-1": {…}, "u-2": {…}}`, all that lies under the person's label goes or stays with the label.
    fn under_their_label(&self, opened: &Opened<'_>) -> Vec<bool> {
        let mut hidden = vec![false; opened.leaves.len()];
        for (at, leaf) in opened.leaves.iter().enumerate() {
            if let Some(name) = self.their_field(leaf) {
                for (hide, other) in hidden.iter_mut().zip(&opened.leaves) {
                    *hide |= other.path.fields().next() == Some(name);
                }
            }
            let Holds::Label(label) = &leaf.holds else { continue };
            if !self.is_their_label(label) {
                continue;
            }
            let member: Vec<Step> = leaf.path.0.iter().cloned().chain([Step::Field(label.as_str().into())]).collect();
            let inside = opened.leaves[at + 1..].iter().take_while(|later| later.path.0.starts_with(&member)).count();
            hidden[at + 1..][..inside].fill(true);
        }
        hidden
    }

    fn their_field<'l>(&self, leaf: &'l Leaf) -> Option<&'l str> {
        leaf.value().filter(|name| leaf.path.name() == FIELD_NAMES && self.is_their_label(name))
    }

    fn is_their_label(&self, label: &str) -> bool {
        let is_short_number = label.len() < 6 && label.bytes().all(|byte| byte.is_ascii_digit());
        !is_short_number && self.person().is(label) == Some(Certainty::Certain)
    }

    fn texts(&self, opened: &Opened<'_>, hidden: &[bool], owner_leaves: &[usize], owner: Owner) -> Vec<Text> {
        let remembered = opened.remembered();
        let their_entries = self.their_entries(opened);
        let mut texts: Vec<Text> = Vec::new();
        for (at, leaf) in opened.leaves.iter().enumerate().filter(|(at, _)| !hidden[*at]) {
            let Some(text) = leaf.text() else { continue };
            let mut mentions = self.mentions(opened, at, text);
            let is_crowded = mentions.len() > MOST_MENTIONS;
            if is_crowded {
                mentions = mentions.into_iter().rev().max_by_key(|mention| mention.certainty).into_iter().collect();
            }
            // A lemmatised text has lost its capitals, and an owner who only resembles the person is someone else.
            if opened.source_of(at).is_some() || owner == Owner::Other && owner_leaves.contains(&at) {
                mentions.retain(|mention| mention.certainty == Certainty::Certain);
            }
            let is_remembered = remembered.binary_search(&at).is_ok();
            let says_who = opened.roles()[at] == Role::Identity;
            if mentions.is_empty() && !is_remembered && !says_who && !quotes::may_hold_one(text) {
                continue;
            }
            let parent = leaf.path.0.split_last().map(|(_, parent)| parent);
            texts.push(Text {
                leaf: at,
                text: text.into(),
                role: opened.roles()[at],
                setting: if is_crowded { Setting::Fixed } else { self.setting(opened, at) },
                obstacle: if is_crowded { Some(Obstacle::Crowded) } else { obstacle(opened, at) },
                is_remembered,
                is_their_entry: is_remembered && parent.is_some_and(|parent| their_entries.contains(&parent)),
                may_be_embedded: may_be_embedded(opened, at),
                mentions,
                copies: Vec::new(),
            });
        }
        // A derived field is made again from its source, unless it alone names the person.
        let named: Vec<usize> = texts.iter().filter(|text| text.has_finding()).map(|text| text.leaf).collect();
        texts
            .retain(|text| opened.source_of(text.leaf).is_none_or(|from| text.has_finding() && !named.contains(&from)));
        texts
    }

    fn mentions(&self, opened: &Opened<'_>, at: usize, text: &str) -> Vec<Mention> {
        let finder = &self.search.finder;
        let mut mentions = finder.find_until(text, 2 * MOST_MENTIONS);
        if let Some(returns) = self.search.returns.as_ref().filter(|_| mentions.len() <= MOST_MENTIONS) {
            mentions = mentions::merge([mentions, returns.person.mentions(text)].concat());
        }
        if owner::is_row_number(opened, at) {
            mentions.retain(|mention| mention.kind != Kind::Id);
        } else if mentions.is_empty() && finder.is_id(text) {
            mentions.push(Mention::new(0..text.len(), Why::Id));
        }
        mentions
    }

    /// The objects in a list, such as the messages of a group chat, that name the person as their author.
    fn their_entries<'a>(&self, opened: &'a Opened<'_>) -> Vec<&'a [Step]> {
        let authors = opened.values().filter(|(_, leaf, value, role)| {
            let is_author = matches!(role, Role::Owner | Role::Person) && !leaf.path.is_list_element();
            is_author && leaf.path.is_in_list() && self.person().is(value) == Some(Certainty::Certain)
        });
        authors.filter_map(|(_, leaf, ..)| Some(leaf.path.0.split_last()?.1)).collect()
    }

    fn setting(&self, opened: &Opened<'_>, at: usize) -> Setting {
        let (leaf, role) = (&opened.leaves[at], opened.roles()[at]);
        match &leaf.holds {
            _ if obstacle(opened, at).is_some() => Setting::Fixed,
            Holds::Label(label) if self.is_their_label(label) => Setting::Member,
            Holds::Label(_) => Setting::Shared,
            _ if self.their_field(leaf).is_some() => Setting::Member,
            _ if opened.is_reference(at) => Setting::Reference,
            _ if role == Role::Fact => Setting::Fact,
            _ if leaf.path.is_in_list() || opened.meaning.is_a_person() => Setting::Shared,
            _ if opened.layer() == Layer::GraphNode && role != Role::Identity => Setting::Shared,
            _ => Setting::Body,
        }
    }
}

fn obstacle(opened: &Opened<'_>, at: usize) -> Option<Obstacle> {
    let leaf = &opened.leaves[at];
    // Connectors give a record's structure, such as a node's labels, in fields that begin with `@`.
    let top = leaf.path.fields().next().unwrap_or_default();
    let is_structure = top.starts_with('@') && top != FIELD_NAMES && opened.record.get(top).is_some();
    match leaf.holds {
        _ if opened.meaning.is_in_key(&leaf.path) || is_structure => Some(Obstacle::InKey),
        _ if opened.meaning.place().delete_only => Some(Obstacle::DeleteOnly),
        Holds::Opaque(..) => Some(Obstacle::Undecoded),
        _ => None,
    }
}

fn may_be_embedded(opened: &Opened<'_>, at: usize) -> bool {
    opened.vectors().any(|(_, vector)| {
        let rule = opened.meaning.vectors().iter().find(|rule| rule.field.matches(&vector.path));
        rule.is_none_or(|rule| rule.of.matches(&opened.leaves[at].path))
    })
}
