//! A FalkorDB server: two places for each graph, its telemetry, and its other keys as on any Redis server.

mod cypher;
mod telemetry;
pub(crate) mod wire;

use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};

use redis::cmd;
use url::Url;

use self::cypher::Cypher;
use super::{
    graph,
    redis::{
        Redis,
        keys::{KEY, Typed},
        stream,
    },
};
use crate::{
    Access, Action, Change, Connector, Error, Gap, Key, Layer, Listing, Outcome, Place, Reclaimed, Record, Result,
    Visit,
};

const GRAPH_TYPE: &str = "graphdata";
/// Holds part of a large graph while it is saved.
const PART_TYPE: &str = "graphmeta";

/// A graph's database and key.
type Home = (u32, Vec<u8>);

pub fn open(url: &Url, access: Access) -> Result<Box<dyn Connector>> {
    let mut redis = Redis::open(url, access, is_claimed)?;
    match redis.nodes.links[0].ask::<()>(&cmd("GRAPH.LIST")) {
        Err(Error::Unreadable(_)) => return Err(Error::OtherKind { expected: "a FalkorDB server" }),
        other => other?,
    }
    Ok(Box::new(Falkor { redis, graphs: BTreeMap::new(), streams: BTreeSet::new() }))
}

fn is_claimed(database: u32, key: &Typed) -> bool {
    [GRAPH_TYPE, PART_TYPE].contains(&&*key.1) || telemetry::is_one(database, key)
}

struct Falkor {
    redis: Redis,
    /// As of the last listing, by the name in their places.
    graphs: BTreeMap<String, Home>,
    streams: BTreeSet<Vec<u8>>,
}

impl Falkor {
    fn home(&mut self, graph: &str) -> Result<Option<Home>> {
        if !self.graphs.contains_key(graph) {
            self.places()?;
        }
        Ok(self.graphs.get(graph).cloned())
    }

    fn cypher<'a>(&'a mut self, (database, graph): &'a Home) -> Result<Cypher<'a>> {
        Ok(Cypher { link: self.redis.link_for(*database, graph)?, graph })
    }

    /// Brings `streams` up to date with every query that has run.
    fn settle(&mut self) -> Result<()> {
        self.places()?;
        telemetry::settle(&mut self.redis, &self.graphs.values().cloned().collect::<Vec<_>>())?;
        self.places().map(drop)
    }
}

impl Connector for Falkor {
    fn places(&mut self) -> Result<Listing> {
        let (mut homes, mut streams) = (BTreeSet::new(), BTreeSet::new());
        let mut listing = self.redis.survey(&mut |database, (name, kind)| match &*kind {
            GRAPH_TYPE => drop(homes.insert((database, name))),
            PART_TYPE => {}
            _ => drop(streams.insert(name)),
        })?;
        (self.graphs, self.streams) = (BTreeMap::new(), streams);
        for home in homes {
            let name = String::from_utf8_lossy(&home.1);
            let name = if home.0 == 0 { name.into_owned() } else { format!("db{}/{name}", home.0) };
            match self.graphs.entry(name) {
                Entry::Occupied(taken) => {
                    let cause = "another graph shows under the same name; rename one of them".into();
                    listing.gaps.push(Gap { place: taken.key().clone(), cause });
                }
                Entry::Vacant(free) => {
                    listing.places.extend(graph::places(free.key()));
                    free.insert(home);
                }
            }
        }
        listing.places.push(Place {
            name: telemetry::PLACE.into(),
            key_fields: vec![KEY.into()],
            layer: Some(Layer::Cache),
            delete_only: true,
            ..Place::default()
        });
        Ok(listing)
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        if let Some((graph, kind)) = graph::located(place) {
            let home = self.home(graph)?.ok_or_else(|| Error::Unreadable("the graph is gone".into()))?;
            return self.cypher(&home)?.read(kind, visit);
        }
        if place != telemetry::PLACE {
            return self.redis.read(place, visit);
        }
        self.settle()?;
        for name in &self.streams {
            stream::read(self.redis.link_for(0, name)?, name, &mut |item| visit(item.record()))?;
        }
        Ok(())
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let Some((graph, kind)) = graph::located(place) else {
            return self.redis.fetch(if place == telemetry::PLACE { "db0" } else { place }, keys);
        };
        let Some(home) = self.home(graph)? else { return Ok(vec![None; keys.len()]) };
        let mut cypher = self.cypher(&home)?;
        if cypher.exists()? { graph::fetch(&mut cypher, kind, keys) } else { Ok(vec![None; keys.len()]) }
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        self.redis.check_writable()?;
        let (mut positions, mut on_keys) = (Vec::new(), Vec::new());
        for (position, change) in changes.iter().enumerate().filter(|(_, it)| graph::located(&it.place).is_none()) {
            let place = match &*change.place {
                telemetry::PLACE if change.action != Action::Delete => return Err(Error::NotEditable),
                telemetry::PLACE => "db0",
                other => other,
            };
            positions.push(position);
            on_keys.push(Change { place: place.into(), ..change.clone() });
        }

        let (mut outcomes, mut touched) = (vec![Outcome::Absent; changes.len()], Vec::new());
        for (graph, steps) in graph::by_graph(changes) {
            let Some(home) = self.home(graph)? else { continue };
            self.cypher(&home)?.apply(&steps, &mut outcomes)?;
            touched.push(home.1);
        }
        for (position, outcome) in positions.into_iter().zip(self.redis.apply(&on_keys)?) {
            outcomes[position] = outcome;
        }
        // Whatever the outcomes: an earlier run may have been cut off just before this.
        touched.iter().try_for_each(|graph| telemetry::clear(&mut self.redis, graph))?;
        Ok(outcomes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        self.redis.check_writable()?;
        self.settle()?;
        for name in &self.streams {
            self.redis.link_for(0, name)?.ask::<()>(cmd("DEL").arg(name))?;
        }
        let mut are_reset = true;
        for (database, graph) in self.graphs.values() {
            let link = self.redis.link_for(*database, graph)?;
            are_reset &= link.ask_if_able::<()>(cmd("GRAPH.SLOWLOG").arg(graph).arg("RESET"))?.is_some();
        }
        let mut reclaimed = self.redis.reclaim()?;
        let note = "A graph's list of slow queries, kept in memory, may quote the erased data until an administrator \
                    runs GRAPH.SLOWLOG with RESET.";
        reclaimed.notes.extend((!are_reset).then(|| note.into()));
        Ok(reclaimed)
    }
}
