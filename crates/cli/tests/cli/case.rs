use serde_json::json;

use crate::bench::*;

#[test]
fn two_operators_take_a_case_from_request_to_certificate() {
    let bench = Bench::ready("");
    bench.json(0, "operator add robin --role reviewer");
    bench.json(0, "store add crm manual --instructions 'Delete the contact.'");
    let opened = bench.json(0, &format!("case new {PERSON} --channel letter"));
    let case = text(&opened["case"]);
    let step = |code, step: &str, rest: &str| bench.json(code, &format!("case {step} {case} {rest}"));
    let review =
        |step: &str, rest: &str| bench.run(&format!("ERASURE_OPERATOR=robin erasure case {step} {case} {rest}"));

    assert_eq!(step(1, "scan", "")["error"]["code"], "not-now");
    assert_eq!(step(0, "identity", "'Passport seen'")["status"], "scan");
    assert_eq!(step(0, "scan", "")["undecided_groups"], 1);
    let open = step(0, "groups", "--undecided");
    let retain = "retain --exception legal-claims --reason 'A dispute is open.' --review-on 2099-01-31";
    assert_eq!(step(0, "decide", &format!("{retain} --group {}", open["groups"][0]["id"]))["undecided"], 0);
    assert_eq!(step(0, "submit", "")["status"], "approve");
    let first = step(0, "plan", "");
    review("plan", "").exits(0).says("After: Lunch with a team member is on Friday.").says(text(&first["digest"]));
    review("send-back", "--comment 'Drop the lunch.'").exits(0);

    bench.run(&format!("erasure case show {case}")).exits(0).says("Sent back by robin: Drop the lunch.");
    step(1, "decide", "rewrite --kind mixed --text 'Ingrid Vasquez is busy.'");
    step(0, "decide", "rewrite --kind mixed --text 'Friday is taken.'");
    step(0, "submit", "");
    review("approve", &format!("--digest {}", first["digest"])).exits(1).says("has changed");
    step(1, "erase", "");
    review("approve", &format!("--digest {}", step(0, "plan", "")["digest"])).exits(0);

    assert_eq!(step(0, "erase", "")["status"], "certify");
    assert_eq!(bench.memories(), ["Prefers green tea.", "Friday is taken.", "Ask Ingrid about the printer."]);
    step(1, "certify", "");
    step(0, "attest", "crm --note 'Deleted.'");
    assert_eq!(step(0, "certify", "--certificate one.pdf")["outcome"], "partial");
    step(0, "certificate", "two.pdf");
    assert!(bench.read("one.pdf") == bench.read("two.pdf"));
    assert_eq!(bench.json(0, &format!("resume {case}"))["outcome"], "partial");
    let statement = &bench.json(0, "certificate verify one.pdf")["statement"];
    assert_eq!((&statement["decided_by"], &statement["approvals"][0]["by"]), (&json!(["dpo"]), &json!("robin")));
}

#[test]
fn steps_that_end_short_need_a_person() {
    let bench = Bench::ready("--single-operator");
    let opened = bench.json(0, "case new --id k-6");
    let case = text(&opened["case"]);
    let step = |code, step: &str, rest: &str| bench.json(code, &format!("case {step} {case} {rest}"));
    step(0, "identity", "Passport");
    assert_eq!(step(0, "amend", "--id k-5")["subject"]["ids"], json!(["k-5"]));
    bench.run("mv memory.db away.db").exits(0);
    assert_eq!(step(3, "scan", "")["summary"]["problems"][0]["store"], "memory");
    bench.run("mv away.db memory.db").exits(0);
    step(0, "scan", "");
    step(2, "decide", "retain --kind own");
    step(2, "decide", "delete");
    assert_eq!(step(0, "submit", "")["status"], "erase");
    step(0, "erase", "");
    assert_eq!(step(0, "reclaim", "")["reclaimed"][0]["bytes_gone"], true);

    bench.database().execute("INSERT INTO memories VALUES (9, 'k-5', 'Came back.')", []).unwrap();
    assert_eq!(step(3, "verify", "")["status"], "decide");
    for unknown in ["ER-1999-0001", "../x"] {
        assert_eq!(bench.json(1, &format!("case scan {unknown}"))["error"]["code"], "not-found");
    }
}
