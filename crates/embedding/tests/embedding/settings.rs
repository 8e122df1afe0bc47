use embedding::{Embedder, Error, Source, testing::Server};

use crate::source;

#[test]
fn bad_addresses_are_refused_without_being_quoted() {
    let long = format!("http://127.0.0.1/{}", "s3cret".repeat(400));
    for (url, cause) in [
        ("", "does not start with"),
        ("s3cret@127.0.0.1/v1", "does not start with"),
        ("ftp://me:s3cret@127.0.0.1", "does not start with"),
        ("http://me:s3cret@:80/v1", "names no host"),
        ("http://127.0.0.1:s3cret/v1", "port"),
        ("http://127.0.0.1:99999/v1", "port"),
        ("http://127.0.0.1/s3cret v1", "not a valid URL"),
        ("http://me:12/s3cret@127.0.0.1/v1", "out of place"),
        ("http://127.0.0.1/v1#s3cret", "out of place"),
        (&long, "longer than"),
    ] {
        let source = source(url, None);
        let error = source.open().unwrap_err();
        assert!(error.to_string().contains(cause), "{url}: {error}");
        assert!(!format!("{error} {error:?} {source:?} {}", source.describe()).contains("s3cret"), "{url}");
    }
}

#[test]
fn bad_keys_and_models_are_refused() {
    let url = "http://127.0.0.1/v1";
    for key in ["", " ", "a\r\nX-Other: b", "kéy"] {
        assert_eq!(source(url, Some(key)).open().unwrap_err(), Error::Key);
    }
    assert_eq!(source("http://me:pw@127.0.0.1/v1", Some("key")).open().unwrap_err(), Error::TwoCredentials);
    let no_model = Source::Endpoint { url: url.into(), model: " ".into(), api_key: None };
    assert_eq!(no_model.open().unwrap_err(), Error::NoModel);
}

#[test]
fn descriptions_hold_no_credentials() {
    let source = source("https://me:s3cret@[::1]:8443/v1/?key=s3cret", Some("s3cret"));
    assert_eq!(source.describe(), "mini at https://[::1]:8443/v1");
    let Source::Endpoint { api_key, .. } = &source else { panic!("not an endpoint") };
    assert!(!format!("{source:?} {api_key:?}").contains("s3cret"));
    assert!(Source::Practice.describe().contains("for practice only"));
}

#[test]
fn a_stored_source_keeps_its_key() {
    let server = Server::start();
    let stored = serde_json::to_value(source(&server.url(), Some("key"))).unwrap();
    assert_eq!(stored, serde_json::json!({"kind": "endpoint", "url": server.url(), "model": "mini", "api_key": "key"}));
    serde_json::from_value::<Source>(stored).unwrap().open().unwrap().embed(&["tea"]).unwrap();
    assert_eq!(server.requests()[0].authorization.as_deref(), Some("Bearer key"));
}

#[test]
fn an_embedder_can_be_shared_between_threads() {
    let embedder: Embedder = Source::Practice.open().unwrap();
    let other = std::thread::scope(|scope| scope.spawn(|| embedder.embed(&["tea"])).join().unwrap());
    assert_eq!(other, embedder.embed(&["tea"]));
}
