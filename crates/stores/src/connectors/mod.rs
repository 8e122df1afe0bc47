#[cfg(feature = "bolt")]
pub mod bolt;
#[cfg(feature = "chroma")]
pub mod chroma;
#[cfg(feature = "redis")]
pub mod falkor;
mod file;
#[cfg(any(feature = "redis", feature = "bolt"))]
mod graph;
#[cfg(feature = "hook")]
pub mod hook;
#[cfg(any(feature = "chroma", feature = "qdrant", feature = "hook"))]
mod http;
pub mod jsonl;
#[cfg(feature = "postgres")]
pub mod postgres;
#[cfg(feature = "qdrant")]
pub mod qdrant;
#[cfg(feature = "qdrant")]
pub mod qdrant_local;
#[cfg(feature = "redis")]
pub mod redis;
pub mod sqlite;
