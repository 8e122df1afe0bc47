//! Streams. An entry cannot be edited, and a deleted one stays in its block, so both need the stream written again.

use std::collections::{HashMap, HashSet};

use redis::{Cmd, Value as Reply, cmd};

use super::{
    item::{Held, Item, VisitItem},
    keys::{PAGE, Spot},
    link::{Link, parsed, unexpected},
    pairs::Pairs,
};
use crate::Result;

/// A longer stream would hold the server up for too long.
const LONGEST_REWRITE: usize = 50_000;

fn entries(name: &[u8], reply: Reply) -> Result<Vec<Item>> {
    let entry = |reply| {
        let (id, flat): (String, Vec<Vec<u8>>) = parsed(reply)?;
        let pairs = flat.as_chunks().0.iter().map(|[name, value]| (name.clone(), value.clone())).collect();
        Ok(Item { spot: Spot { name: name.into(), element: Some(id) }, held: Held::Entry(pairs) })
    };
    parsed::<Vec<Reply>>(reply)?.into_iter().map(entry).collect()
}

/// Gives the number of entries.
pub fn read(link: &mut Link, name: &[u8], visit: &mut VisitItem<'_>) -> Result<usize> {
    let (mut start, mut count) = ("-".to_owned(), 0);
    loop {
        let page = entries(name, link.ask(cmd("XRANGE").arg(name).arg(&start).arg("+").arg("COUNT").arg(PAGE))?)?;
        let last = page.get(PAGE - 1).and_then(|item| item.spot.element.clone());
        count += page.len();
        page.into_iter().try_for_each(&mut *visit)?;
        let Some(last) = last else { return Ok(count) };
        start = format!("({last}");
    }
}

pub fn find(link: &mut Link, name: &[u8], ids: &HashSet<Option<&str>>, visit: &mut VisitItem<'_>) -> Result<()> {
    if ids.contains(&None) && link.ask::<usize>(cmd("XLEN").arg(name))? == 0 {
        visit(Item::whole(name, Held::Name("stream".into())))?;
    }
    let ids = ids.iter().flatten().filter(|id| id.contains('-'));
    let questions: Vec<_> = ids.map(|id| cmd("XRANGE").arg(name).arg(id).arg(id).take()).collect();
    link.replies(&questions)?
        .into_iter()
        .try_for_each(|reply| entries(name, reply)?.into_iter().try_for_each(&mut *visit))
}

pub struct State {
    pub length: usize,
    pub has_groups: bool,
    pub may_hold_deleted: bool,
    last_id: String,
    added: Option<u64>,
}

pub fn state(link: &mut Link, name: &[u8]) -> Result<State> {
    let mut info: HashMap<String, Reply> = link.ask(cmd("XINFO").arg("STREAM").arg(name))?;
    let mut take = |name: &str| info.remove(name).unwrap_or(Reply::Nil);
    let length = parsed(take("length"))?;
    Ok(State {
        length,
        has_groups: parsed::<u64>(take("groups"))? > 0,
        may_hold_deleted: length > 0
            && parsed::<Option<String>>(take("max-deleted-entry-id"))?.is_none_or(|id| id != "0-0"),
        last_id: parsed(take("last-generated-id"))?,
        added: parsed(take("entries-added"))?,
    })
}

/// Commands that write a watched stream again with the same ids, each entry of `new` replaced or left out. `None` for
/// a stream with consumer groups, whose progress WATCH does not guard, and for a long one.
pub fn rewritten(link: &mut Link, name: &[u8], new: &HashMap<&str, Option<Pairs>>) -> Result<Option<Vec<Cmd>>> {
    let state = state(link, name)?;
    if state.has_groups || state.length > LONGEST_REWRITE {
        return Ok(None);
    }
    let mut commands = vec![cmd("DEL").arg(name).take()];
    read(link, name, &mut |item| {
        let (Some(id), Held::Entry(old)) = (&item.spot.element, &item.held) else { return Err(unexpected()) };
        if let Some(pairs) = new.get(&**id).map_or(Some(old), Option::as_ref) {
            commands.push(cmd("XADD").arg(name).arg(id).arg(pairs).take());
        }
        Ok(())
    })?;
    if commands.len() > 1 {
        let added = state.added.map(|added| ("ENTRIESADDED", added));
        commands.push(cmd("XSETID").arg(name).arg(&state.last_id).arg(added).take());
        commands.extend(expiry(link, name)?);
    }
    Ok(Some(commands))
}

/// The command that gives a key its present expiry again.
pub fn expiry(link: &mut Link, name: &[u8]) -> Result<Option<Cmd>> {
    let left: i64 = link.ask(cmd("PTTL").arg(name))?;
    Ok((left >= 0).then(|| cmd("PEXPIRE").arg(name).arg(left.max(1)).take()))
}
