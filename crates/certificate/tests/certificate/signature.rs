use certificate::{Error, MAX_FILE_BYTES, Signer, Verified, issue, verify};
use sha2::{Digest, Sha256};

use crate::{
    outside::poppler,
    samples::{filled_with, nothing_found, partial, pdf, signer, small},
};

const TAIL: usize = 350;

#[test]
fn the_signer_is_confirmed_only_by_a_matching_key() {
    let (pdf, key, other) = (pdf(&partial()), signer().public_key(), Signer::from_seed(&[8; 32]).public_key());
    let verified = |signer_confirmed| Ok(Verified { statement: partial(), signer: key.clone(), signer_confirmed });
    assert_eq!(verify(&pdf, None), verified(false));
    assert_eq!(verify(&pdf, Some(&key)), verified(true));
    let mismatch = Error::OtherSigner { expected: other.fingerprint(), found: key.fingerprint() };
    assert_eq!(verify(&pdf, Some(&other)), Err(mismatch));
}

/// The body is hashed whole, so its ends and a sample of the rest stand for it.
#[test]
fn a_changed_bit_fails() {
    let mut pdf = pdf(&nothing_found());
    let length = pdf.len();
    for position in (0..32).chain((32..length).step_by(37)).chain(length - TAIL - 32..length) {
        let bit = 1 << (position % 8);
        pdf[position] ^= bit;
        assert!(verify(&pdf, None).is_err(), "byte {position}");
        pdf[position] ^= bit;
    }
    assert!(verify(&pdf, None).is_ok());
}

/// The tail is parsed rather than hashed, so each of its bytes gets every kind of edit; the body gets a sample.
#[test]
fn inserting_removing_cutting_or_changing_case_fails() {
    let pdf = pdf(&small());
    assert!(verify(&pdf, None).is_ok());
    let body = pdf.len() - TAIL;
    for position in (0..body).step_by(997).chain(body..pdf.len()) {
        let (before, after) = pdf.split_at(position);
        let edits: [&[&[u8]]; 6] = [
            &[before],
            &[before, &after[1..]],
            &[before, b" ", after],
            &[before, &after[..1], after],
            &[before, &[after[0] ^ 0x20], &after[1..]],
            &[before, &[after[0] ^ 0x01], &after[1..]],
        ];
        for (kind, edit) in edits.iter().enumerate() {
            assert!(verify(&edit.concat(), None).is_err(), "edit {kind} at byte {position}");
        }
    }
}

#[test]
fn appending_fails() {
    let pdf = pdf(&small());
    assert!(verify(&pdf, None).is_ok());
    for more in [b"\n", b"\0".as_slice(), b"99 0 obj\nnull\nendobj\n%%EOF\n", &pdf[pdf.len() - TAIL..], &pdf] {
        assert_eq!(verify(&[&pdf, more].concat(), None), Err(Error::Changed));
    }
}

#[test]
fn mending_the_hash_or_swapping_the_key_does_not_hide_a_change() {
    let pdf = pdf(&small());
    let (body, tail) = pdf.split_at(pdf.len() - TAIL);
    let tail = str::from_utf8(tail).unwrap();
    let mut changed = body.to_vec();
    changed[100] ^= 1;
    let mended = tail.replace(&hex::encode(Sha256::digest(body)), &hex::encode(Sha256::digest(&changed)));
    let swapped =
        tail.replace(&signer().public_key().to_string(), &Signer::from_seed(&[8; 32]).public_key().to_string());
    for (body, new_tail) in [(&changed[..], mended), (body, swapped)] {
        assert_ne!(new_tail, tail);
        assert_eq!(verify(&[body, new_tail.as_bytes()].concat(), None), Err(Error::Changed));
    }
}

#[test]
fn text_that_imitates_the_seal_stays_text() {
    let other = issue(&small(), &Signer::from_seed(&[8; 32])).unwrap();
    let seal = str::from_utf8(&other[other.len() - TAIL..]).unwrap();
    let statement = filled_with(&format!(") Tj ET\nendstream\nendobj\n{seal}\"}}, \"outcome\": \"complete\" \\"));
    let pdf = pdf(&statement);
    assert_eq!(verify(&pdf, Some(&signer().public_key())).unwrap().statement, statement);
    assert!(poppler(&pdf, "pdftotext", &["certificate.pdf", "-"]).contains(") Tj ET[U+000A]endstream"));
}

#[test]
fn other_files_are_refused() {
    let noise: Vec<u8> = (0..200_u8).flat_map(|n| Sha256::digest([n])).collect();
    for file in [&[], b"%PDF-1.7\nstartxref\n0\n%%EOF\n".as_slice(), &noise, &[b' '; TAIL], "é".repeat(TAIL).as_bytes()]
    {
        assert_eq!(verify(file, None), Err(Error::NotACertificate));
    }
    assert_eq!(verify(&vec![0; MAX_FILE_BYTES + 1], None), Err(Error::FileTooLarge));
}

#[test]
fn a_certificate_of_format_1_still_verifies() {
    let verified = verify(include_bytes!("format-1.pdf"), Some(&signer().public_key())).unwrap();
    let statement = verified.statement;
    assert_eq!((statement.format, statement.case.as_str(), statement.stores.len()), (1, "ER-2026-0001", 3));
    assert!(statement.approvals[0].is_signed_for("ER-2026-0001"));
}
