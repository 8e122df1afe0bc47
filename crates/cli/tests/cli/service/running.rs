use std::{
    fs::{self, File},
    io::{Read, Write},
    net::TcpStream,
    process::Child,
    sync::atomic::{AtomicU32, Ordering},
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};
use ureq::{
    Agent,
    http::{HeaderMap, Request},
};

use crate::bench::{Bench, text};

const PATIENCE: Duration = Duration::from_secs(150);

/// It is killed when it is dropped.
pub struct Service {
    child: Child,
    pub url: String,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Reply {
    #[track_caller]
    pub fn is(&self, status: u16) -> Value {
        assert_eq!(self.status, status, "{}", String::from_utf8_lossy(&self.body));
        serde_json::from_slice(&self.body).unwrap()
    }

    /// Gives the detail.
    #[track_caller]
    pub fn is_problem(&self, status: u16, code: &str) -> String {
        let problem = self.is(status);
        assert_eq!(self.headers["content-type"], "application/problem+json");
        assert_eq!((&problem["status"], text(&problem["code"])), (&json!(status), code));
        text(&problem["detail"]).into()
    }
}

#[track_caller]
pub fn until<T>(what: &str, mut find: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = find() {
            return found;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain for {what}");
        thread::sleep(Duration::from_millis(30));
    }
}

/// The person of the bench's store, with a policy that decides everything.
pub fn erasure() -> Value {
    let person = json!({ "names": ["Ingrid Vasquez"], "emails": ["ingrid.vasquez@example.com"], "ids": ["k-5"] });
    json!({ "person": person, "identity_checked": "Signed-in session", "mixed": "redact", "possible": "keep" })
}

impl Bench {
    pub fn token(&self, name: &str, scopes: &str) -> String {
        self.run(&format!("erasure token add {name} --scope {scopes}")).exits(0).out.trim().into()
    }

    pub fn serve(&self, flags: &str) -> Service {
        self.serve_as("dpo", flags)
    }

    /// All that it prints is in `serve-N.log`.
    pub fn serve_as(&self, operator: &str, flags: &str) -> Service {
        static STARTED: AtomicU32 = AtomicU32::new(0);
        let path = self.path(&format!("serve-{}.log", STARTED.fetch_add(1, Ordering::Relaxed)));
        let log = File::create(&path).unwrap();
        let mut command = self.command(&format!("exec erasure serve --listen 127.0.0.1:0 {flags}"));
        command.env("ERASURE_OPERATOR", operator).stdout(log.try_clone().unwrap()).stderr(log);
        let mut service = Service { child: command.spawn().unwrap(), url: String::new() };
        service.url = until("the service", || {
            let said = fs::read_to_string(&path).unwrap();
            assert!(service.child.try_wait().unwrap().is_none(), "{said}");
            Some(said.split_once("Listening on ")?.1.split_once('\n')?.0.into())
        });
        service
    }

    /// Newest first.
    pub fn trail(&self) -> Vec<Value> {
        self.json(0, "audit list --limit 1000").as_array().unwrap().clone()
    }

    /// Robin, a new reviewer, approves the plan.
    pub fn approve(&self, case: &str) {
        let digest = &self.json(0, &format!("case plan {case}"))["digest"];
        let approve = format!("ERASURE_OPERATOR=robin erasure case approve {case} --digest {digest}");
        self.run(&format!("erasure operator add robin --role reviewer; {approve}")).exits(0);
    }
}

impl Service {
    /// `call` is the method and the path. An empty token is none.
    pub fn send(&self, call: &str, token: &str, headers: &[(&str, &str)], body: &[u8]) -> Reply {
        let config = Agent::config_builder().http_status_as_error(false).proxy(None).timeout_global(Some(PATIENCE));
        let (method, path) = call.split_once(' ').unwrap();
        let mut request = Request::builder().method(method).uri(format!("{}{path}", self.url));
        let bearer = format!("Bearer {token}");
        for (name, value) in headers.iter().chain(&[("authorization", bearer.as_str())][..token.len().min(1)]) {
            request = request.header(*name, *value);
        }
        let agent = config.build().new_agent();
        let sent = match method {
            "POST" => agent.run(request.body(body).unwrap()),
            _ => agent.run(request.body(()).unwrap()),
        };
        let (head, mut body) = sent.unwrap().into_parts();
        Reply { status: head.status.as_u16(), headers: head.headers, body: body.read_to_vec().unwrap() }
    }

    pub fn get(&self, path: &str, token: &str) -> Reply {
        self.send(&format!("GET {path}"), token, &[], b"")
    }

    pub fn post(&self, path: &str, token: &str, body: &Value) -> Reply {
        self.send(&format!("POST {path}"), token, &[], body.to_string().as_bytes())
    }

    /// Waits as long as the service allows.
    pub fn erase(&self, token: &str, body: &Value) -> Reply {
        self.post("/v1/erasures?wait=120", token, body)
    }

    pub fn resume(&self, token: &str, case: &str) -> Reply {
        self.send(&format!("POST /v1/cases/{case}/resume?wait=120"), token, &[], b"")
    }

    /// A connection on which these bytes were sent.
    pub fn begin(&self, bytes: &str) -> TcpStream {
        let mut stream = TcpStream::connect(self.url.split_once("://").unwrap().1).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(bytes.as_bytes()).unwrap();
        stream
    }

    /// All that comes back until the service hangs up.
    pub fn hear(&self, bytes: &str) -> String {
        let mut heard = String::new();
        self.begin(bytes).read_to_string(&mut heard).unwrap();
        heard
    }

    pub fn signal(&self, bench: &Bench) {
        bench.run(&format!("kill -TERM {}", self.child.id())).exits(0);
    }

    pub fn ends_cleanly(mut self) {
        assert!(until("the end", || self.child.try_wait().unwrap()).success());
    }

    pub fn stop(self, bench: &Bench) {
        self.signal(bench);
        self.ends_cleanly();
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
