//! Turns hits into a manifest, in which the copies of one text form one group.

mod groups;
mod summary;

use chrono::{DateTime, Utc};
use mentions::Certainty;
use stores::Layer;

use self::groups::{Draft, Groups};
use super::{
    Basis, Claim, Item, Lead, Manifest, Obstacle, Passage, Reading, Search, Setting,
    copies::OwnText,
    hit::{Hit, Text},
    hits::Hits,
    links::Links,
    passages::{self, LONGEST_WHOLE, Part},
    quotes::Quotes,
};
use crate::{GroupKind, Member};

const TIED: &str = "It is someone else's, but a foreign key ties it to one of the person's records, which cannot go \
                    while it does. Redacting empties that key.";
const ENTRY: &str = "The person wrote it in a record that others share.";

struct Grouping<'a> {
    search: &'a Search,
    reading: &'a Reading<'a>,
    hits: &'a [Hit],
    own_texts: &'a [OwnText],
    standalone: Quotes,
    groups: Groups,
}

pub(super) fn manifest(
    search: &Search,
    reading: &Reading<'_>,
    links: &Links,
    hits: Hits,
    own_texts: Vec<OwnText>,
    at: DateTime<Utc>,
) -> Manifest {
    let hits = hits.into_vec();
    let standalone = passages::standalone(&hits);
    let mut grouping =
        Grouping { search, reading, hits: &hits, own_texts: &own_texts, standalone, groups: Groups::default() };
    let mut items: Vec<Item> = (0..hits.len()).map(|position| grouping.item(position)).collect();
    let groups = grouping.groups.listed(&mut items);
    let summary = summary::of(search, reading, &hits, &items, &groups, at);
    // Hits and texts are used up here, so that a large manifest can take their room.
    for (item, hit) in items.iter_mut().zip(hits) {
        item.leads.extend(links.leads(&hit));
    }
    for OwnText { text, holders, is_weak, .. } in own_texts.into_iter().filter(|own| !own.is_shared) {
        for holder in holders {
            items[holder].leads.push(Lead::Text { text: text.clone(), is_weak });
        }
    }
    Manifest { summary, items, groups }
}

