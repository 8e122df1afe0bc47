//! Python's pickle format as plain data. A class is only ever a name here: nothing is imported, called or run.

mod read;
mod write;

pub use self::{read::read, write::write};

#[derive(Clone)]
pub enum Object {
    None,
    Bool(bool),
    Int(i64),
    /// Two's complement, least significant byte first.
    Long(Vec<u8>),
    Float(f64),
    /// UTF-8, except that Python allows lone surrogates.
    Str(Vec<u8>),
    Bytes(Vec<u8>),
    Sequence(Sequence, Vec<Object>),
    Dict(Vec<(Object, Object)>),
    Instance(Box<Instance>),
    /// A module and a name in it.
    Global(String, String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequence {
    List,
    Tuple,
    Set,
    FrozenSet,
}

/// The recipe by which Python would make an object.
#[derive(Clone)]
pub struct Instance {
    /// `REDUCE` or `NEWOBJ`.
    opcode: u8,
    pub class: Object,
    pub arguments: Object,
    pub state: Option<Object>,
}

impl Object {
    pub fn text(text: &str) -> Object {
        Object::Str(text.into())
    }

    pub fn unsigned(number: u64) -> Object {
        i64::try_from(number).map_or_else(|_| Object::Long([&number.to_le_bytes()[..], &[0]].concat()), Object::Int)
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Object::Str(bytes) = self { str::from_utf8(bytes).ok() } else { None }
    }

    pub fn as_unsigned(&self) -> Option<u128> {
        match self {
            Object::Int(number) => u128::try_from(*number).ok(),
            Object::Long(bytes) if bytes.last()? & 0x80 == 0 => {
                bytes.iter().rev().try_fold(0_u128, |sum, &byte| sum.checked_mul(256)?.checked_add(byte.into()))
            }
            _ => None,
        }
    }

    /// A dictionary's value, or one in an instance's state.
    pub fn get(&self, name: &str) -> Option<&Object> {
        match self {
            Object::Dict(items) => items.iter().rfind(|(key, _)| key.as_text() == Some(name)).map(|(_, value)| value),
            Object::Instance(instance) => instance.state.as_ref()?.get(name),
            _ => None,
        }
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut Object> {
        match self {
            Object::Dict(items) => {
                items.iter_mut().rfind(|(key, _)| key.as_text() == Some(name)).map(|(_, value)| value)
            }
            Object::Instance(instance) => instance.state.as_mut()?.get_mut(name),
            _ => None,
        }
    }

    /// The name of an instance's class, without its module.
    pub fn class(&self) -> Option<&str> {
        let Object::Instance(instance) = self else { return None };
        if let Object::Global(_, name) = &instance.class { Some(name) } else { None }
    }
}

/// The opcodes of protocols 2 to 5 that plain data and pydantic's models need, by Python's names.
mod op {
    pub const MARK: u8 = b'(';
    pub const EMPTY_TUPLE: u8 = b')';
    pub const STOP: u8 = b'.';
    pub const BINBYTES: u8 = b'B';
    pub const SHORT_BINBYTES: u8 = b'C';
    pub const BINFLOAT: u8 = b'G';
    pub const BININT: u8 = b'J';
    pub const BININT1: u8 = b'K';
    pub const BININT2: u8 = b'M';
    pub const NONE: u8 = b'N';
    pub const REDUCE: u8 = b'R';
    pub const BINUNICODE: u8 = b'X';
    pub const EMPTY_LIST: u8 = b']';
    pub const APPEND: u8 = b'a';
    pub const BUILD: u8 = b'b';
    pub const GLOBAL: u8 = b'c';
    pub const APPENDS: u8 = b'e';
    pub const BINGET: u8 = b'h';
    pub const LONG_BINGET: u8 = b'j';
    pub const BINPUT: u8 = b'q';
    pub const LONG_BINPUT: u8 = b'r';
    pub const SETITEM: u8 = b's';
    pub const TUPLE: u8 = b't';
    pub const SETITEMS: u8 = b'u';
    pub const EMPTY_DICT: u8 = b'}';
    pub const PROTO: u8 = 0x80;
    pub const NEWOBJ: u8 = 0x81;
    pub const TUPLE1: u8 = 0x85;
    pub const TUPLE3: u8 = 0x87;
    pub const NEWTRUE: u8 = 0x88;
    pub const NEWFALSE: u8 = 0x89;
    pub const LONG1: u8 = 0x8A;
    pub const SHORT_BINUNICODE: u8 = 0x8C;
    pub const EMPTY_SET: u8 = 0x8F;
    pub const ADDITEMS: u8 = 0x90;
    pub const FROZENSET: u8 = 0x91;
    pub const STACK_GLOBAL: u8 = 0x93;
    pub const MEMOIZE: u8 = 0x94;
    pub const FRAME: u8 = 0x95;
}
