//! Runs the real program in a folder of its own.

use std::{
    fs,
    net::{SocketAddr, TcpListener},
    path::PathBuf,
    process::{Command, Output, Stdio},
    thread,
};

use rusqlite::Connection;
use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_erasure");
pub const PASSWORD: &str = "correct horse";
pub const PERSON: &str = "--name 'Ingrid Vasquez' --email ingrid.vasquez@example.com --id k-5";
pub const MEMORIES: &str = "
    CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
    INSERT INTO memories VALUES
        (1, 'k-5', 'Keeps bees on the allotment behind the station.'),
        (2, 'k-5', 'Writes from ingrid.vasquez@example.com.'),
        (3, 'k-50', 'Prefers green tea.'),
        (4, 'k-7', 'Lunch with Ingrid Vasquez is on Friday.'),
        (5, 'k-7', 'Ask Ingrid about the printer.');";

pub struct Bench(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Ran {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Ran {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Ran {
        assert!(self.out.contains(text) || self.err.contains(text), "no {text:?} in:\n{}{}", self.out, self.err);
        self
    }

    /// Fails unless standard output is exactly one document.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

impl Bench {
    /// With `memory.db` and no workspace.
    pub fn new() -> Bench {
        let bench = Bench(tempfile::tempdir().unwrap());
        bench.database().execute_batch(MEMORIES).unwrap();
        bench
    }

    /// With a workspace that knows `memory.db` as `memory`.
    pub fn ready(init_flags: &str) -> Bench {
        let bench = Bench::new();
        bench.run(&format!("erasure init --organisation 'Example Ltd' {init_flags}")).exits(0);
        bench.run("erasure store add memory sqlite:memory.db").exits(0);
        bench
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn database(&self) -> Connection {
        Connection::open(self.path("memory.db")).unwrap()
    }

    pub fn memories(&self) -> Vec<String> {
        let database = self.database();
        let mut query = database.prepare("SELECT text FROM memories ORDER BY id").unwrap();
        query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    /// A shell line, as a user would type it.
    pub fn command(&self, line: &str) -> Command {
        let folder = PathBuf::from(PROGRAM).parent().unwrap().display().to_string();
        let mut command = Command::new("bash");
        command.args(["-eo", "pipefail", "-c", line]).current_dir(self.0.path()).stdin(Stdio::null()).env_clear();
        command.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap())).env("HOME", self.0.path());
        command.env("ERASURE_HOME", self.path("home")).env("ERASURE_NO_KEYRING", "1");
        command.env("ERASURE_OPERATOR", "dpo").env("ERASURE_PASSWORD", PASSWORD).env("ERASURE_NEW_PASSWORD", PASSWORD);
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.command(line).output().unwrap().into()
    }

    /// Runs `erasure ARGUMENTS --json`.
    #[track_caller]
    pub fn json(&self, code: i32, arguments: &str) -> Value {
        self.run(&format!("erasure {arguments} --json")).exits(code).json()
    }

    #[track_caller]
    pub fn forget(&self, code: i32, flags: &str) -> Value {
        self.json(code, &format!("forget {PERSON} --identity-checked 'Signed-in session' {flags}"))
    }
}

/// A server of the test's own that hangs up on everyone.
pub fn rude_server() -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    thread::spawn(move || listener.incoming().for_each(drop));
    address
}

#[track_caller]
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}
