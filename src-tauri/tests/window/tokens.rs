use std::{
    io::{BufRead, BufReader},
    path::Path,
    process::{Child, Command, Stdio},
};

use serde_json::json;

use crate::fixture::{Fixture, HANDLER, PASSWORD, REVIEWER, sign_in};

const NAME: &str = "Support <b>portal</b> & “chat”";

struct Service(Child, String);

impl Service {
    fn beside(fixture: &Fixture) -> Service {
        let program = Path::new(env!("CARGO_BIN_EXE_erasure-desk")).with_file_name("erasure");
        let mut serve = Command::new(program);
        serve.args(["serve", "--listen", "127.0.0.1:0"]).env("ERASURE_HOME", fixture.folder().join("workspace"));
        serve.env("ERASURE_NO_KEYRING", "1").env("ERASURE_OPERATOR", HANDLER).env("ERASURE_PASSWORD", PASSWORD);
        let child = serve.stderr(Stdio::piped()).spawn().expect("`erasure` is built by adding `--test cli`");
        let (mut service, mut line) = (Service(child, String::new()), String::new());
        BufReader::new(service.0.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        service.1 = line.trim().strip_prefix("Listening on ").expect(&line).into();
        service
    }

    /// Gives the status.
    fn post(&self, path: &str, token: &str, body: &str) -> String {
        let mut curl = Command::new("curl");
        curl.args(["-s", "--noproxy", "*", "-o", "/dev/null", "-w", "%{http_code}", "--oauth2-bearer", token]);
        String::from_utf8(curl.args(["-d", body, &format!("{}{path}", self.1)]).output().unwrap().stdout).unwrap()
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn a_token_is_made_and_revoked_beside_a_running_service() {
    let fixture = Fixture::new();
    fixture.workspace(async |session| fixture.connect(session).await);
    let (service, user) = (Service::beside(&fixture), fixture.signed_in(HANDLER));
    user.clicks("API tokens");
    user.sees("No program has access");
    user.looks_at("tokens-empty");
    user.clicks("Make a token");
    user.types("Name", NAME);
    user.clicks("Make the token");
    user.sees("Choose what it may do");
    user.clicks("Check text");
    user.clicks("File requests");
    user.looks_at("make-token");
    user.clicks("Make the token");
    user.sees("shown only this once");
    user.looks_at("token-made");
    let secret = user.run("return document.querySelector('section code').textContent", json!([]));
    let secret = secret.as_str().unwrap();
    user.clicks("I have copied it");
    user.no_longer_sees(secret);

    let check = || service.post("/v1/guard", secret, r#"{"text": "Tea"}"#);
    assert_eq!(check(), "200");
    assert_eq!(service.post("/v1/requests", secret, r#"{"person": {"names": ["Marta Keller"]}}"#), "201");
    assert_eq!(service.post("/v1/erasures", secret, "{}"), "403");
    user.clicks("Requests");
    user.sees("Marta Keller");

    user.clicks("API tokens");
    user.clicks("Revoke");
    user.sees("shut out at once");
    user.looks_at("revoke-token");
    user.clicks("Revoke the token");
    user.sees("Revoked");
    assert_eq!(check(), "401");
    user.looks_at("tokens");
    user.clicks("Audit trail");
    user.sees("Token revoked");
    user.sees(&format!("API token \u{2068}{NAME}\u{2069}"));
    user.looks_at("tokens-audit");

    user.clicks("Sign out");
    sign_in(&user, REVIEWER, PASSWORD);
    user.clicks("API tokens");
    user.sees(NAME);
    assert!(!user.text().contains("Make a token"));

    let file = fixture.folder().join("report.json");
    user.clicks("Settings");
    user.clicks("Save diagnostics");
    user.picks_file("Save diagnostics", &file);
    user.sees("Attach it to your report");
    user.looks_at("diagnostics");
    let saved = std::fs::read_to_string(file).unwrap();
    assert!(saved.contains("token-revoked") && !saved.contains("Keller") && !saved.contains("portal"), "{saved}");
}
