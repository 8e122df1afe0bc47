use std::path::PathBuf;

use desk::*;
use embedding::{Source, testing::Server};
use mentions::Subject;
use rusqlite::{Connection, types::ValueRef};
use secrecy::SecretString;
use tempfile::TempDir;

pub const REDACT: Policy =
    Policy { mixed: Some(MixedPolicy::Redact), possible: Some(PossiblePolicy::Include), reclaim: false };

/// Ingrid's own memory, one of Tomas's that names her, and one that does not. `k-50` is not `k-5`.
pub const MEMORIES: &str = "
    CREATE TABLE memories (id INTEGER PRIMARY KEY, user_id TEXT, text TEXT);
    INSERT INTO memories VALUES
        (1, 'k-5', 'Is allergic to walnuts and carries an injector'),
        (2, 'k-50', 'Ingrid Halvorsen and Tomas reviewed the Q3 roadmap'),
        (3, 'k-50', 'Tomas leads the checkout project');";
/// Makes a batch fail in a way that does not say whether it was committed.
pub const DOUBT: &str =
    "CREATE TRIGGER doubt BEFORE DELETE ON memories BEGIN SELECT abs(-9223372036854775807 - 1); END";
pub const REDACTED: &str = "A team member and Tomas reviewed the Q3 roadmap";

pub struct Office {
    pub folder: TempDir,
    pub home: Home,
    pub clock: Clock,
    pub handler: Session,
    pub embedder: Server,
    pub watch: Watch,
}

pub fn ingrid() -> Request {
    let one = |value: &str| vec![value.to_owned()];
    let subject = Subject {
        names: one("Ingrid Halvorsen"),
        emails: one("ingrid@example.org"),
        ids: one("k-5"),
        ..Subject::default()
    };
    Request { subject, ..Request::default() }
}

pub fn password() -> SecretString {
    "a long password".into()
}

pub fn embed(text: &str) -> Vec<f32> {
    Source::Practice.open().unwrap().embed(&[text]).unwrap().remove(0)
}

/// As a SQL literal.
pub fn vector(text: &str) -> String {
    format!("'{}'", serde_json::to_string(&embed(text)).unwrap())
}

pub fn embeds(stored: &str, text: &str) -> bool {
    embedding::cosine(&serde_json::from_str::<Vec<f32>>(stored).unwrap(), &embed(text)) > 0.999
}

impl Office {
    /// One operator, and one store `memory` made by this SQL.
    pub async fn alone(sql: &str) -> Office {
        Office::new(true, sql).await
    }

    pub async fn new(single_operator: bool, sql: &str) -> Office {
        let folder = TempDir::new().unwrap();
        let clock = Clock::system();
        let home = Home::at(folder.path().join("workspace")).without_keyring().with_clock(clock.clone());
        let new = NewWorkspace {
            organisation: "Example Ltd".into(),
            single_operator,
            law: Default::default(),
            operator: "ada".into(),
            password: password(),
        };
        let (handler, _) = Session::create(&home, new).await.unwrap();
        let office = Office { folder, home, clock, handler, embedder: Server::start(), watch: Watch::default() };
        office.add_sqlite("memory", sql).await;
        office
    }

    pub async fn operator(&self, name: &str, role: Role) -> Session {
        self.handler.add_operator(name, role, &password()).await.unwrap();
        Session::sign_in(&self.home, name, &password()).await.unwrap()
    }

    pub fn path(&self, store: &str) -> PathBuf {
        self.folder.path().join(store)
    }

    pub async fn add_sqlite(&self, name: &str, sql: &str) {
        self.db(name).execute_batch(sql).unwrap();
        self.add(name, format!("sqlite:{}", self.path(name).display())).await;
    }

    pub async fn add_lines(&self, name: &str, lines: &[serde_json::Value]) {
        std::fs::write(self.path(name), lines.iter().map(|line| format!("{line}\n")).collect::<String>()).unwrap();
        self.add(name, format!("jsonl:{}", self.path(name).display())).await;
    }

    pub async fn add(&self, name: &str, address: String) {
        let is_manual = address == "manual";
        let embedder = EmbedderChoice::Endpoint { url: self.embedder.url(), model: "words".into(), api_key: None };
        let instructions = if is_manual { "Delete the contact".into() } else { String::new() };
        let new = NewStore { name: name.into(), address, instructions, embedder: (!is_manual).then_some(embedder) };
        self.handler.add_store(new, &self.watch).await.unwrap();
    }

    pub fn db(&self, store: &str) -> Connection {
        Connection::open(self.path(store)).unwrap()
    }

