use std::{
    fmt,
    path::{Path, PathBuf},
    str::FromStr,
};

use url::Url;

use crate::{
    Access, Connector, Error, Result,
    connectors::{self, jsonl::JsonLines, sqlite::Sqlite},
};

/// Where a store is. `Display` and `Debug` never show a credential.
#[derive(Clone, PartialEq)]
pub enum Address {
    Sqlite(PathBuf),
    JsonLines(PathBuf),
    QdrantLocal(PathBuf),
    Server(Server, ServerUrl),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Server {
    Postgres,
    Redis,
    Falkor,
    Bolt,
    Chroma,
    Qdrant,
    Hook,
}

/// A server's address, with its scheme as it was given.
#[derive(Clone, PartialEq)]
pub struct ServerUrl(Url);

impl ServerUrl {
    pub(crate) fn expose(&self) -> &Url {
        &self.0
    }
}

/// The options that hold no secret. Any other is hidden.
const PLAIN_OPTIONS: [&str; 8] = ["sslmode", "sslrootcert", "ca", "tenant", "database", "dbname", "host", "timeout"];

impl fmt::Display for ServerUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = self.0.clone();
        // A name with no password after it is often a token.
        if shown.password().is_none() && !shown.scheme().starts_with("postgres") {
            let _ = shown.set_username("");
        }
        let _ = shown.set_password(None);
        shown.set_query(None);
        shown.set_fragment(None);
        for (name, value) in self.0.query_pairs().filter(|(name, _)| PLAIN_OPTIONS.contains(&&**name)) {
            shown.query_pairs_mut().append_pair(&name, &value);
        }
        shown.fmt(f)
    }
}

impl Address {
    pub fn open(&self, access: Access) -> Result<Box<dyn Connector>> {
        Ok(match self {
            Address::Sqlite(path) => Box::new(Sqlite::open(path, access)?),
            Address::JsonLines(path) => Box::new(JsonLines::open(path, access)?),
            Address::QdrantLocal(folder) => connectors::qdrant_local::open(folder, access)?,
            Address::Server(Server::Postgres, url) => connectors::postgres::open(url.expose(), access)?,
            Address::Server(Server::Redis, url) => connectors::redis::open(url.expose(), access)?,
            Address::Server(Server::Falkor, url) => connectors::falkor::open(url.expose(), access)?,
            Address::Server(Server::Bolt, url) => connectors::bolt::open(url.expose(), access)?,
            Address::Server(Server::Chroma, url) => connectors::chroma::open(url.expose(), access)?,
            Address::Server(Server::Qdrant, url) => connectors::qdrant::open(url.expose(), access)?,
            Address::Server(Server::Hook, url) => connectors::hook::open(url.expose(), access)?,
        })
    }

    /// The kind of store, as people call it.
    pub fn kind(&self) -> &'static str {
        match self {
            Address::Sqlite(_) => "SQLite",
            Address::JsonLines(_) => "JSON Lines",
            Address::QdrantLocal(_) => "Qdrant, local folder",
            Address::Server(Server::Postgres, _) => "PostgreSQL",
            Address::Server(Server::Redis, _) => "Redis",
            Address::Server(Server::Falkor, _) => "FalkorDB",
            Address::Server(Server::Bolt, _) => "Bolt",
            Address::Server(Server::Chroma, _) => "Chroma",
            Address::Server(Server::Qdrant, _) => "Qdrant",
            Address::Server(Server::Hook, _) => "Own system, by hook",
        }
    }

    /// The whole address, credentials included, for keeping in the encrypted caseload.
    pub fn expose(&self) -> String {
        match self {
            Address::Server(_, url) => url.expose().to_string(),
            _ => self.to_string(),
        }
    }

    /// Whether the system searches for itself, so that its answers are its own word.
    pub fn is_attested(&self) -> bool {
        matches!(self, Address::Server(Server::Hook, _))
    }

    /// Whether a whole batch is one transaction, so that none of it stays when the store refuses a part.
    pub fn is_all_or_nothing(&self) -> bool {
        matches!(self, Address::Sqlite(_) | Address::JsonLines(_) | Address::Server(Server::Postgres, _))
    }

    /// The file or folder, for a store that is one.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Address::Sqlite(path) | Address::JsonLines(path) | Address::QdrantLocal(path) => Some(path),
            Address::Server(..) => None,
        }
    }

    /// Whether both name one store, however a path is spelled.
    pub fn is_same_store(&self, other: &Address) -> bool {
        let real = |address: &Address| address.path().and_then(|path| path.canonicalize().ok());
        self.to_string() == other.to_string() || real(self).is_some_and(|path| Some(path) == real(other))
    }
}

impl FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Address> {
        let (scheme, rest) = text.trim().split_once(':').unwrap_or_default();
        let server = |server| {
            // The cause is left out, as it could quote a password.
            let cause = "it is no valid URL; write special characters in a password as %40 and the like";
            let url = Url::parse(text.trim()).map_err(|_| Error::BadAddress(cause.into()))?;
            Ok(Address::Server(server, ServerUrl(url)))
        };
        match scheme.to_ascii_lowercase().as_str() {
            "sqlite" => local_path(rest).map(Address::Sqlite),
            "jsonl" => local_path(rest).map(Address::JsonLines),
            "qdrant-local" => local_path(rest).map(Address::QdrantLocal),
            "postgres" | "postgresql" => server(Server::Postgres),
            "redis" | "rediss" => server(Server::Redis),
            "falkor" | "falkors" => server(Server::Falkor),
            "bolt" | "bolt+s" | "neo4j" | "neo4j+s" => server(Server::Bolt),
            "chroma+http" | "chroma+https" => server(Server::Chroma),
            "qdrant+http" | "qdrant+https" => server(Server::Qdrant),
            "hook+http" | "hook+https" => server(Server::Hook),
            _ => Err(Error::BadAddress(
                "it must start with sqlite:, jsonl:, qdrant-local:, postgres://, redis://, falkor://, bolt://, \
                 neo4j+s://, chroma+http://, qdrant+http:// or hook+https://, as in sqlite:/srv/memory.db"
                    .into(),
            )),
        }
    }
}

/// Made absolute, so that the address means the same from any folder.
fn local_path(text: &str) -> Result<PathBuf> {
    let text = text.strip_prefix("//").unwrap_or(text);
    let path = match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(text),
    };
    std::path::absolute(path).map_err(|_| Error::BadAddress("a path must follow the colon".into()))
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Address::Sqlite(path) => write!(f, "sqlite:{}", path.display()),
            Address::JsonLines(path) => write!(f, "jsonl:{}", path.display()),
            Address::QdrantLocal(path) => write!(f, "qdrant-local:{}", path.display()),
            Address::Server(_, url) => url.fmt(f),
        }
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
