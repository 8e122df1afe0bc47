//! One connection, driven from the calling thread. The blocking `postgres` crate would wait for a silent server forever.

use std::{pin::pin, time::Duration};

use tokio::{runtime::Runtime, time::timeout};
use tokio_postgres::{
    Client, NoTls, Row,
    types::{FromSqlOwned, ToSql},
};

use super::{errors, settings::Settings};
use crate::{Access, Error, Result};

/// Other sessions queue behind one that waits for a lock, so the wait is short.
const WAIT_FOR_LOCK: Duration = Duration::from_secs(5);

pub type Parameters<'a> = [&'a (dyn ToSql + Sync)];

pub struct Session {
    pub client: Client,
    pub settings: Settings,
    runtime: Runtime,
}

impl Session {
    pub fn connect(settings: &Settings) -> Result<Session> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
        let runtime = runtime.map_err(|error| Error::Unreachable(error.kind().to_string()))?;
        let client = runtime.block_on(connect(settings))?;
        Ok(Session { client, settings: settings.clone(), runtime })
    }

    /// Every statement sees one snapshot, and a write to a row that has changed since then fails. The settings are
    /// local, so that they neither depend on a pooler nor outlast the transaction.
    pub fn begin(&self, access: Access) -> Result<()> {
        let mode = if access == Access::Read { "READ ONLY" } else { "READ WRITE" };
        self.run(&format!(
            "BEGIN ISOLATION LEVEL REPEATABLE READ {mode}; SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = {};
             SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;
             SET LOCAL bytea_output = hex; SET LOCAL jit = off",
            self.wait_for_lock().as_millis()
        ))
    }

    /// For a few thousand keys the planner would often read the whole table, and so once for every batch of them.
    pub fn prefer_indexes(&self, is_preferred: bool) -> Result<()> {
        let value = if is_preferred { "off" } else { "DEFAULT" };
        self.run(&format!("SET LOCAL enable_seqscan TO {value}; SET LOCAL enable_mergejoin TO {value}"))
    }

    pub fn wait_for_lock(&self) -> Duration {
        WAIT_FOR_LOCK.min(self.settings.timeout / 2)
    }

    pub fn run(&self, sql: &str) -> Result<()> {
        self.wait(self.client.batch_execute(sql))
    }

    pub fn run_long(&self, sql: &str) -> Result<()> {
        self.wait_long(self.client.batch_execute(sql))
    }

    pub fn query(&self, sql: &str, parameters: &Parameters<'_>) -> Result<Vec<Row>> {
        self.wait(self.client.query(sql, parameters))
    }

    pub fn query_long(&self, sql: &str, parameters: &Parameters<'_>) -> Result<Vec<Row>> {
        self.wait_long(self.client.query(sql, parameters))
    }

    pub fn value<T: FromSqlOwned>(&self, sql: &str, parameters: &Parameters<'_>) -> Result<T> {
        Ok(self.wait(self.client.query_one(sql, parameters))?.try_get(0)?)
    }

    pub fn block_on<T>(&self, work: impl Future<Output = T>) -> T {
        self.runtime.block_on(work)
    }

    pub fn wait<T>(&self, answer: impl Future<Output = errors::Answer<T>>) -> Result<T> {
        self.block_on(within(self.settings.timeout, answer))
    }

    /// For work that grows with a table. It may outlast the time-out while a second connection sees it running.
    fn wait_long<T>(&self, answer: impl Future<Output = errors::Answer<T>>) -> Result<T> {
        let process: i32 = self.value("SELECT pg_backend_pid()", &[])?;
        let limit = self.settings.timeout;
        self.block_on(async {
            let mut answer = pin!(answer);
            loop {
                if let Ok(answer) = timeout(limit, &mut answer).await {
                    return Ok(answer?);
                }
                if !is_running(&self.settings, process).await.unwrap_or(false) {
                    return within(WAIT_FOR_LOCK.min(limit), answer).await;
                }
            }
        })
    }
}

pub async fn within<T>(limit: Duration, answer: impl Future<Output = errors::Answer<T>>) -> Result<T> {
    Ok(timeout(limit, answer).await.map_err(|_| errors::silence(limit))??)
}

async fn connect(settings: &Settings) -> Result<Client> {
    let connecting = async {
        Ok(match settings.tls.clone() {
            Some(tls) => {
                let (client, connection) = settings.config.connect(tls).await?;
                tokio::spawn(connection);
                client
            }
            None => {
                let (client, connection) = settings.config.connect(NoTls).await?;
                tokio::spawn(connection);
                client
            }
        })
    };
    let connected = timeout(settings.timeout, connecting).await.map_err(|_| errors::silence(settings.timeout))?;
    connected.map_err(errors::while_connecting)
}

async fn is_running(settings: &Settings, process: i32) -> Result<bool> {
    let client = connect(settings).await?;
    let sql = "SELECT FROM pg_stat_activity WHERE pid = $1 AND state = 'active' AND wait_event_type IS DISTINCT FROM 'Client'";
    Ok(!within(settings.timeout, client.query(sql, &[&process])).await?.is_empty())
}
