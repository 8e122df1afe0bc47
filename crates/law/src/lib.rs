//! The rules that an erasure request is handled under. No I/O, and it never asks the time.

mod calendar;
mod clock;
mod deadline;
mod error;
mod exception;
mod ground;
mod holidays;
pub mod letter;
mod period;
mod refusal;
mod regime;
mod reported;

pub use calendar::Calendar;
pub use clock::{Clock, YEARS};
pub use deadline::Deadline;
pub use error::Error;
pub use exception::Exception;
pub use ground::Ground;
pub use letter::{LetterKind, LetterLanguage};
pub use refusal::Refusal;
pub use regime::Regime;
pub use reported::Reported;
