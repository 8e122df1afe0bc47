//! Has each primary write its files again from what it now holds.

use std::{
    collections::{BTreeSet, HashMap},
    thread,
    time::{Duration, Instant},
};

use redis::cmd;

use super::{
    keys,
    link::{Info, Link},
    nodes::Nodes,
    stream,
};
use crate::{Error, Reclaimed, Result};

const LONGEST_WAIT: Duration = Duration::from_secs(1_800);

const SNAPSHOT: &str = "The server did not write a new snapshot, so its old one may hold the erased data until an \
                        administrator runs SAVE.";
const LOG: &str = "The server did not rewrite its append-only file, which holds the erased data until an \
                   administrator runs BGREWRITEAOF.";
const STREAMS: &str = "A stream could not be written again, so the server's files may hold its deleted entries until \
                       an administrator trims it past them and then runs SAVE and BGREWRITEAOF.";
const REPLICAS: &str = "The server has replicas, whose files may hold the erased data until an administrator runs \
                        SAVE and BGREWRITEAOF on each.";
const SLOW_LOG: &str = "The server's list of slow commands, kept in memory, may quote the erased data until an \
                        administrator runs SLOWLOG RESET.";

pub fn every_primary(nodes: &mut Nodes) -> Result<Reclaimed> {
    nodes.check_settled()?;
    let mut notes = BTreeSet::new();
    for link in &mut nodes.links {
        let steps = [
            (compact_streams(link)?, STREAMS),
            (link.ask_if_able::<()>(cmd("SLOWLOG").arg("RESET"))?.is_some(), SLOW_LOG),
            (save(link)?, SNAPSHOT),
            (rewrite_log(link)?, LOG),
            (link.info()?.get("connected_slaves") == "0", REPLICAS),
        ];
        notes.extend(steps.into_iter().filter(|(is_done, _)| !is_done).map(|(_, note)| note));
    }
    let bytes_gone = notes.iter().all(|note| *note == SLOW_LOG);
    Ok(Reclaimed { bytes_gone, notes: notes.into_iter().map(Into::into).collect() })
}

fn compact_streams(link: &mut Link) -> Result<bool> {
    let mut all_done = true;
    for database in link.info()?.databases() {
        keys::walk(link, database, &mut |link, page| {
            for (name, _) in page.iter().filter(|(_, kind)| kind == "stream") {
                let compacted = link.transaction(|link| {
                    link.ask::<()>(cmd("WATCH").arg(name))?;
                    if link.ask::<usize>(cmd("XLEN").arg(name))? == 0 || !stream::state(link, name)?.may_hold_deleted {
                        return Ok((Vec::new(), true));
                    }
                    let commands = stream::rewritten(link, name, &HashMap::new())?;
                    Ok(commands.map_or((Vec::new(), false), |commands| (commands, true)))
                });
                all_done &= match compacted {
                    Err(Error::Locked | Error::Denied(_)) => false,
                    other => other?,
                };
            }
            Ok(())
        })?;
    }
    Ok(all_done)
}

/// Waits until no file is being written: one that was begun earlier may hold what has since been erased.
fn when_idle(link: &mut Link) -> Result<Option<Info>> {
    let start = Instant::now();
    while start.elapsed() < LONGEST_WAIT {
        let info = link.info()?;
        let work = ["rdb_bgsave_in_progress", "aof_rewrite_in_progress", "aof_rewrite_scheduled"];
        if work.iter().all(|name| info.get(name) != "1") {
            return Ok(Some(info));
        }
        thread::sleep(Duration::from_millis(50));
    }
    Ok(None)
}

fn save(link: &mut Link) -> Result<bool> {
    let Some(info) = when_idle(link)? else { return Ok(false) };
    let schedule = link.ask_if_able::<Vec<String>>(cmd("CONFIG").arg("GET").arg("save"))?;
    // A server that keeps nothing on disk must not be made to.
    if schedule.is_some_and(|setting| setting == ["save", ""])
        && ["aof_enabled", "rdb_saves", "rdb_last_load_keys_loaded"].iter().all(|name| info.get(name) == "0")
    {
        return Ok(true);
    }
    Ok(link.patiently(LONGEST_WAIT, |link| link.ask_if_able::<()>(&cmd("SAVE")))?.is_some())
}

fn rewrite_log(link: &mut Link) -> Result<bool> {
    let Some(info) = when_idle(link)? else { return Ok(false) };
    if info.get("aof_enabled") == "0" {
        return Ok(true);
    }
    if link.ask_if_able::<()>(&cmd("BGREWRITEAOF"))?.is_none() {
        return Ok(false);
    }
    Ok(when_idle(link)?.is_some_and(|info| info.get("aof_last_bgrewrite_status") == "ok"))
}
