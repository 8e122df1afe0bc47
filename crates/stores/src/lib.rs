//! Memory stores: a [`Connector`] reads and changes one kind of store, [`content`] opens what is nested in its
//! records, and a [`profile`] says what those records mean. Nothing here knows about cases or people.

mod address;
mod connector;
mod connectors;
pub mod content;
mod error;
mod layer;
#[doc(hidden)]
pub mod parsers;
pub mod profile;
mod record;

pub use address::{Address, Server, ServerUrl};
pub use connector::{
    Access, Action, Change, Connector, Gap, Listing, Outcome, Place, Reclaimed, Reference, Sought, Tie, Visit, Wanted,
};
pub use error::{Error, Result};
pub use layer::Layer;
pub use record::{Field, Fingerprint, Key, Record, Value};
