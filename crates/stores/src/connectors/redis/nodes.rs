//! The processes that hold a store's keys: one server, or every primary of a cluster.

use redis::{Value as Reply, cmd};
use url::Url;

use super::link::{KIND, Link, parsed, unexpected};
use crate::{Access, Error, Result, connectors::socket::Endpoint};

const SLOTS: u16 = 16_384;

/// A run of slots, and the host and port of its primary.
type Shard = (u16, u16, String, u16);

pub struct Nodes {
    pub links: Vec<Link>,
    endpoint: Endpoint,
    /// Empty for a single server. In order of slot, each with its position in `links`.
    shards: Vec<(Shard, usize)>,
}

impl Nodes {
    pub fn open(url: &Url, access: Access) -> Result<Nodes> {
        if !url.path().trim_matches('/').bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Error::BadAddress("only a database's number may follow the port".into()));
        }
        let endpoint = Endpoint::new(url, 6379, matches!(url.scheme(), "rediss" | "falkors"))?;
        let mut first = Link::new(endpoint.clone());
        let info = first.info()?;
        if info.get("redis_version").is_empty() {
            return Err(Error::OtherKind { expected: KIND });
        }
        if [info.get("redis_mode"), info.get("server_mode")].contains(&"sentinel") {
            return Err(Error::OtherKind { expected: "a server that holds data, but a Sentinel" });
        }
        let mut nodes = Nodes { links: vec![first], endpoint, shards: Vec::new() };
        if info.get("cluster_enabled") == "1" {
            nodes.find_primaries()?;
        } else if info.get("role") == "slave" && access == Access::Write {
            return Err(Error::ReadOnly);
        } else if info.get("master_link_status") == "down" {
            return Err(Error::Unreachable("it is a replica that has lost its primary".into()));
        }
        Ok(nodes)
    }

    fn find_primaries(&mut self) -> Result<()> {
        let (shards, mut places) = (self.current_shards()?, Vec::new());
        self.shards.clear();
        for shard in shards {
            let place = (shard.2.clone(), shard.3);
            let position = places.iter().position(|known| *known == place).unwrap_or(places.len());
            if position == places.len() {
                places.push(place);
            }
            self.shards.push((shard, position));
        }
        let link = |(host, port)| {
            let mut endpoint = self.endpoint.clone();
            (endpoint.host, endpoint.port) = (host, port);
            Link::new(endpoint)
        };
        self.links = places.into_iter().map(link).collect();
        Ok(())
    }

    fn current_shards(&mut self) -> Result<Vec<Shard>> {
        let mut shards = Vec::new();
        for row in self.links[0].ask::<Vec<Vec<Reply>>>(cmd("CLUSTER").arg("SLOTS"))? {
            let [Reply::Int(_), Reply::Int(_), Reply::Array(primary), ..] = &*row else { return Err(unexpected()) };
            let [host, port, ..] = &**primary else { return Err(unexpected()) };
            let host = parsed::<Option<String>>(host.clone())?.filter(|host| !host.is_empty());
            let host = host.unwrap_or_else(|| self.endpoint.host.clone());
            shards.push((parsed(row[0].clone())?, parsed(row[1].clone())?, host, parsed(port.clone())?));
        }
        shards.sort();
        let follow = |next: u16, shard: &Shard| shard.1.checked_add(1).filter(|_| shard.0 == next);
        if shards.iter().try_fold(0, follow) != Some(SLOTS) {
            return Err(Error::Unreachable("part of the cluster has no primary".into()));
        }
        Ok(shards)
    }

    /// Fails if keys may have moved between nodes since the store was opened: a reading could have missed them.
    pub fn check_settled(&mut self) -> Result<()> {
        if self.shards.is_empty() {
            return Ok(());
        }
        let mut is_moving = !self.current_shards()?.iter().eq(self.shards.iter().map(|(shard, _)| shard));
        if is_moving {
            self.find_primaries()?;
        }
        for link in &mut self.links {
            let nodes: String = link.ask(cmd("CLUSTER").arg("NODES"))?;
            is_moving |= nodes.contains("->-") || nodes.contains("-<-");
        }
        if is_moving { Err(Error::Unreachable("the cluster is moving keys between its nodes".into())) } else { Ok(()) }
    }

    /// Keys of one slot can share a transaction. A single server has one slot.
    pub fn slot(&self, key: &[u8]) -> u16 {
        if self.shards.is_empty() {
            return 0;
        }
        let after_brace = key.splitn(2, |byte| *byte == b'{').nth(1);
        let tag = after_brace.and_then(|rest| rest.get(..rest.iter().position(|byte| *byte == b'}')?));
        let shift = |crc: u16, _| if crc & 0x8000 == 0 { crc << 1 } else { (crc << 1) ^ 0x1021 };
        let hashed = tag.filter(|tag| !tag.is_empty()).unwrap_or(key);
        hashed.iter().fold(0, |crc, byte| (0..8).fold(crc ^ (u16::from(*byte) << 8), shift)) % SLOTS
    }

    pub fn link(&mut self, database: u32, slot: u16) -> Result<&mut Link> {
        let shard = self.shards.iter().find(|((first, last, ..), _)| (*first..=*last).contains(&slot));
        let link = &mut self.links[shard.map_or(0, |(_, position)| *position)];
        link.select(database)?;
        Ok(link)
    }
}