    pub fn run(&self, sql: &str) {
        self.db("memory").execute_batch(sql).unwrap();
    }

    /// Each row, with its columns joined by `|`.
    pub fn rows(&self, sql: &str) -> Vec<String> {
        self.rows_in("memory", sql)
    }

    pub fn rows_in(&self, store: &str, sql: &str) -> Vec<String> {
        let db = self.db(store);
        let mut statement = db.prepare(sql).unwrap();
        let columns = statement.column_count();
        let shown = |value: ValueRef| match value {
            ValueRef::Integer(number) => number.to_string(),
            ValueRef::Text(bytes) | ValueRef::Blob(bytes) => String::from_utf8_lossy(bytes).into(),
            _ => "null".into(),
        };
        let row = |row: &rusqlite::Row| {
            Ok((0..columns).map(|at| shown(row.get_ref_unwrap(at))).collect::<Vec<_>>().join("|"))
        };
        statement.query_map([], row).unwrap().map(|row| row.unwrap()).collect()
    }

    pub fn lines(&self, store: &str) -> Vec<serde_json::Value> {
        std::fs::read_to_string(self.path(store)).unwrap().lines().map(|line| line.parse().unwrap()).collect()
    }

    pub async fn forget(&self, policy: Policy) -> Report {
        self.handler.forget(ingrid(), "signed-in session", policy, &self.watch).await.unwrap()
    }

    pub async fn forgets(&self, policy: Policy) -> Report {
        let report = self.forget(policy).await;
        assert_eq!(report.outcome, Standing::Complete, "{report:?}");
        report
    }

    pub async fn resume(&self) -> Report {
        self.handler.resume(None, &self.watch).await.unwrap().remove(0)
    }

    /// A case for Ingrid that waits for decisions.
    pub async fn scanned(&self) -> String {
        let case = self.handler.receive(ingrid()).await.unwrap();
        self.handler.check_identity(&case, "signed-in session").await.unwrap();
        self.handler.scan(&case, &self.watch).await.unwrap();
        case
    }

    pub async fn groups(&self, case: &str) -> Vec<GroupView> {
        self.handler.groups(case, &GroupFilter::default(), 0, 100).await.unwrap().groups
    }

    pub async fn group(&self, case: &str, containing: &str) -> GroupView {
        self.handler.groups(case, &with(containing), 0, 1).await.unwrap().groups.remove(0)
    }

    pub async fn decide(&self, case: &str, containing: &str, decision: Decision) {
        self.handler.decide(case, &with(containing), Some(decision)).await.unwrap();
    }

    pub async fn stage(&self, case: &str) -> Stage {
        self.handler.case(case).await.unwrap().row.stage
    }

    /// Submits, and approves if that is needed.
    pub async fn approve(&self, case: &str, approver: &Session) {
        self.handler.submit(case).await.unwrap();
        if self.stage(case).await == Stage::Approve {
            approver.approve(case, &approver.plan(case).await.unwrap().digest).await.unwrap();
        }
    }

    pub async fn erase(&self, case: &str) -> Stage {
        self.handler.erase(case, &self.watch).await.unwrap();
        self.stage(case).await
    }

    /// From decided to closed, for a single operator.
    pub async fn finish(&self, case: &str) -> certificate::Statement {
        self.approve(case, &self.handler).await;
        assert_eq!(self.erase(case).await, Stage::Certify, "{:?}", self.groups(case).await);
        self.handler.certify(case).await.unwrap();
        self.handler.statement(case).await.unwrap()
    }
}

#[track_caller]
pub fn code<T: std::fmt::Debug>(result: Result<T>) -> &'static str {
    result.unwrap_err().code()
}

pub fn with(containing: &str) -> GroupFilter {
    GroupFilter { containing: Some(containing.into()), ..GroupFilter::default() }
}

pub fn text_of(group: &GroupView) -> String {
    group.segments.iter().map(|segment| segment.text.as_str()).collect()
}

pub fn retain() -> Decision {
    let review_on = chrono::Local::now().date_naive() + chrono::Days::new(365);
    Decision::Retain { exception: law::Exception::LegalClaims, reason: "A dispute is pending".into(), review_on }
}

/// Deleted, redacted and already gone, over all stores.
pub fn totals(statement: &certificate::Statement) -> [u64; 3] {
    let layers = || statement.stores.iter().flat_map(|store| &store.layers);
    [
        layers().map(|it| it.deleted).sum(),
        layers().map(|it| it.redacted).sum(),
        layers().map(|it| it.already_gone).sum(),
    ]
}
