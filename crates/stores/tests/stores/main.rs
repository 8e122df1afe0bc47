#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod bolt;
mod built_in;
mod chroma;
mod conformance;
mod content;
mod falkor;
mod hook;
mod http;
mod jsonl;
mod postgres;
mod profiles;
mod qdrant;
mod qdrant_local;
mod redis;
mod redis_server;
mod relay;
mod servers;
mod sqlite;
mod sqlite_sift;
