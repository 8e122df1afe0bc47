//! A pickle can refer to a container before filling it, so it is first read into a flat list of nodes and then
//! unfolded into a tree, within limits that stop a cycle or a small pickle that unfolds into a huge one.

use std::collections::HashMap;

use super::{Instance, Object, Sequence, op};

const LARGEST: usize = 32 << 20;
const MOST_OPCODES: usize = 2_000_000;
const DEEPEST: usize = 100;
const LONGEST_NAME: usize = 255;
const LARGEST_UNFOLDED: usize = 64 << 20;

type Id = usize;

enum Node {
    Leaf(Object),
    Sequence(Sequence, Vec<Id>),
    /// Keys and values in turn.
    Dict(Vec<Id>),
    Instance {
        opcode: u8,
        class: Id,
        arguments: Id,
        state: Option<Id>,
    },
}

#[derive(Default)]
struct Reader<'a> {
    rest: &'a [u8],
    nodes: Vec<Node>,
    stack: Vec<Id>,
    marks: Vec<usize>,
    memo: HashMap<usize, Id>,
}

/// `None` unless all of the bytes are one pickle, of known opcodes and within the limits.
pub fn read(bytes: &[u8]) -> Option<Object> {
    if bytes.len() > LARGEST {
        return None;
    }
    let mut reader = Reader { rest: bytes, ..Reader::default() };
    for _ in 0..MOST_OPCODES {
        match reader.take(1)?[0] {
            op::STOP => {
                let ([root], []) = (reader.stack.as_slice(), reader.rest) else { return None };
                let mut budget = LARGEST_UNFOLDED;
                return reader.unfold(*root, 0, &mut budget);
            }
            opcode => reader.step(opcode)?,
        }
    }
    None
}

impl<'a> Reader<'a> {
    fn step(&mut self, opcode: u8) -> Option<()> {
        let node = match opcode {
            op::PROTO => return self.number(1).filter(|protocol| (2..=5).contains(protocol)).map(drop),
            op::FRAME => return self.take(8).map(drop),
            op::MARK => {
                self.marks.push(self.stack.len());
                return Some(());
            }
            op::MEMOIZE | op::BINPUT | op::LONG_BINPUT => return self.remember(opcode),
            op::BINGET | op::LONG_BINGET => {
                let index = self.number(if opcode == op::BINGET { 1 } else { 4 })?;
                self.stack.push(*self.memo.get(&index)?);
                return Some(());
            }
            op::APPEND | op::APPENDS | op::SETITEM | op::SETITEMS | op::ADDITEMS | op::BUILD => {
                return self.fill(opcode);
            }
            op::EMPTY_LIST => Node::Sequence(Sequence::List, Vec::new()),
            op::EMPTY_SET => Node::Sequence(Sequence::Set, Vec::new()),
            op::EMPTY_TUPLE => Node::Sequence(Sequence::Tuple, Vec::new()),
            op::TUPLE1..=op::TUPLE3 => Node::Sequence(Sequence::Tuple, self.pop(usize::from(opcode - op::TUPLE1) + 1)?),
            op::TUPLE => Node::Sequence(Sequence::Tuple, self.pop_marked()?),
            op::FROZENSET => Node::Sequence(Sequence::FrozenSet, self.pop_marked()?),
            op::EMPTY_DICT => Node::Dict(Vec::new()),
            op::REDUCE | op::NEWOBJ => {
                let parts = self.pop(2)?;
                Node::Instance { opcode, class: parts[0], arguments: parts[1], state: None }
            }
            _ => Node::Leaf(self.leaf(opcode)?),
        };
        self.stack.push(self.nodes.len());
        self.nodes.push(node);
        Some(())
    }

    fn leaf(&mut self, opcode: u8) -> Option<Object> {
        Some(match opcode {
            op::NONE => Object::None,
            op::NEWTRUE | op::NEWFALSE => Object::Bool(opcode == op::NEWTRUE),
            op::BININT1 => Object::Int(self.number(1)?.try_into().ok()?),
            op::BININT2 => Object::Int(self.number(2)?.try_into().ok()?),
            op::BININT => Object::Int(i32::from_le_bytes(self.take(4)?.try_into().ok()?).into()),
            op::LONG1 => long(self.counted(1)?),
            op::BINFLOAT => Object::Float(f64::from_be_bytes(self.take(8)?.try_into().ok()?)),
            op::SHORT_BINUNICODE => Object::Str(self.counted(1)?.into()),
            op::BINUNICODE => Object::Str(self.counted(4)?.into()),
            op::SHORT_BINBYTES => Object::Bytes(self.counted(1)?.into()),
            op::BINBYTES => Object::Bytes(self.counted(4)?.into()),
            op::GLOBAL => Object::Global(self.line()?, self.line()?),
            op::STACK_GLOBAL => {
                let parts = self.pop(2)?;
                let name = |id: Id| match &self.nodes[id] {
                    Node::Leaf(Object::Str(bytes)) => global_name(bytes),
                    _ => None,
                };
                Object::Global(name(parts[0])?, name(parts[1])?)
            }
            _ => return None,
        })
    }

