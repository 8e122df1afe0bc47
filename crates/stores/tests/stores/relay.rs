//! Stands between a connector and an HTTP server, to check credentials or to go wrong as a network does.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    sync::Arc,
    thread,
};

use serde_json::Value as Json;

pub struct Request {
    /// The request line and headers, as sent.
    pub head: String,
    pub body: String,
}

impl Request {
    pub fn receive(stream: impl Read) -> Option<Request> {
        let mut reader = BufReader::new(stream);
        let mut request = Request { head: String::new(), body: String::new() };
        while !request.head.ends_with("\r\n\r\n") {
            reader.read_line(&mut request.head).ok().filter(|&length| length > 0)?;
        }
        let length = request.header("content-length").map_or(0, |length| length.parse().unwrap());
        reader.take(length).read_to_string(&mut request.body).ok()?;
        Some(request)
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        let mut headers = self.head.lines().filter_map(|line| line.split_once(": "));
        headers.find(|(given, _)| given.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    pub fn path(&self) -> &str {
        self.head.split(' ').nth(1).unwrap()
    }

    pub fn json(&self) -> Json {
        serde_json::from_str(&self.body).unwrap_or_default()
    }

    /// The raw answer of the server on this port.
    pub fn forward(&self, port: u16) -> String {
        let mut stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
        let request = format!("{}\r\nconnection: close\r\n\r\n{}", self.head.trim_end(), self.body);
        stream.write_all(request.as_bytes()).unwrap();
        let mut answer = String::new();
        stream.read_to_string(&mut answer).unwrap();
        answer
    }
}

pub fn answer(status: u16, body: &str) -> String {
    let headers = format!("content-type: application/json\r\nconnection: close\r\ncontent-length: {}", body.len());
    format!("HTTP/1.1 {status} X\r\n{headers}\r\n\r\n{body}")
}

/// Answers each request with the raw text that `handle` gives, until the tests end. Gives the port.
pub fn relay(handle: impl Fn(&Request) -> String + Send + Sync + 'static) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (port, handle) = (listener.local_addr().unwrap().port(), Arc::new(handle));
    thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            let handle = handle.clone();
            thread::spawn(move || {
                Request::receive(&stream).map(|request| stream.write_all(handle(&request).as_bytes()))
            });
        }
    });
    port
}

/// Calls a server without the connector.
#[track_caller]
pub fn call(port: u16, method: &str, path: &str, body: &Json) -> Json {
    let body = if body.is_null() { String::new() } else { body.to_string() };
    let headers = format!("host: 127.0.0.1\r\ncontent-type: application/json\r\ncontent-length: {}", body.len());
    let answer = Request { head: format!("{method} {path} HTTP/1.1\r\n{headers}"), body }.forward(port);
    assert!(answer.starts_with("HTTP/1.1 20"), "{answer}");
    serde_json::from_str(answer.split_once("\r\n\r\n").unwrap().1).unwrap()
}
