//! FalkorDB's two notations: parameters as Cypher literals, and the compact form of results.

use std::fmt::Write;

use redis::{Cmd, Value as Reply, cmd};

use crate::{
    Error, Result,
    connectors::{
        graph::{Property, unexpected},
        redis::link::parsed,
    },
};

/// FalkorDB's logs keep this many bytes of a query's parameters.
const LOGGED: usize = 2_048;

/// Parameters start with so much blank space that the logs keep nothing else of them.
pub fn query(command: &str, graph: &[u8], parameters: &[(String, Property)], text: &str) -> Result<Cmd> {
    let mut whole = if parameters.is_empty() { String::new() } else { format!("CYPHER{}", " ".repeat(LOGGED)) };
    for (name, value) in parameters {
        let _ = write!(whole, "{name}=");
        literal(value, &mut whole)?;
        whole.push(' ');
    }
    Ok(cmd(command).arg(graph).arg(whole + text).arg("--compact").take())
}

/// FalkorDB has no way to write a backtick in a name.
pub fn quoted(name: &str) -> Result<String> {
    if name.contains(['`', '\0']) { Err(Error::NotEditable) } else { Ok(format!("`{name}`")) }
}

fn literal(value: &Property, out: &mut String) -> Result<()> {
    let _ = match value {
        Property::Null => write!(out, "null"),
        Property::Boolean(truth) => write!(out, "{truth}"),
        Property::Integer(number) => write!(out, "{number}"),
        Property::Float(number) if number.is_finite() => write!(out, "{number:?}"),
        Property::Text(text) if !text.contains('\0') => {
            write!(out, "\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
        }
        Property::List(items) => {
            out.push('[');
            for (position, item) in items.iter().enumerate() {
                out.push_str(if position == 0 { "" } else { "," });
                literal(item, out)?;
            }
            write!(out, "]")
        }
        _ => return Err(Error::NotEditable),
    };
    Ok(())
}

/// The value of a result with one row and one column. The server's `RESULTSET_SIZE` cuts longer results short without
/// a word, so every query collects its rows.
pub fn only_value(reply: Reply) -> Result<Property> {
    let [_header, rows, _statistics] = parts(reply)?;
    let [row] = parts(rows)?;
    let [cell] = parts(row)?;
    property(cell)
}

fn list(reply: Reply) -> Result<Vec<Reply>> {
    if let Reply::Array(items) = reply { Ok(items) } else { parsed::<()>(reply).and(Err(unexpected())) }
}

fn parts<const N: usize>(reply: Reply) -> Result<[Reply; N]> {
    let items = list(reply)?;
    // An error that comes up while a query runs takes the place of its statistics.
    if let Some(error @ Reply::ServerError(_)) = items.last() {
        parsed::<()>(error.clone())?;
    }
    items.try_into().map_err(|_| unexpected())
}

fn property(cell: Reply) -> Result<Property> {
    let [tag, value] = parts(cell)?;
    Ok(match parsed::<u8>(tag)? {
        1 => Property::Null,
        2 => String::from_utf8(parsed(value)?).map_or_else(|error| Property::Bytes(error.into_bytes()), Property::Text),
        3 => Property::Integer(parsed(value)?),
        4 => Property::Boolean(parsed::<String>(value)? == "true"),
        5 => Property::Float(parsed(value)?),
        6 => Property::List(list(value)?.into_iter().map(property).collect::<Result<_>>()?),
        10 => {
            let (mut flat, mut members) = (list(value)?.into_iter(), Vec::new());
            while let (Some(name), Some(cell)) = (flat.next(), flat.next()) {
                members.push((String::from_utf8_lossy(&parsed::<Vec<u8>>(name)?).into(), property(cell)?));
            }
            Property::Map(members.into_iter().collect())
        }
        11 => Property::Tagged(11, parsed::<Vec<f64>>(value)?.into_iter().map(Property::Float).collect()),
        12 => Property::Vector(parsed(value)?),
        tag @ 13..=16 => Property::Tagged(tag, vec![Property::Integer(parsed(value)?)]),
        _ => return Err(Error::Unreadable("a property has a type that this version does not know".into())),
    })
}
