use std::{io, path::Path};

use serde::{Serialize, Serializer};
use ts_rs::TS;

pub type Result<T> = std::result::Result<T, Error>;

/// Each message names the cause and the next step. None holds personal data or a password.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Invalid(String),
    #[error("{0}")]
    NotFound(String),
    #[error("{0}")]
    Forbidden(String),
    /// The case is at another stage, or its plan has changed.
    #[error("{0}")]
    NotNow(String),
    #[error("{0}")]
    Busy(String),
    /// An approved plan cannot run as it stands.
    #[error("{0}")]
    Obstructed(String),
    /// Legal holds, given by their references, stand in the step's way.
    #[error("{message}")]
    Held { holds: Vec<String>, message: String },
    #[error(
        "This letter needs {0}. Have an admin fill that in under Letter settings, or with `erasure letter settings`."
    )]
    LetterSettings(String),
    #[error("The step was cancelled.")]
    Cancelled,
    #[error("There is no workspace in {0}. Create one first, or check ERASURE_HOME.")]
    NoWorkspace(String),
    #[error("This workspace was made by a newer Erasure Desk, and was left untouched. Update Erasure Desk.")]
    NewerWorkspace,
    #[error("The name or the password is wrong, or the operator is disabled. Try again, or ask an admin.")]
    WrongPassword,
    #[error(
        "The name or the password is wrong. Give those of an operator who was enabled when the backup was made, \
         or use the recovery key."
    )]
    WrongBackupPassword,
    #[error("Erasure Desk is locked. Enter your password to go on.")]
    Locked,
    /// Something in the caseload lacks the signature that it needs.
    #[error("{0} Keep a copy of the workspace as it is, and tell your administrator.")]
    Tampered(&'static str),
    #[error(
        "The workspace could not be updated for this version: {cause}. It was left as it was, and a backup is in \
         {backup}. Check the disk and try again, or go on with the earlier version."
    )]
    NotUpdated { cause: String, backup: String },
    #[error("That is not this workspace's recovery key. Check it and try again.")]
    WrongRecoveryKey,
    #[error("There were too many failed sign-ins. Wait {0} seconds, then try again.")]
    Slowed(i64),
    /// The session is no longer valid.
    #[error("{0} Sign in again.")]
    SignedOut(&'static str),
    #[error("The token is missing or not valid. Send one as `Authorization: Bearer TOKEN`.")]
    WrongToken,
    #[error("This needs a token with the scope {0}. Ask an admin for one.")]
    OutOfScope(String),
    #[error("This idempotency key was used for another request. Give each request a key of its own.")]
    KeyReused,
    #[error("The service's operator may no longer work on cases. Restart it as a handler or an admin.")]
    Unstaffed,
    #[error(transparent)]
    Subject(#[from] mentions::Error),
    #[error("{store}: {source}")]
    Store { store: String, source: stores::Error },
    #[error(transparent)]
    Embedder(#[from] embedding::Error),
    #[error(transparent)]
    Certificate(#[from] certificate::Error),
    #[error("The workspace could not be read or written: {0}. Check its folder and disk, then try again.")]
    Caseload(String),
    #[error("Erasure Desk has a fault: {0}. Please report it.")]
    Fault(&'static str),
}

impl Error {
    /// Stable, for scripts and the window.
    pub fn code(&self) -> &'static str {
        match self {
            Error::Invalid(_) => "invalid",
            Error::NotFound(_) => "not-found",
            Error::Forbidden(_) => "forbidden",
            Error::NotNow(_) => "not-now",
            Error::Busy(_) => "busy",
            Error::Obstructed(_) => "obstructed",
            Error::Held { .. } => "legal-hold",
            Error::LetterSettings(_) => "letter-settings",
            Error::Cancelled => "cancelled",
            Error::NoWorkspace(_) => "no-workspace",
            Error::NewerWorkspace => "newer-workspace",
            Error::WrongPassword | Error::WrongBackupPassword => "wrong-password",
            Error::Locked => "locked",
            Error::Tampered(_) => "tampered",
            Error::NotUpdated { .. } => "not-updated",
            Error::WrongRecoveryKey => "wrong-recovery-key",
            Error::Slowed(_) => "slowed",
            Error::SignedOut(_) => "signed-out",
            Error::WrongToken => "unauthorized",
            Error::OutOfScope(_) => "out-of-scope",
            Error::KeyReused => "key-reused",
            Error::Unstaffed => "unstaffed",
            Error::Subject(_) => "subject",
            Error::Store { .. } => "store",
            Error::Embedder(_) => "embedder",
            Error::Certificate(_) => "certificate",
            Error::Caseload(_) => "caseload",
            Error::Fault(_) => "fault",
        }
    }

    /// For `map_err`, on one of the workspace's own files.
    pub(crate) fn at(path: &Path) -> impl Fn(io::Error) -> Error + '_ {
        move |error| Error::Caseload(format!("{}: {error}", path.display()))
    }
}

/// An [`Error`] as a front end receives it.
#[derive(Clone, Debug, Serialize, TS)]
pub struct Failure {
    pub code: String,
    pub message: String,
}

impl From<&Error> for Failure {
    fn from(error: &Error) -> Failure {
        Failure { code: error.code().into(), message: error.to_string() }
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        Failure::from(self).serialize(serializer)
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Error {
        let busy = || Error::Busy("Another program is writing to the workspace. Wait for it, then try again.".into());
        match error {
            // SQLite's messages name tables and columns, never a bound value.
            sqlx::Error::Database(error) => match error.code().and_then(|code| code.parse::<i32>().ok()) {
                Some(code) if code & 0xff == libsqlite3_sys::SQLITE_BUSY => busy(),
                Some(libsqlite3_sys::SQLITE_NOTADB) => {
                    Error::Caseload("the caseload is damaged, or belongs with another keys file".into())
                }
                _ => Error::Caseload(error.message().into()),
            },
            sqlx::Error::PoolTimedOut => busy(),
            sqlx::Error::PoolClosed => Error::SignedOut("This session has ended."),
            sqlx::Error::Io(error) => Error::Caseload(error.kind().to_string()),
            sqlx::Error::RowNotFound => Error::Caseload("an entry is missing".into()),
            sqlx::Error::ColumnDecode { index, .. } => Error::Caseload(format!("column {index} cannot be decoded")),
            _ => Error::Caseload("an entry cannot be decoded".into()),
        }
    }
}

impl From<law::Error> for Error {
    fn from(error: law::Error) -> Error {
        Error::Invalid(error.to_string())
    }
}

/// serde's own message may quote the content.
impl From<serde_json::Error> for Error {
    fn from(_: serde_json::Error) -> Error {
        Error::Caseload("an entry is not in the expected form".into())
    }
}
