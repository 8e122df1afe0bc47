use std::collections::HashMap;

use mentions::Mention;
use sha2::{Digest, Sha256};

use crate::{
    Count, GroupKind, Member,
    scan::{Group, Item, Obstacle, passages::LONGEST_WHOLE},
};

const MOST_MEMBERS: usize = 50;

/// What tells one group from another.
pub(super) struct Draft<'a> {
    pub kind: GroupKind,
    pub text: &'a str,
    pub mentions: Vec<Mention>,
    pub obstacle: Option<Obstacle>,
    pub is_caption: bool,
    pub is_whole: bool,
    pub is_risky: bool,
}

impl Draft<'_> {
    pub fn new(kind: GroupKind, text: &str) -> Draft<'_> {
        Draft { kind, text, mentions: Vec::new(), obstacle: None, is_caption: false, is_whole: false, is_risky: false }
    }

    fn id(&self) -> String {
        let ranges: Vec<_> = self.mentions.iter().map(|mention| &mention.range).collect();
        let flags = [self.is_caption, self.is_whole, self.is_risky];
        let head = format!("{:?} {ranges:?} {:?} {flags:?}\n", self.kind, self.obstacle);
        hex::encode(&Sha256::new().chain_update(head).chain_update(self.text).finalize()[..12])
    }
}

#[derive(Default)]
pub(super) struct Groups {
    all: Vec<Group>,
    positions: HashMap<String, usize>,
    /// The item that last joined each group, which may have several passages in it.
    newest: Vec<Option<usize>>,
}

impl Groups {
    pub fn of(&mut self, draft: Draft<'_>) -> usize {
        let mentions = draft.mentions.clone();
        self.of_marked(draft, |_| mentions)
    }

    /// `mark` gives the mentions in the text as it is shown, and is called only for a new group.
    pub fn of_marked(&mut self, draft: Draft<'_>, mark: impl FnOnce(&str) -> Vec<Mention>) -> usize {
        let id = draft.id();
        if let Some(position) = self.positions.get(&id) {
            return *position;
        }
        let text = match draft.text.split_at(draft.text.floor_char_boundary(LONGEST_WHOLE)) {
            (start, rest) if draft.is_whole && !rest.is_empty() => format!("{start}…"),
            _ => draft.text.into(),
        };
        self.positions.insert(id.clone(), self.all.len());
        self.newest.push(None);
        self.all.push(Group {
            id,
            kind: draft.kind,
            mentions: mark(&text),
            text,
            is_caption: draft.is_caption,
            is_whole: draft.is_whole,
            is_risky: draft.is_risky,
            // Most groups have one record, and a list that grows makes room for four.
            reasons: Vec::with_capacity(1),
            records: 0,
            cuts: 0,
            counts: Vec::with_capacity(1),
            members: Vec::with_capacity(1),
            is_rewritable: !draft.is_whole && !draft.is_caption && draft.obstacle.is_none(),
            obstacle: draft.obstacle,
        });
        self.all.len() - 1
    }

    pub fn is_whole(&self, group: usize) -> bool {
        self.all[group].is_whole
    }

    /// Only a record with the very text that is shown can be rewritten.
    pub fn allow_rewrite(&mut self, group: usize, text: &str) -> bool {
        let group = &mut self.all[group];
        let is_shown = group.text == text && !group.is_caption;
        group.is_rewritable |= is_shown;
        is_shown
    }

    pub fn join<'r>(
        &mut self,
        position: usize,
        item: usize,
        member: &Member,
        reasons: impl IntoIterator<Item = &'r str>,
        is_cut: bool,
    ) {
        let group = &mut self.all[position];
        for reason in reasons {
            if !group.reasons.iter().any(|known| known == reason) {
                group.reasons.push(reason.into());
            }
        }
        if self.newest[position].replace(item) == Some(item) {
            return;
        }
        group.records += 1;
        group.cuts += u64::from(is_cut);
        match group.counts.iter_mut().find(|count| count.store == member.store && count.layer == member.layer) {
            Some(count) => count.records += 1,
            None => group.counts.push(Count { store: member.store.clone(), layer: member.layer, records: 1 }),
        }
        if group.members.len() < MOST_MEMBERS {
            group.members.push(member.clone());
        }
    }

    /// Sorts the groups, those that most need a person first, and renumbers them in the items.
    pub fn listed(self, items: &mut [Item]) -> Vec<Group> {
        let mut numbers = vec![0; self.all.len()];
        let mut listed: Vec<(usize, Group)> = self.all.into_iter().enumerate().filter(|it| it.1.records > 0).collect();
        listed.sort_unstable_by(|(i, a), (j, b)| {
            (a.kind, a.is_caption, &a.text, i).cmp(&(b.kind, b.is_caption, &b.text, j))
        });
        for (new, (old, _)) in listed.iter().enumerate() {
            numbers[*old] = new;
        }
        for item in items {
            let passages = item.passages.iter_mut().map(|passage| &mut passage.group);
            for group in item.claim.iter_mut().map(|(_, group)| group).chain(passages) {
                *group = numbers[*group];
            }
        }
        listed.into_iter().map(|(_, group)| group).collect()
    }
}
