//! Real servers for one test each, from what `scripts/install-test-tools` installed.

use std::{
    fs,
    net::{TcpListener, TcpStream},
    path::PathBuf,
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use tempfile::TempDir;

/// A path inside the tools' Python environment.
pub fn tool(path: &str) -> PathBuf {
    let cache = std::env::var_os("XDG_CACHE_HOME").map_or(std::env::home_dir().unwrap().join(".cache"), PathBuf::from);
    let tool = cache.join("erasure-desk/tools/venv").join(path);
    assert!(tool.exists(), "{} is missing: run scripts/install-test-tools", tool.display());
    tool
}

pub fn package(path: &str) -> PathBuf {
    tool(&format!("site-packages/{path}"))
}

pub fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

/// Stops when dropped.
pub struct Running {
    child: Child,
    pub port: u16,
    pub folder: TempDir,
}

impl Running {
    /// Runs the command in `folder` and waits until it listens on `port`.
    pub fn start(command: &mut Command, port: u16, folder: TempDir) -> Running {
        let log_path = folder.path().join("server.log");
        let log = fs::File::create(&log_path).unwrap();
        command.current_dir(folder.path()).stdin(Stdio::null()).stdout(log.try_clone().unwrap()).stderr(log);
        let mut running = Running { child: command.spawn().unwrap(), port, folder };
        for _ in 0..1_200 {
            if TcpStream::connect(("127.0.0.1", port)).is_ok() {
                return running;
            }
            if running.child.try_wait().unwrap().is_some() {
                break;
            }
            thread::sleep(Duration::from_millis(100));
        }
        panic!("the server did not start: {}", fs::read_to_string(log_path).unwrap());
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
