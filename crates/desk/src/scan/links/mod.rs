//! Follows links from what was found, before anything is deleted. A record follows only when every record that it
//! refers to could go, and no other record offers the same value.

mod table;
mod ties;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use stores::{Gap, Layer, Tie, profile::Profile};

pub(super) use self::table::{LinkTable, Linked, Offer, Seek};
use super::{
    Earlier, Lead, Opened, Reading, Setting,
    hit::{Hit, Judge},
    hits::Hits,
    owner::Owner,
    quotes::Needles,
    reading::At,
};
use crate::Activity;

/// Each step along a chain of links takes a pass.
const MOST_STEPS: usize = 200;

/// The records that offer one value.
#[derive(Default)]
struct Sources {
    /// Empty if an earlier erasure deleted them.
    hits: Vec<usize>,
    needle: String,
    /// A record that will stay offers it too.
    is_held: bool,
    was_sought: bool,
}

pub(super) struct Links {
    table: Arc<LinkTable>,
    sources: HashMap<Linked, Sources>,
    /// The hits whose offers are in `sources`.
    offering: HashSet<usize>,
    /// Values that gained a source since they were last looked at.
    fresh: HashSet<Linked>,
}

impl Links {
    pub fn new(reading: &Reading<'_>, profiles: &[Arc<Profile>], earlier: &Earlier) -> Links {
        let table = LinkTable::new(reading, profiles);
        let remembered = earlier.leads.iter().filter_map(|lead| {
            let Lead::Link { name, value, needle } = lead else { return None };
            let link = table.rows.iter().position(|row| row.name == *name)?;
            Some(((link, value.clone()), Sources { needle: needle.clone(), ..Sources::default() }))
        });
        let sources: HashMap<_, _> = remembered.collect();
        Links { fresh: sources.keys().cloned().collect(), sources, offering: HashSet::new(), table: Arc::new(table) }
    }

    pub fn table(&self) -> Arc<LinkTable> {
        self.table.clone()
    }

    pub fn follow(&mut self, reading: &mut Reading<'_>, judge: &Judge<'_>, hits: &mut Hits) {
        reading.watch.update(|progress| progress.activity = Activity::FollowingLinks);
        for step in 0.. {
            self.take_offers(hits);
            let fresh = std::mem::take(&mut self.fresh);
            if fresh.is_empty() {
                break;
            }
            if step == MOST_STEPS {
                self.give_up(reading, &fresh);
                break;
            }
            self.find_holders(reading, judge, hits, &fresh);
            self.find_followers(reading, judge, hits, fresh);
        }
        self.tie(hits);
    }

    /// What would show a late follower of this record once it is gone. Graphs reuse the numbers of nodes.
    pub fn leads(&self, hit: &Hit) -> impl Iterator<Item = Lead> {
        hit.offers.iter().filter_map(|Offer { linked, needle }| {
            let row = &self.table.rows[linked.0];
            let is_lead = row.link.belongs && !row.link.support && row.link.tie != Tie::Edge;
            is_lead.then(|| Lead::Link { name: row.name.clone(), value: linked.1.clone(), needle: needle.clone() })
        })
    }

    /// Which of these values belong to a record of someone else.
    pub fn of_others(
        &self,
        reading: &mut Reading<'_>,
        judge: &Judge<'_>,
        hits: &Hits,
        wanted: &HashMap<Linked, String>,
    ) -> HashSet<Linked> {
        self.offered(reading, judge, wanted, |hit| {
            hit.owner == Owner::Other && !hits.position(hit.at, &hit.key).is_some_and(|at| hits[at].is_claimed())
        })
    }

    /// The hits that must all go for a record to follow at this link. `None` if it cannot.
    fn leaders(&self, seek: &Seek) -> Option<Vec<usize>> {
        let mut leaders = Vec::new();
        for (value, _) in &seek.values {
            leaders.extend(&self.free(seek.link, value)?.hits);
        }
        Some(leaders)
    }

    fn free(&self, link: usize, value: &str) -> Option<&Sources> {
        self.sources.get(&(link, value.into())).filter(|sources| !sources.is_held)
    }

    fn take_offers(&mut self, hits: &Hits) {
        for (position, hit) in hits.iter().enumerate() {
            if hit.offers.is_empty() || self.offering.contains(&position) || !self.may_go(hit) {
                continue;
            }
            self.offering.insert(position);
            for offer in &hit.offers {
                let sources = self.sources.entry(offer.linked.clone()).or_default();
                sources.hits.push(position);
                sources.needle.clone_from(&offer.needle);
                self.fresh.insert(offer.linked.clone());
            }
        }
    }

