//! Turns the changes to some keys of one slot into a transaction, guarded by WATCH.

use std::collections::{BTreeMap, HashMap};

use redis::{Cmd, Value as Reply, cmd};

use super::{
    item::{self, Held, Item},
    keys::{Spot, bytes},
    link::{Link, parsed},
    pairs::{self, Pairs},
    stream,
};
use crate::{Action, Change, Error, Field, Outcome, Result, Value};

pub fn in_one_transaction(link: &mut Link, changes: &[(&Spot, &Change)]) -> Result<Vec<Outcome>> {
    link.transaction(|link| {
        watch(link, changes)?;
        let mut found = item::find(link, &changes.iter().map(|(spot, _)| *spot).collect::<Vec<_>>())?;
        let mut admitted: BTreeMap<&[u8], Vec<(Item, &Action)>> = BTreeMap::new();
        let mut outcomes = Vec::with_capacity(changes.len());
        for (spot, change) in changes {
            let outcome = change.admitted_by(found.get(*spot).map(Item::record).as_ref());
            if outcome == Outcome::Done {
                admitted.entry(&spot.name).or_default().extend(found.remove(*spot).map(|item| (item, &change.action)));
            }
            outcomes.push(outcome);
        }
        let mut commands = Vec::new();
        for (name, items) in admitted {
            commands.extend(match items.first().map(|(item, _)| &item.held) {
                Some(Held::Entry(_)) => entries(link, name, &items)?,
                _ => others(link, name, &items)?,
            });
        }
        Ok((commands, outcomes))
    })
}

/// A stream's entries never change, so one that only loses some is not watched: it may be growing all the time.
fn watch(link: &mut Link, changes: &[(&Spot, &Change)]) -> Result<()> {
    let mut deleted_entries: BTreeMap<&[u8], Option<usize>> = BTreeMap::new();
    for (spot, change) in changes {
        let is_one = change.action == Action::Delete && spot.element.as_ref().is_some_and(|id| id.contains('-'));
        let count = deleted_entries.entry(&spot.name).or_insert(Some(0));
        *count = count.filter(|_| is_one).map(|count| count + 1);
    }
    let mut watched = Vec::new();
    for (name, count) in deleted_entries {
        if count.is_none() || count >= link.ask_if_able(cmd("XLEN").arg(name))? {
            watched.push(name);
        }
    }
    if watched.is_empty() { Ok(()) } else { link.ask(cmd("WATCH").arg(watched)) }
}

fn entries(link: &mut Link, name: &[u8], items: &[(Item, &Action)]) -> Result<Vec<Cmd>> {
    let mut new: HashMap<&str, Option<Pairs>> = HashMap::new();
    for (item, action) in items {
        let (Some(id), Held::Entry(old)) = (&item.spot.element, &item.held) else { return Err(Error::Locked) };
        let pairs: Pairs = match action {
            Action::Delete => Vec::new(),
            Action::Update(fields) => pairs::edited(old, fields)?.into_iter().flatten().collect(),
        };
        new.insert(id, (!pairs.is_empty()).then_some(pairs));
    }
    if items.iter().any(|(_, action)| **action != Action::Delete) {
        return stream::rewritten(link, name, &new)?.ok_or(Error::NotEditable);
    }
    // Unlike other types, an empty stream would stay, and with it whatever its name says.
    let state = stream::state(link, name)?;
    if state.length == new.len() && !state.has_groups {
        link.ask::<()>(cmd("WATCH").arg(name))?;
        if let Some(commands) = stream::rewritten(link, name, &new)? {
            return Ok(commands);
        }
    }
    Ok(vec![cmd("XDEL").arg(name).arg(new.keys().collect::<Vec<_>>()).take()])
}

