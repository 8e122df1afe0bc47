use crate::{Error, FORMAT, MAX_FILE_BYTES, Signer, Statement, consistency, seal, verify, wording};

pub(crate) const ATTACHMENT: &str = "statement.json";

/// The limit on a statement as JSON.
pub const MAX_STATEMENT_BYTES: usize = 2 << 20;

/// Makes the signed PDF. Refuses a statement that contradicts itself, but never one for the characters in it.
pub fn issue(statement: &Statement, signer: &Signer) -> Result<Vec<u8>, Error> {
    if statement.format != FORMAT {
        return Err(Error::Inconsistent("its format is not the one that this version writes"));
    }
    consistency::check(statement).map_err(Error::Inconsistent)?;
    let json = serde_json::to_vec_pretty(statement).map_err(|_| Error::Drawing("the statement is not valid JSON"))?;
    if json.len() > MAX_STATEMENT_BYTES {
        return Err(Error::StatementTooLarge);
    }
    let attachment = paper::Attachment {
        name: ATTACHMENT,
        media_type: "application/json",
        description: "The certificate's statement, as JSON",
        bytes: &json,
    };
    let unsigned = paper::write(&wording::document(statement, &signer.public_key()), Some(&attachment))
        .map_err(|paper::Error(fault)| Error::Drawing(fault))?;
    let signed =
        seal::apply(&unsigned, &json, signer).ok_or(Error::Drawing("the file has no place for the signature"))?;
    if signed.len() > MAX_FILE_BYTES {
        return Err(Error::StatementTooLarge);
    }
    // Closing a case destroys what a second attempt would need, so a bad file must be caught now.
    verify(&signed, None).map_err(|_| Error::Drawing("the signed file does not verify"))?;
    Ok(signed)
}
