//! Closing a case, and the ways to end one without an erasure.

mod close;