impl Grouping<'_> {
    fn item(&mut self, position: usize) -> Item {
        let hit = &self.hits[position];
        let target = self.reading.stores[hit.at.store].target;
        let place = self.reading.place_name(hit.at);
        let member =
            Member { store: target.name.clone(), place: place.into(), key: hit.key.to_string(), layer: hit.layer };
        let mut rewritable = None;
        let claim = hit.claim.map(|claim| {
            let group = self.whole_group(position);
            rewritable = self.rewritable(hit, group);
            self.groups.join(group, position, &member, [claim.sentence()], false);
            (claim, group)
        });
        let mut passages = Vec::new();
        // A cached entry goes or stays whole.
        let is_mixed = !hit.is_claimed() && hit.layer != Layer::Cache;
        for text in hit.texts.iter().filter(|text| is_mixed && text.has_finding()) {
            self.add_passages(position, text, &member, &mut passages);
        }
        for &leaf in &hit.ties.hangs_by {
            let caption = format!("Records in {place} that refer to the person's records");
            let group = self.groups.of(Draft { is_caption: true, ..Draft::new(GroupKind::Doubtful, &caption) });
            self.groups.join(group, position, &member, [TIED], false);
            passages.push(Passage { leaf, range: 0..0, setting: Setting::Reference, group });
        }
        Item {
            store: target.id,
            place: member.place,
            key: hit.key.clone(),
            fingerprint: hit.fingerprint,
            layer: hit.layer,
            claim,
            passages,
            follows: hit.ties.follows.clone(),
            prunes: hit.ties.prunes.clone(),
            vector_of: hit.ties.vector_of,
            rewritable,
            leads: Vec::new(),
        }
    }

    fn add_passages(&mut self, position: usize, text: &Text, member: &Member, passages: &mut Vec<Passage>) {
        let hit = &self.hits[position];

        let obstacle = text.obstacle.clone().or_else(|| hit.obstacle.clone());
        let store = self.reading.stores[hit.at.store].target.id;
        for (range, part) in passages::of(text, hit.layer, &self.standalone) {
            let words = text.text.get(range.clone()).unwrap_or_default();
            if self.search.marks.holds(|marks| marks.of_passage(store, &member.place, &hit.key, words)) {
                continue;
            }
            let mixed = |kind, mentions| Draft { mentions, obstacle: obstacle.clone(), ..Draft::new(kind, words) };
            let copied = Claim::certain(Basis::Copy).sentence();
            let (group, reasons) = match part {
                Part::Mixed(mentions) => {
                    let is_certain = mentions.iter().any(|mention| mention.certainty == Certainty::Certain);
                    let reasons = mentions.iter().map(|mention| mention.why.sentence()).collect();
                    let kind = match obstacle {
                        _ if is_certain => GroupKind::Mixed,
                        // What was not searched may name them for certain, so no flag may keep it.
                        Some(Obstacle::Crowded) => GroupKind::Doubtful,
                        _ => GroupKind::Possible,
                    };
                    (self.groups.of(mixed(kind, mentions)), reasons)
                }
                // The copy cannot be cut out, and the rest of the record is not the person's.
                _ if obstacle.is_some() => (self.groups.of(mixed(GroupKind::Mixed, Vec::new())), vec![copied]),
                Part::Copy(number) => (self.group_of_text(number), vec![copied]),
                Part::Entry => (self.whole(GroupKind::Own, words, false), vec![ENTRY]),
            };
            let setting = match text.setting {
                _ if obstacle.is_some() => Setting::Fixed,
                Setting::Body if self.groups.is_whole(group) => Setting::Shared,
                setting => setting,
            };
            let is_cut = matches!(setting, Setting::Shared | Setting::Fact | Setting::Member);
            self.groups.join(group, position, member, reasons, is_cut);
            passages.push(Passage { leaf: text.leaf, range, setting, group });
        }
    }

    /// A claimed record shares the decision of the memory that it is derived from or repeats.
    fn whole_group(&mut self, position: usize) -> usize {
        let mut at = position;
        // Links can run in a circle.
        for _ in 0..16 {
            match self.origin(at).filter(|origin| *origin != at && *origin != position) {
                Some(origin) => at = origin,
                None => break,
            }
        }
        let hit = &self.hits[at];
        let claim = hit.claim.unwrap_or(Claim::certain(Basis::Link));
        let kind = match claim.basis {
            Basis::Survivor => GroupKind::Doubtful,
            Basis::Returned if !claim.is_certain() => GroupKind::Doubtful,
            _ if claim.is_certain() => GroupKind::Own,
            _ => GroupKind::Possible,
        };
        let is_risky = !claim.is_certain() && !matches!(claim.basis, Basis::Node | Basis::Cache);
        let memory = hit
            .remembered()
            .next()
            .filter(|_| hit.layer == Layer::Memory || matches!(claim.basis, Basis::Survivor | Basis::Returned));
        let (store, place) = (&self.reading.stores[hit.at.store].target.name, self.reading.place_name(hit.at));
        let caption = match (&hit.title, memory) {
            _ if hit.layer == Layer::Cache => "Cached entries".to_owned(),
            // Two entries with one name may be two people.
            (Some(title), _) if claim.basis == Basis::Entry => format!("{title}, entry {} in {place}", hit.key),
            (Some(title), _) => return self.whole(kind, title, is_risky),
            (None, Some(text)) => return self.whole(kind, text.words(), is_risky),
            (None, None) if kind == GroupKind::Own && hit.layer != Layer::Memory => {
                format!("Other records of the person: {}", hit.layer.title().to_lowercase())
            }
            (None, None) => format!("Records in {place} of the store {store}"),
        };
        self.groups.of(Draft { is_caption: true, is_whole: true, is_risky, ..Draft::new(kind, &caption) })
    }

    fn origin(&self, position: usize) -> Option<usize> {
        let hit = &self.hits[position];
        let claim = hit.claim.filter(|claim| claim.is_certain() && hit.layer != Layer::Cache)?;
        let is_a_memory = hit.layer == Layer::Memory && hit.remembered().next().is_some();
        let leader = hit.ties.leader.filter(|_| !is_a_memory && (hit.title.is_none() || claim.basis == Basis::Link));
        let mut copies = hit.texts.iter().flat_map(|text| &text.copies).map(|(_, number)| *number);
        let first = copies.next().filter(|first| hit.title.is_none() && copies.all(|other| other == *first));
        let original =
            first.and_then(|number| self.holder(number)).filter(|_| !is_a_memory || claim.basis == Basis::Copy);
        leader.or(original)
    }

    /// The memory that an own text belongs to, ahead of any history that holds it too.
    fn holder(&self, number: usize) -> Option<usize> {
        let holders = self.own_texts[number].holders.iter().copied();
        holders.min_by_key(|at| (self.hits[*at].layer != Layer::Memory, self.hits[*at].layer == Layer::History))
    }

    fn group_of_text(&mut self, number: usize) -> usize {
        match self.holder(number) {
            Some(holder) => self.whole_group(holder),
            None => self.whole(GroupKind::Own, &self.own_texts[number].text, false),
        }
    }

    fn whole(&mut self, kind: GroupKind, text: &str, is_risky: bool) -> usize {
        let draft = Draft { is_whole: true, is_risky, ..Draft::new(kind, text) };
        self.groups.of_marked(draft, |shown| self.search.finder.find(shown))
    }

    /// The one leaf of the person's own memory that a rewrite would replace.
    fn rewritable(&mut self, hit: &Hit, group: usize) -> Option<usize> {
        let mut remembered = hit.remembered();
        let text = remembered.next().filter(|_| remembered.next().is_none())?;
        let is_memory = hit.layer == Layer::Memory && hit.title.is_none() && hit.is_claimed() && hit.is_editable;
        let is_shown = text.setting == Setting::Body && text.words().len() <= LONGEST_WHOLE;
        (is_memory && is_shown && self.groups.allow_rewrite(group, text.words())).then_some(text.leaf)
    }
}
