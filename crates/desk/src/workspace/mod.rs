//! The workspace's folder, its keys, and the ways in.

mod create;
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

pub use self::{create::NewWorkspace, home::Home, recover::RecoveryKey, slot::SHORTEST_PASSWORD};
pub(crate) use self::{
    keys_file::publish_keys,
    lock::{CaseLock, FileLock},
    slot::{Credential, Key, Secrets, Slot},
};
