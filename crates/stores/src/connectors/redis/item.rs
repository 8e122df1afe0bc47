//! Reads each type of key into records.

use std::collections::{BTreeMap, HashMap, HashSet};

use redis::{Cmd, Value as Reply, cmd};
use sha2::{Digest, Sha256};

use super::{
    keys::{self, FORBIDDEN, PAGE, Spot, Typed, key_field, value},
    link::{Link, parsed},
    pairs::{self, Pairs},
    stream,
};
use crate::{Error, Field, Record, Result, Value};

pub const JSON: &str = "ReJSON-RL";
const COLLECTIONS: [&str; 5] = ["list", "set", "zset", "stream", "vectorset"];

pub fn is_readable(kind: &str) -> bool {
    ["none", "string", "hash", JSON].contains(&kind) || COLLECTIONS.contains(&kind)
}

/// A record as the server holds it.
#[derive(Clone)]
pub struct Item {
    pub spot: Spot,
    pub held: Held,
}

#[derive(Clone)]
pub enum Held {
    String(Vec<u8>),
    Json(Vec<u8>),
    Hash(Pairs),
    /// Equal elements of a list are one record, with all their positions.
    Listed(Vec<u8>, Vec<usize>),
    Member(Vec<u8>),
    Scored(Vec<u8>, String),
    Entry(Pairs),
    Point {
        member: Vec<u8>,
        vector: Vec<f32>,
        attributes: Option<Vec<u8>>,
    },
    /// Only the key's name can be read: an empty stream, or a module's type.
    Name(String),
}

pub type VisitItem<'a> = dyn FnMut(Item) -> Result<()> + 'a;

impl Item {
    pub fn whole(name: &[u8], held: Held) -> Item {
        Item { spot: Spot { name: name.into(), element: None }, held }
    }

    fn element(name: &[u8], element: &[u8], held: Held) -> Item {
        Item { spot: Spot { name: name.into(), element: Some(hex::encode(digest(element))) }, held }
    }

    pub fn record(&self) -> Record {
        let plain = |bytes: &Vec<u8>| Field::new("value", value(bytes.clone()));
        let mut fields = vec![key_field(&self.spot.name)];
        match &self.held {
            Held::String(bytes) | Held::Json(bytes) | Held::Listed(bytes, _) | Held::Member(bytes) => {
                fields.push(plain(bytes));
            }
            Held::Hash(pairs) => fields.extend(pairs::fields(pairs)),
            Held::Scored(member, score) => fields.extend([plain(member), Field::new("@score", Value::text(score))]),
            Held::Entry(pairs) => {
                fields.push(Field::new("@id", Value::Text(self.spot.element.clone().unwrap_or_default())));
                fields.extend(pairs::fields(pairs));
            }
            Held::Point { member, vector, attributes } => fields.extend([
                plain(member),
                Field::new("attributes", attributes.clone().map_or(Value::Null, value)),
                Field::new("vector", Value::Vector(vector.clone())),
            ]),
            Held::Name(kind) => fields.push(Field::new("@type", Value::text(kind))),
        }
        Record { key: self.spot.key(), fields }
    }
}

fn digest(element: &[u8]) -> [u8; 16] {
    let whole = Sha256::digest(element);
    std::array::from_fn(|position| whole[position])
}

/// Gives every record in these keys.
pub fn read(link: &mut Link, keys: &[Typed], visit: &mut VisitItem<'_>) -> Result<()> {
    let question = |(name, kind): &Typed| match &**kind {
        "string" => Some(cmd("GET").arg(name).take()),
        "hash" => Some(cmd("HGETALL").arg(name).take()),
        JSON => Some(cmd("JSON.GET").arg(name).take()),
        _ => None,
    };
    let mut replies = link.replies(&keys.iter().filter_map(question).collect::<Vec<Cmd>>())?.into_iter();
    for (name, kind) in keys {
        let mut reply = || replies.next().unwrap_or(Reply::Nil);
        let held = match &**kind {
            "none" => None,
            "string" => parsed::<Option<_>>(reply())?.map(Held::String),
            JSON => parsed::<Option<_>>(reply())?.map(Held::Json),
            "hash" => {
                let sorted: BTreeMap<Vec<u8>, Vec<u8>> = parsed(reply())?;
                (!sorted.is_empty()).then(|| Held::Hash(sorted.into_iter().collect()))
            }
            "list" => list(link, name, visit).map(|()| None)?,
            "set" | "zset" => members(link, name, kind == "zset", visit).map(|()| None)?,
            "vectorset" => points(link, name, &|_| true, visit).map(|()| None)?,
            "stream" => (stream::read(link, name, visit)? == 0).then(|| Held::Name(kind.clone())),
            FORBIDDEN => return Err(Error::Denied("this account may not read some of the keys".into())),
            _ => Some(Held::Name(kind.clone())),
        };
        held.map_or(Ok(()), |held| visit(Item::whole(name, held)))?;
    }
    Ok(())
}

