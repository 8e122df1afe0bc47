//! The edits that a fate makes to one record's leaves, with the fields that are derived from them.

use std::collections::BTreeMap;

use mentions::{Finder, StandIns};
use stores::{
    content::{Edit, Edits},
    profile::{Derivation, Role},
};

use crate::{
    plan::{Action, Replacement, Splice},
    scan::Opened,
};

/// What is left where a whole text was cut and its field cannot go.
pub(super) const ERASED: &str = "[erased]";
/// The owner of a rewritten memory. The scan takes it for nobody.
const NO_OWNER: &str = "erased";

pub(super) fn of(opened: &Opened<'_>, action: &Action, finder: &Finder, stand_ins: &StandIns) -> Edits {
    let mut edits = match action {
        Action::Edit { splices, .. } => spliced(opened, splices),
        Action::Disown { leaf, text } => {
            let mut edits = disowned(opened, finder, stand_ins);
            edits.insert(*leaf, Edit::Text(text.clone()));
            edits
        }
        Action::None | Action::Delete | Action::NewVector => Edits::new(),
    };
    edits.extend(derived(opened, &edits));
    edits
}

fn spliced(opened: &Opened<'_>, splices: &[Splice]) -> Edits {
    let mut by_leaf: BTreeMap<usize, Vec<&Splice>> = BTreeMap::new();
    for splice in splices {
        by_leaf.entry(splice.leaf).or_default().push(splice);
    }
    let old = |leaf: usize| opened.leaves.get(leaf).and_then(|leaf| leaf.text()).unwrap_or_default();
    by_leaf.into_iter().map(|(leaf, splices)| (leaf, splice_leaf(old(leaf), splices))).collect()
}

fn splice_leaf(old: &str, mut splices: Vec<&Splice>) -> Edit {
    splices.sort_by_key(|splice| splice.range.start);
    let (mut new, mut at, mut is_fact) = (String::new(), 0, false);
    for splice in splices {
        new.push_str(old.get(at..splice.range.start).unwrap_or_default());
        at = at.max(splice.range.end);
        match &splice.with {
            Replacement::Remove => return Edit::Remove,
            Replacement::Null => return Edit::Clear,
            Replacement::Text(text) => new.push_str(text),
            Replacement::Cut { is_fact: in_list } => {
                is_fact = *in_list;
                at = old.len() - close_gap(&mut new, old.get(at..).unwrap_or_default()).len();
            }
        }
    }
    new.push_str(old.get(at..).unwrap_or_default());
    match new.trim() {
        "" if is_fact => Edit::Remove,
        "" => Edit::Text(ERASED.into()),
        _ => Edit::Text(new),
    }
}

/// Joins what came before a cut to the `rest` with one separator, and gives what is left of the rest.
fn close_gap<'a>(before: &mut String, rest: &'a str) -> &'a str {
    let line = before.rsplit('\n').next().unwrap_or_default();
    // A label, a quotation mark or a bullet would be left with nothing after it.
    if !line.trim().is_empty() && !line.trim_end().ends_with(['.', '!', '?', ';', '。']) {
        before.push_str(ERASED);
        return rest;
    }
    let (starts_line, after) = (line.trim().is_empty(), rest.trim_start_matches([' ', ';']));
    match after.strip_prefix("\r\n").or(after.strip_prefix('\n')) {
        Some(next_line) if starts_line => next_line,
        _ if after.is_empty() => {
            before.truncate(before.trim_end().len());
            after
        }
        Some(_) => {
            before.truncate(before.trim_end().len());
            after
        }
        None => after,
    }
}

/// Takes the owner, and every other mention, out of the person's own record.
fn disowned(opened: &Opened<'_>, finder: &Finder, stand_ins: &StandIns) -> Edits {
    let edit = |(at, leaf): (usize, &stores::content::Leaf)| {
        let (text, role) = (leaf.text()?, opened.roles()[at]);
        let is_owner = matches!(role, Role::Owner | Role::OwnerWithin) || role == Role::Person && finder.is_id(text);
        let mentions = finder.find(text);
        let edit = match opened.is_reference(at) {
            _ if opened.meaning.is_in_key(&leaf.path) || !is_owner && mentions.is_empty() => return None,
            true => Edit::Clear,
            false if is_owner => Edit::Text(NO_OWNER.into()),
            false => Edit::Text(mentions::redact(text, &mentions, stand_ins)),
        };
        Some((at, edit))
    };
    opened.leaves.iter().enumerate().filter_map(edit).collect()
}

/// Fields that a profile declares, and any that hold a digest of an edited text.
fn derived(opened: &Opened<'_>, edits: &Edits) -> Edits {
    let mut derived = Edits::new();
    let may_be_derived = |at: usize, value: &str| matches!(value.len(), 32 | 64) || opened.source_of(at).is_some();
    let values = opened
        .values()
        .filter(|(at, leaf, value, _)| may_be_derived(*at, value) && !opened.meaning.is_in_key(&leaf.path));
    let values: Vec<_> = values.collect();
    for (from, edit) in edits {
        let (Edit::Text(new), Some(source)) = (edit, opened.leaves.get(*from)) else { continue };
        let digests = [Derivation::Md5, Derivation::Sha256].map(|by| (by, by.of(source.text().unwrap_or_default())));
        let rules: Vec<_> = opened.meaning.derived().iter().filter(|rule| rule.from.matches(&source.path)).collect();
        for &(at, leaf, value, _) in &values {
            let declared = rules.iter().find(|rule| rule.field.matches(&leaf.path)).map(|rule| rule.by);
            let evident = digests.iter().find(|(_, digest)| digest.eq_ignore_ascii_case(value)).map(|(by, _)| *by);
            derived.extend(declared.or(evident).map(|by| (at, Edit::Text(by.of(new)))));
        }
    }
    derived
}
