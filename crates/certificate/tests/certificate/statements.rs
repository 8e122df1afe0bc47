use certificate::{MAX_STATEMENT_BYTES, Outcome, Statement, StoreResult, issue};

use crate::samples::{layer, manual, partial, signer, small};

#[track_caller]
fn check_refused(change: impl FnOnce(&mut Statement), cause: &str) {
    let mut statement = small();
    change(&mut statement);
    let error = issue(&statement, &signer()).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn a_statement_that_contradicts_itself_is_not_signed() {
    check_refused(|s| s.stores.clear(), "no store was searched");
    check_refused(|s| s.searched_for.clear(), "nothing was searched for");
    check_refused(|s| s.stores[0].layers.push(layer("History", [0, 0, 0, 1, 0, 0])), "records were retained");
    check_refused(|s| s.exceptions = partial().exceptions, "records were retained");
    check_refused(|s| s.partial_because = partial().partial_because, "reasons for being partial");
    check_refused(|s| s.outcome = Outcome::Partial, "not why");
    check_refused(|s| s.stores[0].layers[0].found += 1, "do not add up");
    check_refused(|s| s.stores[0].layers[0].deleted = u64::MAX, "do not add up");
    check_refused(|s| s.stores.push(StoreResult { records_read: 1, ..manual() }), "only a person attested");
    check_refused(|s| s.stores.push(StoreResult { notes: vec![], ..manual() }), "who attested");
    check_refused(|s| s.case.push('1'), "operator's signature");
    check_refused(|s| s.format = 2, "format");
}

#[test]
fn an_oversized_statement_is_refused() {
    check_refused(|s| s.identity.method = "x".repeat(MAX_STATEMENT_BYTES), "too large");
}
