//! The streams in which FalkorDB keeps each graph's recent queries with their parameters.

use std::{
    thread,
    time::{Duration, Instant},
};

use redis::{Value as Reply, cmd};

use super::{Home, cypher::Cypher};
use crate::{
    Result,
    connectors::redis::{Redis, keys::Typed},
};

pub const PLACE: &str = "telemetry";

/// FalkorDB writes its telemetry at least every three seconds.
const LONGEST_DELAY: Duration = Duration::from_secs(5);

/// The streams are in database 0, wherever their graphs are.
pub fn is_one(database: u32, (name, kind): &Typed) -> bool {
    database == 0 && kind == "stream" && name.starts_with(b"telemetry{")
}

fn stream_name(graph: &[u8]) -> Vec<u8> {
    [b"telemetry{", graph, b"}"].concat()
}

fn newest(redis: &mut Redis, graph: &[u8]) -> Result<Option<Reply>> {
    let name = stream_name(graph);
    redis.link_for(0, &name)?.ask_if_able(cmd("XREVRANGE").arg(&name).arg("+").arg("-").arg("COUNT").arg(1))
}

/// Waits until the queries that have run so far are in the streams: it adds one, and sees each stream move.
pub fn settle(redis: &mut Redis, graphs: &[Home]) -> Result<()> {
    let mut awaited = Vec::new();
    for (database, graph) in graphs {
        let before = newest(redis, graph)?;
        let mut cypher = Cypher { link: redis.link_for(*database, graph)?, graph };
        let setting = cypher.link.ask_if_able::<(String, i64)>(cmd("GRAPH.CONFIG").arg("GET").arg("CMD_INFO"))?;
        if setting.is_none_or(|(_, is_on)| is_on != 0) && cypher.exists()? {
            cypher.value("RETURN 0", &[])?;
            awaited.push((graph, before));
        }
    }
    let start = Instant::now();
    for (graph, before) in awaited {
        while newest(redis, graph)? == before && start.elapsed() < LONGEST_DELAY {
            thread::sleep(Duration::from_millis(50));
        }
    }
    Ok(())
}

/// An entry can hold a fact or a vector without the name that a search would find it by, so all of them go.
pub fn clear(redis: &mut Redis, graph: &[u8]) -> Result<()> {
    let name = stream_name(graph);
    let link = redis.link_for(0, &name)?;
    if link.ask::<String>(cmd("TYPE").arg(&name))? == "stream" { link.ask(cmd("DEL").arg(&name)) } else { Ok(()) }
}
