//! The signed statement of an erasure, its PDF, and its verification. Knows no caseload.

mod statement;

pub use statement::*;
