//! Finds verbatim copies of the person's own texts. A text that is short, or that someone else owns too, is no
//! evidence of a copy.

use std::collections::{HashMap, HashSet};

use mentions::Certainty;
use stores::{Layer, Tie, profile::Role};

use super::{
    At, Basis, Claim, Lead, Opened, Reading, Setting,
    foresight::Foresight,
    hit::{Evidence, Hit, Judge, Text},
    hits::Hits,
    links::{Linked, Links},
    owner::Owner,
    quotes::{self, Bounds, Needles, Quotes, SENTENCE_ENDS},
};
use crate::Activity;

pub(super) struct OwnText {
    /// Without its full stop, which a copy may lack.
    pub text: String,
    /// The hits that hold it as their own. None, if an earlier erasure deleted them.
    pub holders: Vec<usize>,
    pub is_weak: bool,
    pub is_named: bool,
    pub is_shared: bool,
}

struct Own {
    texts: Vec<OwnText>,
    quotes: Quotes,
}

pub(super) fn find(
    reading: &mut Reading<'_>,
    judge: &Judge<'_>,
    links: &Links,
    foresight: Foresight,
    hits: &mut Hits,
) -> Vec<OwnText> {
    let mut own = Own::collect(judge, hits);
    if own.texts.is_empty() {
        return own.texts;
    }
    reading.watch.update(|progress| progress.activity = Activity::LookingForCopies);
    let mut shared = own.read_nameless(reading, judge, foresight, hits);
    for hit in hits.iter_mut() {
        own.mark(hit);
    }
    let is_open = |hit: &&Hit| !hit.is_claimed() && hit.texts.iter().any(|text| !text.copies.is_empty());
    let parents = |hit: &Hit| -> Vec<Linked> {
        let seeks = hit.seeks.iter().filter(|seek| {
            let link = &judge.links.rows[seek.link].link;
            hit.owner == Owner::Nobody && link.belongs && !link.support && link.tie != Tie::Edge
        });
        seeks.flat_map(|seek| seek.values.iter().map(|(value, _)| (seek.link, value.clone()))).collect()
    };
    // A value of several fields has no one needle, and the empty one lets every record through.
    let needle = |linked: &Linked| {
        if judge.links.rows[linked.0].link.to.fields.len() == 1 { linked.1.clone() } else { String::new() }
    };
    let wanted: HashMap<_, _> =
        hits.iter().filter(is_open).flat_map(parents).map(|it| (it.clone(), needle(&it))).collect();
    let of_others = links.of_others(reading, judge, hits, &wanted);
    let is_anothers = |hit: &Hit| hit.owner == Owner::Other || parents(hit).iter().any(|it| of_others.contains(it));
    for hit in hits.iter().filter(is_open) {
        shared.extend(own.shared_by(hit, is_anothers(hit)));
    }
    for number in shared {
        own.texts[number].is_shared = true;
    }
    for hit in hits.iter_mut() {
        for text in &mut hit.texts {
            text.copies.retain(|(_, number)| !own.texts[*number].is_shared);
        }
        if !hit.is_claimed() && !is_anothers(hit) && is_all_copy(hit) {
            hit.claim = Some(Claim::certain(Basis::Copy));
        } else if hit.layer == Layer::Cache && hit.texts.iter().any(|text| !text.copies.is_empty()) {
            hit.claim = Some(Claim::certain(Basis::Cache));
        }
    }
    own.texts
}

/// Those of the texts that would be sought as copies, and do not name the person.
pub(super) fn nameless(judge: &Judge<'_>, texts: &[String]) -> HashSet<String> {
    let mut own = Own { texts: Vec::new(), quotes: Quotes::default() };
    texts.iter().for_each(|text| own.add(judge, text, None, false));
    own.texts.into_iter().filter(|own| !own.is_named).map(|own| own.text).collect()
}

impl Own {
    fn collect(judge: &Judge<'_>, hits: &Hits) -> Own {
        let mut own = Own { texts: Vec::new(), quotes: Quotes::default() };
        for (position, hit) in hits.iter().enumerate().filter(|(_, hit)| hit.ties.evidence > Evidence::Nothing) {
            // A node's summary is put together from everyone's memories.
            let is_stated = |text: &&Text| hit.layer != Layer::GraphNode || text.role == Role::Fact;
            for text in hit.remembered().filter(is_stated).filter(|_| hit.layer != Layer::Cache) {
                own.add(judge, text.words(), Some(position), hit.ties.evidence == Evidence::Weak);
            }
        }
        for lead in &judge.search.earlier.leads {
            if let Lead::Text { text, is_weak } = lead {
                own.add(judge, text, None, *is_weak);
            }
        }
        own
    }

