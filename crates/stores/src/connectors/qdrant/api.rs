//! The calls of Qdrant's REST API that the connector makes.

use serde::{
    Deserialize,
    de::{DeserializeOwned, IgnoredAny},
};
use serde_json::{Value as Json, json};

use super::{id, point::Point};
use crate::{
    Error, Key, Result,
    connectors::{
        collections::{self, Members},
        http::{Client, Method, segment},
    },
};

pub struct Api(pub Client);

#[derive(Deserialize)]
struct Envelope<T> {
    result: T,
}

#[derive(Deserialize)]
pub struct Page {
    pub points: Vec<Point>,
    pub next_page_offset: Option<Json>,
}

#[derive(Deserialize)]
pub struct Config {
    pub metadata: Option<Members>,
    #[serde(default)]
    strict_mode_config: Json,
}

impl Config {
    /// Strict mode refuses a larger page.
    pub fn largest_page(&self) -> Option<usize> {
        let strict = Some(&self.strict_mode_config).filter(|strict| strict["enabled"] == true)?;
        strict["max_query_limit"].as_u64()?.try_into().ok()
    }
}

impl Api {
    /// Qdrant gives them all at once.
    pub fn collections(&self) -> Result<Vec<String>> {
        #[derive(Deserialize)]
        struct Named {
            name: String,
        }
        #[derive(Deserialize)]
        struct List {
            collections: Vec<Named>,
        }
        let list: Envelope<List> = self.0.get("/collections")?.read()?;
        let mut names: Vec<String> = list.result.collections.into_iter().map(|named| named.name).collect();
        names.sort();
        Ok(names)
    }

    pub fn config(&self, collection: &str) -> Result<Option<Config>> {
        #[derive(Deserialize)]
        struct Info {
            config: Config,
        }
        Ok(self.ask::<Info>(collection, "", None)?.map(|info| info.config))
    }

    pub fn scroll(&self, collection: &str, offset: Option<&Json>, limit: usize) -> Result<Page> {
        let request = json!({ "offset": offset, "limit": limit, "with_payload": true, "with_vector": true });
        self.ask(collection, "/points/scroll", Some(&request))?.ok_or_else(collections::gone)
    }

    pub fn count(&self, collection: &str) -> Result<u64> {
        #[derive(Deserialize)]
        struct Count {
            count: u64,
        }
        let count = self.ask::<Count>(collection, "/points/count", Some(&json!({ "exact": true })))?;
        Ok(count.ok_or_else(collections::gone)?.count)
    }

    pub fn points<'a>(&self, collection: &str, keys: impl Iterator<Item = &'a Key>) -> Result<Vec<Point>> {
        let ids: Vec<Json> = keys.filter_map(id::of_key).collect();
        let request = json!({ "ids": ids, "with_payload": true, "with_vector": true });
        Ok(self.ask(collection, "/points", Some(&request))?.unwrap_or_default())
    }

    /// Returns once every operation is visible to reads.
    pub fn write(&self, collection: &str, operations: &[Json]) -> Result<()> {
        #[derive(Deserialize)]
        struct Progress {
            status: String,
        }
        let path = format!("/collections/{}/points/batch?wait=true", segment(collection));
        let answer = self.0.json(Method::POST, &path, &json!({ "operations": operations }))?;
        if answer.status == 404 {
            return Err(Error::Unreachable("a point or its collection was deleted while it was being changed".into()));
        }
        let Envelope::<Vec<Progress>> { result } = answer.written()?;
        if result.len() != operations.len() || result.iter().any(|progress| progress.status != "completed") {
            return Err(Error::Unreachable("it accepted a change, but has not yet made it".into()));
        }
        Ok(())
    }

    pub fn merge_own_metadata(&self, collection: &str, difference: Members) -> Result<()> {
        let path = format!("/collections/{}", segment(collection));
        self.0.json(Method::PATCH, &path, &json!({ "metadata": difference }))?.written().map(|IgnoredAny| ())
    }

    /// `None` only if the list of collections lacks this one: a 404 alone could be a proxy's.
    fn ask<T: DeserializeOwned>(&self, collection: &str, path: &str, request: Option<&Json>) -> Result<Option<T>> {
        let path = format!("/collections/{}{path}", segment(collection));
        let answer = match request {
            Some(request) => self.0.json(Method::POST, &path, request)?,
            None => self.0.get(&path)?,
        };
        if answer.status == 404 && !self.collections()?.iter().any(|name| name == collection) {
            return Ok(None);
        }
        Ok(Some(answer.read::<Envelope<T>>()?.result))
    }
}
