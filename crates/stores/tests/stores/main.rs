#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "bolt")]
mod bolt;
mod built_in;
mod chroma;
mod conformance;
mod content;
#[cfg(feature = "redis")]
mod falkor;
mod hook;
mod http;
mod jsonl;
mod postgres;
mod profiles;
mod qdrant;
mod qdrant_local;
#[cfg(feature = "redis")]
mod redis;
mod relay;
mod servers;
mod sqlite;
