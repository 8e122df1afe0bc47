use certificate::{Approval, ApprovalKind, Error, verify};
use chrono::{SubsecRound, TimeDelta};
use ed25519_dalek::{Signer as _, SigningKey};
use sha2::{Digest, Sha256};

use crate::samples::{approval, pdf, signer, small};

const CASE: &str = "ER-2026-0001";

/// Changes the approver's name in the statement, then seals the file again with the organisation's key.
pub fn with_another_approver(pdf: &[u8]) -> Vec<u8> {
    let (body, tail) = pdf.split_at(pdf.len() - 350);
    let mut changed = body.to_vec();
    changed[body.windows(5).position(|bytes| bytes == b"Reyes").unwrap()] = b'K';
    let hash = |bytes: &[u8]| hex::encode(Sha256::digest(bytes));
    let tail = str::from_utf8(tail).unwrap().replace(&hash(body), &hash(&changed));
    let [first, _, last] = tail.splitn(3, '\n').collect::<Vec<_>>()[..] else { panic!("not a seal") };
    let signature = SigningKey::from_bytes(&[7; 32]).sign(format!("{first}\n{last}").as_bytes());
    changed.extend(format!("{first}\n%{}\n{last}", hex::encode(signature.to_bytes())).bytes());
    changed
}

#[test]
fn a_signature_covers_every_part_of_the_approval() {
    let good = approval(CASE, ApprovalKind::SecondPerson);
    assert!(good.is_signed_for(CASE) && !good.is_signed_for("ER-2026-0002"));
    let changes: [fn(&mut Approval); 8] = [
        |a| a.by.push('x'),
        |a| a.plan_digest.push('0'),
        |a| a.by.insert(0, a.plan_digest.pop().unwrap()),
        |a| a.at += TimeDelta::seconds(1),
        |a| a.kind = ApprovalKind::SingleOperator,
        |a| a.signature = None,
        |a| a.signature.as_mut().unwrap().key = signer().public_key(),
        |a| a.signature.as_mut().unwrap().signature = "é".into(),
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let mut changed = good.clone();
        change(&mut changed);
        assert!(!changed.is_signed_for(CASE), "change {index}");
    }
    assert!(Approval { at: good.at.trunc_subsecs(0), ..good }.is_signed_for(CASE));
}

#[test]
fn the_organisations_key_cannot_vouch_for_a_changed_approval() {
    let refusal = Error::InvalidStatement("an operator's signature does not match its approval");
    assert_eq!(verify(&with_another_approver(&pdf(&small())), None), Err(refusal));
}
