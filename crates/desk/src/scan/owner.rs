//! Whose a record is, and whether it stands for the person.

use mentions::{Certainty, Finder, Kind, Subject};
use stores::{Layer, content::Leaf, profile::Role};

use super::{Basis, Claim, Opened};

/// Values that fill an owner's field without naming anyone.
const NOBODY: [&str; 14] = [
    "",
    "0",
    "-1",
    "*",
    "system",
    "default",
    "shared",
    "global",
    "all",
    "none",
    "null",
    "unknown",
    "anonymous",
    "erased",
];
/// Deeper than this, an id says who a part of a document is about, not whose the document is.
const DEEPEST_OWNER: usize = 3;
/// A number with fewer digits is as likely to be a row number, a count or a price.
const DISTINCTIVE_DIGITS: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Owner {
    Person(Certainty),
    Other,
    Nobody,
}

pub(super) struct Ownership {
    pub owner: Owner,
    /// The leaves that say so.
    pub leaves: Vec<usize>,
}

type Named<'a> = (&'a Leaf, &'a str);
type Field<'a> = (usize, &'a Leaf, &'a str, Role);

/// The person, as far as ownership needs to know them.
#[derive(Clone, Copy)]
pub(super) struct Person<'a> {
    pub finder: &'a Finder,
    pub subject: &'a Subject,
    /// They may have ids and addresses that the subject lacks.
    pub is_partly_known: bool,
}

/// Who speaks in "Name: words", and where the words begin. Not for a dialogue.
pub(super) fn speaker(text: &str) -> Option<(&str, usize)> {
    fn of(line: &str) -> Option<&str> {
        line.split_once(": ").map(|(name, _)| name).filter(|name| name.len() <= 80)
    }
    let mut lines = text.lines();
    let name = of(lines.next()?)?;
    let without_role = name.split('(').next().unwrap_or(name).trim();
    lines.all(|line| of(line).is_none_or(|other| other == name)).then_some((without_role, name.len() + 2))
}

