#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[cfg(feature = "bolt")]
mod bolt;
#[cfg(feature = "chroma")]
mod chroma;
mod conformance;
mod content;
#[cfg(feature = "redis")]
mod falkor;
#[cfg(feature = "hook")]
mod hook;
mod jsonl;
#[cfg(feature = "postgres")]
mod postgres;
mod profiles;
#[cfg(feature = "qdrant")]
mod qdrant;
#[cfg(feature = "qdrant")]
mod qdrant_local;
#[cfg(feature = "redis")]
mod redis;
mod servers;
mod sqlite;
