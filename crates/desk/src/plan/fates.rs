//! From decisions on groups to a fate for each record. No I/O.

use std::{collections::HashSet, ops::Range};

use mentions::StandIns;
use serde::Serialize;

use crate::{
    Decision,
    case::Effect,
    decide::Decided,
    scan::{Item, Passage, Setting},
};

#[derive(Clone, Default, Serialize)]
pub(crate) struct Fate {
    pub action: Action,
    /// The record, or a passage of it, was decided to stay.
    pub kept: Option<Kept>,
    /// Texts that stay in a changed record, and that the next scan would find.
    pub standing: Vec<(Kept, String)>,
}

#[derive(Clone, Default, PartialEq, Serialize)]
pub(crate) enum Action {
    #[default]
    None,
    Delete,
    Edit {
        splices: Vec<Splice>,
        is_rewrite: bool,
    },
    /// The person's own memory gets this text, and is theirs no longer.
    Disown {
        leaf: usize,
        text: String,
    },
    /// The record holds only the vector of a text that changes.
    NewVector,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(crate) enum Kept {
    Dismissed,
    /// Under the exception of this group.
    Retained(usize),
}

#[derive(Clone, PartialEq, Serialize)]
pub(crate) struct Splice {
    pub leaf: usize,
    pub range: Range<usize>,
    pub with: Replacement,
}

#[derive(Clone, PartialEq, Serialize)]
pub(crate) enum Replacement {
    Text(String),
    /// Takes the range out. A fact that is left empty leaves its list.
    Cut {
        is_fact: bool,
    },
    /// Takes the whole leaf out of its list or object.
    Remove,
    Null,
}

impl Fate {
    pub fn effect(&self) -> Option<Effect> {
        Some(match (&self.action, self.kept) {
            (Action::Delete, _) => Effect::Deleted,
            (_, Some(Kept::Retained(_))) => Effect::Retained,
            (Action::Edit { is_rewrite: true, .. } | Action::Disown { .. }, _) => Effect::Rewritten,
            (Action::Edit { .. } | Action::NewVector, _) => Effect::Redacted,
            (Action::None, kept) => kept.map(|_| Effect::NotThisPerson)?,
        })
    }

    fn is_retained(&self) -> bool {
        matches!(self.kept, Some(Kept::Retained(_)))
    }

    /// What was derived from a rewritten memory goes as if the memory were deleted.
    fn is_gone(&self) -> bool {
        matches!(self.action, Action::Delete | Action::Disown { .. })
    }
}

/// Nothing is done to the `frozen` items, nor to what hangs on them.
pub(super) fn of(items: &[Item], groups: &[Decided], stand_ins: &StandIns, frozen: &HashSet<usize>) -> Vec<Fate> {
    let redact = |it: &Decided| mentions::redact(&it.group.text, it.spans(), stand_ins);
    let redacted = groups.iter().map(|it| (it.decision == Some(Decision::Redact)).then(|| redact(it)));
    let decisions = Decisions { groups, redacted: redacted.collect() };
    let direct = |(at, item)| if frozen.contains(&at) { Fate::default() } else { decisions.direct(item) };
    let mut fates: Vec<Fate> = items.iter().enumerate().map(direct).collect();
    let rewritten = |item: &Item, fates: &[Fate]| {
        item.vector_of.is_some_and(|of| matches!(fates[of].action, Action::Disown { .. }))
    };
    loop {
        let mut grew = false;
        for (at, item) in items.iter().enumerate().filter(|(at, _)| !frozen.contains(at)) {
            let is_pinned = fates[at].is_retained() || item.claim.is_some() && fates[at].kept.is_some();
            let follows = item.follows.iter().any(|leaders| leaders.iter().all(|leader| fates[*leader].is_gone()));
            if follows && !fates[at].is_gone() && !is_pinned && !rewritten(item, &fates) {
                (fates[at], grew) = (Fate { action: Action::Delete, ..Fate::default() }, true);
            }
        }
        if !grew {
            break;
        }
    }
    for (at, item) in items.iter().enumerate().filter(|(at, _)| !frozen.contains(at)) {
        if let Some(of) = item.vector_of {
            let changes = matches!(fates[of].action, Action::Edit { .. } | Action::Disown { .. });
            if changes && fates[at].action == Action::None && !fates[at].is_retained() {
                fates[at].action = Action::NewVector;
            }
        }
        let is_deleted = |leaders: &[usize]| leaders.iter().all(|leader| fates[*leader].action == Action::Delete);
        let pruned = item.prunes.iter().filter(|(_, leaders)| is_deleted(leaders));
        let pruned: Vec<_> =
            pruned.map(|(leaf, _)| Splice { leaf: *leaf, range: 0..0, with: Replacement::Remove }).collect();
        let is_kept = fates[at].kept.is_some();
        match &mut fates[at].action {
            Action::Edit { splices, .. } => splices.extend(pruned),
            action @ Action::None if !pruned.is_empty() && !is_kept => {
                *action = Action::Edit { splices: pruned, is_rewrite: false };
            }
            _ => {}
        }
    }
    fates
}

struct Decisions<'a> {
    groups: &'a [Decided],
    /// Each redacted group's new text.
    redacted: Vec<Option<String>>,
}