    /// Whether some decision could delete or change the record. A mention in a node's summary never deletes it.
    fn may_go(&self, hit: &Hit) -> bool {
        let mut findings = hit.texts.iter().filter(|text| text.has_finding());
        let by_text = findings.any(|text| hit.layer != Layer::GraphNode || text.setting != Setting::Shared);
        let by_link = hit.seeks.iter().any(|seek| {
            (seek.may_follow || self.table.rows[seek.link].link.tie == Tie::Enforced) && self.leaders(seek).is_some()
        });
        !hit.is_standing && (hit.claim.is_some() || by_text || by_link)
    }

    fn find_holders(&mut self, reading: &mut Reading<'_>, judge: &Judge<'_>, hits: &Hits, fresh: &HashSet<Linked>) {
        let in_doubt = fresh.iter().filter_map(|linked| {
            let sources = self.sources.get(linked)?;
            let is_sole = self.table.rows[linked.0].is_unique && !sources.hits.is_empty();
            (!is_sole).then(|| (linked.clone(), sources.needle.clone()))
        });
        let held = self.offered(reading, judge, &in_doubt.collect(), |hit| {
            !hits.position(hit.at, &hit.key).is_some_and(|position| self.offering.contains(&position))
        });
        for linked in fresh {
            self.sources.entry(linked.clone()).or_default().is_held = held.contains(linked);
        }
    }

    /// Which of the values, each given with its needle, a record offers that `counts`.
    fn offered(
        &self,
        reading: &mut Reading<'_>,
        judge: &Judge<'_>,
        wanted: &HashMap<Linked, String>,
        counts: impl Fn(&Hit) -> bool + Sync,
    ) -> HashSet<Linked> {
        let links: HashSet<usize> = wanted.keys().map(|linked| linked.0).collect();
        let places = links.iter().flat_map(|link| &self.table.rows[*link].from).copied().collect();
        let needles = Needles::new(wanted.values().map(String::as_str));
        let is_wanted = |offer: &Offer| wanted.contains_key(&offer.linked);
        let found = reading.pass(&places, &|raw| needles.passes(raw), |at, opened| {
            self.table.offers(at, &opened, Owner::Other).iter().any(is_wanted).then_some(())?;
            let hit = Some(judge.hit(at, &opened)).filter(&counts)?;
            Some(hit.offers.into_iter().filter(is_wanted).map(|offer| offer.linked).collect::<Vec<_>>())
        });
        found.into_iter().flatten().collect()
    }

    fn find_followers(
        &mut self,
        reading: &mut Reading<'_>,
        judge: &Judge<'_>,
        hits: &mut Hits,
        fresh: HashSet<Linked>,
    ) {
        let mut wanted = HashMap::new();
        for linked in fresh {
            if let Some(sources) = self.sources.get_mut(&linked).filter(|it| !it.is_held && !it.was_sought) {
                sources.was_sought = true;
                wanted.insert(linked, sources.needle.clone());
            }
        }
        let links: HashSet<usize> = wanted.keys().map(|linked| linked.0).collect();
        let places = links.iter().flat_map(|link| &self.table.rows[*link].to).copied().collect();
        let needles = Needles::new(wanted.values().map(String::as_str));
        let refers = |at: At, opened: &Opened<'_>| {
            links.iter().map(|link| (*link, &self.table.rows[*link])).filter(|(_, row)| row.to.contains(&at)).any(
                |(link, row)| {
                    let mut values = row.link.to.values(&opened.meaning, &opened.leaves).into_iter();
                    values.any(|(value, _)| wanted.contains_key(&(link, value)))
                },
            )
        };
        let found = reading.pass(&places, &|raw| needles.passes(raw), |at, opened| {
            (refers(at, &opened) && hits.position(at, &opened.record.key).is_none()).then(|| judge.hit(at, &opened))
        });
        hits.extend(found);
    }

    fn give_up(&self, reading: &mut Reading<'_>, fresh: &HashSet<Linked>) {
        let places: HashSet<&At> = fresh.iter().flat_map(|linked| &self.table.rows[linked.0].to).collect();
        for &at in places {
            let place = reading.place_name(at).to_owned();
            let cause =
                format!("A chain of links is longer than {MOST_STEPS} records. Verification follows it further.");
            reading.stores[at.store].gaps.push(Gap { place, cause });
        }
    }
}
