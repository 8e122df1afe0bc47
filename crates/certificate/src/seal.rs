//! The signature: two PDF comments in a tail of fixed length, so that no text in the file can pass for it.
//!
//! The tail holds the hash of everything before it, and the signature covers the rest of the tail.
//! It follows the trailer, where it moves no object's offset.

use sha2::{Digest, Sha256};

use crate::{Error, PublicKey, Signer};

const MARK: &str = "%ErasureDesk-seal-1";
const TAIL_BYTES: usize = 350;

#[derive(Default)]
struct Claims {
    key: [u8; 32],
    statement_start: u32,
    statement_length: u32,
    body_hash: [u8; 32],
    xref_start: u32,
}

impl Claims {
    fn tail(&self, signature_line: &str) -> String {
        let Self { statement_start, statement_length, xref_start, .. } = self;
        let (key, hash) = (hex::encode(self.key), hex::encode(self.body_hash));
        format!(
            "{MARK} key={key} statement={statement_start:010}+{statement_length:010} sha256={hash}\n\
             {signature_line}startxref\n{xref_start:010}\n%%EOF\n"
        )
    }

    fn message(&self) -> String {
        self.tail("")
    }

    fn signed_tail(&self, signature: &[u8; 64]) -> String {
        self.tail(&format!("%{}\n", hex::encode(signature)))
    }

    fn parse(tail: &[u8]) -> Option<(Self, [u8; 64])> {
        let text = str::from_utf8(tail).ok()?;
        let words: Vec<&str> = text.split([' ', '\n', '=', '+']).collect();
        let [_, _, key, _, start, length, _, hash, signature_line, _, xref, ..] = words[..] else { return None };
        let claims = Self {
            key: from_hex(key)?,
            statement_start: start.parse().ok()?,
            statement_length: length.parse().ok()?,
            body_hash: from_hex(hash)?,
            xref_start: xref.parse().ok()?,
        };
        let signature = from_hex(signature_line.strip_prefix('%')?)?;
        // Only one spelling is accepted, so that even the case of a hex digit cannot change.
        (claims.signed_tail(&signature) == text).then_some((claims, signature))
    }
}

fn from_hex<const N: usize>(text: &str) -> Option<[u8; N]> {
    hex::decode(text).ok()?.try_into().ok()
}

/// Replaces the closing `startxref` lines of a PDF that holds `statement` uncompressed.
pub(crate) fn apply(pdf: &[u8], statement: &[u8], signer: &Signer) -> Option<Vec<u8>> {
    let (body, end) = pdf.split_at(rfind(pdf, b"startxref")?);
    let claims = Claims {
        key: signer.public_key().to_bytes(),
        statement_start: rfind(body, statement)?.try_into().ok()?,
        statement_length: statement.len().try_into().ok()?,
        body_hash: Sha256::digest(body).into(),
        xref_start: str::from_utf8(end).ok()?.lines().nth(1)?.parse().ok()?,
    };
    let signature = signer.sign(claims.message().as_bytes());
    Some([body, claims.signed_tail(&signature).as_bytes()].concat())
}

/// The signer and the statement's bytes, if the whole file is as it was signed.
pub(crate) fn open(pdf: &[u8]) -> Result<(PublicKey, &[u8]), Error> {
    let (body, tail) = pdf.split_at(pdf.len().saturating_sub(TAIL_BYTES));
    let Some((claims, signature)) = Claims::parse(tail) else {
        // The search only chooses between two refusals.
        return Err(if rfind(pdf, MARK.as_bytes()).is_some() { Error::Changed } else { Error::NotACertificate });
    };
    if Sha256::digest(body)[..] != claims.body_hash {
        return Err(Error::Changed);
    }
    let signer = PublicKey::from_bytes(&claims.key)
        .filter(|key| key.signed(claims.message().as_bytes(), &signature))
        .ok_or(Error::Changed)?;
    let statement = body
        .get(claims.statement_start as usize..)
        .and_then(|rest| rest.get(..claims.statement_length as usize))
        .ok_or(Error::InvalidStatement("its statement lies outside the file"))?;
    Ok((signer, statement))
}

fn rfind(bytes: &[u8], wanted: &[u8]) -> Option<usize> {
    bytes.windows(wanted.len()).rposition(|window| window == wanted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::verify;

    fn sealed(statement: &[u8]) -> Vec<u8> {
        let pdf = [b"%PDF-1.7\n", statement, b"\nstartxref\n9\n%%EOF"].concat();
        apply(&pdf, statement, &Signer::from_seed(&[1; 32])).unwrap()
    }

    #[test]
    fn the_tail_has_its_stated_length() {
        assert_eq!(Claims::default().signed_tail(&[0; 64]).len(), TAIL_BYTES);
    }

    #[test]
    fn a_good_signature_does_not_excuse_a_bad_statement() {
        assert_eq!(verify(&sealed(br#"{"format": 2}"#), None), Err(Error::UnknownFormat(2)));
        for statement in [br#"{"format": 1}"#.as_slice(), b"\xff", &[b'['; 100_000]] {
            assert!(matches!(verify(&sealed(statement), None), Err(Error::InvalidStatement(_))));
        }
    }

    #[test]
    fn a_statement_outside_the_file_is_refused() {
        let signer = Signer::from_seed(&[1; 32]);
        let claims = Claims {
            key: signer.public_key().to_bytes(),
            statement_start: u32::MAX,
            statement_length: u32::MAX,
            body_hash: Sha256::digest("").into(),
            xref_start: 0,
        };
        let file = claims.signed_tail(&signer.sign(claims.message().as_bytes()));
        assert!(matches!(open(file.as_bytes()), Err(Error::InvalidStatement(_))));
    }

    #[test]
    fn a_weak_key_signs_nothing() {
        // With the neutral point as key and as R, and S = 0, lax verification accepts any message.
        let (mut key, mut signature) = ([0; 32], [0; 64]);
        (key[0], signature[0]) = (1, 1);
        let claims = Claims { key, body_hash: Sha256::digest("").into(), ..Claims::default() };
        assert_eq!(open(claims.signed_tail(&signature).as_bytes()), Err(Error::Changed));
    }
}