impl Decisions<'_> {
    fn decision(&self, group: usize) -> &Decision {
        // A plan is made only once every group is decided. If one were not, it would stay.
        self.groups[group].decision.as_ref().unwrap_or(&Decision::NotThisPerson)
    }

    fn kept(&self, group: usize) -> Option<Kept> {
        match self.decision(group) {
            Decision::NotThisPerson => Some(Kept::Dismissed),
            Decision::Retain { .. } => Some(Kept::Retained(group)),
            _ => None,
        }
    }

    /// The fate that the record's own groups give it. To retain wins over to delete.
    fn direct(&self, item: &Item) -> Fate {
        let groups = item.claim.iter().map(|(_, group)| *group).chain(item.passages.iter().map(|it| it.group));
        let kept = groups.filter_map(|group| self.kept(group)).max();
        let may_delete = !matches!(kept, Some(Kept::Retained(_)));
        let only = |action| Fate { action, ..Fate::default() };
        if let Some((claim, group)) = item.claim.filter(|(_, group)| may_delete && self.kept(*group).is_none()) {
            return match (self.decision(group), item.rewritable) {
                (Decision::Rewrite { text }, Some(leaf)) => only(Action::Disown { leaf, text: text.clone() }),
                // It goes if its leaders do.
                _ if claim.basis == crate::scan::Basis::Link => Fate::default(),
                _ => only(Action::Delete),
            };
        }
        let mut fate = Fate { kept, ..Fate::default() };
        let (mut splices, mut is_rewrite) = (Vec::new(), false);
        for passage in &item.passages {
            let decided = &self.groups[passage.group];
            if let Some(kept) = self.kept(passage.group) {
                fate.standing.push((kept, decided.group.text.clone()));
                continue;
            }
            if self.deletes_record(passage) && may_delete {
                return only(Action::Delete);
            }
            let Some(with) = self.replacement(passage) else { continue };
            if let (Replacement::Text(new), Some(_)) = (&with, &decided.spans) {
                fate.standing.push((Kept::Dismissed, new.clone()));
            }
            is_rewrite |= matches!(with, Replacement::Text(_)) && self.redacted[passage.group].is_none();
            splices.push(Splice { leaf: passage.leaf, range: passage.range.clone(), with });
        }
        if !splices.is_empty() {
            fate.action = Action::Edit { splices, is_rewrite };
        }
        fate
    }

    fn deletes_record(&self, passage: &Passage) -> bool {
        match passage.setting {
            Setting::Body | Setting::Reference | Setting::Fixed => *self.decision(passage.group) == Decision::Delete,
            Setting::Shared | Setting::Fact | Setting::Member => false,
        }
    }

    fn replacement(&self, passage: &Passage) -> Option<Replacement> {
        Some(match (passage.setting, self.decision(passage.group), &self.redacted[passage.group]) {
            (Setting::Fixed, ..) => return None,
            (Setting::Member, ..) => Replacement::Remove,
            (Setting::Reference, ..) => Replacement::Null,
            (_, _, Some(text)) => Replacement::Text(text.clone()),
            (_, Decision::Rewrite { text }, _) if !self.groups[passage.group].group.is_whole => {
                Replacement::Text(text.clone())
            }
            (setting, ..) => Replacement::Cut { is_fact: setting == Setting::Fact },
        })
    }
}
