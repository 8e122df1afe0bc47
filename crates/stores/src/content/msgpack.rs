//! MessagePack with the position of every value, including documents nested in extension types.

use std::ops::Range;

use rmp::{Marker, encode};

use super::{
    Holds, Step, vector,
    walk::{Fate, Walk},
};

const DEEPEST: usize = 64;

pub struct Node {
    span: Range<usize>,
    shape: Shape,
}

enum Shape {
    String(Range<usize>),
    Binary(Range<usize>),
    Extension(i8, Range<usize>),
    Integer(i128),
    Float(f32),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
    Other,
}

/// A container or a string that is the whole of `bytes`. Almost any single byte is a valid number, so those do not count.
pub fn parse(bytes: &[u8]) -> Option<Node> {
    let mut parser = Parser { bytes, at: 0 };
    let node = parser.value(0).filter(|_| parser.at == bytes.len())?;
    matches!(node.shape, Shape::List(_) | Shape::Map(_) | Shape::Extension(..) | Shape::String(_)).then_some(node)
}

struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Parser<'_> {
    fn span(&mut self, length: u64) -> Option<Range<usize>> {
        let start = self.at;
        self.at = start.checked_add(usize::try_from(length).ok()?).filter(|&end| end <= self.bytes.len())?;
        Some(start..self.at)
    }

    fn unsigned(&mut self, width: u64) -> Option<u64> {
        let span = self.span(width)?;
        Some(self.bytes[span].iter().fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    fn value(&mut self, depth: usize) -> Option<Node> {
        use Marker::*;
        let start = self.at;
        let marker = Marker::from_u8(self.unsigned(1).filter(|_| depth < DEEPEST)? as u8);
        // What follows the marker: a length, or the number itself.
        let head = match marker {
            FixStr(n) | FixArray(n) | FixMap(n) | FixPos(n) => n.into(),
            FixExt1 => 1,
            FixExt2 => 2,
            FixExt4 => 4,
            FixExt8 => 8,
            FixExt16 => 16,
            Str8 | Bin8 | Ext8 | U8 | I8 => self.unsigned(1)?,
            Str16 | Bin16 | Ext16 | Array16 | Map16 | U16 | I16 => self.unsigned(2)?,
            Str32 | Bin32 | Ext32 | Array32 | Map32 | U32 | I32 | F32 => self.unsigned(4)?,
            U64 | I64 | F64 => self.unsigned(8)?,
            FixNeg(_) | Null | True | False => 0,
            Reserved => return None,
        };
        let mut part = || self.value(depth + 1);
        let shape = match marker {
            FixArray(_) | Array16 | Array32 => Shape::List((0..head).map(|_| part()).collect::<Option<_>>()?),
            FixMap(_) | Map16 | Map32 => {
                Shape::Map((0..head).map(|_| Some((part()?, part()?))).collect::<Option<_>>()?)
            }
            FixStr(_) | Str8 | Str16 | Str32 => {
                Shape::String(self.span(head).filter(|span| str::from_utf8(&self.bytes[span.clone()]).is_ok())?)
            }
            Bin8 | Bin16 | Bin32 => Shape::Binary(self.span(head)?),
            FixExt1 | FixExt2 | FixExt4 | FixExt8 | FixExt16 | Ext8 | Ext16 | Ext32 => {
                Shape::Extension(self.unsigned(1)? as i8, self.span(head)?)
            }
            FixPos(_) | U8 | U16 | U32 | U64 => Shape::Integer(head.into()),
            I8 => Shape::Integer((head as i8).into()),
            I16 => Shape::Integer((head as i16).into()),
            I32 => Shape::Integer((head as i32).into()),
            I64 => Shape::Integer((head as i64).into()),
            F32 => Shape::Float(f32::from_bits(head as u32)),
            F64 => Shape::Float(f64::from_bits(head) as f32),
            FixNeg(_) | Null | True | False | Reserved => Shape::Other,
        };
        Some(Node { span: start..self.at, shape })
    }
}

/// What `head` writes, then `body`. Writing to a `Vec` cannot fail.
fn headed<T, E>(head: impl FnOnce(&mut Vec<u8>, u32) -> Result<T, E>, length: usize, body: &[u8]) -> Vec<u8> {
    let mut out = Vec::with_capacity(body.len() + 6);
    let _ = head(&mut out, length as u32);
    out.extend_from_slice(body);
    out
}

fn string(text: String) -> Vec<u8> {
    headed(encode::write_str_len, text.len(), text.as_bytes())
}

impl Walk<'_> {
    pub fn msgpack(&mut self, bytes: &[u8], node: &Node) -> Fate<Vec<u8>> {
        match &node.shape {
            Shape::String(span) => self.text(&String::from_utf8_lossy(&bytes[span.clone()])).map(string),
            Shape::Binary(span) => {
                self.bytes(&bytes[span.clone()]).map(|new| headed(encode::write_bin_len, new.len(), &new))
            }
            // Type -1 is a timestamp.
            Shape::Extension(-1, _) | Shape::Float(_) | Shape::Other => Fate::Same,
            Shape::Extension(kind, span) => self
                .bytes(&bytes[span.clone()])
                .map(|new| headed(|out, length| encode::write_ext_meta(out, length, *kind), new.len(), &new)),
            Shape::Integer(number) => self.number(number.to_string()).map(|()| vec![0]),
            Shape::List(items) => self.msgpack_list(bytes, items),
            Shape::Map(members) => self.msgpack_map(bytes, members),
        }
    }

    fn msgpack_list(&mut self, bytes: &[u8], items: &[Node]) -> Fate<Vec<u8>> {
        let float = |item: &Node| if let Shape::Float(number) = item.shape { Some(number) } else { None };
        let floats: Option<Vec<f32>> = items.iter().map(float).collect();
        if let Some(values) = floats.filter(|values| vector::is_one(&self.path, values)) {
            return self.vector(Some(values)).map(|new| {
                let float = |x: &f32| std::iter::once(Marker::F64.to_u8()).chain(f64::from(*x).to_be_bytes());
                headed(encode::write_array_len, new.len(), &new.iter().flat_map(float).collect::<Vec<_>>())
            });
        }
        let parts = items.iter().enumerate().map(|(index, item)| {
            (item.span.clone(), self.within(Step::Index(index), |walk| walk.msgpack(bytes, item)))
        });
        joined(bytes, parts.collect()).map(|(count, body)| headed(encode::write_array_len, count, &body))
    }

    fn msgpack_map(&mut self, bytes: &[u8], members: &[(Node, Node)]) -> Fate<Vec<u8>> {
        let mut parts = Vec::with_capacity(members.len());
        let mut taken: Option<Vec<Vec<u8>>> = None;
        for (label, value) in members {
            let name = match &label.shape {
                Shape::String(span) | Shape::Binary(span) => String::from_utf8_lossy(&bytes[span.clone()]),
                Shape::Integer(number) => number.to_string().into(),
                _ => String::from_utf8_lossy(&bytes[label.span.clone()]),
            };
            let label_fate = self.plain(Holds::Label(name.to_string())).map(string);
            if let Fate::New(new) = &label_fate {
                // Two members with one label would lose one of them.
                let labels = || members.iter().map(|(label, _)| bytes[label.span.clone()].to_vec()).collect();
                let taken = taken.get_or_insert_with(labels);
                self.failed |= taken.contains(new);
                taken.push(new.clone());
            }
            let value_fate = self.within(Step::Field(name.into()), |walk| walk.msgpack(bytes, value));
            let fate = match (label_fate, value_fate) {
                (Fate::Removed, _) | (_, Fate::Removed) => Fate::Removed,
                (label_fate, value_fate) => {
                    let pair = vec![(label.span.clone(), label_fate), (value.span.clone(), value_fate)];
                    joined(bytes, pair).map(|(_, body)| body)
                }
            };
            parts.push((label.span.start..value.span.end, fate));
        }
        joined(bytes, parts).map(|(count, body)| headed(encode::write_map_len, count, &body))
    }
}

/// How many parts remain once their fates are carried out, and their bytes.
fn joined(bytes: &[u8], parts: Vec<(Range<usize>, Fate<Vec<u8>>)>) -> Fate<(usize, Vec<u8>)> {
    if parts.iter().all(|(_, fate)| matches!(fate, Fate::Same)) {
        return Fate::Same;
    }
    let remaining = parts.iter().filter_map(|(span, fate)| match fate {
        Fate::Same => Some(&bytes[span.clone()]),
        Fate::New(new) => Some(new.as_slice()),
        Fate::Removed => None,
    });
    let remaining: Vec<&[u8]> = remaining.collect();
    Fate::New((remaining.len(), remaining.concat()))
}
