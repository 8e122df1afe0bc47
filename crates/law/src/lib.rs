//! The rules that an erasure request is handled under. No I/O, and no clock.

mod due;
mod exception;

pub use due::{Error, gdpr_due};
pub use exception::Exception;
