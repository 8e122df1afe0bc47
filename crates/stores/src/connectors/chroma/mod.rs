//! A Chroma server, through version 2 of its API: a place for each collection in every database of one tenant.

mod catalogue;
mod paging;
mod records;

use std::collections::BTreeSet;

use base64::{Engine, engine::general_purpose::STANDARD};
use serde::de::IgnoredAny;
use serde_json::json;
use url::Url;

use self::catalogue::Catalogue;
use super::{
    collections::{
        self, OWN_METADATA,
        remote::{self, Remote, Update},
    },
    http::{self, Client, Method},
};
use crate::{Access, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Visit};

struct Chroma {
    client: Client,
    catalogue: Catalogue,
    access: Access,
}

pub fn open(address: &Url, access: Access) -> Result<Box<dyn Connector>> {
    http::allow_options(address, &["tenant", "database", "token"])?;
    let mut client = Client::new(&http::with_usual_port(address, 8000), "a Chroma server with API version 2")?;
    let mut token = http::option(address, "token");
    let mut authorization = None;
    match http::credentials(address) {
        Some((Some(user), password)) => {
            authorization = Some(format!("Basic {}", STANDARD.encode(format!("{user}:{password}"))));
        }
        Some((None, secret)) => token = token.or(Some(secret)),
        None => {}
    }
    // Which of the two headers a server looks at is a setting of its own.
    if let Some(token) = token {
        authorization = authorization.or(Some(format!("Bearer {token}")));
        client.add_header("x-chroma-token", token)?;
    }
    if let Some(authorization) = authorization {
        client.add_header("authorization", authorization)?;
    }
    let catalogue = Catalogue::open(&client, address)?;
    Ok(Box::new(Chroma { client, catalogue, access }))
}

impl Chroma {
    fn path(&self, place: &str) -> Result<String> {
        Ok(self.catalogue.find(&self.client, place)?.ok_or_else(collections::gone)?.path)
    }

    fn post(&self, place: &str, operation: &str, body: &serde_json::Value) -> Result<()> {
        let path = format!("{}/{operation}", self.path(place)?);
        self.client.json(Method::POST, &path, body)?.written().map(|IgnoredAny| ())
    }

    fn set_own_metadata(&self, record: &Record, members: collections::Members) -> Result<()> {
        let collection = self.catalogue.find(&self.client, &record.key.to_string())?.ok_or_else(collections::gone)?;
        let body = json!({ "new_metadata": collection.replacement(members) });
        self.client.json(Method::PUT, &collection.path, &body)?.written().map(|IgnoredAny| ())
    }

    fn may_write(&self) -> Result<()> {
        if self.access == Access::Write { Ok(()) } else { Err(Error::ReadOnly) }
    }
}

impl Connector for Chroma {
    fn places(&mut self) -> Result<Listing> {
        let mut places = Vec::new();
        let gaps = self.catalogue.each(&self.client, &mut |collection| {
            places.push(collections::place(&collection.name, &records::FIELDS));
            Ok(())
        })?;
        places.sort_by(|a, b| a.name.cmp(&b.name));
        places.push(collections::own_metadata_place());
        Ok(Listing { places, gaps })
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        if place == OWN_METADATA {
            // The databases that cannot be listed are gaps in `places`.
            let mut own = |collection: catalogue::Collection| collection.own_metadata().map_or(Ok(()), &mut *visit);
            return self.catalogue.each(&self.client, &mut own).map(drop);
        }
        paging::read(&self.client, &self.path(place)?, visit)
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        if place == OWN_METADATA {
            let own =
                |key: &Key| Ok(self.catalogue.find(&self.client, &key.to_string())?.and_then(|c| c.own_metadata()));
            return keys.iter().map(own).collect();
        }
        if keys.is_empty() {
            return Ok(Vec::new());
        }
        let Some(collection) = self.catalogue.find(&self.client, place)? else { return Ok(vec![None; keys.len()]) };
        remote::fetch(keys, |keys| {
            let ids: BTreeSet<String> = keys.iter().map(Key::to_string).collect();
            records::get(&self.client, &collection.path, json!({ "ids": ids }))
        })
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        self.apply_counting(changes, &mut |_| ())
    }

    fn apply_counting(&mut self, changes: &[Change], count: &mut dyn FnMut(usize)) -> Result<Vec<Outcome>> {
        if !changes.is_empty() {
            self.may_write()?;
        }
        remote::apply(self, changes, count)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        self.may_write()?;
        let notes = [
            "Chroma no longer returns the erased records, but its write queue, full-text index and vector index files \
             can still hold their text and vectors, and its schema can still hold the names of their metadata fields. \
             Neither its API nor the command chroma vacuum removes all of these.",
            "To remove them, an administrator must copy the remaining records through the API to a Chroma server with \
             an empty data folder, and then destroy the old folder and its backups.",
        ];
        Ok(Reclaimed { bytes_gone: false, notes: notes.map(Into::into).into() })
    }
}

impl Remote for Chroma {
    fn update(&mut self, place: &str, updates: &[Update]) -> Result<()> {
        if place == OWN_METADATA {
            let set = |Update { new, .. }: &Update| self.set_own_metadata(new, collections::members(new, "metadata")?);
            return updates.iter().try_for_each(set);
        }
        self.post(place, "update", &records::update(updates)?)
    }

    fn delete(&mut self, place: &str, records: &[Record]) -> Result<()> {
        if place == OWN_METADATA {
            return records.iter().try_for_each(|record| self.set_own_metadata(record, collections::Members::new()));
        }
        let ids: Vec<String> = records.iter().map(|record| record.key.to_string()).collect();
        self.post(place, "delete", &json!({ "ids": ids }))
    }
}
