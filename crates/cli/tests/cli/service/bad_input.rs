use std::io::Write;

use serde_json::json;

use super::running::*;
use crate::bench::*;

const NAME: &str = "Zebedee Quillfeather";

#[test]
fn bad_requests_get_a_problem_and_none_of_their_text_is_repeated_or_logged() {
    let bench = Bench::ready("--single-operator");
    let (token, service) = (bench.token("all", "guard,intake,erase"), bench.serve(""));
    let deep = format!("{{\"items\": {}", "[".repeat(100_000));
    let cases = [
        ("POST /v1/guard", "", 400, "malformed-json", "JSON object"),
        ("POST /v1/guard", r#"["@"]"#, 400, "malformed-json", "JSON object"),
        ("POST /v1/guard", r#"{"text": "@"#, 400, "malformed-json", "line 1"),
        ("POST /v1/guard", r#"{"text": "@"} @"#, 400, "malformed-json", "line 1"),
        ("POST /v1/guard", r#"{"text": "@ \ud800"}"#, 400, "malformed-json", "line 1"),
        ("POST /v1/guard", deep.as_str(), 400, "invalid-body", "wrong type"),
        ("POST /v1/guard", "{}", 400, "invalid-body", "`text`"),
        ("POST /v1/guard", r#"{"text": "@", "items": []}"#, 400, "invalid-body", "`text`"),
        ("POST /v1/guard", r#"{"items": [{"text": "@"}, {}]}"#, 400, "invalid-body", "`text`"),
        ("POST /v1/guard", r#"{"text": "@", "text": "tea"}"#, 400, "invalid-body", "duplicate field `text`"),
        ("POST /v1/guard", r#"{"x, expected @ at line @": 1}"#, 400, "invalid-body", "unknown field, expected one of"),
        ("POST /v1/guard", r#"{"text": "a", "mode": "@"}"#, 400, "invalid-body", "`reject` or `redact`"),
        ("POST /v1/requests", r#"{"person": {"names": "@"}}"#, 400, "invalid-body", "expected a sequence"),
        ("POST /v1/requests", r#"{"person": {}, "received": "@"}"#, 400, "invalid-body", "format"),
        ("POST /v1/requests", r#"{"person": {}, "languages": ["@"]}"#, 400, "invalid-body", "format"),
        ("POST /v1/requests", r#"{"person": {"emails": ["@"]}}"#, 422, "subject", "E-mail address 1"),
        ("POST /v1/erasures", r#"{"person": {"names": ["@"]}}"#, 400, "invalid-body", "`identity_checked`"),
        ("POST /v1/erasures", r#"{"person": {"names": ["@"]}, "identity_checked": " "}"#, 422, "invalid", "identity"),
        ("POST /v1/erasures?wait=Quillfeather", "{}", 400, "invalid-query", "0 to 120"),
        ("GET /v1/cases/Quillfeather", "", 404, "not-found", "no case"),
        ("GET /Quillfeather", "", 404, "no-route", "openapi.json"),
        ("GET /v1/guard?text=Quillfeather", "", 405, "no-method", "Allow"),
        ("DELETE /v1/cases/Quillfeather", "", 405, "no-method", "Allow"),
    ];
    for (call, body, status, code, words) in cases {
        let reply = service.send(call, &token, &[("idempotency-key", NAME)], body.replace('@', NAME).as_bytes());
        let detail = reply.is_problem(status, code);
        assert!(detail.contains(words) && !detail.contains("Quillfeather"), "{call} {body}: {detail}");
        assert_eq!(reply.headers.contains_key("allow"), status == 405);
    }
    service.send("POST /v1/guard", &token, &[], b"{\"text\": \"\xff\"}").is_problem(400, "malformed-json");
    service.send("POST /v1/guard", &token, &[], "\u{feff} {\"text\": \"tea\"}".as_bytes()).is(200);
    assert!(service.hear(&format!("{NAME} says hello\r\n\r\n")).starts_with("HTTP/1.1 400"));
    assert_eq!(bench.json(0, "case list"), json!([]));

    service.post("/v1/guard", NAME, &json!({ "text": NAME })).is(401);
    service.post("/v1/guard", &token, &json!({ "text": NAME, "owner": NAME })).is(200);
    service.post("/v1/requests", &token, &json!({ "person": { "names": [NAME] }, "message": NAME })).is(201);
    let erased = service.erase(&token, &json!({ "person": { "names": [NAME] }, "identity_checked": NAME }));
    assert!(erased.status < 300 && !String::from_utf8_lossy(&erased.body).contains("Quillfeather"));
    service.stop(&bench);
    bench.run("erasure audit list --limit 1000 --json > audit.json").exits(0);
    let holders = |word: &str| bench.run(&format!("grep -rli {word} home serve-*.log audit.json")).out.lines().count();
    assert_eq!((holders("quillfeather"), holders(&token)), (0, 0));
    assert_eq!((holders("case-received"), holders("listening")), (2, 1), "the search reaches all three");
}

#[test]
fn sizes_and_rates_past_the_limits_are_refused() {
    let bench = Bench::ready("");
    let [token, other] = ["one", "two"].map(|name| bench.token(name, "guard,intake"));
    let service = bench.serve("--largest-body 100 --largest-batch 2 --case-rate 2");
    let sized = |size: usize| service.post("/v1/guard", &token, &json!({ "text": "a".repeat(size - 11) }));
    sized(100).is(200);
    assert!(sized(101).is_problem(413, "too-large").contains("100 bytes"));
    sized(3 << 20).is_problem(413, "too-large");
    let head = format!("POST /v1/guard HTTP/1.1\r\nHost: x\r\nConnection: close\r\nAuthorization: Bearer {token}\r\n");
    // Neither body is ever finished, so the answer cannot have waited for it.
    assert!(service.hear(&format!("{head}Content-Length: 9000000000\r\n\r\n")).starts_with("HTTP/1.1 413"));
    let chunked = format!("{head}Transfer-Encoding: chunked\r\n\r\nc8\r\n{}\r\n", "a".repeat(200));
    assert!(service.hear(&chunked).starts_with("HTTP/1.1 413"));
    let batch = |items| service.post("/v1/guard", &token, &json!({ "items": vec![json!({ "text": "a" }); items] }));
    batch(2).is(200);
    assert!(batch(3).is_problem(413, "too-large").contains("2 items"));

    let look = |token: &str| service.get("/v1/cases/none", token);
    assert_eq!([look(&token).status, look(&token).status], [404, 404]);
    let refused = look(&token);
    assert!(refused.is_problem(429, "too-many-requests").contains("2 calls in a minute"));
    assert!((1..=30).contains(&refused.headers["retry-after"].to_str().unwrap().parse::<u8>().unwrap()));
    assert_eq!([look(&other).status, sized(50).status], [404, 200]);

    let service = bench.serve("--guard-rate 1");
    let status = || service.post("/v1/guard", &token, &json!({ "text": "a" })).status;
    until("a refusal", || (status() == 429).then_some(()));
    until("the next second", || (status() == 200).then_some(()));
}

#[test]
fn slow_clients_are_cut_off_and_free_their_place() {
    let bench = Bench::ready("");
    let (token, service) = (bench.token("chat", "guard"), bench.serve("--timeout 1 --connections 1"));
    assert_eq!(service.hear(""), "");
    assert_eq!(service.hear("POST /v1/guard HTTP/1.1\r\nHost:"), "");
    let head = format!("POST /v1/guard HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\nContent-Length: 20\r\n");
    let heard = service.hear(&format!("{head}\r\n{{"));
    assert!(heard.starts_with("HTTP/1.1 408") && heard.contains("\"code\":\"timeout\""), "{heard}");

    // It asks for more than the buffers hold, and reads none of it.
    let mut deaf = service.begin("");
    let _ = deaf.write_all("GET /v1/openapi.json HTTP/1.1\r\nHost: x\r\n\r\n".repeat(3000).as_bytes());
    service.get("/v1/health", "").is(200);
}