    fn remember(&mut self, opcode: u8) -> Option<()> {
        let index = match opcode {
            op::BINPUT => self.number(1)?,
            op::LONG_BINPUT => self.number(4)?,
            _ => self.memo.len(),
        };
        self.memo.insert(index, *self.stack.last()?);
        Some(())
    }

    /// Moves what is on top of the stack into the container below it.
    fn fill(&mut self, opcode: u8) -> Option<()> {
        let more = match opcode {
            op::APPEND | op::BUILD => self.pop(1)?,
            op::SETITEM => self.pop(2)?,
            _ => self.pop_marked()?,
        };
        match (opcode, &mut self.nodes[*self.stack.last()?]) {
            (op::APPEND | op::APPENDS, Node::Sequence(Sequence::List, items))
            | (op::ADDITEMS, Node::Sequence(Sequence::Set, items)) => items.extend(more),
            (op::SETITEM | op::SETITEMS, Node::Dict(items)) if more.len().is_multiple_of(2) => items.extend(more),
            (op::BUILD, Node::Instance { state: state @ None, .. }) => *state = more.first().copied(),
            _ => return None,
        }
        Some(())
    }

    fn unfold(&self, id: Id, depth: usize, budget: &mut usize) -> Option<Object> {
        let length = match &self.nodes[id] {
            Node::Leaf(Object::Str(bytes) | Object::Bytes(bytes) | Object::Long(bytes)) => bytes.len(),
            Node::Leaf(Object::Global(module, name)) => module.len() + name.len(),
            _ => 0,
        };
        *budget = budget.checked_sub(size_of::<Object>() + length).filter(|_| depth <= DEEPEST)?;
        let mut inner = |id: Id| self.unfold(id, depth + 1, budget);
        Some(match &self.nodes[id] {
            Node::Leaf(object) => object.clone(),
            Node::Sequence(kind, ids) => {
                Object::Sequence(*kind, ids.iter().map(|&id| inner(id)).collect::<Option<_>>()?)
            }
            Node::Dict(ids) => {
                let pairs = ids.as_chunks::<2>().0.iter().map(|&[key, value]| Some((inner(key)?, inner(value)?)));
                Object::Dict(pairs.collect::<Option<_>>()?)
            }
            &Node::Instance { opcode, class, arguments, state } => {
                let state = if let Some(state) = state { Some(inner(state)?) } else { None };
                Object::Instance(Box::new(Instance {
                    opcode,
                    class: inner(class)?,
                    arguments: inner(arguments)?,
                    state,
                }))
            }
        })
    }

    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn number(&mut self, width: usize) -> Option<usize> {
        Some(self.take(width)?.iter().rev().fold(0, |sum, &byte| (sum << 8) | usize::from(byte)))
    }

    fn counted(&mut self, width: usize) -> Option<&'a [u8]> {
        let count = self.number(width)?;
        self.take(count)
    }

    fn line(&mut self) -> Option<String> {
        let line = self.take(memchr::memchr(b'\n', self.rest)? + 1)?;
        global_name(line.strip_suffix(b"\n")?)
    }

    fn pop(&mut self, count: usize) -> Option<Vec<Id>> {
        Some(self.stack.split_off(self.stack.len().checked_sub(count)?))
    }

    fn pop_marked(&mut self) -> Option<Vec<Id>> {
        let count = self.stack.len().checked_sub(self.marks.pop()?)?;
        self.pop(count)
    }
}

/// One limit for both ways to name a class, since what is read in one is written in the other.
fn global_name(bytes: &[u8]) -> Option<String> {
    str::from_utf8(bytes).ok().filter(|name| name.len() <= LONGEST_NAME).map(String::from)
}

fn long(bytes: &[u8]) -> Object {
    if bytes.len() > 8 {
        return Object::Long(bytes.into());
    }
    let mut extended = [if bytes.last().is_some_and(|last| last & 0x80 != 0) { 0xFF } else { 0 }; 8];
    extended[..bytes.len()].copy_from_slice(bytes);
    Object::Int(i64::from_le_bytes(extended))
}
