//! What front ends are shown and what they send. The window's TypeScript types are generated from these.

mod case;
mod identity;
mod manifest;

pub use self::{case::*, identity::*, manifest::*};
