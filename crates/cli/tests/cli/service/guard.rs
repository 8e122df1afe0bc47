use serde_json::{Value, json};

use crate::bench::*;

#[test]
fn the_guard_knows_a_case_as_soon_as_another_program_closes_it() {
    let bench = Bench::ready("--single-operator");
    let (token, service) = (bench.token("chat", "guard"), bench.serve(""));
    let ask = |body: Value| service.post("/v1/guard", &token, &body).is(200);
    let allowed = json!({ "verdict": "allow", "owner_blocked": false, "mentions": 0 });
    assert_eq!(ask(json!({ "text": "VASQUEZ, Ingrid", "owner": "k-5" })), allowed);
    bench.forget(0, "--mixed redact --possible keep");

    let rejected = json!({ "verdict": "reject", "owner_blocked": false, "mentions": 1 });
    assert_eq!(ask(json!({ "text": "VASQUEZ, Ingrid" })), rejected);
    assert_eq!(ask(json!({ "text": "Ingrid Vasquez's plan", "owner": "k-7", "mode": "reject" })), rejected);
    let items = json!([
        { "text": "Ingrid Bergman met the Vasquez Group", "owner": "k-50" },
        { "text": "🎉 <b>\"Ask\"</b>\nIngrid Vasquez first" },
        { "text": "Keeps bees", "owner": "k-5" },
    ]);
    let redacted = "🎉 <b>\"Ask\"</b>\nA team member first";
    let results = json!([
        allowed,
        { "verdict": "redact", "owner_blocked": false, "mentions": 1, "text": redacted },
        { "verdict": "reject", "owner_blocked": true, "mentions": 0 },
    ]);
    assert_eq!(ask(json!({ "items": items, "mode": "redact" })), json!({ "results": results }));
    assert_eq!(ask(json!({ "items": [] })), json!({ "results": [] }));
    assert_eq!(ask(json!({ "text": format!("{} Ingrid Vasquez", "tea ".repeat(10_000)) })), rejected);
}
