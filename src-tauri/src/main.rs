//! `erasure-desk`: the window. It holds no rules; each command calls `desk`.

#![cfg_attr(not(debug_assertions), windows_subsystem = "windows")]

mod commands;
mod confine;
mod files;
mod inbox;
mod reminders;
mod start;
mod state;
mod window;

use std::{env, error::Error, process::ExitCode};

use desk::Home;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const HELP: &str = "Erasure Desk handles requests to be forgotten by AI memory. This program opens its window.

Usage: erasure-desk [--help | --version]

ERASURE_HOME names the workspace's folder. For the command line, run `erasure --help`.";

#[cfg(target_os = "linux")]
const NO_DISPLAY: &str = "Erasure Desk could not open its window, as it found no display that it can use. \
    Start it from a desktop session, or use the command line: `erasure demo` takes a made-up case to its certificate.";

fn main() -> ExitCode {
    match env::args_os().nth(1) {
        None => {
            if let Err(error) = run() {
                eprintln!("{error}");
                return ExitCode::FAILURE;
            }
        }
        Some(flag) if flag == "--version" || flag == "-V" => println!("erasure-desk {}", env!("CARGO_PKG_VERSION")),
        Some(flag) if flag == "--help" || flag == "-h" => println!("{HELP}"),
        Some(_) => {
            eprintln!("{HELP}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}

fn run() -> Result<(), Box<dyn Error>> {
    #[cfg(target_os = "linux")]
    window::draw_without_gpu()?;
    // Tauri would panic.
    #[cfg(target_os = "linux")]
    gtk::init().map_err(|_| NO_DISPLAY)?;

    let home = Home::from_env()?;
    home.start_log();
    tauri::Builder::default()
        .plugin(window::single_instance(&home))
        .plugin(window::remembered_size())
        .plugin(tauri_plugin_dialog::init())
        .plugin(confine::to_own_page())
        .manage(state::Desk::new(home))
        .setup(|app| {
            reminders::start(app.handle().clone());
            Ok(())
        })
        .manage(inbox::Inbox::default())
        .on_window_event(inbox::on_window_event)
        .invoke_handler(commands::all())
        .run(tauri::generate_context!())?;
    Ok(())
}
