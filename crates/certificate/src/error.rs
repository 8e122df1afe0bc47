/// Never quotes a statement's text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("No certificate was issued, because {0}. Check the case and verify it again.")]
    Inconsistent(&'static str),
    #[error("No certificate was issued, because it would be too large. Shorten the case's reasons and notes.")]
    StatementTooLarge,
    #[error("The certificate could not be drawn: {0}. This is a fault in Erasure Desk; please report it.")]
    Drawing(&'static str),
    #[error("The file is larger than 32 MiB, which no certificate is. Check that it is the right file.")]
    FileTooLarge,
    #[error(
        "The file carries no Erasure Desk signature. Check that it is the original certificate, \
         and not a copy that was cut short, printed or saved again."
    )]
    NotACertificate,
    #[error("The file was changed after it was signed. Do not rely on it; ask the issuer for the original.")]
    Changed,
    #[error(
        "The file was signed by the key with fingerprint {found}, not by the key given ({expected}). \
         Ask the issuer which key it used."
    )]
    OtherSigner { expected: String, found: String },
    #[error("The certificate has format {0}, which this version cannot read. Update Erasure Desk.")]
    UnknownFormat(u32),
    #[error("The file is signed, but is not a valid certificate: {0}. Do not rely on it.")]
    InvalidStatement(&'static str),
    #[error("That is not an Ed25519 public key. Give the issuer's key as 64 hex digits, as base64, or as PEM.")]
    PublicKey,
}
