use serde_json::{Value, json};

use super::running::*;
use crate::bench::*;

/// Each route that takes a token, and its status for a guard, an intake and an erase token.
const ROUTES: [(&str, [u16; 3]); 6] = [
    ("POST /v1/guard", [200, 403, 403]),
    ("POST /v1/requests", [403, 201, 403]),
    ("POST /v1/erasures", [403, 403, 200]),
    ("GET /v1/cases/{case}", [403, 200, 200]),
    ("GET /v1/cases/{case}/certificate", [403, 409, 200]),
    ("POST /v1/cases/{case}/resume", [403, 403, 200]),
];

fn call(service: &Service, route: &str, token: &str, case: &str) -> Reply {
    let body = match route {
        "POST /v1/guard" => json!({ "text": "Tea" }),
        "POST /v1/requests" => json!({ "person": { "ids": ["k-50"] } }),
        _ => erasure(),
    };
    let call = format!("{}?wait=120", route.replace("{case}", case));
    service.send(&call, token, &[("idempotency-key", "one")], body.to_string().as_bytes())
}

#[test]
fn every_route_under_every_scope_and_operator() {
    let bench = Bench::ready("--single-operator");
    bench.run("erasure operator add server --role admin").exits(0);
    let tokens = ["guard", "intake", "erase"].map(|scope| bench.token(scope, scope));
    let (all, revoked) = (bench.token("all", "guard,intake,erase"), bench.token("old", "guard,intake,erase"));
    let service = bench.serve_as("server", "");

    let mut documented = Vec::new();
    for (path, item) in service.get("/v1/openapi.json", "").is(200)["paths"].as_object().unwrap() {
        let guarded = item.as_object().unwrap().iter().filter(|(_, operation)| operation.get("security").is_some());
        documented.extend(guarded.map(|(method, _)| format!("{} {path}", method.to_uppercase())));
    }
    assert!(documented.len() == ROUTES.len() && ROUTES.iter().all(|(route, _)| documented.contains(&(*route).into())));

    let filed = call(&service, ROUTES[1].0, &tokens[1], "").is(201);
    let erased = call(&service, ROUTES[2].0, &tokens[2], "").is(200);
    let cases = [&erased, &filed, &erased].map(|status| text(&status["case"]));
    let try_scopes = || {
        for (route, statuses) in ROUTES {
            let got: [u16; 3] = std::array::from_fn(|at| call(&service, route, &tokens[at], cases[at]).status);
            assert_eq!(got, statuses, "{route}");
        }
    };
    try_scopes();
    call(&service, ROUTES[3].0, &tokens[0], cases[0]).is_problem(403, "out-of-scope");

    // Another token's case looks like one that does not exist.
    for (route, _) in &ROUTES[3..] {
        let refusals = [cases[1], cases[2], "ER-2020-0999", "%ff"].map(|case| call(&service, route, &all, case));
        refusals[0].is_problem(404, "not-found");
        assert!(refusals.iter().all(|refusal| refusal.body == refusals[0].body), "{route}");
    }
    let own = call(&service, ROUTES[1].0, &all, "").is(201);
    service.resume(&all, text(&own["case"])).is_problem(409, "not-now");

    call(&service, ROUTES[0].0, &revoked, "").is(200);
    bench.run("erasure token revoke old").exits(0);
    let first = call(&service, ROUTES[0].0, &revoked, "");
    first.is_problem(401, "unauthorized");
    assert_eq!(first.headers["www-authenticate"], "Bearer");
    let strangers_learn_nothing = || {
        for (route, _) in ROUTES {
            for token in ["", "wrong", &revoked, &format!("{all}0")] {
                let reply = call(&service, route, token, cases[2]);
                assert_eq!((reply.status, &reply.body), (401, &first.body), "{route}");
            }
        }
    };
    strangers_learn_nothing();

    let changes = [
        ("role server reviewer", "role server handler"),
        ("role server auditor", "role server admin"),
        ("disable server", "enable server"),
        ("reset-password server", ""),
    ];
    for (take, give_back) in changes {
        service.get("/v1/health", "").is(200);
        bench.run(&format!("erasure operator {take}")).exits(0);
        service.get("/v1/health", "").is_problem(503, "unavailable");
        for (route, _) in ROUTES {
            call(&service, route, &all, cases[2]).is_problem(503, "unstaffed");
        }
        strangers_learn_nothing();
        if !give_back.is_empty() {
            bench.run(&format!("erasure operator {give_back}")).exits(0);
            try_scopes();
        }
    }
    assert_eq!(bench.json(0, "case list").as_array().unwrap().len(), 3);
}

#[test]
fn only_an_admin_manages_tokens_and_a_secret_is_shown_once() {
    let bench = Bench::ready("");
    let made = bench.json(0, "token add 'Chat <b>\"backend\"' --scope guard --scope intake --scope guard");
    assert_eq!(made["scopes"], json!(["guard", "intake"]));
    bench.run("erasure token add 'chat  <B>\"backend\"' --scope erase").exits(1).says("has this name already");
    bench.run("erasure token add nothing").exits(2).says("--scope");
    for role in ["handler", "reviewer", "auditor"] {
        bench.run(&format!("erasure operator add {role} --role {role}")).exits(0);
        let run = |line: &str| bench.run(&format!("ERASURE_OPERATOR={role} erasure {line}"));
        run("token add mine --scope erase").exits(1).says("Ask an admin");
        run("token revoke 'Chat <b>\"backend\"'").exits(1).says("Ask an admin");
        if role != "handler" {
            run("serve --listen 127.0.0.1:0").exits(1).says("Ask a handler");
        }
    }
    let shown = bench.run("erasure token list --json; erasure audit list --json; cat home/logs/*").exits(0);
    assert!(shown.out.contains("backend") && !shown.out.contains(text(&made["secret"])));
    bench.run("erasure token revoke nobody").exits(1).says("No token in use");
}

#[test]
fn the_trail_names_the_token_for_all_that_it_did() {
    let bench = Bench::ready("--single-operator");
    let (token, service) = (bench.token("portal", "guard,erase"), bench.serve(""));
    let erased = service.erase(&token, &erasure()).is(200);
    assert_eq!(service.get(text(&erased["certificate"]), &token).status, 200);
    service.post("/v1/guard", &token, &json!({ "items": [{ "text": "a" }, { "text": "b" }] })).is(200);
    service.post("/v1/guard", &token, &json!({ "owner": "k-5" })).is(200);
    service.post("/v1/requests", &token, &json!({})).is(403);
    service.stop(&bench);

    let trail = bench.trail();
    let of_case: Vec<&Value> = trail.iter().filter(|entry| entry["case"] == erased["case"]).collect();
    assert!(of_case.iter().all(|entry| entry["token"] == "portal" && entry["operator"] == "dpo"), "{of_case:#?}");
    for action in ["case-received", "identity-checked", "batch-done", "certified", "certificate-fetched"] {
        assert!(of_case.iter().any(|entry| entry["action"] == action), "{action}");
    }
    let uses = || trail.iter().filter(|entry| entry["action"] == "token-used" && entry["token"] == "portal");
    let sum = |count: &str| uses().map(|entry| entry["detail"][count].as_u64().unwrap()).sum::<u64>();
    assert_eq!((sum("checks"), sum("refused")), (3, 1));
    assert!(bench.json(0, "token list")[0]["last_used_at"].is_string());
    bench.run("erasure audit list; erasure audit verify").exits(0).says("portal");
}
