//! Writes protocol 4. A lone number or short string comes out byte for byte as Python writes it, which qdrant-client's
//! row keys rely on.

use super::{Object, Sequence, op};

/// Python leaves out the frame around fewer bytes.
const SHORTEST_FRAME: usize = 4;

pub fn write(object: &Object) -> Vec<u8> {
    let mut body = Vec::new();
    put(&mut body, object);
    if matches!(object, Object::Str(_)) {
        body.push(op::MEMOIZE);
    }
    body.push(op::STOP);
    let mut out = vec![op::PROTO, 4];
    if body.len() >= SHORTEST_FRAME {
        out.push(op::FRAME);
        out.extend((body.len() as u64).to_le_bytes());
    }
    out.extend(body);
    out
}

fn put(out: &mut Vec<u8>, object: &Object) {
    match object {
        Object::None => out.push(op::NONE),
        Object::Bool(value) => out.push(if *value { op::NEWTRUE } else { op::NEWFALSE }),
        Object::Int(number) => put_int(out, *number),
        Object::Long(bytes) => put_long(out, bytes),
        Object::Float(number) => out.extend([op::BINFLOAT].into_iter().chain(number.to_be_bytes())),
        Object::Str(bytes) => put_counted(out, [op::SHORT_BINUNICODE, op::BINUNICODE], bytes),
        Object::Bytes(bytes) => put_counted(out, [op::SHORT_BINBYTES, op::BINBYTES], bytes),
        Object::Sequence(kind, items) => {
            let (open, close): (&[u8], _) = match kind {
                Sequence::List => (&[op::EMPTY_LIST, op::MARK], op::APPENDS),
                Sequence::Set => (&[op::EMPTY_SET, op::MARK], op::ADDITEMS),
                Sequence::Tuple => (&[op::MARK], op::TUPLE),
                Sequence::FrozenSet => (&[op::MARK], op::FROZENSET),
            };
            out.extend(open);
            items.iter().for_each(|item| put(out, item));
            out.push(close);
        }
        Object::Dict(items) => {
            out.extend([op::EMPTY_DICT, op::MARK]);
            items.iter().flat_map(|(key, value)| [key, value]).for_each(|part| put(out, part));
            out.push(op::SETITEMS);
        }
        Object::Instance(instance) => {
            put(out, &instance.class);
            put(out, &instance.arguments);
            out.push(instance.opcode);
            if let Some(state) = &instance.state {
                put(out, state);
                out.push(op::BUILD);
            }
        }
        Object::Global(module, name) => {
            put(out, &Object::text(module));
            put(out, &Object::text(name));
            out.push(op::STACK_GLOBAL);
        }
    }
}

fn put_int(out: &mut Vec<u8>, number: i64) {
    let bytes = number.to_le_bytes();
    let (opcode, width) = match number {
        0..=0xFF => (op::BININT1, 1),
        0x100..=0xFFFF => (op::BININT2, 2),
        _ if i32::try_from(number).is_ok() => (op::BININT, 4),
        _ => {
            let fits = |width: &usize| matches!(number >> (8 * width - 1), 0 | -1);
            return put_long(out, &bytes[..(5..8).find(fits).unwrap_or(8)]);
        }
    };
    out.push(opcode);
    out.extend(&bytes[..width]);
}

/// No number that was read or made here is longer than 255 bytes.
fn put_long(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend([op::LONG1, bytes.len() as u8]);
    out.extend(bytes);
}

fn put_counted(out: &mut Vec<u8>, [short, long]: [u8; 2], bytes: &[u8]) {
    match u8::try_from(bytes.len()) {
        Ok(length) => out.extend([short, length]),
        Err(_) => out.extend([long].into_iter().chain((bytes.len() as u32).to_le_bytes())),
    }
    out.extend(bytes);
}
