//! Turns text into vectors. Knows no stores. Every call blocks.

mod address;
mod answer;
mod endpoint;
mod error;
mod local;
mod practice;
mod source;
#[cfg(feature = "testing")]
pub mod testing;
mod vector;

pub use error::{DownloadFault, Error, Fault, ModelFault};
pub use local::{Hub, fetch_model};
pub use practice::PRACTICE_DIMENSIONS;
pub use source::{ApiKey, Embedder, Source};
pub use vector::cosine;
