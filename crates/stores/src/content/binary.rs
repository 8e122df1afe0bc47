//! Works out what a run of bytes is.

use std::io::{Read, Write};

use flate2::{Compression, read, write};

use super::{
    charset::{self, Charset},
    msgpack, vector,
    walk::{Fate, Walk},
};

/// Bytes that unpack to more than this stay packed, and are listed as not decoded.
const LARGEST_UNPACKED: u64 = 64 << 20;

impl Walk<'_> {
    pub fn bytes(&mut self, bytes: &[u8]) -> Fate<Vec<u8>> {
        if let Some(text) = charset::clean_utf8(bytes) {
            return self.text(text).map(String::into_bytes);
        }
        if let Some(fate) = self.decoded(|walk| walk.nested(bytes)) {
            return fate;
        }
        if let Some((values, width)) = vector::from_bytes(&self.path, bytes) {
            return self.vector(Some(values)).map(|values| width.write(&values));
        }
        if vector::is_named(&self.path) {
            let _ = self.vector(None);
        } else if let Some((text, charset)) = Charset::detect(bytes) {
            return self.text(&text).map(|new| charset.encode(&new));
        }
        self.opaque(bytes)
    }

    fn nested(&mut self, bytes: &[u8]) -> Option<Fate<Vec<u8>>> {
        let level = Compression::default();
        match bytes {
            [0x1F, 0x8B, 8, ..] => {
                let fate = self.bytes(&unpacked(read::MultiGzDecoder::new(bytes))?);
                Some(fate.map(|new| packed(write::GzEncoder::new(Vec::new(), level), &new, write::GzEncoder::finish)))
            }
            [0x78, 0x01 | 0x5E | 0x9C | 0xDA, ..] => {
                let fate = self.bytes(&unpacked(read::ZlibDecoder::new(bytes))?);
                Some(
                    fate.map(|new| {
                        packed(write::ZlibEncoder::new(Vec::new(), level), &new, write::ZlibEncoder::finish)
                    }),
                )
            }
            _ => msgpack::parse(bytes).map(|node| self.msgpack(bytes, &node)),
        }
    }
}

fn unpacked(decoder: impl Read) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let length = decoder.take(LARGEST_UNPACKED + 1).read_to_end(&mut bytes).ok()?;
    (length as u64 <= LARGEST_UNPACKED).then_some(bytes)
}

/// Packing into a `Vec` cannot fail.
fn packed<W: Write>(mut encoder: W, bytes: &[u8], finish: fn(W) -> std::io::Result<Vec<u8>>) -> Vec<u8> {
    encoder.write_all(bytes).and_then(|()| finish(encoder)).unwrap_or_default()
}
