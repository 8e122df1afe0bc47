//! Finds a tenant's databases and their collections.

use std::collections::HashSet;

use serde::{Deserialize, de::IgnoredAny};
use serde_json::Value as Json;
use url::Url;

use crate::{
    Error, Gap, Record, Result,
    connectors::{
        collections::{self, Members},
        http::{self, Client, segment},
    },
};

const PAGE: usize = 100;

pub struct Catalogue {
    /// The path under which the tenant's databases are.
    databases: String,
    /// The address's database, whose collections go by their bare names.
    home: String,
}

pub struct Collection {
    /// As a place: `collection`, or `database/collection`.
    pub name: String,
    pub path: String,
    metadata: Members,
}

/// A database or a collection, as Chroma lists it.
#[derive(Deserialize)]
struct Entry {
    id: String,
    name: String,
    metadata: Option<Members>,
}

#[derive(Deserialize)]
struct Identity {
    tenant: Option<String>,
    databases: Option<Vec<String>>,
}

impl Catalogue {
    pub fn open(client: &Client, address: &Url) -> Result<Catalogue> {
        let identity: Identity = client.get("/api/v2/auth/identity")?.read()?;
        let is_named = |name: &String| !name.is_empty() && name != "*";
        let only_database = identity.databases.filter(|names| names.len() == 1).and_then(|mut names| names.pop());
        let tenant = http::option(address, "tenant").or(identity.tenant.filter(is_named));
        let home = http::option(address, "database").or(only_database.filter(is_named));
        let catalogue = Catalogue {
            databases: format!("/api/v2/tenants/{}/databases", segment(tenant.as_deref().unwrap_or("default_tenant"))),
            home: home.unwrap_or_else(|| "default_database".into()),
        };
        // Chroma lists a database that does not exist as an empty one.
        let answer = client.get(&catalogue.database(&catalogue.home))?;
        if answer.status == 404 {
            return Err(Error::BadAddress("the server has no such tenant or database; check those options".into()));
        }
        answer.read().map(|IgnoredAny| catalogue)
    }

    /// Visits every collection, and gives the databases that this account may not list.
    pub fn each(&self, client: &Client, visit: &mut dyn FnMut(Collection) -> Result<()>) -> Result<Vec<Gap>> {
        let (mut gaps, mut databases) = (Vec::new(), vec![self.home.clone()]);
        let denied = |place: String| Gap { place, cause: "this account may not list them".into() };
        let listed = list(client, &self.databases, &mut |entry| {
            databases.extend(Some(entry.name).filter(|name| *name != self.home));
            Ok(())
        });
        match listed {
            Err(Error::Denied(_) | Error::OtherKind { .. }) => gaps.push(denied("the tenant's other databases".into())),
            other => drop(other?),
        }
        for database in &databases {
            match self.each_in(client, database, visit) {
                Err(Error::Denied(_)) if *database != self.home => gaps.push(denied(format!("{database}/*"))),
                other => other?,
            }
        }
        Ok(gaps)
    }

    /// `None` only if a full listing of its database lacks it: a 404 alone could be a proxy's.
    pub fn find(&self, client: &Client, place: &str) -> Result<Option<Collection>> {
        let (database, name) = place.rsplit_once('/').unwrap_or((&self.home, place));
        let answer = client.get(&format!("{}/collections/{}", self.database(database), segment(name)))?;
        if answer.status != 404 {
            return Ok(Some(self.collection(database, answer.read()?)));
        }
        let mut found = None;
        self.each_in(client, database, &mut |collection| {
            if collection.name == place {
                found = Some(collection);
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn each_in(&self, client: &Client, database: &str, visit: &mut dyn FnMut(Collection) -> Result<()>) -> Result<()> {
        let path = format!("{}/collections", self.database(database));
        let count = || client.get(&format!("{path}_count"))?.read::<usize>();
        let before = count()?;
        let listed = list(client, &path, &mut |entry| visit(self.collection(database, entry)))?;
        if listed < before.max(count()?) {
            return Err(Error::Unreachable("its list of collections was cut short, or changed meanwhile".into()));
        }
        Ok(())
    }

    fn database(&self, name: &str) -> String {
        format!("{}/{}", self.databases, segment(name))
    }

    fn collection(&self, database: &str, entry: Entry) -> Collection {
        Collection {
            name: if database == self.home { entry.name } else { format!("{database}/{}", entry.name) },
            path: format!("{}/collections/{}", self.database(database), segment(&entry.id)),
            metadata: entry.metadata.unwrap_or_default(),
        }
    }
}

/// Goes on until a page has nothing new, as a server may give less than it was asked for. Gives the number of entries.
fn list(client: &Client, path: &str, visit: &mut dyn FnMut(Entry) -> Result<()>) -> Result<usize> {
    let (mut seen, mut offset) = (HashSet::new(), 0);
    loop {
        let page: Vec<Entry> = client.get(&format!("{path}?limit={PAGE}&offset={offset}"))?.read()?;
        let before = seen.len();
        offset += page.len();
        page.into_iter().filter(|entry| seen.insert(entry.id.clone())).try_for_each(&mut *visit)?;
        if seen.len() == before {
            return Ok(before);
        }
    }
}

/// Chroma keeps a collection's index settings among its metadata.
fn is_setting(name: &str) -> bool {
    name.starts_with("hnsw:")
}

impl Collection {
    pub fn own_metadata(mut self) -> Option<Record> {
        self.metadata.retain(|name, _| !is_setting(name));
        collections::own_metadata(&self.name, self.metadata)
    }

    /// What to send so that the collection keeps its settings and otherwise has `members`. Unlike a record's, a
    /// collection's metadata is replaced whole; but it may not be empty, so what goes is named with null.
    pub fn replacement(&self, members: Members) -> Members {
        let kept =
            |(name, value): (&String, &Json)| (name.clone(), if is_setting(name) { value.clone() } else { Json::Null });
        self.metadata.iter().map(kept).chain(members).collect()
    }
}
