//! A server's databases, and whether this account sees all that is in each.

use std::collections::BTreeMap;

use crate::{
    Gap, Listing,
    connectors::graph::{self, Properties, Property},
};

fn text<'a>(row: &'a Properties, column: &str) -> &'a str {
    row.get(column).and_then(Property::as_text).unwrap_or_default()
}

/// Those rows of `SHOW DATABASES` that hold graphs. A composite database only points to others.
fn with_graphs(databases: &[Properties]) -> impl Iterator<Item = &Properties> {
    databases
        .iter()
        .filter(|row| !["system", "composite", "graph shard", "property shard"].contains(&text(row, "type")))
}

pub fn are_read_only(databases: &[Properties]) -> bool {
    with_graphs(databases).next().is_some() && with_graphs(databases).all(|row| text(row, "access") == "read-only")
}

/// `privileges` is empty where the server has no such thing.
pub fn listing(databases: &[Properties], privileges: &[Properties]) -> Listing {
    // A cluster gives a row for each copy of a database.
    let mut states: BTreeMap<&str, (bool, bool)> = BTreeMap::new();
    for row in with_graphs(databases) {
        let (is_online, is_home) = states.entry(text(row, "name")).or_default();
        *is_online |= text(row, "currentStatus") == "online";
        *is_home |= row.get("home") == Some(&Property::Boolean(true));
    }
    let mut listing = Listing::default();
    let gap = |place: &str, cause: &str| Gap { place: place.into(), cause: cause.into() };
    if states.is_empty() {
        listing.gaps.push(gap("databases", "this account sees no database"));
    }
    for (name, (is_online, is_home)) in states {
        if !is_online {
            listing.gaps.push(gap(name, "the database is not online"));
            continue;
        }
        listing.places.extend(graph::places(name));
        if !privileges.is_empty() && !sees_everything(privileges, name, is_home) {
            listing.gaps.push(gap(name, "this account's privileges hide some nodes, relationships or properties"));
        }
    }
    listing
}

/// Neo4j leaves out what an account may not see without a word, in counts too.
fn sees_everything(privileges: &[Properties], database: &str, is_home: bool) -> bool {
    let applies = |row: &&Properties| match text(row, "graph") {
        "HOME" | "DEFAULT" => is_home,
        graph => graph == "*" || graph == database,
    };
    let on_reading = |row: &&Properties| ["match", "traverse", "read"].contains(&text(row, "action"));
    let rows: Vec<_> = privileges.iter().filter(applies).filter(on_reading).collect();
    let grants = |segment, action| {
        rows.iter().any(|row| {
            text(row, "segment") == segment
                && ["match", action].contains(&text(row, "action"))
                && (action == "traverse" || text(row, "resource") == "all_properties")
        })
    };
    rows.iter().all(|row| text(row, "access") == "GRANTED")
        && ["NODE(*)", "RELATIONSHIP(*)"]
            .into_iter()
            .all(|segment| grants(segment, "traverse") && grants(segment, "read"))
}
