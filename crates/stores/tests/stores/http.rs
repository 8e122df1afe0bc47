//! The shared HTTP client, through the connectors that use it.

use std::{
    fs,
    io::Write,
    net::TcpListener,
    process::Command,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    thread,
};

use stores::{Access, Address, Error};
use tempfile::TempDir;

use crate::{
    relay::{Request, answer, relay},
    servers::free_port,
};

const NO_COLLECTIONS: &str = r#"{"result":{"collections":[]}}"#;

fn open(address: &str) -> Result<(), Error> {
    address.parse::<Address>().unwrap().open(Access::Read).map(drop)
}

#[test]
fn each_failure_names_its_cause_and_nothing_that_the_server_said() {
    let quoting = r#"{"error":"Zoë hunter2"}"#;
    let raw = |rest: &str| format!("HTTP/1.1 200 OK\r\nconnection: close\r\n{rest}");
    let cases = [
        (answer(401, quoting), "denied access (HTTP status 401)"),
        (answer(403, quoting), "denied access (HTTP status 403)"),
        (answer(404, quoting), "This is not a"),
        (answer(429, quoting), "did not answer (HTTP status 429)"),
        (answer(503, quoting), "did not answer (HTTP status 503)"),
        (answer(500, quoting), "could not be read to the end (HTTP status 500)"),
        (answer(200, r#""Zoë""#), "its answer is not that of"),
        (answer(200, r#"{"Zoë":"#), "broke off"),
        (raw("content-length: 100\r\n\r\n{}"), "broke off"),
        (raw("content-length: 100000000\r\n\r\n{}"), "larger than 64 MiB"),
        (raw("\r\n<html>Zoë</html>"), "This is not a"),
        ("-ERR Zoë\r\n\r\n".into(), "This is not a"),
    ];
    for (reply, cause) in cases {
        let port = relay(move |_| reply.clone());
        for kind in ["chroma", "qdrant"] {
            let message = open(&format!("{kind}+http://:hunter2@127.0.0.1:{port}")).unwrap_err().to_string();
            assert!(message.contains(cause), "{message} lacks {cause}");
            assert!(!message.contains("Zoë") && !message.contains("hunter2"), "{message}");
        }
    }
}

#[test]
fn a_silent_or_absent_server_is_unreachable() {
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let timed_out = open(&format!("qdrant+http://{}?timeout=0.2", silent.local_addr().unwrap()));
    assert_eq!(timed_out, Err(Error::Unreachable("it timed out".into())));
    let refused = open(&format!("qdrant+http://127.0.0.1:{}", free_port()));
    assert_eq!(refused, Err(Error::Unreachable("the connection was refused".into())));
}

#[test]
fn a_redirect_is_not_followed() {
    let reached = Arc::new(AtomicBool::new(false));
    let flag = reached.clone();
    let target = relay(move |_| {
        flag.store(true, Ordering::SeqCst);
        answer(200, NO_COLLECTIONS)
    });
    let port = relay(move |_| {
        format!("HTTP/1.1 307 X\r\nlocation: http://127.0.0.1:{target}/collections\r\ncontent-length: 0\r\n\r\n")
    });
    assert!(matches!(open(&format!("qdrant+http://127.0.0.1:{port}")), Err(Error::BadAddress(_))));
    assert!(!reached.load(Ordering::SeqCst));
    open(&format!("qdrant+http://127.0.0.1:{target}")).unwrap();
    assert!(reached.load(Ordering::SeqCst));
}

#[test]
fn a_path_is_kept_and_options_are_checked() {
    let port = relay(|request| answer(if request.path() == "/behind/collections" { 200 } else { 404 }, NO_COLLECTIONS));
    open(&format!("qdrant+http://127.0.0.1:{port}/behind/?timeout=30&api_key=k")).unwrap();
    for options in ["timeout=soon", "timeout=0", "timeout=inf", "apikey=k", "ca=ca.pem", "api_key=a%0D%0Ax-more:%20b"] {
        let result = open(&format!("qdrant+http://127.0.0.1:{port}/behind?{options}"));
        assert!(matches!(result, Err(Error::BadAddress(_))), "{options}");
    }
}

#[test]
fn tls_needs_a_trusted_certificate_for_the_host() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    for name in ["own", "other"] {
        let arguments = format!(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN={name} \
             -addext subjectAltName=IP:127.0.0.1 -keyout {name}.key -out {name}.pem"
        );
        assert!(
            Command::new("openssl").args(arguments.split(' ')).current_dir(&folder).output().unwrap().status.success()
        );
    }
    let identity =
        native_tls::Identity::from_pkcs8(&fs::read(path("own.pem")).unwrap(), &fs::read(path("own.key")).unwrap());
    let acceptor = native_tls::TlsAcceptor::new(identity.unwrap()).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    thread::spawn(move || {
        for mut stream in listener.incoming().filter_map(|stream| acceptor.accept(stream.unwrap()).ok()) {
            if Request::receive(&mut stream).is_some() {
                stream.write_all(answer(200, NO_COLLECTIONS).as_bytes()).unwrap();
            }
        }
    });
    let with = |host: &str, ca: &str| open(&format!("qdrant+https://{host}:{port}?ca={}", path(ca).display()));
    assert_eq!(with("127.0.0.1", "own.pem"), Ok(()));
    for result in [
        open(&format!("qdrant+https://127.0.0.1:{port}")),
        with("127.0.0.1", "other.pem"),
        with("localhost", "own.pem"),
    ] {
        assert!(result.unwrap_err().to_string().contains("no trusted TLS connection"));
    }
    for file in ["missing.pem", "own.key"] {
        assert!(matches!(with("127.0.0.1", file), Err(Error::BadAddress(_))));
    }
}
