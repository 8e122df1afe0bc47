//! A PostgreSQL database: a place for each table and materialised view of every schema.

mod apply;
mod catalog;
mod column;
mod errors;
mod reclaim;
mod session;
mod settings;
mod stream;
mod table;
mod views;
mod wal;
mod write;

use url::Url;

use self::{catalog::Catalog, session::Session, settings::Settings};
use crate::{
    Access, Change, Connector, Error, Key, Listing, Outcome, Reclaimed, Record, Result, Visit, content::Sieve,
};

pub fn open(url: &Url, access: Access) -> Result<Box<dyn Connector>> {
    let settings = Settings::parse(url)?;
    let session = Session::connect(&settings)?;
    // True of a standby too.
    if access == Access::Write && session.value("SELECT current_setting('transaction_read_only')::bool", &[])? {
        return Err(Error::ReadOnly);
    }
    Ok(Box::new(Postgres { settings, access, session: Some(session), catalog: Catalog::default() }))
}

struct Postgres {
    settings: Settings,
    access: Access,
    session: Option<Session>,
    catalog: Catalog,
}

impl Postgres {
    /// After an error the connection is closed, which rolls back and ends whatever the server was sending.
    fn transaction<T>(&mut self, access: Access, work: impl FnOnce(&Session, &mut Catalog) -> Result<T>) -> Result<T> {
        // The server may have closed a connection that sat idle.
        let session = match self.session.take().filter(|session| session.begin(access).is_ok()) {
            Some(session) => session,
            None => {
                let session = Session::connect(&self.settings)?;
                session.begin(access)?;
                session
            }
        };
        let result = work(&session, &mut self.catalog)?;
        session.run_long("COMMIT")?;
        self.session = Some(session);
        Ok(result)
    }

    fn stream(
        &mut self,
        place: &str,
        condition: &str,
        sieve: Option<&Sieve<'_>>,
        visit: &mut Visit<'_>,
    ) -> Result<u64> {
        self.transaction(Access::Read, |session, catalog| {
            let table = catalog.find(session, place)?.ok_or_else(|| Error::Unreadable("the table is gone".into()))?;
            table.forbid_hidden_rows(session)?;
            stream::rows(session, table, condition, sieve, visit)
        })
    }
}

impl Connector for Postgres {
    fn places(&mut self) -> Result<Listing> {
        self.catalog = self.transaction(Access::Read, |session, _| Catalog::read(session))?;
        Ok(self.catalog.listing())
    }

    fn read(&mut self, place: &str, visit: &mut Visit<'_>) -> Result<()> {
        self.stream(place, "true", None, visit).map(drop)
    }

    fn sift(&mut self, place: &str, sieve: &Sieve<'_>, visit: &mut Visit<'_>) -> Result<u64> {
        self.stream(place, "true", Some(sieve), visit)
    }

    /// Servers log queries, so this one holds only the last two characters of each value, which many others share.
    fn peek(&mut self, place: &str, field: &str, values: &[String], most: usize) -> Result<Vec<Record>> {
        let ends_alike = |value: &String| {
            let (start, end) = value.split_at_checked(value.len().checked_sub(2)?)?;
            let is_fit = start.len() >= 2 && end.bytes().all(|byte| byte.is_ascii_alphanumeric());
            is_fit.then(|| format!("t.{}::text LIKE '%{end}'", quoted(field)))
        };
        let mut records = Vec::new();
        let Some(conditions) = values.iter().map(ends_alike).collect::<Option<Vec<_>>>() else { return Ok(records) };
        let is_value = |raw: &[u8]| values.iter().any(|value| value.as_bytes() == raw);
        self.stream(place, &conditions.join(" OR "), Some(&is_value), &mut |record| {
            let is_picked = record.get(field).is_some_and(|value| is_value(value.shown().as_bytes()));
            records.extend((is_picked && records.len() < most).then_some(record));
            Ok(())
        })?;
        Ok(records)
    }

    fn fetch(&mut self, place: &str, keys: &[Key]) -> Result<Vec<Option<Record>>> {
        self.transaction(Access::Read, |session, catalog| {
            let Some(table) = catalog.find(session, place)? else { return Ok(vec![None; keys.len()]) };
            table.forbid_hidden_rows(session)?;
            session.prefer_indexes(true)?;
            table.fetch(session, &keys.iter().collect::<Vec<_>>())
        })
    }

    fn apply(&mut self, changes: &[Change]) -> Result<Vec<Outcome>> {
        match self.access {
            _ if changes.is_empty() => Ok(Vec::new()),
            Access::Read => Err(Error::ReadOnly),
            Access::Write => self.transaction(Access::Write, |session, catalog| {
                *catalog = Catalog::read(session)?;
                apply::batch(session, catalog, changes).map_err(errors::while_writing)
            }),
        }
    }

    fn reclaim(&mut self) -> Result<Reclaimed> {
        match self.access {
            Access::Read => Err(Error::ReadOnly),
            Access::Write => reclaim::database(&Session::connect(&self.settings)?, self.settings.rewrite_limit),
        }
    }
}

/// A schema's, table's or column's name as SQL.
fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}
