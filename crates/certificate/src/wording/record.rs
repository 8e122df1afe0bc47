//! Who did what, and when.

use super::parts::{count, date, fact, moment, section, styled_fact, totals};
use crate::{Approval, ApprovalKind, PublicKey, Statement, pdf::*};

pub fn request(statement: &Statement) -> Block {
    let completed = match u128::try_from((statement.completed - statement.due).num_days()) {
        Ok(late @ 1..) => format!("{}, {} after the due date", date(statement.completed), count(late, "day")),
        _ => date(statement.completed),
    };
    let identity = &statement.identity;
    let pseudonym = "A keyed hash stands for the person. It is pseudonymous, not anonymous: whoever holds the \
                     organisation’s key can link it to them.";
    section(
        "The request",
        [
            fact("Received", date(statement.received)),
            fact("Due", date(statement.due)),
            fact("Completed", completed),
            fact("Identity check", &identity.method).padded(2.0, 0.0).kept_with_next(),
            aside(format!("Checked by {} on {}", identity.checked_by, date(identity.checked_on))),
            fact("Searched for", listed(&statement.searched_for)),
            fact("Final search", moment(statement.verified_at)),
            code("Person", &statement.subject_hash).padded(2.0, 0.0).kept_with_next(),
            aside(pseudonym),
        ],
    )
}

pub fn decisions(statement: &Statement) -> Block {
    let mut rows = vec![fact("Decided by", listed(&statement.decided_by))];
    rows.extend(statement.approvals.iter().flat_map(approval));
    if statement.approvals.is_empty() {
        let [_, deleted, redacted, rewritten, ..] = totals(statement);
        let unchanged = deleted + redacted + rewritten == 0;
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

fn approval(approval: &Approval) -> [Row; 3] {
    let (label, meaning) = match approval.kind {
        ApprovalKind::SecondPerson => ("Approved by", "As a second person, who reviewed the plan before it ran."),
        ApprovalKind::SingleOperator => ("Approved by", "As the single operator. No second person reviewed the plan."),
        ApprovalKind::NotRequired => {
            ("Confirmed by", "No second person was required, as the plan only deleted the person’s own records.")
        }
    };
    [
        fact(label, format!("{}, on {}", approval.by, moment(approval.at))).padded(2.0, 0.0).kept_with_next(),
        aside(meaning).kept_with_next(),
        code("Plan digest", &approval.plan_digest),
    ]
}

pub fn signature(statement: &Statement, signer: &PublicKey) -> Block {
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
