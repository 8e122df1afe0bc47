use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use argon2::{Algorithm, Argon2, Params, Version};
use chacha20poly1305::{KeyInit, XChaCha20Poly1305, aead::Aead};
use desk::{Clock, Home, NewStore, NewWorkspace, RecoveryKey, Role, Session};
use rusqlite::Connection;
use secrecy::SecretString;
use serde_json::Value;
use tempfile::TempDir;

pub const ADMIN: &str = "Ada Admin";
pub const PASSWORD: &str = "correct horse";

pub struct Fixture {
    pub folder: TempDir,
    pub clock: Clock,
    pub home: Home,
    pub admin: Session,
    pub recovery: RecoveryKey,
}

pub fn secret(text: &str) -> SecretString {
    text.into()
}

pub fn new_workspace() -> NewWorkspace {
    let (organisation, operator) = ("Example Ltd".into(), ADMIN.into());
    NewWorkspace { organisation, single_operator: false, law: Default::default(), operator, password: secret(PASSWORD) }
}

pub fn request(name: &str, id: &str) -> desk::Request {
    let subject = mentions::Subject { names: vec![name.into()], ids: vec![id.into()], ..Default::default() };
    desk::Request { subject, ..Default::default() }
}

/// The certificate for erasing what this id owns, which needs no second person.
pub async fn certified(handler: &Session, id: &str) -> Vec<u8> {
    let policy = desk::Policy { mixed: None, possible: None, reclaim: false };
    let report = handler.forget(request("Quentin Abara", id), "Signed in", policy, &Default::default()).await.unwrap();
    handler.certificate(&report.case).await.unwrap()
}

#[track_caller]
pub fn code<T>(result: desk::Result<T>) -> &'static str {
    result.err().expect("an error").code()
}

impl Fixture {
    pub async fn new() -> Fixture {
        Fixture::in_home(Home::without_keyring).await
    }

    pub async fn in_home(adjust: impl FnOnce(Home) -> Home) -> Fixture {
        let folder = tempfile::tempdir().unwrap();
        let clock = Clock::fixed("2026-03-02T09:00:00Z".parse().unwrap());
        let home = adjust(Home::at(folder.path().join("home")).with_clock(clock.clone()));
        let (admin, recovery) = Session::create(&home, new_workspace()).await.unwrap();
        Fixture { folder, clock, home, admin, recovery }
    }

    pub async fn sign_in(&self, name: &str, password: &str) -> desk::Result<Session> {
        Session::sign_in(&self.home, name, &secret(password)).await
    }

    pub async fn colleague(&self, name: &str, role: Role) -> Session {
        self.admin.add_operator(name, role, &secret(PASSWORD)).await.unwrap();
        self.sign_in(name, PASSWORD).await.unwrap()
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    /// Oldest first.
    pub async fn actions(&self) -> Vec<String> {
        self.admin.audit(None, None, 1000).await.unwrap().into_iter().rev().map(|entry| entry.action).collect()
    }

    /// A SQLite store beside the workspace.
    pub fn store(&self, name: &str, sql: &str) -> NewStore {
        let path = self.folder.path().join(format!("{name}.db"));
        Connection::open(&path).unwrap().execute_batch(sql).unwrap();
        NewStore { name: name.into(), address: format!("sqlite:{}", path.display()), ..NewStore::default() }
    }

    /// The store `memory`: one of Ingrid's memories, and one of Tomas's that names her.
    pub async fn add_memories(&self) {
        let sql = "CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
            INSERT INTO memories VALUES (1, 'k-5', 'Is allergic to walnuts and carries an injector'),
                (2, 'k-50', 'Ingrid Halvorsen and Tomas reviewed the Q3 roadmap')";
        self.admin.add_store(self.store("memory", sql), &Default::default()).await.unwrap();
    }

    pub fn memories(&self) -> Vec<String> {
        let store = Connection::open(self.folder.path().join("memory.db")).unwrap();
        let mut query = store.prepare("SELECT text FROM memories ORDER BY id").unwrap();
        query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    /// Ingrid's case, whose redaction waits for a second person.
    pub async fn submitted(&self) -> String {
        let case = self.admin.receive(request("Ingrid Halvorsen", "k-5")).await.unwrap();
        self.admin.check_identity(&case, "Signed in").await.unwrap();
        self.admin.scan(&case, &Default::default()).await.unwrap();
        self.admin.submit(&case).await.unwrap();
        case
    }

    pub fn caseload_key(&self) -> [u8; 32] {
        *self.opened(PASSWORD).first_chunk().unwrap()
    }

    /// What a password opens, taken from the keys file by none of the product's code: the caseload's key, the
    /// operator's own, the key that seals the workspace's, and the roster's root.
    pub fn opened(&self, password: &str) -> Vec<u8> {
        let keys: Value = serde_json::from_slice(&fs::read(self.file("keys.json")).unwrap()).unwrap();
        let open = |slot: &Value| {
            let bytes = |field: &str| hex::decode(slot[field].as_str().unwrap()).unwrap();
            let number = |field: &str| u32::try_from(slot[field].as_u64().unwrap()).unwrap();
            let params = Params::new(number("memory_kib"), number("passes"), 1, None).unwrap();
            let mut key = [0; 32];
            let argon = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
            argon.hash_password_into(password.as_bytes(), &bytes("salt"), &mut key).unwrap();
            let nonce: [u8; 24] = bytes("nonce").try_into().unwrap();
            XChaCha20Poly1305::new(&key.into()).decrypt(&nonce.into(), &*bytes("sealed")).ok()
        };
        keys["operators"].as_object().unwrap().values().find_map(open).unwrap()
    }

    /// The caseload as someone with its key can edit it.
    pub fn caseload(&self) -> Connection {
        let connection = Connection::open(self.file("caseload.db")).unwrap();
        connection.execute_batch(&format!("PRAGMA key = \"x'{}'\"", hex::encode(self.caseload_key()))).unwrap();
        connection
    }
}

/// Every file under the folder, with its bytes.
pub fn files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let read =
        |path: PathBuf| if path.is_dir() { files(&path) } else { [(path.clone(), fs::read(path).unwrap())].into() };
    paths.flat_map(read).collect()
}

pub fn holds(bytes: &[u8], text: &str) -> bool {
    bytes.windows(text.len()).any(|window| window.eq_ignore_ascii_case(text.as_bytes()))
}
