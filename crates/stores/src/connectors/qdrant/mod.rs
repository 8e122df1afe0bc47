//! A Qdrant server, through its REST API: a place for each collection.

mod api;
pub(super) mod id;
mod point;

use serde_json::Value as Json;
use url::Url;

use self::{api::Api, point::Point};
use super::{
    collections::{
        self, Members, OWN_METADATA,
        remote::{self, Remote, Update},
    },
    http::{self, Client},
};
use crate::{Access, Change, Connector, Error, Gap, Key, Listing, Outcome, Reclaimed, Record, Result, Visit};

const PAGE: usize = 256;

struct Qdrant {
    api: Api,
    access: Access,
}

pub fn open(address: &Url, access: Access) -> Result<Box<dyn Connector>> {
    http::allow_options(address, &["api_key"])?;
    let mut client = Client::new(&http::with_usual_port(address, 6333), "a Qdrant server's REST API")?;
    if let Some(key) = http::option(address, "api_key").or(http::credentials(address).map(|(_, secret)| secret)) {
        client.add_header("api-key", key)?;
    }
    let api = Api(client);
    api.collections()?;
    Ok(Box::new(Qdrant { api, access }))
}

impl Qdrant {
    fn own_metadata(&self, collection: &str) -> Result<Option<Record>> {
        let members = self.api.config(collection)?.and_then(|config| config.metadata);
        Ok(collections::own_metadata(collection, members.unwrap_or_default()))
    }

    fn set_own_metadata(&self, old: &Record, members: Members) -> Result<()> {
        let difference = collections::difference(&collections::members(old, "metadata")?, members);
        self.api.merge_own_metadata(&old.key.to_string(), difference)
    }

    /// Pages go by id, so another client's deletions cannot make it skip a point.
    fn scroll(&self, collection: &str, visit: &mut Visit<'_>) -> Result<()> {
        let config = self.api.config(collection)?.ok_or_else(collections::gone)?;
        let mut size = config.largest_page().map_or(PAGE, |largest| largest.clamp(1, PAGE));
        let (before, mut seen, mut offset) = (self.api.count(collection)?, 0, None);
        loop {
            let page = remote::shrinking(&mut size, |size| self.api.scroll(collection, offset.as_ref(), size))?;
            seen += page.points.len() as u64;
            page.points.iter().try_for_each(|point| visit(point.record()?))?;
            match page.next_page_offset {
                None => break,
                Some(next) if offset.as_ref().is_none_or(|last| rank(last) < rank(&next)) => offset = Some(next),
                Some(_) => return Err(Error::Unreadable("its pages do not advance".into())),
            }
        }
        if seen < before.min(self.api.count(collection)?) {
            return Err(Error::Unreadable("it listed fewer points than it counts".into()));
        }
        Ok(())
    }

    fn may_write(&self) -> Result<()> {
        if self.access == Access::Write { Ok(()) } else { Err(Error::ReadOnly) }
    }
}

/// Qdrant orders numbers before UUIDs.
fn rank(id: &Json) -> (Option<&str>, Option<u64>) {
    (id.as_str(), id.as_u64())
}

impl Connector for Qdrant {
    fn places(&mut self) -> Result<Listing> {
        let mut listing = Listing::default();
        for name in self.api.collections()? {
            match self.api.config(&name) {
                Ok(_) => listing.places.push(collections::place(&name, &["id", "payload"])),
                Err(Error::Denied(_)) => {
                    listing.gaps.push(Gap { place: name, cause: "this key may not read it".into() })
                }
                Err(error) => return Err(error),
            }
        }
        listing.places.push(collections::own_metadata_place());
        Ok(listing)
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        if place != OWN_METADATA {
            return self.scroll(place, visit);
        }
        self.api.collections()?.iter().try_for_each(|name| match self.own_metadata(name) {
            // That collection is a gap in `places`.
            Err(Error::Denied(_)) => Ok(()),
            record => record?.map_or(Ok(()), &mut *visit),
        })
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        if place == OWN_METADATA {
            return keys.iter().map(|key| self.own_metadata(&key.to_string())).collect();
        }
        remote::fetch(keys, |keys| self.api.points(place, keys.iter())?.iter().map(Point::record).collect())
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
            "Qdrant no longer returns the erased points, but its segment files and write-ahead log can still hold \
             their text and vectors until it rewrites them, which its API does not confirm.",
            "To be sure, an administrator must copy the remaining points to new collections and delete the old ones. \
             Snapshots made before the erasure must be deleted too.",
        ];
        Ok(Reclaimed { bytes_gone: false, notes: notes.map(Into::into).into() })
    }
}

impl Remote for Qdrant {
    fn update(&mut self, place: &str, updates: &[Update]) -> Result<()> {
        if place == OWN_METADATA {
            let set = |Update { old, new }: &Update| self.set_own_metadata(old, collections::members(new, "metadata")?);
            return updates.iter().try_for_each(set);
        }
        // A record has only a digest of a sparse or multi-vector, and writing a point whole takes the vector itself.
        let points = self.api.points(place, updates.iter().map(|update| &update.old.key))?;
        let records = points.iter().map(Point::record).collect::<Result<Vec<_>>>()?;
        let operation = |update: &Update| match records.iter().position(|record| *record == update.old) {
            Some(position) => points[position].update(update),
            None => Err(Error::Unreachable("another client changed a point at the same moment".into())),
        };
        self.api.write(place, &updates.iter().map(operation).collect::<Result<Vec<_>>>()?)
    }

    fn delete(&mut self, place: &str, records: &[Record]) -> Result<()> {
        if place == OWN_METADATA {
            return records.iter().try_for_each(|record| self.set_own_metadata(record, Members::new()));
        }
        self.api.write(place, &point::deletions(records))
    }
}
