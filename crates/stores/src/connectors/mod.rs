#[cfg(feature = "bolt")]
pub mod bolt;
pub mod chroma;
mod collections;
#[cfg(feature = "redis")]
pub mod falkor;
mod file;
#[cfg(any(feature = "redis", feature = "bolt"))]
mod graph;
pub mod hook;
mod http;
pub mod jsonl;
pub mod postgres;
pub mod qdrant;
pub mod qdrant_local;
#[cfg(feature = "redis")]
pub mod redis;
pub mod sqlite;
