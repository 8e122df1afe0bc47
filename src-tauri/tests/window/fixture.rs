//! A real SQLite store of made-up memories, and a workspace that knows it.

use std::path::{Path, PathBuf};

use desk::{Home, NewStore, NewWorkspace, Request, Role, Session, Watch};
use mentions::Subject;
use rusqlite::Connection;
use tempfile::TempDir;

use crate::user::User;

pub const HANDLER: &str = "Hanna Lind";
pub const REVIEWER: &str = "Rafael Osei";
pub const PASSWORD: &str = "plum tree in may";

/// The requester is Marta Keller, whose account is k-5.
pub const MEMORIES: [(&str, &str); 8] = [
    ("k-5", "Prefers to be called in the morning."),
    ("k-5", "Is allergic to walnuts. Her private address is mkeller@post.example."),
    ("k-50", "Likes window seats."),
    ("k-7", "Marta Keller and James reviewed the Q3 roadmap."),
    ("k-8", "Invoice 2291 was signed off by Marta Keller."),
    ("k-9", "Marta from the bakery brings bread on Fridays."),
    ("k-7", "🎉 <b>Offsite</b> planned by Marta Keller, our only harpist, for 12 June."),
    ("k-9", "الاجتماع يوم الثلاثاء"),
];

pub struct Fixture(TempDir);

impl Fixture {
    pub fn new() -> Fixture {
        let fixture = Fixture(tempfile::tempdir().unwrap());
        let store = Connection::open(fixture.store()).unwrap();
        store.execute("CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT)", []).unwrap();
        for memory in MEMORIES {
            store.execute("INSERT INTO memories (user_id, text) VALUES (?, ?)", memory).unwrap();
        }
        fixture
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    pub fn store(&self) -> PathBuf {
        self.folder().join("memory.db")
    }

    pub fn address(&self) -> String {
        format!("sqlite:{}", self.store().display())
    }

    pub fn texts(&self) -> Vec<String> {
        let store = Connection::open(self.store()).unwrap();
        let mut query = store.prepare("SELECT text FROM memories ORDER BY id").unwrap();
        query.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    }

    /// Makes a workspace with both operators, and lets `more` add to it as the handler.
    pub fn workspace(&self, more: impl AsyncFnOnce(&Session)) {
        tokio::runtime::Runtime::new().unwrap().block_on(async {
            let home = Home::at(self.folder().join("workspace")).without_keyring();
            let (organisation, operator) = ("Harbour Books Ltd".into(), HANDLER.into());
            let new = NewWorkspace {
                organisation,
                operator,
                single_operator: false,
                law: Default::default(),
                password: PASSWORD.into(),
            };
            let (session, _) = Session::create(&home, new).await.unwrap();
            session.add_operator(REVIEWER, Role::Reviewer, &PASSWORD.into()).await.unwrap();
            more(&session).await;
            session.close().await.unwrap();
        });
    }

    /// As another program would, beside the window.
    pub fn as_handler(&self, work: impl AsyncFnOnce(&Session)) {
        tokio::runtime::Runtime::new().unwrap().block_on(async {
            let home = Home::at(self.folder().join("workspace")).without_keyring();
            let session = Session::sign_in(&home, HANDLER, &PASSWORD.into()).await.unwrap();
            work(&session).await;
            session.close().await.unwrap();
        });
    }

    pub async fn connect(&self, session: &Session) {
        let store = NewStore { name: "Assistant memory".into(), address: self.address(), ..NewStore::default() };
        session.add_store(store, &Watch::default()).await.unwrap();
    }

    pub fn signed_in(&self, name: &str) -> User {
        let user = User::at(self.folder());
        sign_in(&user, name, PASSWORD);
        user
    }
}

pub async fn receive(session: &Session, name: &str) -> String {
    let subject = Subject { names: vec![name.into()], ids: vec!["k-5".into()], ..Subject::default() };
    session.receive(Request { subject, ..Request::default() }).await.unwrap()
}

pub fn sign_in(user: &User, name: &str, password: &str) {
    user.types("Your name", name);
    user.types("Password", password);
    user.clicks("Sign in");
    user.sees("Sign out");
}

/// Signs the other operator in, and opens the requester's case.
pub fn hand_over(user: &User, to: &str) {
    user.clicks("Sign out");
    sign_in(user, to, PASSWORD);
    user.clicks("Marta Keller");
}
