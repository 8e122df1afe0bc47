//! A Redis server for one test, reached without the connector.

use std::{
    fs,
    io::{self, Read, Write},
    net::{TcpListener, TcpStream},
    path::Path,
    process::Command,
    thread,
    time::Duration,
};

use redis::{Cmd, Connection, FromRedisValue, cmd};
use stores::{
    Access, Action, Address, Change, Connector, Record,
    content::{self, Edit, Edits},
};
use tempfile::TempDir;

use crate::{
    conformance::{change, leaf_of, read_all},
    servers::{Running, free_port, package},
};

pub struct RedisServer {
    pub running: Running,
    pub connection: Connection,
}

impl RedisServer {
    pub fn start(options: &[&str]) -> RedisServer {
        RedisServer::start_program(&package("falkordb_bin/bin/redis-server"), options)
    }

    /// Its files are not compressed, so that a search for bytes means something.
    pub fn start_program(program: &Path, options: &[&str]) -> RedisServer {
        let (port, mut command) = (free_port(), Command::new(program));
        command.args(["--bind", "127.0.0.1", "--port", &port.to_string(), "--rdbcompression", "no"]).args(options);
        let running = Running::start(&mut command, port, TempDir::new().unwrap());
        let mut server = RedisServer { connection: connect(port), running };
        wait_until(|| cmd("PING").exec(&mut server.connection).is_ok());
        server
    }

    pub fn address(&self, scheme: &str) -> Address {
        format!("{scheme}://127.0.0.1:{}", self.running.port).parse().unwrap()
    }

    pub fn open(&self, scheme: &str) -> Box<dyn Connector> {
        let mut store = self.address(scheme).open(Access::Write).unwrap();
        store.places().unwrap();
        store
    }

    /// Runs a command whose words are parted by spaces.
    pub fn ask<T: FromRedisValue>(&mut self, words: &str) -> T {
        let words: Vec<&str> = words.split(' ').collect();
        cmd(words[0]).arg(&words[1..]).query(&mut self.connection).unwrap()
    }

    pub fn run(&mut self, commands: &[&str]) {
        commands.iter().for_each(|words| self.ask::<()>(words));
    }

    /// Reaches the server through a relay that runs `rival` just before the first transaction begins.
    pub fn open_in_a_race(&self, scheme: &str, rival: Cmd) -> Box<dyn Connector> {
        let (listener, port) = (TcpListener::bind("127.0.0.1:0").unwrap(), self.running.port);
        let address: Address = format!("{scheme}://{}", listener.local_addr().unwrap()).parse().unwrap();
        thread::spawn(move || -> io::Result<()> {
            let (mut client, mut server) = (listener.accept()?.0, TcpStream::connect(("127.0.0.1", port))?);
            let (mut answers, mut back) = (server.try_clone()?, client.try_clone()?);
            thread::spawn(move || io::copy(&mut answers, &mut back));
            let (mut rival, mut buffer) = (Some(rival), [0; 8_192]);
            while let count @ 1.. = client.read(&mut buffer)? {
                if let Some(rival) = rival.take_if(|_| buffer[..count].ends_with(b"MULTI\r\n")) {
                    rival.exec(&mut connect(port)).unwrap();
                }
                server.write_all(&buffer[..count])?;
            }
            Ok(())
        });
        address.open(Access::Write).unwrap()
    }

    pub fn files_hold(&self, word: &str) -> bool {
        folder_holds(self.running.folder.path(), word)
    }
}

pub fn connect(port: u16) -> Connection {
    redis::Client::open(("127.0.0.1", port)).unwrap().get_connection().unwrap()
}

pub fn folder_holds(folder: &Path, word: &str) -> bool {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).any(|path| match fs::read(&path) {
        Ok(bytes) => memchr::memmem::find(&bytes, word.as_bytes()).is_some(),
        Err(_) => path.is_dir() && folder_holds(&path, word),
    })
}

#[track_caller]
pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    for _ in 0..1_200 {
        if is_so() {
            return;
        }
        thread::sleep(Duration::from_millis(50));
    }
    panic!("it never came to be");
}

#[track_caller]
pub fn holding(store: &mut dyn Connector, place: &str, text: &str) -> Record {
    read_all(store, place).into_iter().find(|record| leaf_of(record, text).is_some()).expect("a record has the text")
}

#[track_caller]
pub fn deletion(store: &mut dyn Connector, place: &str, text: &str) -> Change {
    change(place, &holding(store, place, text), Action::Delete)
}

#[track_caller]
pub fn edit(store: &mut dyn Connector, place: &str, text: &str, edit: Edit) -> Change {
    let record = holding(store, place, text);
    let edits = Edits::from([(leaf_of(&record, text).unwrap(), edit)]);
    change(place, &record, Action::Update(content::edit(&record, &edits).unwrap()))
}

#[track_caller]
pub fn redaction(store: &mut dyn Connector, place: &str, text: &str) -> Change {
    edit(store, place, text, Edit::Text("someone".into()))
}

/// Makes `cert.pem` and `key.pem` for the host `localhost`.
pub fn self_signed() -> TempDir {
    let folder = TempDir::new().unwrap();
    let request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -keyout key.pem \
                   -out cert.pem -subj /CN=localhost -addext subjectAltName=DNS:localhost";
    let made = Command::new("openssl").args(request.split(' ')).current_dir(folder.path()).output().unwrap();
    assert!(made.status.success());
    folder
}
