//! A Redis server or cluster: a place for each database that has keys.

mod apply;
pub(super) mod item;
pub(super) mod keys;
pub(super) mod link;
mod nodes;
mod pairs;
mod reclaim;
pub(super) mod stream;

use std::collections::{BTreeMap, BTreeSet};

use url::Url;

use self::{
    item::Item,
    keys::{FORBIDDEN, KEY, PAGE, Spot, Typed},
    link::Link,
    nodes::Nodes,
};
use crate::{Access, Change, Connector, Error, Gap, Key, Listing, Outcome, Place, Reclaimed, Record, Result, Visit};

pub fn open(url: &Url, access: Access) -> Result<Box<dyn Connector>> {
    Ok(Box::new(Redis::open(url, access, |_, _| false)?))
}

pub(super) struct Redis {
    pub nodes: Nodes,
    access: Access,
    /// Picks out the keys of a database that another connector reads.
    is_claimed: fn(u32, &Typed) -> bool,
    /// The types in each database that the last listing gave as gaps.
    gaps: BTreeSet<(u32, String)>,
}

impl Redis {
    pub fn open(url: &Url, access: Access, is_claimed: fn(u32, &Typed) -> bool) -> Result<Redis> {
        Ok(Redis { nodes: Nodes::open(url, access)?, access, is_claimed, gaps: BTreeSet::new() })
    }

    pub fn check_writable(&self) -> Result<()> {
        if self.access == Access::Write { Ok(()) } else { Err(Error::ReadOnly) }
    }

    pub fn link_for(&mut self, database: u32, name: &[u8]) -> Result<&mut Link> {
        self.nodes.link(database, self.nodes.slot(name))
    }

    /// Lists the places, and hands over each claimed key.
    pub fn survey(&mut self, claim: &mut dyn FnMut(u32, Typed)) -> Result<Listing> {
        let (mut databases, mut gaps) = (BTreeSet::new(), BTreeSet::new());
        for link in &mut self.nodes.links {
            for database in link.info()?.databases() {
                keys::walk(link, database, &mut |_, page| {
                    for key in page {
                        if (self.is_claimed)(database, &key) {
                            claim(database, key);
                            continue;
                        }
                        databases.insert(database);
                        if !item::is_readable(&key.1) {
                            gaps.insert((database, key.1));
                        }
                    }
                    Ok(())
                })?;
            }
        }
        self.nodes.check_settled()?;
        self.gaps = gaps;
        let place = |number| Place { name: format!("db{number}"), key_fields: vec![KEY.into()], ..Place::default() };
        Ok(Listing { places: databases.into_iter().map(place).collect(), gaps: self.gaps.iter().map(gap).collect() })
    }

    /// Runs `work` on the positions of a few keys' spots at a time. All spots of a key go together.
    fn in_batches<T: Clone>(
        &mut self,
        spots: &[Option<(u32, Spot)>],
        missing: T,
        mut work: impl FnMut(&mut Link, &[(usize, &Spot)]) -> Result<Vec<T>>,
    ) -> Result<Vec<T>> {
        let mut slots: BTreeMap<_, BTreeMap<&[u8], Vec<_>>> = BTreeMap::new();
        for (position, spot) in spots.iter().enumerate() {
            let Some((database, spot)) = spot else { continue };
            let slot = slots.entry((*database, self.nodes.slot(&spot.name))).or_default();
            slot.entry(&spot.name).or_default().push((position, spot));
        }
        let mut results = vec![missing; spots.len()];
        for ((database, slot), by_name) in slots {
            for batch in by_name.into_values().collect::<Vec<_>>().chunks(PAGE).map(<[_]>::concat) {
                for ((position, _), result) in batch.iter().zip(work(self.nodes.link(database, slot)?, &batch)?) {
                    results[*position] = result;
                }
            }
        }
        Ok(results)
    }
}

fn gap((database, kind): &(u32, String)) -> Gap {
    let cause = match &**kind {
        FORBIDDEN => "this account may not read them",
        "graphdata" => "they are FalkorDB graphs; give this store's address as falkor:// to read them",
        _ => "only the names of keys of this type can be read",
    };
    Gap { place: format!("db{database}, {kind} keys"), cause: cause.into() }
}

fn database(place: &str) -> Result<u32> {
    let number = place.strip_prefix("db").and_then(|number| number.parse().ok());
    number.ok_or_else(|| Error::Unreadable("the server has no such place".into()))
}

impl Connector for Redis {
    fn places(&mut self) -> Result<Listing> {
        self.survey(&mut |_, _| {})
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        let database = database(place)?;
        for link in &mut self.nodes.links {
            keys::walk(link, database, &mut |link, mut page| {
                page.retain(|key| !(self.is_claimed)(database, key));
                if page
                    .iter()
                    .any(|(_, kind)| !item::is_readable(kind) && !self.gaps.contains(&(database, kind.clone())))
                {
                    return Err(Error::Unreadable(
                        "it has keys that cannot be read and were not listed as a gap".into(),
                    ));
                }
                page.retain(|(_, kind)| kind != FORBIDDEN);
                item::read(link, &page, &mut |item| visit(item.record()))
            })?;
        }
        self.nodes.check_settled()
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let database = database(place)?;
        let spots: Vec<_> = keys.iter().map(|key| Some((database, Spot::of(key)?))).collect();
        self.in_batches(&spots, None, |link, batch| {
            let found = item::find(link, &batch.iter().map(|(_, spot)| *spot).collect::<Vec<_>>())?;
            Ok(batch.iter().map(|(_, spot)| found.get(*spot).map(Item::record)).collect())
        })
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        self.apply_counting(changes, &mut |_| ())
    }

    fn apply_counting(&mut self, changes: &[Change], count: &mut dyn FnMut(usize)) -> Result<Vec<Outcome>> {
        if !changes.is_empty() {
            self.check_writable()?;
        }
        let spot = |change: &Change| database(&change.place).map(|number| Some((number, Spot::of(&change.key)?)));
        let spots = changes.iter().map(spot).collect::<Result<Vec<_>>>()?;
        let mut dealt_with = 0;
        self.in_batches(&spots, Outcome::Absent, |link, batch| {
            let batch: Vec<_> = batch.iter().map(|(position, spot)| (*spot, &changes[*position])).collect();
            let outcomes = apply::in_one_transaction(link, &batch)?;
            dealt_with += outcomes.len();
            count(dealt_with);
            Ok(outcomes)
        })
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        self.check_writable()?;
        reclaim::every_primary(&mut self.nodes)
    }
}
