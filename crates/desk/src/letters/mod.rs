//! The letters of a case: who they go to, what they may say, and when they were sent.

mod addressee;
mod sent;

pub use self::{addressee::Addressee, sent::SentLetter};
