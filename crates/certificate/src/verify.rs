use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Error, FORMAT, PublicKey, Statement, consistency, seal};

/// A larger file is refused unread. Callers can check this before they load one.
pub const MAX_FILE_BYTES: usize = 32 << 20;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Verified {
    pub statement: Statement,
    pub signer: PublicKey,
    /// A key was given and it matched. Otherwise the file is intact, but anyone could have made it.
    pub signer_confirmed: bool,
}

#[derive(Deserialize)]
struct Versioned {
    format: u32,
}

/// Checks that no byte changed since signing and, given a key, that this key signed. Parses no PDF.
pub fn verify(pdf: &[u8], expected: Option<&PublicKey>) -> Result<Verified, Error> {
    if pdf.len() > MAX_FILE_BYTES {
        return Err(Error::FileTooLarge);
    }
    let (signer, json) = seal::open(pdf)?;
    if let Some(expected) = expected.filter(|expected| **expected != signer) {
        return Err(Error::OtherSigner { expected: expected.fingerprint(), found: signer.fingerprint() });
    }
    let unreadable = |_| Error::InvalidStatement("its statement cannot be read");
    let Versioned { format } = serde_json::from_slice(json).map_err(unreadable)?;
    if format != FORMAT {
        return Err(Error::UnknownFormat(format));
    }
    let statement = serde_json::from_slice(json).map_err(unreadable)?;
    consistency::check(&statement).map_err(Error::InvalidStatement)?;
    Ok(Verified { statement, signer, signer_confirmed: expected.is_some() })
}