/// New values are written before old ones go, so that a key is never empty in between and keeps its expiry.
fn others(link: &mut Link, name: &[u8], items: &[(Item, &Action)]) -> Result<Vec<Cmd>> {
    let on_key = |command| cmd(command).arg(name).take();
    let (mut writes, mut removals, mut mark) = (Vec::new(), Vec::new(), None);
    for (item, action) in items {
        let mut is_replaced = true;
        if let Action::Update(fields) = action {
            let new = || match &**fields {
                [only] if &*only.name == "value" => bytes(&only.value),
                _ => Err(Error::NotEditable),
            };
            is_replaced = false;
            match &item.held {
                _ if fields.is_empty() => {}
                Held::String(_) => writes.push(on_key("SET").arg(new()?).arg("KEEPTTL").take()),
                Held::Json(_) => writes.push(on_key("JSON.SET").arg(".").arg(new()?).take()),
                Held::Hash(old) => writes.extend(hash(link, name, old, fields)?),
                Held::Listed(_, positions) => {
                    let new = new()?;
                    writes.extend(positions.iter().map(|position| on_key("LSET").arg(position).arg(&new).take()));
                }
                Held::Member(old) => {
                    is_replaced = new()? != *old;
                    writes.push(on_key("SADD").arg(new()?).take());
                }
                Held::Scored(old, score) => {
                    is_replaced = new()? != *old;
                    // An equal member that is already there keeps its own score.
                    writes.push(on_key("ZADD").arg("NX").arg(score).arg(new()?).take());
                }
                Held::Point { member, vector, .. } => writes.extend(point(link, name, member, vector.len(), fields)?),
                Held::Entry(_) | Held::Name(_) => return Err(Error::NotEditable),
            }
        }
        match &item.held {
            _ if !is_replaced => {}
            // A list can only lose elements by value, so they first get one that nothing else has.
            Held::Listed(_, positions) => {
                let mark = &*mark.insert(mark.clone().map_or_else(unique_mark, Ok)?);
                writes.extend(positions.iter().map(|position| on_key("LSET").arg(position).arg(mark).take()));
            }
            Held::Member(member) => removals.push(on_key("SREM").arg(member).take()),
            Held::Scored(member, _) => removals.push(on_key("ZREM").arg(member).take()),
            Held::Point { member, .. } => removals.push(on_key("VREM").arg(member).take()),
            Held::String(_) | Held::Json(_) | Held::Hash(_) | Held::Name(_) => removals.push(on_key("DEL")),
            Held::Entry(_) => return Err(Error::Locked),
        }
    }
    removals.extend(mark.map(|mark| on_key("LREM").arg(0).arg(mark).take()));
    writes.append(&mut removals);
    Ok(writes)
}

fn unique_mark() -> Result<String> {
    let mut random = [0; 16];
    getrandom::fill(&mut random).map_err(|_| Error::Unwritable("this system gave no random numbers".into()))?;
    Ok(format!("erased-{}", hex::encode(random)))
}

fn hash(link: &mut Link, name: &[u8], old: &Pairs, fields: &[Field]) -> Result<Vec<Cmd>> {
    let (mut writes, mut removals) = (Vec::new(), Vec::new());
    for (old, new) in old.iter().zip(pairs::edited(old, fields)?) {
        if new.as_ref().is_none_or(|new| new.0 != old.0) {
            removals.push(cmd("HDEL").arg(name).arg(&old.0).take());
        }
        let Some((field, value)) = new.filter(|new| new != old) else { continue };
        writes.push(cmd("HSET").arg(name).arg(&field).arg(value).take());
        // Since Redis 7.4 a field can have its own expiry, which HSET clears.
        let expiry = link.ask_if_able::<Vec<i64>>(cmd("HPEXPIRETIME").arg(name).arg("FIELDS").arg(1).arg(&old.0))?;
        if let Some(&[time @ 0..=i64::MAX]) = expiry.as_deref() {
            writes.push(cmd("HPEXPIREAT").arg(name).arg(time).arg("FIELDS").arg(1).arg(&field).take());
        }
    }
    writes.append(&mut removals);
    Ok(writes)
}

fn point(link: &mut Link, name: &[u8], member: &[u8], length: usize, fields: &[Field]) -> Result<Vec<Cmd>> {
    let mut write = |field: &Field| match (&*field.name, &field.value) {
        ("attributes", new) => Ok(cmd("VSETATTR").arg(name).arg(member).arg(bytes(new)?).take()),
        ("vector", Value::Vector(new)) if new.len() == length => {
            let mut info: HashMap<String, Reply> = link.ask(cmd("VINFO").arg(name))?;
            let mut take = |name: &str| info.remove(name).unwrap_or(Reply::Nil);
            // VADD must repeat how the set was made. A set that projects its vectors shows only the result.
            let is_projected = parsed::<Option<u64>>(take("projection-input-dim"))?.is_some_and(|input| input > 0);
            let packing = match &*parsed::<String>(take("quant-type"))? {
                "int8" if !is_projected => "Q8",
                "bin" if !is_projected => "BIN",
                "f32" if !is_projected => "NOQUANT",
                _ => return Err(Error::NotEditable),
            };
            let links: u64 = parsed(take("hnsw-m"))?;
            Ok(cmd("VADD")
                .arg(name)
                .arg("VALUES")
                .arg(length)
                .arg(new)
                .arg(member)
                .arg(packing)
                .arg("M")
                .arg(links)
                .take())
        }
        _ => Err(Error::NotEditable),
    };
    fields.iter().map(&mut write).collect()
}