impl Person<'_> {
    /// `hidden` are the leaves that lie under one person's label in a document of many.
    pub fn ownership(self, opened: &Opened<'_>, hidden: &[bool]) -> Ownership {
        let fields: Vec<_> = opened.values().filter(|(at, leaf, ..)| !leaf.path.is_in_list() && !hidden[*at]).collect();
        let with = |role: Role| fields.iter().filter(move |field| field.3 == role && !is_nobody(field.2));
        let found = |owner, leaves| Ownership { owner, leaves };
        let theirs = |leaves| found(Owner::Person(Certainty::Certain), leaves);

        let top = with(Role::Owner).map(|(_, leaf, ..)| leaf.path.0.len()).min();
        let owners: Vec<_> = with(Role::Owner).filter(|(_, leaf, ..)| Some(leaf.path.0.len()) == top).collect();
        if !owners.is_empty() {
            let values: Vec<_> = owners.iter().map(|(_, leaf, value, _)| (*leaf, *value)).collect();
            return found(self.named_owner(&values), owners.iter().map(|(at, ..)| *at).collect());
        }
        let speakers: Vec<&str> = with(Role::Speech).filter_map(|field| Some(speaker(field.2)?.0)).collect();
        let within: Vec<usize> = with(Role::OwnerWithin).map(|(at, ..)| *at).collect();
        if speakers.iter().any(|name| self.is(name) == Some(Certainty::Certain))
            || with(Role::OwnerWithin).any(|field| self.is_within(field.2))
        {
            return theirs(within);
        }

        let marks_it = |&&(at, leaf, value, role): &&Field<'_>| match role {
            _ if leaf.path.0.len() > DEEPEST_OWNER => false,
            Role::Person => self.is(value) == Some(Certainty::Certain),
            Role::Involved | Role::Identity | Role::GivenName | Role::FamilyName => false,
            _ if is_row_number(opened, at) => false,
            _ => self.finder.is_id(value) || within.is_empty() && self.keys_it(opened, leaf, value),
        };
        let (marks, rest): (Vec<&Field<'_>>, Vec<&Field<'_>>) = fields.iter().partition(marks_it);
        let is_shared = marks.iter().any(|mark| rest.iter().any(|other| is_sibling(mark.1, other.1)));
        if !marks.is_empty() && !is_shared {
            return theirs(marks.iter().map(|(at, ..)| *at).collect());
        }
        let others: Vec<usize> = within.into_iter().chain(with(Role::Person).map(|(at, ..)| *at)).collect();
        let has_owner = !others.is_empty() || !speakers.is_empty() || is_shared || opened.meaning.is_a_person();
        found(if has_owner { Owner::Other } else { Owner::Nobody }, others)
    }

    /// The claim on a record that is the person, with the leaf that says so.
    pub fn identity(self, opened: &Opened<'_>) -> Option<(Claim, usize)> {
        if opened.meaning.is_a_person() {
            return self.entry(opened).map(|(certainty, at)| (Claim { basis: Basis::Entry, certainty }, at));
        }
        let basis =
            if matches!(opened.layer(), Layer::GraphNode | Layer::GraphEdge) { Basis::Node } else { Basis::Entry };
        let names = opened.values().filter(|&(at, .., role)| role == Role::Identity && !is_row_number(opened, at));
        let (certainty, at) = names.filter_map(|(at, _, value, _)| Some((self.is(value)?, at))).max()?;
        Some((Claim { basis, certainty }, at))
    }

    /// Whether a whole value is the person. A search term is not a person.
    pub fn is(self, value: &str) -> Option<Certainty> {
        if self.finder.is_id(value) {
            return Some(Certainty::Certain);
        }
        self.finder.whole(value).filter(|mention| mention.kind != Kind::Term).map(|mention| mention.certainty)
    }

    fn named_owner(self, fields: &[Named<'_>]) -> Owner {
        let (ours, others): (Vec<Named<'_>>, Vec<Named<'_>>) =
            fields.iter().partition(|(_, value)| self.is(value).is_some());
        let best = ours.iter().filter_map(|(_, value)| self.is(value)).max();
        let is_kind = |kind| ours.iter().any(|(_, value)| self.finder.whole(value).is_some_and(|it| it.kind == kind));
        match best {
            _ if ours.iter().any(|one| others.iter().any(|other| is_sibling(one.0, other.0))) => Owner::Other,
            None => Owner::Other,
            Some(_) if ours.iter().any(|(_, value)| self.finder.is_id(value)) => Owner::Person(Certainty::Certain),
            // The name is theirs, but the id beside it is not.
            Some(Certainty::Certain) if !others.is_empty() => Owner::Person(Certainty::Possible),
            Some(Certainty::Possible) if has(&self.subject.ids) && is_kind(Kind::Name) => Owner::Other,
            Some(certainty) => Owner::Person(certainty),
        }
    }

    /// As in `memories.u-1` or `agent_id=a&user_id=u-1`.
    fn is_within(self, value: &str) -> bool {
        if value.contains('=') {
            let mut pairs = value.split(['&', ';', ',']).filter_map(|pair| pair.split_once('='));
            return pairs.any(|(name, value)| self.finder.is_id(value) && (name.contains("user") || !is_number(value)));
        }
        self.holds_id(value)
            || value.split(['.', ':', '/', '|', ' ']).any(|part| self.is(part) == Some(Certainty::Certain))
    }

    fn keys_it(self, opened: &Opened<'_>, leaf: &Leaf, value: &str) -> bool {
        opened.meaning.is_in_key(&leaf.path) && !value.contains(' ') && self.holds_id(value)
    }

    fn holds_id(self, value: &str) -> bool {
        let mut mentions = self.finder.find(value).into_iter();
        mentions.any(|it| it.certainty == Certainty::Certain && matches!(it.kind, Kind::Id | Kind::Email))
    }

    /// A row in a table of people. Names are shared, and so are phones and row numbers, so each needs support.
    fn entry(self, opened: &Opened<'_>) -> Option<(Certainty, usize)> {
        let with = |role: Role| opened.values().filter(move |field| field.3 == role);
        let ids = || with(Role::Identity).filter(|field| self.finder.is_id(field.2));
        if let Some((at, ..)) = ids().find(|field| !is_number(field.2)) {
            return Some((Certainty::Certain, at));
        }
        let joined = with(Role::GivenName).zip(with(Role::FamilyName)).map(|(a, b)| (b.0, format!("{} {}", a.2, b.2)));
        let values = with(Role::Identity).map(|field| (field.0, field.2.to_owned())).chain(joined);
        let matches: Vec<_> = values.filter_map(|(at, value)| Some((at, self.finder.whole(&value)?))).collect();
        let sure = |kind| matches.iter().find(|(_, it)| it.kind == kind && it.certainty == Certainty::Certain);
        let (name, phone) = (sure(Kind::Name).map(|found| found.0), sure(Kind::Phone).map(|found| found.0));
        let number = ids().next().map(|field| field.0);
        let is_of_users = opened.meaning.place().name.to_lowercase().contains("user");
        let name_is_all = !self.is_partly_known && !has(&self.subject.ids) && !has(&self.subject.emails);
        let has_other_name = has(&self.subject.names) && opened.values().any(|field| is_name(field.1, field.3));
        match (name, phone, number) {
            (Some(at), Some(_), _) | (Some(at), _, Some(_)) | (_, Some(at), Some(_)) => Some((Certainty::Certain, at)),
            (Some(at), ..) if name_is_all => Some((Certainty::Certain, at)),
            (.., Some(at)) if is_of_users => Some((Certainty::Certain, at)),
            (Some(at), ..) | (_, Some(at), _) => Some((Certainty::Possible, at)),
            (.., Some(at)) if !has_other_name => Some((Certainty::Possible, at)),
            _ => None,
        }
    }
}

/// A number that equals an id by chance: a short one, or a key into some other table.
pub(super) fn is_row_number(opened: &Opened<'_>, at: usize) -> bool {
    let leaf = &opened.leaves[at];
    let is_key = opened.meaning.is_in_key(&leaf.path) || leaf.path.name().to_lowercase().ends_with("id");
    let is_personal = matches!(opened.roles()[at], Role::Owner | Role::OwnerWithin | Role::Person | Role::Involved);
    !is_personal && leaf.text().is_some_and(|text| is_number(text) && (is_key || text.len() < DISTINCTIVE_DIGITS))
}

/// The same field of two members of one object, as in a document with an entry for each person.
fn is_sibling(one: &Leaf, other: &Leaf) -> bool {
    let (a, b) = (&one.path.0, &other.path.0);
    a.len() > 2 && a.len() == b.len() && a.last() == b.last() && a.first() == b.first() && a != b
}

fn is_name(leaf: &Leaf, role: Role) -> bool {
    role == Role::FamilyName || role == Role::Identity && leaf.path.name().to_lowercase().ends_with("name")
}

fn is_nobody(value: &str) -> bool {
    NOBODY.iter().any(|nobody| value.trim().eq_ignore_ascii_case(nobody))
}

fn is_number(value: &str) -> bool {
    value.bytes().all(|byte| byte.is_ascii_digit())
}

fn has(entries: &[String]) -> bool {
    entries.iter().any(|entry| !entry.trim().is_empty())
}
