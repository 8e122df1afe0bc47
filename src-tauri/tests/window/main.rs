//! Drives the real window, as an operator would. Needs Xvfb, WebKitWebDriver and xdotool.

// The helpers are test code too.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod case;
mod confinement;
mod crash;
mod deadlines;
mod driver;
mod endings;
mod evidence;
mod fixture;
mod identity;
mod import;
mod letters;
mod lock;
#[cfg(target_os = "linux")]
mod notifications;
mod permissions;
mod practice;
mod program;
mod redaction;
mod shell;
mod store;
mod tokens;
mod types;
mod user;
mod users_text;
mod watch;
mod workspace;
