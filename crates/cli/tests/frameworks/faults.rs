use std::process::Command;

/// docs/faults.md describes the harness, which is in tests/faults.
#[test]
fn after_any_fault_at_any_point_resuming_ends_as_an_undisturbed_run_does() {
    let mut harness = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/faults"));
    crate::ground::output(harness.arg(env!("CARGO_BIN_EXE_erasure")), &serde_json::Value::Null);
}
