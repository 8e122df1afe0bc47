//! Builds the UI when it is missing or out of date, so that cargo alone makes the whole program.

use std::{
    fs::{self, File},
    io,
    path::Path,
    process::{Command, ExitCode},
    time::SystemTime,
};

const UI: &str = "../ui";
const LOCK_FILE: &str = "../ui/package-lock.json";
const INSTALLED: &str = "../ui/node_modules/.package-lock.json";
const BUILT: &str = "../ui/dist/index.html";
const SOURCES: [&str; 6] =
    ["../ui/src", "../ui/index.html", "../ui/svelte.config.js", "../ui/vite.config.ts", "../icons/icon.svg", LOCK_FILE];

fn main() -> ExitCode {
    if let Err(error) = build_ui() {
        eprintln!("The window's UI could not be built: {error}.");
        eprintln!("It needs Node.js 20.19 or newer, with npm. scripts/install-build-tools installs them.");
        return ExitCode::FAILURE;
    }
    tauri_build::build();
    ExitCode::SUCCESS
}

fn build_ui() -> io::Result<()> {
    for path in SOURCES.into_iter().chain([BUILT]) {
        println!("cargo::rerun-if-changed={path}");
    }
    let newest = SOURCES.iter().filter_map(changed_at).max();
    if changed_at(BUILT) >= newest {
        return Ok(());
    }
    if changed_at(INSTALLED) < changed_at(LOCK_FILE) {
        npm(&["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"])?;
    }
    npm(&["run", "build"])?;
    // Dated like its sources, or cargo would take the new file for a change and run this again.
    File::options().write(true).open(BUILT)?.set_modified(newest.unwrap_or_else(SystemTime::now))
}

/// Of a file, or of the newest thing in a folder. `None` if it is missing.
fn changed_at(path: impl AsRef<Path>) -> Option<SystemTime> {
    let inside = fs::read_dir(&path).into_iter().flatten().flatten().filter_map(|entry| changed_at(entry.path()));
    inside.max().max(fs::metadata(&path).and_then(|metadata| metadata.modified()).ok())
}

fn npm(arguments: &[&str]) -> io::Result<()> {
    let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
    let status = Command::new(npm).args(arguments).current_dir(UI).stdout(io::stderr()).status()?;
    if status.success() { Ok(()) } else { Err(io::Error::other(format!("`npm {}` failed", arguments.join(" ")))) }
}
