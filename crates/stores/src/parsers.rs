//! The connectors' own parsers, for the fuzz targets in `tests/fuzz`. No other code should need them.

pub use crate::connectors::qdrant_local::point::{record as qdrant_point, updated as updated_qdrant_point};
use crate::{
    Result,
    connectors::{bolt::packstream, falkor::wire, qdrant_local::pickle, sqlite::full_text::Declaration},
};

/// Reads a pickle and writes it again.
pub fn repickled(bytes: &[u8]) -> Option<Vec<u8>> {
    pickle::read(bytes).map(|object| pickle::write(&object))
}

/// Reads a Bolt message and writes it again.
pub fn repacked(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut packed = Vec::new();
    packstream::pack(&packstream::unpack(bytes)?, &mut packed).map(|()| packed)
}

/// Whether the bytes are a reply of FalkorDB's that holds one value.
pub fn is_falkor_result(bytes: &[u8]) -> bool {
    redis::parse_redis_value(bytes).is_ok_and(|reply| wire::only_value(reply).is_ok())
}

pub fn declares_full_text(sql: &str) -> bool {
    Declaration::parse(sql).is_full_text()
}
