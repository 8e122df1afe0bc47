pub type Result<T> = std::result::Result<T, Error>;

/// Why a store could not be read or changed. No variant may carry a record's content or a password.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Error {
    #[error("The address is not understood: {0}.")]
    BadAddress(String),
    #[error("There is nothing at {0}. Check the path, and that its disk is mounted.")]
    NotFound(String),
    #[error("This is not {expected}. Check the address and its kind.")]
    OtherKind { expected: &'static str },
    #[error("Another program has locked the store. Stop that program or wait for it, then try again.")]
    Locked,
    #[error("The store is read-only. Give this account the right to write to it, then try again.")]
    ReadOnly,
    #[error("The store did not answer ({0}). Check that it is running and can be reached, then try again.")]
    Unreachable(String),
    #[error("The store denied access ({0}). Check the credentials and their rights.")]
    Denied(String),
    #[error("The store refused the change ({0}). Nothing in that batch was changed; ask the store's administrator.")]
    Refused(String),
    #[error("The store could not be read to the end ({0}). Ask its administrator to check it, then try again.")]
    Unreadable(String),
    #[error("The store could not be written ({0}). Check its disk, then try again.")]
    Unwritable(String),
    #[error("The reading was stopped before its end.")]
    Stopped,
    #[error("The profile has a mistake on line {line}: {cause}.")]
    BadProfile { line: usize, cause: String },
    #[error("A record's content cannot take the planned change. Scan again, and delete that record instead.")]
    NotEditable,
}

impl Error {
    /// Whether the same call may succeed a moment later.
    pub fn is_transient(&self) -> bool {
        matches!(self, Error::Locked | Error::Unreachable(_))
    }
}
