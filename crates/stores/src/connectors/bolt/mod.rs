//! A server that speaks Bolt, such as Neo4j: two places for each database.

mod catalog;
mod cypher;
pub(crate) mod packstream;
mod session;

use url::Url;

use self::session::Session;
use super::{
    graph::{self, Kind, Properties},
    socket::Endpoint,
};
use crate::{Access, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Visit};

const NOTES: [&str; 2] = [
    "Bolt has no command that clears deleted data from the server's files. The store files, indexes and transaction \
     logs may hold it until an administrator copies the database into a new one and removes the old one with its \
     logs; on a hosted service, ask the provider.",
    "The server's query log, if it is on, may quote the erased data until an administrator removes it.",
];

pub fn open(url: &Url, access: Access) -> Result<Box<dyn Connector>> {
    if !url.path().trim_matches('/').is_empty() {
        return Err(Error::BadAddress("no database is named after the port, since all are read".into()));
    }
    let endpoint = Endpoint::new(url, 7687, url.scheme().ends_with("+s"))?;
    let mut bolt = Bolt { endpoint, is_routed: url.scheme().starts_with("neo4j"), access, session: None };
    if catalog::are_read_only(&bolt.show("SHOW DATABASES")?) && access == Access::Write {
        return Err(Error::ReadOnly);
    }
    Ok(Box::new(bolt))
}

struct Bolt {
    endpoint: Endpoint,
    is_routed: bool,
    access: Access,
    session: Option<Session>,
}

impl Bolt {
    fn transaction<T>(
        &mut self,
        database: &str,
        access: Access,
        work: impl FnOnce(&mut Session) -> Result<T>,
    ) -> Result<T> {
        let mut session = self.session.take().map_or_else(|| Session::open(&self.endpoint, self.is_routed), Ok)?;
        session.begin(database, access)?;
        let result = work(&mut session)?;
        session.commit()?;
        self.session = Some(session);
        Ok(result)
    }

    fn show(&mut self, command: &str) -> Result<Vec<Properties>> {
        self.transaction("system", Access::Read, |session| session.table(command))
    }
}

fn located(place: &str) -> Result<(&str, Kind)> {
    graph::located(place).ok_or_else(|| Error::Unreadable("the server has no such place".into()))
}

impl Connector for Bolt {
    fn places(&mut self) -> Result<Listing> {
        let privileges = match self.show("SHOW USER PRIVILEGES") {
            Err(error) if error == session::unsupported() => Vec::new(),
            other => other?,
        };
        Ok(catalog::listing(&self.show("SHOW DATABASES")?, &privileges))
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        let (database, kind) = located(place)?;
        self.transaction(database, Access::Read, |session| session.read(kind, visit))
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        let (database, kind) = located(place)?;
        // In a cluster, only the member that takes the writes is sure to show them.
        self.transaction(database, self.access, |session| graph::fetch(session, kind, keys))
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        if self.access == Access::Read && !changes.is_empty() {
            return Err(Error::ReadOnly);
        }
        changes.iter().try_for_each(|change| located(&change.place).map(drop))?;
        let mut outcomes = vec![Outcome::Absent; changes.len()];
        for (database, steps) in graph::by_graph(changes) {
            for (position, outcome) in self.transaction(database, Access::Write, |session| session.apply(&steps))? {
                outcomes[position] = outcome;
            }
        }
        Ok(outcomes)
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        Ok(Reclaimed { bytes_gone: false, notes: NOTES.map(Into::into).into() })
    }
}
