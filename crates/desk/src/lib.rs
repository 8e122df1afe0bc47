//! The caseload and the way of a case. Every front end calls a [`Session`], which holds all rules and permissions.

mod audit;
mod blocklist;
mod case;
mod caseload;
mod certify;
mod clock;
mod deadline;
mod decide;
mod diagnostics;
mod ending;
mod erase;
mod error;
mod exceptions;
mod forget;
mod guard;
mod holds;
mod identity;
mod idle;
mod intake;
mod letters;
mod operators;
mod plan;
pub mod practice;
mod queue;
mod recipients;
mod register;
mod registry;
mod role;
mod roster;
mod scan;
mod session;
mod settings;
mod sweep;
mod text;
mod tokens;
mod view;
mod watch;
mod workspace;

pub use ::intake::{DateOrder, Field, ImportChoices, MOST_BYTES as MOST_IMPORT_BYTES, Requester, Topic, decode_text};
pub use audit::{AuditEntry, AuditReport, Evidence, EvidenceKind, EvidenceReport, MAX_EVIDENCE_BYTES};
pub use case::TimelineEntry;
pub use clock::Clock;
pub use deadline::*;
pub use error::{Error, Failure, Result};
pub use guard::{Guard, LONGEST_GUARDED, Verdict};
pub use idle::IdleLock;
pub use letters::*;
pub use operators::Operator;
pub use recipients::{Notice, Recipient, StoreRecipients};
pub use register::*;
pub use registry::*;
pub use role::{Permission, Role};
pub use roster::SigningKey;
pub use scan::survey;
pub use session::{Session, SignedIn};
pub use settings::Settings;
pub use tokens::{Caller, CaseStatus, Erasure, Filed, Gate, NewToken, Token, TokenScope};
pub use view::*;
pub use watch::Watch;
pub use workspace::{Backup, BackupHeader, Home, NewWorkspace, RecoveryKey, Restore, SHORTEST_PASSWORD};

/// Runs work that blocks, such as a connector's, off the async threads.
pub(crate) async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    // A panic's message could quote a record, so it is not passed on.
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::Fault("a step ended unexpectedly"))?
}
