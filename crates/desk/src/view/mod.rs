//! What front ends are shown and what they send. The window's TypeScript types are generated from these.

mod blocklist;
mod case;
mod ending;
mod graph;
mod hold;
mod identity;
mod intake;
mod manifest;
mod queue;
mod sweep;

pub use self::{
    blocklist::*, case::*, ending::*, graph::*, hold::*, identity::*, intake::*, manifest::*, queue::*, sweep::*,
};
