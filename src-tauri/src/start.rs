//! What the window itself tells the page. The test that generates the TypeScript types includes this file.

use desk::SignedIn;
use serde::Serialize;
use ts_rs::TS;

/// The job that testing or saving a store runs as. A case's long steps run as its reference.
pub const STORE_JOB: &str = "store";
pub const SWEEP_JOB: &str = "sweep";
pub const IMPORT_JOB: &str = "import";

/// What the page needs to choose its first screen.
#[derive(Serialize, TS)]
pub struct Start {
    pub has_workspace: bool,
    pub folder: String,
    pub signed_in: Option<SignedIn>,
}
