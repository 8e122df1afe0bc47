//! The workspace's folder, its keys, and the ways in.

mod backup;
mod create;
mod draft;
mod files;
mod home;
mod keyring;
mod keys_file;
mod lock;
mod log;
mod recover;
mod sign_in;
mod slot;
mod throttle;

pub(crate) use self::{
    backup::Snapshot,
    keys_file::publish_keys,
    lock::{CaseLock, FileLock},
    slot::{Credential, Key, Secrets, Slot, random},
};
pub use self::{
    backup::{Backup, BackupHeader, Restore},
    create::NewWorkspace,
    home::Home,
    recover::RecoveryKey,
    slot::SHORTEST_PASSWORD,
};
