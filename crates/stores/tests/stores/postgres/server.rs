//! Real PostgreSQL servers that end with the test process.

use std::{
    fs,
    os::unix::fs::MetadataExt,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::{
        LazyLock,
        atomic::{AtomicUsize, Ordering},
    },
    thread,
    time::Duration,
};

use postgres::{Client, NoTls};
use stores::{Access, Action, Address, Change, Connector, Outcome, Record};
use tempfile::TempDir;

use crate::{
    conformance::{change, leaf_of, read_all},
    servers::{free_port, tool},
};

/// Runs a server until its input closes. PostgreSQL refuses to run as root.
const SCRIPT: &str = r#"
    set -e
    bin=$1/bin port=$2 as=
    shift 2
    if [ "$AS_NOBODY" = true ]; then chown -R nobody .; as="setpriv --reuid nobody --regid nogroup --clear-groups"; fi
    $as "$bin/initdb" -D data -A trust -U postgres -E UTF8 --no-locale --no-sync --wal-segsize 1
    {
        case $* in *ssl=on*) echo 'hostssl all with_certificate 127.0.0.1/32 cert' ;; esac
        echo 'host all with_password 127.0.0.1/32 scram-sha-256'
        echo 'host all all 127.0.0.1/32 trust'
    } >data/pg_hba.conf
    $as "$bin/postgres" -D data -h 127.0.0.1 -p "$port" -k '' -c fsync=off -c autovacuum=off "$@" &
    server=$!
    exec 3<&0
    { read -r _ <&3 || kill -QUIT $server; } &
    wait $server || { kill $!; exit 1; }
    rm -rf "$OWN_FOLDER"
"#;

pub struct Server {
    child: Child,
    pub port: u16,
    pub folder: TempDir,
}

/// With pgvector. `POSTGRES_INSTALL` may name the folder of another version.
pub fn with_vectors() -> PathBuf {
    std::env::var_os("POSTGRES_INSTALL").map_or_else(|| tool("../postgres"), PathBuf::from).canonicalize().unwrap()
}

pub static SHARED: LazyLock<Server> = LazyLock::new(|| Server::start(&with_vectors(), TempDir::new().unwrap(), &[]));

impl Server {
    pub fn start(install: &Path, folder: TempDir, settings: &[String]) -> Server {
        let port = free_port();
        let log_path = folder.path().join("server.log");
        let log = fs::File::create(&log_path).unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", SCRIPT, "sh"]).arg(install).arg(port.to_string());
        command.args(settings.iter().flat_map(|setting| ["-c", setting])).current_dir(folder.path());
        command.env("AS_NOBODY", (log.metadata().unwrap().uid() == 0).to_string()).env("OWN_FOLDER", folder.path());
        let child = command.stdin(Stdio::piped()).stdout(log.try_clone().unwrap()).stderr(log).spawn().unwrap();
        let mut server = Server { child, port, folder };
        for _ in 0..1_200 {
            if Client::connect(&server.url("postgres", "postgres"), NoTls).is_ok() {
                return server;
            }
            if server.child.try_wait().unwrap().is_some() {
                break;
            }
            thread::sleep(Duration::from_millis(100));
        }
        panic!("the server did not start: {}", fs::read_to_string(log_path).unwrap());
    }

    fn url(&self, user: &str, database: &str) -> String {
        format!("postgres://{user}@127.0.0.1:{}/{database}", self.port)
    }

    pub fn database(&self, sql: &str) -> Database {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("memory_{}", COUNT.fetch_add(1, Ordering::Relaxed));
        let mut admin = Client::connect(&self.url("postgres", "postgres"), NoTls).unwrap();
        admin.batch_execute(&format!("CREATE DATABASE {name}")).unwrap();
        let database = Database { url: self.url("postgres", &name) };
        database.run(sql);
        database
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes the script's input.
        let _ = self.child.wait();
    }
}

#[derive(Clone)]
pub struct Database {
    pub url: String,
}

impl Database {
    pub fn with(sql: &str) -> Database {
        SHARED.database(sql)
    }

    pub fn as_user(&self, user: &str) -> Database {
        Database { url: self.url.replace("postgres@", &format!("{user}@")) }
    }

    pub fn with_options(&self, options: &str) -> Database {
        Database { url: format!("{}?{options}", self.url) }
    }

    pub fn address(&self) -> Address {
        self.url.parse().unwrap()
    }

    pub fn open(&self) -> Box<dyn Connector> {
        self.address().open(Access::Write).unwrap()
    }

    pub fn connect(&self) -> Client {
        Client::connect(&self.url, NoTls).unwrap()
    }

    pub fn run(&self, sql: &str) {
        self.connect().batch_execute(sql).unwrap();
    }

    /// Each row of `SELECT {query}` as text, sorted.
    pub fn rows(&self, query: &str) -> Vec<String> {
        let rows = self.connect().query(&format!("SELECT x::text FROM (SELECT {query}) AS x ORDER BY 1"), &[]);
        rows.unwrap().iter().map(|row| row.get(0)).collect()
    }

    pub fn record(&self, place: &str, text: &str) -> Record {
        read_all(&mut *self.open(), place).into_iter().find(|record| leaf_of(record, text).is_some()).unwrap()
    }

    pub fn deletion(&self, place: &str, text: &str) -> Change {
        change(place, &self.record(place, text), Action::Delete)
    }

    pub fn apply(&self, changes: &[Change]) -> stores::Result<Vec<Outcome>> {
        self.open().apply(changes)
    }
}
