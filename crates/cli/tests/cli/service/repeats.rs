use std::thread;

use serde_json::{Value, json};

use super::running::*;
use crate::bench::*;

fn keyed(service: &Service, path: &str, token: &str, key: &str, body: &Value) -> Reply {
    service.send(&format!("POST {path}?wait=120"), token, &[("idempotency-key", key)], body.to_string().as_bytes())
}

#[test]
fn a_key_makes_repeats_safe_at_once_across_services_and_after_a_restart() {
    let bench = Bench::ready("--single-operator");
    let (token, services) = (bench.token("portal", "intake,erase"), [bench.serve(""), bench.serve("")]);
    let send = |service: &Service| keyed(service, "/v1/erasures", &token, "ticket 7", &erasure());
    let replies: Vec<Reply> = thread::scope(|scope| {
        let sent: Vec<_> = services.iter().cycle().take(12).map(|service| scope.spawn(|| send(service))).collect();
        sent.into_iter().map(|thread| thread.join().unwrap()).collect()
    });
    let first = replies[0].is(200);
    assert!(first["outcome"] == "complete" && replies.iter().all(|reply| reply.is(200) == first));
    assert_eq!(replies.iter().filter(|reply| reply.headers.contains_key("idempotent-replayed")).count(), 11);

    drop(services);
    let service = bench.serve("");
    assert_eq!(send(&service).is(200), first);
    let spaced = format!("{:#}", erasure());
    assert_eq!(
        service.send("POST /v1/erasures", &token, &[("Idempotency-Key", "ticket 7")], spaced.as_bytes()).is(200),
        first
    );
    let mut other = erasure();
    other["mixed"] = "delete".into();
    keyed(&service, "/v1/erasures", &token, "ticket 7", &other).is_problem(422, "key-reused");
    let request = json!({ "person": erasure()["person"] });
    keyed(&service, "/v1/requests", &token, "ticket 7", &request).is_problem(422, "key-reused");
    keyed(&service, "/v1/requests", &token, &"k".repeat(256), &request).is_problem(422, "invalid");
    assert_eq!(bench.json(0, "case list").as_array().unwrap().len(), 1);

    // A key belongs to its token, and a refused call does not use it up.
    let second = bench.token("form", "intake");
    keyed(&service, "/v1/requests", &second, "ticket 7", &json!({ "person": {} })).is_problem(422, "subject");
    assert_ne!(keyed(&service, "/v1/requests", &second, "ticket 7", &request).is(201)["case"], first["case"]);
}

#[test]
fn a_request_waits_in_the_queue_and_erases_nothing() {
    let bench = Bench::ready("--single-operator");
    let (before, token, service) = (bench.memories(), bench.token("form", "intake"), bench.serve(""));
    let body = json!({ "person": erasure()["person"], "message": "Forget me", "received": "2026-01-31", "channel": "web-form" });
    let reply = service.post("/v1/requests", &token, &body);
    let status = reply.is(201);
    let shown = ["status", "outcome", "received", "due"].map(|name| text(&status[name]));
    assert_eq!(shown, ["identity", "open", "2026-01-31", "2026-03-02"]);
    let place = reply.headers["location"].to_str().unwrap();
    assert_eq!(service.get(place, &token).is(200), status);
    assert!(!status.to_string().contains("Vasquez"));
    assert_eq!((text(&bench.json(0, "case list")[0]["person"]), bench.memories()), ("Ingrid Vasquez", before));

    bench.run(&format!("erasure case identity {} Passport", status["case"])).exits(0);
    assert_eq!(service.get(place, &token).is(200)["status"], "scan");
    let late = json!({ "person": { "ids": ["k-7"] }, "received": "2999-01-01T09:00:00+01:00" });
    assert!(service.post("/v1/requests", &token, &late).is_problem(422, "invalid").contains("future"));
}
