//! The connection to one Redis process, and what its answers mean.

use std::{collections::HashMap, time::Duration};

use redis::{Cmd, FromRedisValue, Parser, ServerError, Value as Reply, cmd};

use crate::{
    Error, Result,
    connectors::socket::{Endpoint, Socket},
};

pub const KIND: &str = "a Redis server, or it needs TLS";

/// How often a transaction is tried while others keep writing to its keys.
const ATTEMPTS: usize = 25;

pub struct Link {
    endpoint: Endpoint,
    /// Dropped after a fault, since a late answer would be taken for that of the next command.
    open: Option<(Socket, Parser)>,
    database: u32,
}

impl Link {
    pub fn new(endpoint: Endpoint) -> Link {
        Link { endpoint, open: None, database: 0 }
    }

    fn connect(&mut self) -> Result<()> {
        self.open = Some((self.endpoint.connect()?, Parser::new()));
        let mut greeting = Vec::new();
        match (&*self.endpoint.user, &self.endpoint.password) {
            ("", None) => {}
            ("", Some(password)) => greeting.push(cmd("AUTH").arg(password).take()),
            (password, None) => greeting.push(cmd("AUTH").arg(password).take()),
            (user, Some(password)) => greeting.push(cmd("AUTH").arg(user).arg(password).take()),
        }
        if self.database != 0 {
            greeting.push(cmd("SELECT").arg(self.database).take());
        }
        self.all::<()>(&greeting).map(drop).inspect_err(|_| self.open = None)
    }

    pub fn select(&mut self, database: u32) -> Result<()> {
        if self.database != database {
            self.ask::<()>(cmd("SELECT").arg(database))?;
            self.database = database;
        }
        Ok(())
    }

    /// Sends the commands together. A command's own error is among the replies.
    pub fn replies(&mut self, commands: &[Cmd]) -> Result<Vec<Reply>> {
        if self.open.is_none() {
            self.connect()?;
        }
        let (mut socket, mut parser) = self.open.take().ok_or_else(unexpected)?;
        socket.send(&commands.iter().map(Cmd::get_packed_command).collect::<Vec<_>>().concat())?;
        let replies = commands.iter().map(|_| {
            parser.parse_value(&mut socket).map_err(|error| match error {
                _ if error.is_timeout() => Error::Unreachable("it timed out".into()),
                _ if error.is_io_error() => Error::Unreachable("it closed the connection".into()),
                _ => Error::OtherKind { expected: KIND },
            })
        });
        let replies = replies.collect::<Result<_>>()?;
        self.open = Some((socket, parser));
        Ok(replies)
    }

    pub fn all<T: FromRedisValue>(&mut self, commands: &[Cmd]) -> Result<Vec<T>> {
        self.replies(commands)?.into_iter().map(parsed).collect()
    }

    pub fn ask<T: FromRedisValue>(&mut self, command: &Cmd) -> Result<T> {
        self.all(std::slice::from_ref(command))?.pop().ok_or_else(unexpected)
    }

    /// `None` if the server lacks the command, or will not run it.
    pub fn ask_if_able<T: FromRedisValue>(&mut self, command: &Cmd) -> Result<Option<T>> {
        Ok(self.replies(std::slice::from_ref(command))?.pop().and_then(|reply| parsed(reply).ok()))
    }

    /// Runs `work` with another time-out.
    pub fn patiently<T>(&mut self, timeout: Duration, work: impl FnOnce(&mut Link) -> Result<T>) -> Result<T> {
        let set = |link: &Link, timeout| link.open.as_ref().map_or(Ok(()), |(socket, _)| socket.set_timeout(timeout));
        set(self, timeout.max(self.endpoint.timeout))?;
        let result = work(self);
        set(self, self.endpoint.timeout).and(result)
    }

    pub fn info(&mut self) -> Result<Info> {
        let text: String = self.ask(&cmd("INFO"))?;
        let pairs = text.lines().filter_map(|line| line.split_once(':'));
        Ok(Info(pairs.map(|(name, value)| (name.into(), value.into())).collect()))
    }

