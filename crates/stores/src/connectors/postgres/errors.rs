//! The server's messages quote values, so only an error's code and the names of schema objects are passed on.

use std::{error::Error as _, io, time::Duration};

use tokio_postgres::error::DbError;

use crate::Error;

pub type Answer<T> = Result<T, tokio_postgres::Error>;

impl From<tokio_postgres::Error> for Error {
    fn from(error: tokio_postgres::Error) -> Error {
        match (error.as_db_error(), io_kind(&error)) {
            (Some(error), _) => from_server(error),
            (None, Some(kind)) => Error::Unreachable(kind.to_string()),
            (None, None) if error.is_closed() => Error::Unreachable("the connection was cut".into()),
            (None, None) => unexpected(),
        }
    }
}

fn from_server(error: &DbError) -> Error {
    let code = error.code().code();
    let table = error.table().map(|table| format!(" of the table {table}")).unwrap_or_default();
    match (code, code.get(..2).unwrap_or_default()) {
        ("55P03" | "55006", _) | (_, "40") => Error::Locked,
        ("25006", _) => Error::ReadOnly,
        ("28P01", _) => Error::Denied("the user name or password is wrong".into()),
        (_, "28") => Error::Denied("the server does not admit this user from here, or not without TLS".into()),
        ("42501", _) => Error::Denied("a privilege is missing, or row-level security applies".into()),
        ("3D000", _) => Error::BadAddress("the server has no database of that name".into()),
        ("53100", _) => Error::Unwritable("the disk is full".into()),
        ("53300", _) => Error::Unreachable("it has too many connections".into()),
        ("57014", _) => Error::Unreachable("the statement was cancelled".into()),
        (_, "08" | "57") => Error::Unreachable("it closed the connection, or is starting or stopping".into()),
        ("23503" | "23001", _) => Error::Refused(format!("a foreign key{table} ties in rows that are not in the plan")),
        (_, "23") => Error::Refused(format!("a constraint{table} forbids it")),
        ("22001", _) => Error::Refused("the new text is too long for its column".into()),
        (_, "P0" | "27" | "09") => Error::Refused("a trigger forbids it".into()),
        ("22021" | "22P05", _) => Error::Unreadable("some text does not fit the database's encoding".into()),
        ("42P01" | "42703", _) => Error::Unreadable("a table or column is gone".into()),
        _ => Error::Unreadable(format!("PostgreSQL gave the error code {code}")),
    }
}

pub fn while_connecting(error: tokio_postgres::Error) -> Error {
    // The driver tells its kinds of error apart only in words.
    let words = error.to_string();
    if words.contains("TLS") {
        return Error::Denied(
            "no verified TLS connection could be made; name the server's authority with sslrootcert=FILE, or add \
             sslmode=disable if it has no TLS"
                .into(),
        );
    }
    if words.contains("authentication") || words.contains("configuration") {
        return Error::Denied("it wants a password, or a way of signing in that is not supported".into());
    }
    match error.into() {
        Error::Unreadable(cause) if cause == UNEXPECTED => Error::OtherKind { expected: "a PostgreSQL server" },
        error => error,
    }
}

/// What would be a failed reading elsewhere is, in a batch, a change that was rolled back.
pub fn while_writing(error: Error) -> Error {
    if let Error::Unreadable(cause) = error { Error::Refused(cause) } else { error }
}

pub fn silence(limit: Duration) -> Error {
    Error::Unreachable(format!("it timed out after {} s", limit.as_secs()))
}

const UNEXPECTED: &str = "PostgreSQL gave an unexpected answer";

pub fn unexpected() -> Error {
    Error::Unreadable(UNEXPECTED.into())
}

fn io_kind(error: &tokio_postgres::Error) -> Option<io::ErrorKind> {
    let kind = error.source()?.downcast_ref::<io::Error>()?.kind();
    (!matches!(kind, io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData)).then_some(kind)
}
