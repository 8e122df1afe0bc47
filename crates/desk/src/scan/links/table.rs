//! The links between the places of one scan, and what a record holds at their ends.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use stores::{
    Tie,
    content::Pattern,
    profile::{self, Link, Profile},
};

use crate::scan::{
    Opened, Reading,
    owner::{Owner, Ownership},
    reading::At,
};

/// A value at one link, which is named by its position in the table.
pub(in crate::scan) type Linked = (usize, String);

/// A value by which other records may refer to this one.
pub(in crate::scan) struct Offer {
    pub linked: Linked,
    /// The part of the value that a referring record holds in one piece.
    pub needle: String,
}

/// The values by which a record refers to others at one link, each with its leaf.
pub(in crate::scan) struct Seek {
    pub link: usize,
    pub values: Vec<(String, usize)>,
    /// Nothing about the record itself keeps it from going with them.
    pub may_follow: bool,
}

pub(in crate::scan) struct Row {
    /// The same at every scan.
    pub name: String,
    pub link: Link,
    pub from: HashSet<At>,
    pub to: HashSet<At>,
    /// No two records can offer the same value.
    pub is_unique: bool,
}

pub(in crate::scan) struct LinkTable {
    pub rows: Vec<Row>,
}

impl LinkTable {
    pub fn new(reading: &Reading<'_>, profiles: &[Arc<Profile>]) -> LinkTable {
        let mut rows: Vec<Row> = Vec::new();
        let mut positions = HashMap::new();
        for (store, open) in reading.stores.iter().enumerate() {
            for link in profile::links(&open.places, profiles) {
                let scope = if link.across_stores { String::new() } else { open.target.id.to_string() };
                let name = format!("{scope}/{}", link.name);
                let position = *positions.entry(name.clone()).or_insert(rows.len());
                if position == rows.len() {
                    let is_unique = !link.across_stores;
                    rows.push(Row { name, link, from: HashSet::new(), to: HashSet::new(), is_unique });
                }
                let row = &mut rows[position];
                for (place, meaning) in open.places.iter().enumerate() {
                    if row.link.from.may_be_in(meaning) {
                        row.from.insert(At { store, place });
                        let key = meaning.place.key_fields.iter().map(|field| Pattern::field(field));
                        row.is_unique &= row.from.len() == 1 && key.eq(row.link.from.fields.iter().cloned());
                    }
                    if row.link.to.may_be_in(meaning) {
                        row.to.insert(At { store, place });
                    }
                }
            }
        }
        rows.retain(|row| !row.to.is_empty());
        LinkTable { rows }
    }

    pub fn offers(&self, at: At, opened: &Opened<'_>, owner: Owner) -> Vec<Offer> {
        let rows = self.rows.iter().enumerate().filter(|(_, row)| row.from.contains(&at));
        let rows = rows.filter(|(_, row)| !row.link.ignore_unowned || owner != Owner::Nobody);
        let offers = rows.flat_map(|(link, row)| {
            row.link.from.values(&opened.meaning, &opened.leaves).into_iter().map(move |(value, leaf)| Offer {
                linked: (link, value),
                needle: opened.leaves[leaf].link_value().unwrap_or_default(),
            })
        });
        offers.collect()
    }

    pub fn seeks(&self, at: At, opened: &Opened<'_>, ownership: &Ownership, is_vector_row: bool) -> Vec<Seek> {
        let rows = self.rows.iter().enumerate().filter(|(_, row)| row.to.contains(&at));
        let seeks = rows.map(|(position, Row { link, .. })| {
            let values = link.to.values(&opened.meaning, &opened.leaves);
            // `user_id` may hold the row number of the person's entry in a table of users.
            let links_its_owner = values.iter().any(|(_, leaf)| ownership.leaves.contains(leaf));
            let is_free = ownership.owner != Owner::Other || links_its_owner || is_vector_row;
            let may_follow = link.tie == Tie::Edge || link.belongs && (link.support || is_free);
            Seek { link: position, values, may_follow: may_follow && !link.spares(&opened.leaves) }
        });
        seeks.filter(|seek| !seek.values.is_empty()).collect()
    }
}
