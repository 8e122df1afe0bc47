//! PackStream, the encoding of Bolt's messages. A message is a structure, here [`Property::Tagged`].

use crate::{
    Error, Result,
    connectors::graph::{Properties, Property, unexpected},
};

const DEEPEST: usize = 64;

pub fn pack(value: &Property, out: &mut Vec<u8>) -> Result<()> {
    match value {
        Property::Null => out.push(0xC0),
        Property::Boolean(truth) => out.push(0xC2 + u8::from(*truth)),
        Property::Integer(small @ -16..=127) => out.push(*small as u8),
        Property::Integer(number) => out.extend([0xCB].into_iter().chain(number.to_be_bytes())),
        Property::Float(number) => out.extend([0xC1].into_iter().chain(number.to_be_bytes())),
        Property::Text(text) => {
            header(Some(0x80), 0xD0, text.len(), out)?;
            out.extend(text.as_bytes());
        }
        Property::Bytes(bytes) => {
            header(None, 0xCC, bytes.len(), out)?;
            out.extend(bytes);
        }
        Property::List(items) => {
            header(Some(0x90), 0xD4, items.len(), out)?;
            items.iter().try_for_each(|item| pack(item, out))?;
        }
        Property::Map(members) => {
            header(Some(0xA0), 0xD8, members.len(), out)?;
            members.iter().try_for_each(|(name, item)| pack(&Property::text(name), out).and(pack(item, out)))?;
        }
        Property::Tagged(tag, parts) if parts.len() < 16 => {
            out.extend([0xB0 + parts.len() as u8, *tag]);
            parts.iter().try_for_each(|part| pack(part, out))?;
        }
        Property::Tagged(..) | Property::Vector(_) => return Err(Error::NotEditable),
    }
    Ok(())
}

/// The markers from `sized` on are followed by a length of one, two and four bytes.
fn header(tiny: Option<u8>, sized: u8, length: usize, out: &mut Vec<u8>) -> Result<()> {
    let bytes = i32::try_from(length).map_err(|_| Error::NotEditable)?.to_be_bytes();
    match (tiny, length) {
        (Some(tiny), 0..16) => out.push(tiny + bytes[3]),
        (_, 0..0x100) => out.extend([sized, bytes[3]]),
        (_, 0..0x1_0000) => out.extend([sized + 1, bytes[2], bytes[3]]),
        _ => out.extend([sized + 2].into_iter().chain(bytes)),
    }
    Ok(())
}

pub fn unpack(bytes: &[u8]) -> Result<Property> {
    let mut input = Input(bytes);
    input.value(0).filter(|_| input.0.is_empty()).ok_or_else(unexpected)
}

struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    fn length(&mut self, marker: u8) -> Option<usize> {
        if marker < 0xC0 {
            return Some(usize::from(marker & 0x0F));
        }
        Some(self.take(1 << (marker & 3))?.iter().fold(0, |length, byte| (length << 8) | usize::from(*byte)))
    }

    fn value(&mut self, depth: usize) -> Option<Property> {
        let [marker] = self.array().filter(|_| depth < DEEPEST)?;
        Some(match marker {
            0x00..=0x7F | 0xF0..=0xFF => Property::Integer((marker as i8).into()),
            0xC0 => Property::Null,
            0xC1 => Property::Float(f64::from_be_bytes(self.array()?)),
            0xC2 | 0xC3 => Property::Boolean(marker == 0xC3),
            0xC8 => Property::Integer(i8::from_be_bytes(self.array()?).into()),
            0xC9 => Property::Integer(i16::from_be_bytes(self.array()?).into()),
            0xCA => Property::Integer(i32::from_be_bytes(self.array()?).into()),
            0xCB => Property::Integer(i64::from_be_bytes(self.array()?)),
            0xCC..=0xCE => Property::Bytes(self.length(marker).and_then(|length| self.take(length))?.into()),
            0x80..=0x8F | 0xD0..=0xD2 => {
                let bytes = self.length(marker).and_then(|length| self.take(length))?;
                str::from_utf8(bytes).map_or_else(|_| Property::Bytes(bytes.into()), Property::text)
            }
            0x90..=0x9F | 0xD4..=0xD6 => {
                Property::List((0..self.length(marker)?).map(|_| self.value(depth + 1)).collect::<Option<_>>()?)
            }
            0xA0..=0xAF | 0xD8..=0xDA => {
                let members =
                    (0..self.length(marker)?).map(|_| match (self.value(depth + 1)?, self.value(depth + 1)?) {
                        (Property::Text(name), value) => Some((name, value)),
                        _ => None,
                    });
                let members: Properties = members.collect::<Option<_>>()?;
                // Over Bolt 5, Neo4j sends a notice in place of a VECTOR. An empty vector cannot be made again, so its
                // text is not redacted around it.
                match (members.get("originalType"), members.contains_key("reason")) {
                    (Some(Property::Text(kind)), true) if kind.starts_with("VECTOR") => Property::Vector(Vec::new()),
                    _ => Property::Map(members),
                }
            }
            0xB0..=0xBF => {
                let [tag] = self.array()?;
                Property::Tagged(tag, (0..marker & 0x0F).map(|_| self.value(depth + 1)).collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}
