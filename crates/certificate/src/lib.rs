//! The signed statement of an erasure, its PDF, and its verification. Knows no caseload.
//!
//! `wording` says what goes on the pages, the `paper` crate sets it in type, and `seal` signs the file.
//! docs/certificates.md describes the format.

mod approval;
mod consistency;
mod error;
mod issue;
mod keys;
mod purpose;
mod seal;
mod statement;
mod verify;
mod wording;

pub use error::Error;
pub use issue::{MAX_STATEMENT_BYTES, issue};
pub use keys::{PublicKey, Signer};
pub use purpose::Purpose;
pub use statement::*;
pub use verify::{MAX_FILE_BYTES, Verified, verify};