/// The records at these spots. A collection is gone through once, however many of its elements are wanted.
pub fn find(link: &mut Link, spots: &[&Spot]) -> Result<HashMap<Spot, Item>> {
    let mut by_name: BTreeMap<&[u8], HashSet<Option<&str>>> = BTreeMap::new();
    for spot in spots {
        by_name.entry(&spot.name).or_default().insert(spot.element.as_deref());
    }
    let mut found = HashMap::new();
    let mut keep = |item: Item| {
        if by_name.get(&*item.spot.name).is_some_and(|wanted| wanted.contains(&item.spot.element.as_deref())) {
            match (found.get_mut(&item.spot), item.held) {
                (Some(Item { held: Held::Listed(_, all), .. }), Held::Listed(_, more)) => all.extend(more),
                (_, held) => drop(found.insert(item.spot.clone(), Item { spot: item.spot, held })),
            }
        }
        Ok(())
    };
    let mut others = Vec::new();
    let typed = keys::typed(link, by_name.keys().map(|name| name.to_vec()).collect())?;
    for ((name, kind), wanted) in typed.into_iter().zip(by_name.values()) {
        match &*kind {
            "stream" => stream::find(link, &name, wanted, &mut keep)?,
            "list" => list_positions(link, &name, &mut keep)?.then_some(()).ok_or(Error::Locked)?,
            "vectorset" => {
                points(link, &name, &|member| wanted.contains(&Some(&*hex::encode(digest(member)))), &mut keep)?;
            }
            _ => others.push((name, kind)),
        }
    }
    read(link, &others, &mut keep)?;
    Ok(found)
}

fn list(link: &mut Link, name: &[u8], visit: &mut VisitItem<'_>) -> Result<()> {
    let mut seen = HashSet::new();
    let mut once = |item: Item| match &item.held {
        Held::Listed(element, _) if !seen.insert(digest(element)) => Ok(()),
        _ => visit(item),
    };
    for _ in 0..5 {
        if list_positions(link, name, &mut once)? {
            return Ok(());
        }
    }
    Err(Error::Unreachable("a long list kept shifting while it was read".into()))
}

/// Pages overlap by one element. False if that element moved, so that others may have been skipped.
fn list_positions(link: &mut Link, name: &[u8], visit: &mut VisitItem<'_>) -> Result<bool> {
    const STEP: usize = 1_000;
    let (mut start, mut overlap) = (0, None);
    loop {
        let mut page: Vec<Vec<u8>> = link.ask(cmd("LRANGE").arg(name).arg(start).arg(start + STEP))?;
        if overlap.is_some() && overlap.as_ref() != page.first() {
            return Ok(false);
        }
        overlap = if page.len() > STEP { page.pop() } else { None };
        for (offset, element) in page.iter().enumerate() {
            visit(Item::element(name, element, Held::Listed(element.clone(), vec![start + offset])))?;
        }
        if overlap.is_none() {
            return Ok(true);
        }
        start += STEP;
    }
}

fn members(link: &mut Link, name: &[u8], is_sorted: bool, visit: &mut VisitItem<'_>) -> Result<()> {
    let mut cursor = "0".to_owned();
    loop {
        let page: Vec<Vec<u8>>;
        let scan = if is_sorted { "ZSCAN" } else { "SSCAN" };
        (cursor, page) = link.ask(cmd(scan).arg(name).arg(&cursor).arg("COUNT").arg(PAGE))?;
        for row in page.chunks(1 + usize::from(is_sorted)) {
            let held = match row.get(1).map(|score| String::from_utf8_lossy(score)) {
                // The same score is spelled differently by a small set and a large one.
                Some(score) => {
                    Held::Scored(row[0].clone(), score.parse().map_or(score.to_string(), |x: f64| x.to_string()))
                }
                None => Held::Member(row[0].clone()),
            };
            visit(Item::element(name, &row[0], held))?;
        }
        if cursor == "0" {
            return Ok(());
        }
    }
}

fn points(link: &mut Link, name: &[u8], is_wanted: &dyn Fn(&[u8]) -> bool, visit: &mut VisitItem<'_>) -> Result<()> {
    // Redis 8.2 cannot page a vector set. Asked for more members than there are, it gives each once.
    let mut members: Vec<Vec<u8>> = link.ask(cmd("VRANDMEMBER").arg(name).arg(i32::MAX))?;
    members.retain(|member| is_wanted(member));
    for page in members.chunks(PAGE) {
        let ask = |command| page.iter().map(|member| cmd(command).arg(name).arg(member).take()).collect::<Vec<_>>();
        let vectors = link.all::<Option<Vec<f32>>>(&ask("VEMB"))?;
        for ((member, vector), attributes) in page.iter().zip(vectors).zip(link.all(&ask("VGETATTR"))?) {
            let Some(vector) = vector else { continue };
            visit(Item::element(name, member, Held::Point { member: member.clone(), vector, attributes }))?;
        }
    }
    Ok(())
}
