//! Files that someone hands to the desk.

pub fn certificate(bytes: &[u8]) -> bool {
    certificate::verify(bytes, None).is_ok()
}
