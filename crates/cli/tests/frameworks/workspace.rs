use std::{fs, process::Command};

use certificate::Statement;
use serde_json::Value;
use tempfile::TempDir;

use crate::ground::output;

/// A new single-operator workspace.
pub struct Workspace(TempDir);

impl Workspace {
    pub fn new() -> Workspace {
        let workspace = Workspace(TempDir::new().unwrap());
        workspace.erasure(&["init", "--organisation", "Ground", "--single-operator"]);
        workspace
    }

    pub fn erasure(&self, arguments: &[&str]) -> Vec<u8> {
        output(&mut self.command(arguments), &Value::Null)
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_erasure"));
        command.current_dir(self.0.path()).env("ERASURE_HOME", self.0.path().join("workspace"));
        command.envs([
            ("ERASURE_OPERATOR", "dpo"),
            ("ERASURE_PASSWORD", "a test password 1"),
            ("ERASURE_NO_KEYRING", "1"),
        ]);
        command.args(arguments);
        command
    }

    /// One call that must end as complete. Gives what its certificate says.
    pub fn forget(&self, person: &[&str]) -> Statement {
        let policy = ["--mixed", "redact", "--possible", "include", "--reclaim"];
        let rest = ["--identity-checked", "signed-in session", "--certificate", "certificate.pdf", "--json"];
        let report: Value =
            serde_json::from_slice(&self.erasure(&[&["forget"], person, &policy, &rest].concat())).unwrap();
        assert_eq!(report["outcome"], "complete", "{report}");
        certificate::verify(&fs::read(self.0.path().join("certificate.pdf")).unwrap(), None).unwrap().statement
    }
}
