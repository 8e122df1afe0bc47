//! Who did what, and when.

use paper::*;

use super::parts::{continued, count, date, fact, moment, searched, section, stores_with, styled_fact, totals};
use crate::{Approval, ApprovalKind, Proof, PublicKey, Statement, issue::ATTACHMENT};

pub fn request(statement: &Statement) -> Block {
    let completed = match u128::try_from((statement.completed - statement.due).num_days()) {
        Ok(late @ 1..) => format!("{}, {} after the due date", date(statement.completed), count(late, "day")),
        _ => date(statement.completed),
    };
    let due = match &statement.regime {
        Some(regime) => format!("{} · {regime}", date(statement.due)),
        None => date(statement.due),
    };
    let identity = &statement.identity;
    let pseudonym = "A keyed hash stands for the person. It is pseudonymous, not anonymous: whoever holds the \
                     organisation’s key can link it to them.";
    let (identifiers, last_check) = if searched(statement).next().is_some() {
        ("Searched for", "Final search")
    } else {
        ("Identifiers", "Final check")
    };
    let follows = statement.follows.iter().map(|earlier| {
        fact("Follows", format!("Case {earlier}. This is a further certificate, to be read with the earlier one."))
    });
    let facts = [
        fact("Received", date(statement.received)),
        fact("Due", due),
        fact("Completed", completed),
        fact("Identity check", &identity.method).padded(2.0, 0.0).kept_with_next(),
        aside(format!("Checked by {} on {}", identity.checked_by, date(identity.checked_on))),
        fact(identifiers, listed(&statement.searched_for)),
        fact(last_check, moment(statement.verified_at)),
        code("Person", &statement.subject_hash).padded(2.0, 0.0).kept_with_next(),
        aside(pseudonym),
    ];
    section("The request", follows.chain(facts))
}

/// The decisions and the signature. They share a page when they are short, so that the signature does not stand alone.
pub fn closing(statement: &Statement, signer: &PublicKey) -> Vec<Block> {
    let (decisions, signature) = (decisions(statement), signature(statement, signer));
    if statement.approvals.len() > 1 {
        return vec![decisions, signature];
    }
    let rows = decisions.rows.into_iter().chain(signature.rows).map(Row::kept_with_next).collect();
    vec![Block { rows, continued: vec![continued("Decisions and signature")], table_heads: 0 }]
}

fn decisions(statement: &Statement) -> Block {
    let [found, deleted, redacted, rewritten, ..] = totals(statement);
    let mut rows = vec![if found == 0 && statement.decided_by.is_empty() {
        fact("Decisions", "None, as there was no record to decide on.")
    } else {
        fact("Decided by", listed(&statement.decided_by))
    }];
    rows.extend(statement.approvals.iter().flat_map(approval));
    if statement.approvals.is_empty() {
        let unchanged = deleted + redacted + rewritten == 0 && stores_with(statement, Proof::AttestedByPerson) == 0;
        rows.push(fact("Approval", if unchanged { "None, as no record was changed." } else { "None is recorded." }));
    }
    let rule = if statement.single_operator {
        "This is a single-operator workspace: one person may both decide and approve."
    } else {
        "This workspace requires a second person to approve any redaction."
    };
    rows.push(fact("Rule in force", rule));
    section("Decisions and approval", rows)
}

fn approval(approval: &Approval) -> Vec<Row> {
    let (label, meaning) = match approval.kind {
        ApprovalKind::SecondPerson => ("Approved by", "As a second person, who reviewed the plan before it ran."),
        ApprovalKind::SingleOperator => ("Approved by", "As the single operator. No second person reviewed the plan."),
        ApprovalKind::NotRequired => {
            ("Confirmed by", "No second person was required, as the plan only deleted the person’s own records.")
        }
    };
    let mut rows = vec![
        fact(label, format!("{}, on {}", approval.by, moment(approval.at))).padded(2.0, 0.0).kept_with_next(),
        aside(meaning).kept_with_next(),
        code("Plan digest", &approval.plan_digest).kept_with_next(),
    ];
    match &approval.signature {
        Some(signature) => rows.extend([
            code("Operator’s key", &signature.key.fingerprint()).padded(2.0, 0.0).kept_with_next(),
            aside("The fingerprint of the key that signed this approval. The signature is in the attached statement."),
        ]),
        None => rows.push(aside("This approval carries no signature of its own.")),
    }
    rows
}

fn signature(statement: &Statement, signer: &PublicKey) -> Block {
    let head = &statement.audit_head;
    let how = format!(
        "This file is signed with Ed25519 and carries its statement as the attachment {ATTACHMENT}. Changing any byte \
         breaks the signature, so keep the original: a printout or a copy saved again cannot be checked. Get the \
         public key from the organisation itself, not from this page, and run:"
    );
    let rows = [
        fact("Issued by", format!("{}, on {}", statement.issued_by, moment(statement.issued_at))),
        fact("Audit trail", format!("Up to entry {}, which has this hash:", head.entry)).padded(2.0, 0.0),
        code("", &head.hash),
        code("Key fingerprint", &signer.fingerprint()),
        fact("How to check", how),
        code("", "erasure certificate verify FILE.pdf --key PUBLIC_KEY"),
    ];
    section("Signature", rows.map(Row::kept_with_next))
}

fn code(label: &str, value: &str) -> Row {
    styled_fact(label, LABEL, value, CODE)
}

fn aside(text: impl Into<String>) -> Row {
    styled_fact("", SMALL, text, SMALL).padded(0.5, 2.0)
}

fn listed(items: &[String]) -> String {
    if items.is_empty() { "None recorded".to_owned() } else { items.join(", ") }
}
