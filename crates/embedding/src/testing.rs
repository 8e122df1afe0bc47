//! A loopback endpoint for tests, which serves the practice embedding in OpenAI's format.

use std::{
    collections::VecDeque,
    io::{self, BufRead, BufReader, Read, Write},
    net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    thread::{self, JoinHandle},
    time::Duration,
};

use serde_json::{Value, json};

use crate::{Source, practice};

/// Listens on a free port until it is dropped.
pub struct Server {
    address: SocketAddr,
    state: Arc<Mutex<State>>,
    thread: Option<JoinHandle<()>>,
}

#[derive(Default)]
struct State {
    requests: Vec<Request>,
    replies: VecDeque<Reply>,
    down: bool,
    stopped: bool,
}

/// What the server was sent.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Such as `POST /v1/embeddings`.
    pub target: String,
    pub authorization: Option<String>,
    pub model: String,
    pub texts: Vec<String>,
}

/// The bytes of one answer.
pub struct Reply(pub String);

impl Reply {
    pub fn new(status: u16, headers: &[(&str, &str)], body: &str) -> Self {
        let headers: String = headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let length = body.len();
        Self(format!("HTTP/1.1 {status} -\r\nConnection: close\r\nContent-Length: {length}\r\n{headers}\r\n{body}"))
    }
}

impl Server {
    /// # Panics
    /// If no loopback port can be opened.
    #[expect(clippy::expect_used, reason = "only tests call this, and they cannot go on without it")]
    pub fn start() -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).expect("a free loopback port");
        let address = listener.local_addr().expect("a bound address");
        let state = Arc::<Mutex<State>>::default();
        let shared = Arc::clone(&state);
        let thread = thread::spawn(move || {
            for stream in listener.incoming().flatten().take_while(|_| !lock(&shared).stopped) {
                // A client that hangs up sees its own error.
                let _ = serve(&stream, &shared);
            }
        });
        Self { address, state, thread: Some(thread) }
    }

    /// Such as `http://127.0.0.1:40123/v1`.
    pub fn url(&self) -> String {
        format!("http://{}/v1", self.address)
    }

    pub fn source(&self) -> Source {
        Source::Endpoint { url: self.url(), model: "practice".to_owned(), api_key: None }
    }

    /// Every text that was sent here, in order, whether or not it got a vector.
    pub fn texts_seen(&self) -> Vec<String> {
        self.requests().into_iter().flat_map(|request| request.texts).collect()
    }

    pub fn requests(&self) -> Vec<Request> {
        lock(&self.state).requests.clone()
    }

    /// While down, it answers 503 and asks for no wait, so that a client's retries are over at once.
    pub fn set_down(&self, down: bool) {
        lock(&self.state).down = down;
    }

    /// Queues an answer to give once, in place of the usual one.
    pub fn reply_once(&self, reply: Reply) {
        lock(&self.state).replies.push_back(reply);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        lock(&self.state).stopped = true;
        // A connection wakes the thread from `accept`.
        if let (Ok(_), Some(thread)) = (TcpStream::connect(self.address), self.thread.take()) {
            let _ = thread.join();
        }
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

fn serve(mut stream: &TcpStream, state: &Mutex<State>) -> io::Result<()> {
    stream.set_read_timeout(Some(Duration::from_secs(30)))?;
    let request = read_request(stream)?;
    let mut state = lock(state);
    let reply = match state.replies.pop_front() {
        Some(reply) => reply,
        None if state.down => Reply::new(503, &[("Retry-After", "0")], ""),
        None => embeddings(&request),
    };
    state.requests.push(request);
    drop(state);
    stream.write_all(reply.0.as_bytes())
}

fn read_request(stream: &TcpStream) -> io::Result<Request> {
    let mut reader = BufReader::new(stream);
    let mut lines = reader.by_ref().lines();
    let first = lines.next().ok_or(io::ErrorKind::UnexpectedEof)??;
    let mut request = Request { target: first.trim_end_matches(" HTTP/1.1").to_owned(), ..Request::default() };
    let mut length = 0;
    for line in lines {
        let line = line?;
        let Some((name, value)) = line.split_once(':') else { break };
        match name.to_ascii_lowercase().as_str() {
            "content-length" => length = value.trim().parse().map_err(io::Error::other)?,
            "authorization" => request.authorization = Some(value.trim().to_owned()),
            _ => {}
        }
    }
    let body: Value = serde_json::from_reader(reader.take(length)).unwrap_or_default();
    request.model = body["model"].as_str().unwrap_or_default().to_owned();
    request.texts = match &body["input"] {
        Value::String(text) => vec![text.clone()],
        texts => serde_json::from_value(texts.clone()).unwrap_or_default(),
    };
    Ok(request)
}

fn embeddings(request: &Request) -> Reply {
    if request.target.split('?').next() != Some("POST /v1/embeddings") {
        return Reply::new(404, &[], "");
    }
    if request.texts.is_empty() {
        return Reply::new(400, &[], "");
    }
    let item = |(index, text): (usize, &String)| json!({ "index": index, "embedding": practice::embed(text) });
    let data: Vec<Value> = request.texts.iter().enumerate().map(item).collect();
    let body = json!({ "object": "list", "model": request.model, "data": data });
    Reply::new(200, &[("Content-Type", "application/json")], &body.to_string())
}
