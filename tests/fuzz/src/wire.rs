//! The encodings in which stores send or keep their records.

use stores::{Field, Value, parsers};

/// What we write, we read again as the same.
pub fn packstream(bytes: &[u8]) -> bool {
    let Ok(once) = parsers::repacked(bytes) else { return false };
    assert_eq!(parsers::repacked(&once).unwrap(), once);
    true
}

pub fn pickle(bytes: &[u8]) -> bool {
    let point = parsers::qdrant_point("", bytes);
    let payload = Field::new("payload", Value::text(r#"{"data":"a team member"}"#));
    if let Ok(updated) = parsers::updated_qdrant_point(bytes, &point, std::slice::from_ref(&payload)) {
        assert_eq!(parsers::qdrant_point("", &updated).get("id"), point.get("id"));
    }
    let Some(once) = parsers::repickled(bytes) else { return false };
    // Written without references, a pickle may outgrow what is read.
    assert!(parsers::repickled(&once).map_or(once.len() > 1 << 20, |twice| twice == once));
    true
}

pub fn falkor(bytes: &[u8]) -> bool {
    parsers::is_falkor_result(bytes)
}