    fn add(&mut self, judge: &Judge<'_>, text: &str, holder: Option<usize>, is_weak: bool) {
        let text = bare(text);
        if let Some(number) = self.quotes.get(text) {
            self.texts[number].is_weak &= is_weak;
            self.texts[number].holders.extend(holder);
            return;
        }
        let mentions = judge.search.finder.find_until(text, 100);
        let is_named = mentions.iter().any(|mention| mention.certainty == Certainty::Certain);
        let (letters, words) = (text.chars().count(), text.split_whitespace().count());
        let has_no_spaces = words == 1 && !text.is_ascii() && letters >= 10;
        let is_long = has_no_spaces || letters >= 20 && words >= 4 || is_named && words >= 3;
        if is_long && text.len() >= quotes::SHORTEST && judge.person().is(text).is_none() {
            self.quotes.insert(text, self.texts.len());
            let holders = holder.into_iter().collect();
            self.texts.push(OwnText { text: text.into(), holders, is_weak, is_named, is_shared: false });
        }
    }

    /// The first pass has found every copy that names the person. Gives the texts that others turned out to own.
    fn read_nameless(
        &self,
        reading: &mut Reading<'_>,
        judge: &Judge<'_>,
        foresight: Foresight,
        hits: &mut Hits,
    ) -> HashSet<usize> {
        let nameless: Vec<&str> = self.texts.iter().filter(|own| !own.is_named).map(|own| own.text.as_str()).collect();
        let places = reading.places().filter(|(at, _)| !reading.stores[at.store].target.address.is_attested());
        let places: HashSet<At> = places.map(|(at, _)| at).filter(|_| !nameless.is_empty()).collect();
        let look = |at: At, opened: Opened<'_>| {
            let mut texts = opened.leaves.iter().filter_map(|leaf| leaf.text());
            texts.any(|text| !self.quotes.find(text, Bounds::Words).is_empty()).then_some(())?;
            hits.position(at, &opened.record.key).is_none().then_some(())?;
            let mut hit = judge.hit(at, &opened);
            self.mark(&mut hit);
            // A stock phrase may be in millions of others' records, which need not be kept.
            let is_anothers = hit.owner == Owner::Other && hit.layer != Layer::Cache;
            Some(if is_anothers { Err(self.shared_by(&hit, true)) } else { Ok(Box::new(hit)) })
        };
        let found: Vec<_> = match foresight.records_with(&nameless) {
            Some(records) => {
                let records = records.into_iter().filter(|(at, _)| places.contains(at));
                records
                    .filter_map(|(at, it)| look(at, Opened::new(it, &reading.stores[at.store].places[at.place])))
                    .collect()
            }
            None => {
                let needles = Needles::new(nameless);
                reading.pass(&places, &|raw| needles.passes(raw), look)
            }
        };
        let mut shared = HashSet::new();
        for result in found {
            match result {
                Ok(hit) if hit.has_finding() => hits.extend([*hit]),
                Ok(_) => {}
                Err(numbers) => shared.extend(numbers),
            }
        }
        shared
    }

    fn mark(&self, hit: &mut Hit) {
        let bounds = if hit.layer == Layer::Cache { Bounds::Words } else { Bounds::Sentences };
        let takes_weak = matches!(hit.layer, Layer::Cache | Layer::History);
        for text in &mut hit.texts {
            text.copies =
                self.quotes.find(&text.text, if text.setting == Setting::Fixed { Bounds::Words } else { bounds });
            text.copies.retain(|(_, number)| takes_weak || !self.texts[*number].is_weak);
        }
    }

    /// The texts that this record shows to be someone else's too. A sentence with the person's name in it is theirs
    /// even within another's record, unless it is that record's whole memory.
    fn shared_by(&self, hit: &Hit, is_anothers: bool) -> Vec<usize> {
        let texts = hit.texts.iter().filter(|_| hit.layer != Layer::Cache);
        let shared = texts.flat_map(|text| {
            let is_their_fact = hit.layer == Layer::GraphNode && text.role == Role::Fact;
            text.copies.iter().map(|(_, number)| *number).filter(move |number| match &self.texts[*number] {
                own if own.is_named => is_anothers && bare(text.words()) == own.text,
                _ => is_anothers || is_their_fact,
            })
        });
        shared.collect()
    }
}

/// Whether the record remembers nothing but the person's own texts.
fn is_all_copy(hit: &Hit) -> bool {
    let is_copy = |text: &Text| {
        let is_the_record = matches!(text.setting, Setting::Body | Setting::Fixed);
        is_the_record && matches!(text.copies.as_slice(), [(range, _)] if range.len() == bare(text.words()).len())
    };
    hit.layer != Layer::GraphNode && hit.remembered().next().is_some() && hit.remembered().all(is_copy)
}

pub(super) fn bare(text: &str) -> &str {
    text.trim().trim_end_matches(SENTENCE_ENDS)
}
