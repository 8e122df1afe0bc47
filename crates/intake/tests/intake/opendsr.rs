use law::Regime;
use serde_json::{Value, json};

use crate::{check, read, refusal};

const REQUEST: &str = "ann@example.org k-5 2026-01-31 14:00Z";

fn identity(kind: &str, value: &str, format: &str) -> Value {
    json!({ "identity_type": kind, "identity_value": value, "identity_format": format })
}

pub fn request() -> Value {
    let identities = [identity("email", "ann@example.org", "raw"), identity("controller_customer_id", "k-5", "raw")];
    json!({
        "regulation": "ccpa",
        "subject_request_id": "0b6f3c52-8d0e-4b53-9a51-6f1f0d2c7e44",
        "subject_request_type": "erasure",
        "submitted_time": "2026-01-31T15:00:00+01:00",
        "subject_identities": identities,
    })
}

fn with(member: &str, value: Value) -> Value {
    let mut request = request();
    request[member] = value;
    request
}

#[test]
fn one_request_or_several_are_read() {
    let one = request();
    let reading = read(format!("\u{feff}{one:#}"));
    check(&reading, &[REQUEST]);
    assert_eq!(reading.entries[0].regime, Some(Regime::Ccpa));
    for several in
        [json!([one, one]).to_string(), json!({ "requests": [one, one] }).to_string(), format!("{one}\n{one}\n")]
    {
        check(&read(several), &[REQUEST, REQUEST]);
    }
    let keyed = json!({ "email": { "value": "ann@example.org", "encoding": "raw" }, "other": { "value": "k-5" } });
    check(&read(with("subject_identities", keyed).to_string()), &[REQUEST]);
}

#[test]
fn what_cannot_be_erased_is_named() {
    let (hashed, zeros) = (identity("email", "9f86d081", "sha256"), identity("android_id", "00000000-0000", "raw"));
    let list = json!([
        with("subject_identities", json!([hashed, zeros, identity("roku_publisher_id", "r-1", "raw")])),
        with("subject_identities", json!([hashed])),
        with("subject_identities", Value::Null),
        with("subject_request_type", json!("access")),
        with("submitted_time", Value::Null),
        with("submitted_time", json!("2026-02-30T10:00:00Z")),
        with("regulation", json!("lgpd")),
        7,
    ]);
    let reading = read(list.to_string());
    let expected = [
        "r-1 2026",
        "Request 2: Its identities are hashed",
        "Request 3: It has no usable subject_identities",
        "Request 4: It asks for “access”, not for erasure",
        "Request 5: It has no submitted_time",
        "Request 6: The date “2026-02-30T10:00:00Z” does not exist",
        "Request 7: The regulation “lgpd” is not known",
        "Request 8: It is not a JSON object",
    ];
    check(&reading, &expected);
    assert!(reading.notes[0].contains("of zeros") && reading.notes[1].starts_with("Request 1: A hashed identity"));
    assert!(refusal("{\"name\": \"Ann\"}").contains("no OpenDSR request"));
    assert!(refusal("{\n\"submitted_time\": 1,\n}").contains("line 3, column 1: a comma has nothing after it"));
    assert!(refusal(format!("// Exported\n{:#}", request())).contains("not valid JSON at line 1, column 1"));
    assert!(refusal("[".repeat(100_000)).contains("nested more than 128"));
}
