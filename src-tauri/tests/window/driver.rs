//! The real program on a display of its own, over WebDriver's plain HTTP.

use std::{
    io::{BufRead, BufReader},
    net::TcpListener,
    path::Path,
    process::{Child, Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};

/// Only reached when something is wrong, or the machine is very busy.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub fn eventually<T>(mut attempt: impl FnMut() -> Option<T>) -> Option<T> {
    let started = Instant::now();
    loop {
        match attempt() {
            None if started.elapsed() < PATIENCE => thread::sleep(Duration::from_millis(50)),
            outcome => return outcome,
        }
    }
}

pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        // Asked nicely, so that Xvfb removes its socket.
        let _ = Command::new("kill").arg(self.0.id().to_string()).status();
        let _ = self.0.wait();
    }
}

pub struct Driver {
    agent: ureq::Agent,
    session: String,
    display: String,
    processes: [Process; 2],
}

impl Driver {
    /// The program keeps everything in `folder`, and its workspace in `folder`/workspace. Its session bus is
    /// `folder`/bus, if a test has started one there.
    pub fn start(folder: &Path) -> Driver {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args(["-displayfd", "1", "-screen", "0", "1400x1000x24", "-nolisten", "tcp", "-noreset"]);
        let mut xvfb = Process(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb is missing"));
        let number = BufReader::new(xvfb.0.stdout.take().unwrap()).lines().next().expect("Xvfb did not start");
        let display = format!(":{}", number.unwrap());

        let bus = Some(folder.join("bus")).filter(|socket| socket.exists());
        let bus = bus.map_or("disabled:".into(), |socket| format!("unix:path={}", socket.display()));
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let server = Command::new("WebKitWebDriver")
            .args(["--host=127.0.0.1", &format!("--port={port}")])
            .current_dir(folder)
            .env_clear()
            .env("PATH", std::env::var_os("PATH").unwrap_or_default())
            .env("HOME", folder)
            .env("ERASURE_HOME", folder.join("workspace"))
            .envs([("DISPLAY", &*display), ("TAURI_WEBVIEW_AUTOMATION", "true"), ("ERASURE_NO_KEYRING", "1")])
            .envs([("DBUS_SESSION_BUS_ADDRESS", &*bus), ("NO_AT_BRIDGE", "1"), ("GSETTINGS_BACKEND", "memory")])
            .env("LANG", "C.UTF-8")
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        let server = Process(server.expect("WebKitWebDriver is missing"));

        let config = ureq::Agent::config_builder().proxy(None).http_status_as_error(false);
        let agent: ureq::Agent = config.timeout_global(Some(2 * PATIENCE)).build().into();
        let address = format!("http://127.0.0.1:{port}");
        eventually(|| agent.get(format!("{address}/status")).call().ok()).expect("WebKitWebDriver did not start");
        let mut driver = Driver { agent, session: format!("{address}/session"), display, processes: [server, xvfb] };
        let options = json!({
            "webkitgtk:browserOptions": { "binary": env!("CARGO_BIN_EXE_erasure-desk") },
            "timeouts": { "script": PATIENCE.as_millis() },
        });
        let started = driver.post("", json!({ "capabilities": { "alwaysMatch": options } })).unwrap();
        driver.session = format!("{}/{}", driver.session, started["sessionId"].as_str().unwrap());
        driver
    }

    pub fn kill_program(&self) {
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.processes[0].0.id())).unwrap();
        let children = threads.filter_map(|thread| std::fs::read_to_string(thread.ok()?.path().join("children")).ok());
        let children: String = children.collect();
        assert!(Command::new("kill").arg("-KILL").args(children.split_whitespace()).status().unwrap().success());
    }

    pub fn get(&self, path: &str) -> Result<Value, String> {
        answer(self.agent.get(format!("{}{path}", self.session)).call())
    }

    pub fn post(&self, path: &str, body: Value) -> Result<Value, String> {
        answer(self.agent.post(format!("{}{path}", self.session)).send_json(body))
    }

    /// Runs a function body in the page. A promise is waited for.
    pub fn script(&self, script: &str, arguments: Value) -> Result<Value, String> {
        self.post("/execute/sync", json!({ "script": script, "args": arguments }))
    }

    /// Another program on the same display.
    pub fn beside(&self, command: &mut Command) -> Process {
        Process(command.env("DISPLAY", &self.display).env("NO_AT_BRIDGE", "1").spawn().unwrap())
    }

    /// For what is outside the page. `None` if xdotool fails, as when a search finds nothing.
    pub fn xdotool(&self, arguments: &[&str]) -> Option<String> {
        let output = Command::new("xdotool").env("DISPLAY", &self.display).args(arguments).output();
        let output = output.expect("xdotool is missing");
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.session).call();
    }
}

fn answer(response: Result<ureq::http::Response<ureq::Body>, ureq::Error>) -> Result<Value, String> {
    let mut response = response.map_err(|error| error.to_string())?;
    let mut body: Value = response.body_mut().read_json().map_err(|error| error.to_string())?;
    if response.status().is_success() { Ok(body["value"].take()) } else { Err(body["value"].to_string()) }
}
