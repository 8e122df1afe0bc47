use std::{
    env,
    io::{Read, Write},
    net::TcpListener,
    process::Command,
    thread,
};

use embedding::{
    Error, Fault,
    testing::{Reply, Server},
};

use crate::{practice, source};

const TEXTS: [&str; 2] = ["s3cret one", "s3cret two"];

fn embed(url: &str, texts: &[&str]) -> Result<Vec<Vec<f32>>, Error> {
    source(url, None).open().unwrap().embed(texts)
}

fn ok(data: &str) -> Reply {
    Reply::new(200, &[], &format!(r#"{{"data": [{data}]}}"#))
}

/// Each reply must be asked for exactly once, and the error must give nothing away.
#[track_caller]
fn check_fails(replies: impl IntoIterator<Item = Reply>, cause: &str) {
    let server = Server::start();
    let queued = replies.into_iter().map(|reply| server.reply_once(reply)).count();
    let embedder = source(&format!("{}?key=s3cret", server.url()), Some("s3cret")).open().unwrap();
    let error = embedder.embed(&TEXTS).unwrap_err();
    assert!(error.to_string().contains(cause) && error.to_string().contains(&server.url()), "{error}");
    assert!(!format!("{error} {error:?}").contains("s3cret"), "{error:?}");
    assert_eq!(server.requests().len(), queued);
}

#[test]
fn texts_go_in_batches_and_come_back_in_order() {
    let server = Server::start();
    let mut texts: Vec<String> = (0..40).map(|n| format!("\"note\"\n{n} é")).collect();
    texts.extend(["x".repeat(250_000), "last".into()]);
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    assert_eq!(embed(&server.url(), &texts).unwrap(), practice(&texts));
    assert_eq!(server.texts_seen(), texts);
    assert_eq!(server.requests().iter().map(|request| request.texts.len()).collect::<Vec<_>>(), [32, 8, 1, 1]);
    assert!(server.requests().iter().all(|request| request.model == "mini" && request.authorization.is_none()));
}

#[test]
fn opening_and_embedding_nothing_send_nothing() {
    let server = Server::start();
    assert!(embed(&server.url(), &[]).unwrap().is_empty());
    assert!(server.requests().is_empty());
}

#[test]
fn addresses_are_taken_as_people_paste_them() {
    for (user, end, target, authorization) in [
        ("", "/", "POST /v1/embeddings", None),
        ("", "/embeddings", "POST /v1/embeddings", None),
        ("", "?api-version=1", "POST /v1/embeddings?api-version=1", None),
        ("me:p%2Fw@", "", "POST /v1/embeddings", Some("Basic bWU6cC93")),
    ] {
        let server = Server::start();
        embed(&(server.url().replace("://", &format!("://{user}")) + end), &TEXTS).unwrap();
        let request = &server.requests()[0];
        assert_eq!((request.target.as_str(), request.authorization.as_deref()), (target, authorization));
    }
}

#[test]
fn vectors_are_matched_to_texts_by_index() {
    let server = Server::start();
    server.reply_once(ok(r#"{"index": 1, "embedding": [2]}, {"embedding": [1]}"#));
    assert_eq!(embed(&server.url(), &TEXTS).unwrap(), [[1.0], [2.0]]);
}

#[test]
fn doubtful_answers_are_refused() {
    let beside_a_good_one = |item: &str| [ok(&format!(r#"{{"index": 0, "embedding": [1]}}, {item}"#))];
    check_fails([ok(r#"{"index": 0, "embedding": [1]}"#)], "one vector for each text");
    check_fails(beside_a_good_one(r#"{"index": 0, "embedding": [1]}"#), "which vector belongs");
    check_fails(beside_a_good_one(r#"{"index": 2, "embedding": [1]}"#), "which vector belongs");
    check_fails(beside_a_good_one(r#"{"index": 1, "embedding": [1, 2]}"#), "different lengths");
    check_fails(beside_a_good_one(r#"{"index": 1, "embedding": []}"#), "empty vector");
    check_fails(beside_a_good_one(r#"{"index": 1, "embedding": [1e99]}"#), "gave an answer that");
    check_fails(beside_a_good_one(r#"{"index": 1, "embedding": [null]}"#), "not a list of embeddings");
    check_fails(beside_a_good_one(r#"{"index": 1, "embedding": "s3cret"}"#), "not a list of embeddings");
    check_fails([Reply::new(200, &[], "<html>s3cret")], "not a list of embeddings");
    check_fails([Reply::new(200, &[], &" ".repeat(33 << 20))], "larger than");
    check_fails([Reply("s3cret\r\n\r\n".into())], "not HTTP");
}

#[test]
fn a_change_of_length_between_batches_is_refused() {
    let server = Server::start();
    server.reply_once(ok(r#"{"index": 0, "embedding": [1]}"#));
    let error = embed(&server.url(), &[&"x".repeat(250_000), "tea"]).unwrap_err();
    assert!(error.to_string().contains("different lengths"), "{error}");
}

#[test]
fn refusals_name_the_cause_and_are_not_retried() {
    for (status, cause) in [(400, "too long"), (401, "API key"), (403, "API key"), (404, "/v1")] {
        check_fails([Reply::new(status, &[], "s3cret")], cause);
    }
}

#[test]
fn passing_faults_are_retried() {
    let server = Server::start();
    server.reply_once(Reply::new(500, &[], ""));
    server.reply_once(Reply(String::new()));
    server.reply_once(Reply::new(429, &[("Retry-After", "0")], ""));
    assert_eq!(embed(&server.url(), &TEXTS).unwrap(), practice(&TEXTS));
    assert_eq!(server.requests().len(), 4);
}

#[test]
fn retries_come_to_an_end() {
    check_fails((0..5).map(|_| Reply::new(429, &[("Retry-After", "0")], "s3cret")), "limiting requests");
    check_fails([Reply::new(429, &[("Retry-After", "3600")], "s3cret")], "limiting requests");
}

#[test]
fn a_server_that_was_down_works_again() {
    let server = Server::start();
    let embedder = server.source().open().unwrap();
    server.set_down(true);
    assert_eq!(embedder.embed(&TEXTS), Err(Error::Endpoint { address: server.url(), fault: Fault::Failed(503) }));
    server.set_down(false);
    assert_eq!(embedder.embed(&TEXTS).unwrap(), practice(&TEXTS));
}

#[test]
fn a_stopped_server_is_unreachable() {
    let address = Server::start().url();
    let error = embed(&address.replace("://", "://me:s3cret@"), &TEXTS).unwrap_err();
    assert_eq!(error, Error::Endpoint { address, fault: Fault::Unreachable });
}

#[test]
fn https_to_a_plain_server_fails_before_any_text_is_sent() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("https://{}/v1", listener.local_addr().unwrap());
    let server = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        stream.write_all(Reply::new(400, &[], "").0.as_bytes()).unwrap();
        let mut received = Vec::new();
        let _ = stream.read_to_end(&mut received);
        received
    });
    assert_eq!(embed(&address, &TEXTS), Err(Error::Endpoint { address, fault: Fault::Tls }));
    assert!(!String::from_utf8_lossy(&server.join().unwrap()).contains("s3cret"));
}

#[test]
fn redirects_are_not_followed() {
    let elsewhere = Server::start();
    let location = format!("{}/embeddings", elsewhere.url());
    for status in [301, 302, 303, 307, 308] {
        check_fails([Reply::new(status, &[("Location", &location)], "")], "never followed");
    }
    assert!(elsewhere.requests().is_empty());
}

/// Runs another test in a child process, as this one's environment cannot be changed safely.
#[test]
fn no_proxy_is_taken_from_the_environment() {
    let proxy = Server::start();
    let url = proxy.url().replace("/v1", "");
    let child = Command::new(env::current_exe().unwrap())
        .args(["--exact", "endpoint::vectors_are_matched_to_texts_by_index"])
        .env_remove("NO_PROXY")
        .env_remove("no_proxy")
        .envs(["ALL_PROXY", "all_proxy", "HTTP_PROXY", "http_proxy"].map(|name| (name, &url)))
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&child.stdout).contains("ok. 1 passed"));
    assert!(proxy.requests().is_empty());
}
