use std::{
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
};

use serde::de::DeserializeOwned;
use serde_json::Value;
use tempfile::TempDir;

/// A script under the project's tests/, run by the Python that has the frameworks.
pub fn python(script: &str) -> Command {
    let cache = std::env::var_os("XDG_CACHE_HOME").map_or(std::env::home_dir().unwrap().join(".cache"), PathBuf::from);
    let python = cache.join("erasure-desk/tools/venv/bin/python");
    assert!(python.exists(), "{} is missing: run scripts/install-test-tools", python.display());
    let mut command = Command::new(python);
    command.arg("-B").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(script));
    command
}

/// What the command prints, given `input`. It must succeed.
pub fn output(command: &mut Command, input: &Value) -> Vec<u8> {
    let file = tempfile::NamedTempFile::new().unwrap();
    serde_json::to_writer(&file, input).unwrap();
    let output = command.stdin(file.reopen().unwrap()).output().unwrap();
    let [printed, messages] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?} ended with {}:\n{printed}\n{messages}", output.status);
    output.stdout
}

/// Its servers run until it is dropped, or this process ends.
pub struct Ground {
    child: Child,
    folder: TempDir,
}

impl Ground {
    /// Runs `up` or `chroma`, and gives what it reports once it is ready.
    pub fn start<T: DeserializeOwned>(command: &str) -> (Ground, T) {
        let folder = TempDir::new().unwrap();
        let log_path = folder.path().join("ground.log");
        let mut serve = python("ground/ground.py");
        serve.arg(folder.path()).arg(command).stderr(std::fs::File::create(&log_path).unwrap());
        let mut ground = Ground { child: serve.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap(), folder };
        let mut line = String::new();
        BufReader::new(ground.child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert!(!line.is_empty(), "the ground did not start:\n{}", std::fs::read_to_string(log_path).unwrap());
        (ground, serde_json::from_str(&line).unwrap())
    }

    pub fn run(&self, arguments: &[&str], input: &Value) -> Vec<u8> {
        output(python("ground/ground.py").arg(self.folder.path()).args(arguments), input)
    }
}

impl Drop for Ground {
    fn drop(&mut self) {
        // Waiting closes its input first, which is the sign to stop.
        let _ = self.child.wait();
    }
}
