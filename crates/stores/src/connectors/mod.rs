#[cfg(feature = "bolt")]
pub mod bolt;
pub mod chroma;
mod collections;
pub mod falkor;
mod file;
mod graph;
pub mod hook;
mod http;
pub mod jsonl;
pub mod postgres;
pub mod qdrant;
pub mod qdrant_local;
pub mod redis;
mod socket;
pub mod sqlite;
