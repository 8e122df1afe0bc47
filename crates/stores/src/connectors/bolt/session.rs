//! One signed-in connection, speaking Bolt 5.0 to 5.4.

use std::io::{BufReader, Read};

use super::packstream;
use crate::{
    Access, Error, Result,
    connectors::{
        graph::{FETCHED_AT_ONCE, Properties, Property, unexpected},
        socket::{Endpoint, Socket, lost},
    },
};

const KIND: &str = "a server that speaks Bolt 5, such as Neo4j 5 or later, or it needs TLS";

/// The protocol's magic number, then the one offer: version 5.4 and the four before it.
const HANDSHAKE: [u8; 20] = [0x60, 0x60, 0xB0, 0x17, 0, 4, 4, 5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const LARGEST_MESSAGE: usize = 256 << 20;

const HELLO: u8 = 0x01;
const RUN: u8 = 0x10;
const BEGIN: u8 = 0x11;
const COMMIT: u8 = 0x12;
const PULL: u8 = 0x3F;
const LOGON: u8 = 0x6A;
const SUCCESS: u8 = 0x70;
const RECORD: u8 = 0x71;
const FAILURE: u8 = 0x7F;

/// The server does not know a statement.
pub fn unsupported() -> Error {
    Error::Unreadable("the server does not support a query that is needed".into())
}

/// After an error it must be dropped, which also makes the server roll back.
pub struct Session {
    socket: BufReader<Socket>,
    /// The server's name and version.
    pub agent: String,
}

type Row<'a> = dyn FnMut(Vec<Property>) -> Result<()> + 'a;

impl Session {
    /// With `is_routed`, a cluster's member passes each transaction on to the member that can run it.
    pub fn open(endpoint: &Endpoint, is_routed: bool) -> Result<Session> {
        let mut session = Session { socket: BufReader::new(endpoint.connect()?), agent: String::new() };
        session.socket.get_mut().send(&HANDSHAKE)?;
        let [0, 0, minor @ 0..=4, 5] = session.bytes()? else { return Err(Error::OtherKind { expected: KIND }) };

        let mut credentials = Properties::from([("scheme".into(), Property::text("none"))]);
        if !endpoint.user.is_empty() {
            let password = endpoint.password.as_deref().unwrap_or_default();
            let basic = [("scheme", "basic"), ("principal", &endpoint.user), ("credentials", password)];
            credentials.extend(basic.map(|(name, value)| (name.into(), Property::text(value))));
        }
        let product = Property::text(concat!("erasure-desk/", env!("CARGO_PKG_VERSION")));
        let mut hello = Properties::from([("user_agent".into(), product.clone())]);
        if minor >= 3 {
            hello.insert("bolt_agent".into(), Property::map([("product", product)]));
        }
        if is_routed {
            let host = if endpoint.host.contains(':') { format!("[{}]", endpoint.host) } else { endpoint.host.clone() };
            let address = Property::Text(format!("{host}:{}", endpoint.port));
            hello.insert("routing".into(), Property::map([("address", address)]));
        }
        if minor == 0 {
            hello.append(&mut credentials);
        }
        if let Some(Property::Text(agent)) = session.ask(HELLO, vec![Property::Map(hello)])?.remove("server") {
            session.agent = agent;
        }
        if minor > 0 {
            session.ask(LOGON, vec![Property::Map(credentials)])?;
        }
        Ok(session)
    }

    pub fn begin(&mut self, database: &str, access: Access) -> Result<()> {
        let mode = Property::text(if access == Access::Read { "r" } else { "w" });
        self.ask(BEGIN, vec![Property::map([("db", Property::text(database)), ("mode", mode)])]).map(drop)
    }

    pub fn commit(&mut self) -> Result<()> {
        self.ask(COMMIT, Vec::new()).map(drop)
    }

    /// Streams the rows of a query, whose one parameter is `$rows`. Gives the names of the columns.
    pub fn stream(&mut self, text: &str, rows: Vec<Property>, row: &mut Row<'_>) -> Result<Option<Property>> {
        let parameters = Property::map([("rows", Property::List(rows))]);
        let columns = self.ask(RUN, vec![Property::text(text), parameters, Property::map([])])?.remove("fields");
        loop {
            self.send(PULL, vec![Property::map([("n", Property::Integer(FETCHED_AT_ONCE as i64))])])?;
            if self.answer(row)?.get("has_more") != Some(&Property::Boolean(true)) {
                return Ok(columns);
            }
        }
    }

    /// Each row of a query, as a list.
    pub fn run(&mut self, text: &str, rows: Vec<Property>) -> Result<Vec<Property>> {
        let mut result = Vec::new();
        self.stream(text, rows, &mut |row| {
            result.push(Property::List(row));
            Ok(())
        })?;
        Ok(result)
    }

    /// Each row of a query, by the names of its columns.
    pub fn table(&mut self, text: &str) -> Result<Vec<Properties>> {
        let mut rows = Vec::new();
        let columns = self.stream(text, Vec::new(), &mut |row| {
            rows.push(row);
            Ok(())
        })?;
        let Some(Property::List(columns)) = columns else { return Err(unexpected()) };
        let named = |(name, value): (&Property, _)| Some((name.as_text()?.into(), value));
        Ok(rows.into_iter().map(|row| columns.iter().zip(row).filter_map(named).collect()).collect())
    }

    fn ask(&mut self, tag: u8, parts: Vec<Property>) -> Result<Properties> {
        self.send(tag, parts)?;
        self.answer(&mut |_| Err(unexpected()))
    }

    fn send(&mut self, tag: u8, parts: Vec<Property>) -> Result<()> {
        let (mut message, mut framed) = (Vec::new(), Vec::new());
        packstream::pack(&Property::Tagged(tag, parts), &mut message)?;
        for chunk in message.chunks(u16::MAX.into()).chain([&[][..]]) {
            framed.extend((chunk.len() as u16).to_be_bytes());
            framed.extend(chunk);
        }
        self.socket.get_mut().send(&framed)
    }

    fn answer(&mut self, row: &mut Row<'_>) -> Result<Properties> {
        loop {
            let Property::Tagged(tag, mut parts) = self.message()? else { return Err(unexpected()) };
            match (tag, parts.pop()) {
                (RECORD, Some(Property::List(values))) => row(values)?,
                (SUCCESS, Some(Property::Map(summary))) => return Ok(summary),
                (FAILURE, Some(Property::Map(failure))) => {
                    return Err(explained(failure.get("code").and_then(Property::as_text).unwrap_or_default()));
                }
                _ => return Err(unexpected()),
            }
        }
    }

    fn message(&mut self) -> Result<Property> {
        let mut message = Vec::new();
        loop {
            let (start, length) = (message.len(), usize::from(u16::from_be_bytes(self.bytes()?)));
            // An empty chunk ends a message. Between messages it only keeps the connection alive.
            if length == 0 && start > 0 {
                return packstream::unpack(&message);
            }
            if start + length > LARGEST_MESSAGE {
                return Err(Error::Unreadable("a record is larger than 256 MB".into()));
            }
            message.resize(start + length, 0);
            self.socket.read_exact(&mut message[start..]).map_err(lost)?;
        }
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.socket.read_exact(&mut bytes).map_err(lost)?;
        Ok(bytes)
    }
}

/// A failure's message may quote values, so only its code is used.
fn explained(code: &str) -> Error {
    let parts: Vec<&str> = code.split('.').collect();
    let [_, class, category, title] = *parts else { return unexpected() };
    match (class, category, title) {
        (_, "Security", "Unauthorized") => Error::Denied("the user name or password is wrong".into()),
        (_, "Security", "CredentialsExpired") => Error::Denied("the password has expired".into()),
        (_, "Security", _) => Error::Denied("this account may not do what is needed".into()),
        (.., "NotALeader" | "ForbiddenOnReadOnlyDatabase" | "WriteOnReadOnlyAccessDatabase" | "AccessMode") => {
            Error::ReadOnly
        }
        (.., "ConstraintValidationFailed" | "ConstraintViolation") => Error::Refused("a constraint forbids it".into()),
        (.., "DatabaseNotFound") => Error::Unreadable("the database is gone".into()),
        (.., "DeadlockDetected" | "LockAcquisitionTimeout" | "Outdated") => Error::Locked,
        _ if title.starts_with("TransactionTimedOut") => {
            Error::Unreachable("a query ran past the server's limit".into())
        }
        ("TransientError", ..) => Error::Unreachable("it is busy or not ready".into()),
        (.., "SyntaxError" | "UnsupportedAdministrationCommand") => unsupported(),
        _ if title.len() < 64 && title.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            Error::Unreadable(format!("the server reported {title}"))
        }
        _ => unexpected(),
    }
}