    /// Runs the commands that `plan` gives as one transaction, and plans again if a key that it watched has changed.
    pub fn transaction<T>(&mut self, mut plan: impl FnMut(&mut Link) -> Result<(Vec<Cmd>, T)>) -> Result<T> {
        for _ in 0..ATTEMPTS {
            self.ask::<()>(&cmd("UNWATCH"))?;
            let (mut commands, planned) = plan(self)?;
            if commands.is_empty() {
                return Ok(planned);
            }
            // Were MULTI refused in the same pipeline, the commands after it would run unguarded.
            self.ask::<()>(&cmd("MULTI"))?;
            commands.push(cmd("EXEC"));
            let mut replies = self.replies(&commands).and_then(|replies| replies.into_iter().map(checked).collect());
            match replies.as_mut().map(Vec::pop) {
                Ok(Some(Reply::Array(results))) => {
                    return results.into_iter().try_for_each(|result| checked(result).map(drop)).map(|()| planned);
                }
                Ok(_) => {}
                Err(error) => {
                    self.open = None;
                    return Err(error.clone());
                }
            }
        }
        Err(Error::Locked)
    }
}

pub struct Info(HashMap<String, String>);

impl Info {
    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn databases(&self) -> impl Iterator<Item = u32> {
        self.0.keys().filter_map(|name| name.strip_prefix("db")?.parse().ok())
    }

    /// The number of keys that have no expiry.
    pub fn lasting_keys(&self, database: u32) -> u64 {
        let line = self.get(&format!("db{database}"));
        let count = |name| line.split(',').find_map(|part| part.strip_prefix(name)?.parse().ok()).unwrap_or(0_u64);
        count("keys=").saturating_sub(count("expires="))
    }
}

pub fn unexpected() -> Error {
    Error::Unreadable("the server gave an unexpected answer".into())
}

pub fn parsed<T: FromRedisValue>(reply: Reply) -> Result<T> {
    T::from_redis_value(checked(reply)?).map_err(|_| unexpected())
}

fn checked(reply: Reply) -> Result<Reply> {
    if let Reply::ServerError(error) = reply { Err(explained(&error)) } else { Ok(reply) }
}

/// The server's own words may quote a key or a value, so none is passed on.
fn explained(error: &ServerError) -> Error {
    let words = format!("{} {}", error.code(), error.details().unwrap_or_default()).to_lowercase();
    match error.code() {
        "NOAUTH" => Error::Denied("it needs a password".into()),
        "WRONGPASS" => Error::Denied("the user name or password is wrong".into()),
        "NOPERM" => Error::Denied("this account may not use a command or key that is needed".into()),
        "DENIED" => Error::Denied("the server is in protected mode".into()),
        "READONLY" => Error::ReadOnly,
        "BUSY" => Error::Locked,
        "LOADING" => Error::Unreachable("it is still loading its data".into()),
        "MOVED" | "ASK" | "TRYAGAIN" => Error::Unreachable("the cluster is moving keys between its nodes".into()),
        "CLUSTERDOWN" | "MASTERDOWN" | "NOREPLICAS" => Error::Unreachable("one of its nodes is down".into()),
        "MISCONF" => Error::Unwritable("the server cannot save its data".into()),
        "OOM" => Error::Refused("the server is out of memory".into()),
        "WRONGTYPE" => Error::Unreachable("a key changed its type while it was read".into()),
        _ if words.starts_with("err auth") => Error::Denied("the server has no password, yet one was given".into()),
        _ if words.starts_with("err unknown command") => Error::Unreadable("a needed command is turned off".into()),
        _ if words.starts_with("err max number of clients") || words.starts_with("max pending queries") => {
            Error::Unreachable("it is too busy".into())
        }
        _ if words.starts_with("query timed out") => Error::Unreachable("a query ran past the server's limit".into()),
        _ if words.contains("constraint violation") => Error::Refused("a constraint forbids it".into()),
        _ => Error::Unreadable("the server rejected a command".into()),
    }
}
