//! Those to whom a store's data was disclosed, and who must be told of an erasure (Articles 19 and 17(2)).

use mentions::Subject;
use serde::{Deserialize, Serialize};

use crate::case::Case;

/// A case's notices to recipients.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Notices {
    /// What a notice needs to identify the person. Kept from closing until no notice is owed.
    pub about: Option<Subject>,
}

impl Case {
    pub fn owes_recipients(&self) -> bool {
        self.notices.about.is_some()
    }
}
