//! Checks text and owner ids against the blocklist before they are stored. It never says whom it recognised.

mod load;
mod redact;

use std::sync::Arc;

use mentions::{Blocklist, Mention, StandIns};
use serde::Serialize;
use stores::content::spelling::{self, Spelling};

pub(crate) use self::load::{GuardCache, part_for};
use crate::{Error, Result};

/// The most bytes that `erasure guard` takes at once.
pub const LONGEST_GUARDED: usize = 16 << 20;

/// How files begin whose text no reading of their bytes would show: gzip, zip, Zstandard, PDF and UTF-32.
const UNREADABLE: [&[u8]; 6] =
    [b"\x1f\x8b", b"PK\x03\x04", b"\x28\xb5\x2f\xfd", b"%PDF-1.", b"\xff\xfe\0\0", b"\0\0\xfe\xff"];

pub struct Guard {
    list: Arc<Blocklist<i64>>,
    stand_ins: StandIns,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Verdict {
    /// The text mentions an erased person, or the owner is one.
    pub blocked: bool,
    /// No redaction can make such a record fit to store.
    pub owner_blocked: bool,
    pub mentions: usize,
}

impl Guard {
    pub fn check(&self, text: &str, owner: Option<&str>) -> Verdict {
        self.verdict(self.count(text), owner)
    }

    /// Like `check`, for text in an encoding that is not known.
    pub fn check_bytes(&self, bytes: &[u8], owner: Option<&str>) -> Result<Verdict> {
        let counts = spellings(bytes)?.into_iter().map(|spelling| self.count(&spelling.read(bytes)));
        Ok(self.verdict(counts.max().unwrap_or_default(), owner))
    }

    /// The likeliest reading of such bytes.
    pub fn text_of(bytes: &[u8]) -> String {
        Spelling::guesses(bytes).first().map(|spelling| spelling.read(bytes).into()).unwrap_or_default()
    }

    fn verdict(&self, mentions: usize, owner: Option<&str>) -> Verdict {
        let is_erased = |owner: &str| !self.list.owner(owner).is_empty() || self.count(owner) > 0;
        let owner_blocked = owner.is_some_and(is_erased);
        Verdict { blocked: owner_blocked || mentions > 0, owner_blocked, mentions }
    }

    /// A backslash may begin an escape or stand for itself, so a text that has one is read both ways.
    fn count(&self, text: &str) -> usize {
        if !self.list.may_match(text.as_bytes()) {
            return 0;
        }
        self.mentions(text).len().max(spelling::unescaped(text).map_or(0, |plain| self.mentions(&plain).len()))
    }

    /// Namesakes' entries give one mention, so that a count tells nothing of the list.
    fn mentions(&self, text: &str) -> Vec<Mention> {
        mentions::merge(self.list.find(text).into_iter().map(|(mention, _)| mention).collect())
    }
}

fn spellings(bytes: &[u8]) -> Result<Vec<Spelling>> {
    if bytes.len() > LONGEST_GUARDED {
        let most = LONGEST_GUARDED >> 20;
        return Err(Error::Invalid(format!("The text is larger than {most} MiB, and was not checked. Split it.")));
    }
    if UNREADABLE.iter().any(|start| bytes.starts_with(start)) {
        let message = "This is a compressed file, a document or UTF-32, and was not checked. Give its text as UTF-8.";
        return Err(Error::Invalid(message.into()));
    }
    Ok(Spelling::guesses(bytes))
}
