//! A sentence-transformers model that runs on this computer.

mod fetch;
mod hub;
mod model;
mod recipe;

pub use fetch::fetch_model;
pub use hub::Hub;
pub(crate) use model::Model;
