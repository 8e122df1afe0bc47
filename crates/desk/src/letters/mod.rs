//! The letters of a case: who they go to, what they may say, and when they were sent.

mod addressee;
mod cautions;
mod draft;
mod findings;
mod mail;
mod offers;
mod page;
mod sent;
mod settings;
mod templates;
pub(crate) mod typed;

pub use self::{
    addressee::Addressee,
    draft::{Draft, Drafted, LetterFormat},
    offers::{CaseLetters, LetterOffer},
    sent::{Sending, SentLetter},
    settings::{BackupWording, LetterSettings},
    templates::{LARGEST_TEMPLATE_FILE, TemplateView, read_template},
};
use crate::Error;

/// A file for the operator to save.
#[derive(Clone, Debug)]
pub struct Export {
    /// A suggestion, which names no person.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl From<paper::Error> for Error {
    fn from(paper::Error(fault): paper::Error) -> Error {
        Error::Fault(fault)
    }
}
