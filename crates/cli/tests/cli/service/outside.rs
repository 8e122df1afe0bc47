//! The service as others' programs meet it.

use super::running::erasure;
use crate::bench::*;

const PAGE: &str = include_str!("../../../../../docs/api.md");
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn tool(name: &str) -> String {
    let home = std::env::home_dir().unwrap().join(".cache");
    let cache = std::env::var_os("XDG_CACHE_HOME").map_or(home, Into::into);
    let tool = cache.join("erasure-desk/tools/venv/bin").join(name);
    assert!(tool.exists(), "{} is missing: run scripts/install-test-tools", tool.display());
    format!("'{}'", tool.display())
}

#[test]
fn the_lines_on_the_page_erase_a_person_and_fetch_the_certificate() {
    let bench = Bench::ready("--single-operator");
    let service = bench.serve("");
    let blocks = PAGE.split("```sh\n").skip(1).map(|block| block.split_once("```").unwrap().0);
    // The service is running already, on a port that is free.
    let script: String = blocks.filter(|block| *block != "erasure serve\n").collect();
    let ran = bench.run(&script.replace("http://127.0.0.1:8717", &service.url)).exits(0);
    ran.says("\"outcome\":\"complete\"").says("\"verdict\":\"redact\"").says("\"status\":\"identity\"");
    assert_eq!(bench.memories().len(), 3);
    assert!(!bench.memories().concat().contains("Vasquez"));
    assert_eq!(bench.json(0, "certificate verify certificate.pdf")["statement"]["outcome"], "complete");
    let printed: serde_json::Value = serde_json::from_slice(&bench.read("openapi.json")).unwrap();
    assert_eq!(printed, service.get("/v1/openapi.json", "").is(200));
}

/// `SCHEMATHESIS_EXAMPLES` makes it longer.
#[test]
fn schemathesis_finds_no_server_error_and_no_undocumented_answer() {
    let bench = Bench::ready("--single-operator");
    let (token, service) = (bench.token("all", "guard,intake,erase"), bench.serve("--case-rate 1000000"));
    service.erase(&token, &erasure()).is(200);
    let examples = std::env::var("SCHEMATHESIS_EXAMPLES").unwrap_or("10".into());
    let run = format!(
        "{} run {}/v1/openapi.json -H 'Authorization: Bearer {token}' --seed 17 --max-examples {examples} \
         --phases examples,coverage,fuzzing --suppress-health-check all --request-timeout 150 --no-color --checks \
         not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance,ignored_auth",
        tool("schemathesis"),
        service.url
    );
    println!("{}", bench.run(&run).exits(0).says("Tested: 7").out);
    service.stop(&bench);
    bench.run("erasure audit verify").exits(0);
}

#[test]
fn the_examples_guard_mem0_and_langchain_and_fail_closed() {
    let bench = Bench::ready("--single-operator");
    bench.forget(0, "--mixed redact --possible keep");
    let (token, service) = (bench.token("chat", "guard"), bench.serve(""));
    let check = format!("{} -B -Wignore '{ROOT}/tests/guard/check.py'", tool("python"));
    bench
        .run(&format!("mkdir mem0; TOKEN={token} {check} \"$PWD/mem0\" {}", service.url))
        .exits(0)
        .says("Both examples");
}
