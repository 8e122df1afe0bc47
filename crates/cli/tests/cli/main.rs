#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod bad_input;
mod bench;
mod case;
mod deadlines;
mod endings;
mod evidence;
mod forget;
mod import;
mod letters;
mod manual;
mod network;
mod service;
mod shipping;
mod standalone;
mod terminal;
mod users_text;
mod watch;
mod workspace;
