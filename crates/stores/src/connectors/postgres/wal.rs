//! Gets old records out of the write-ahead log through SQL alone.
//!
//! A checkpoint does not remove an old segment but renames it for later use, bytes and all. A switch of segment fills
//! the rest of the current one with zeros. So after a checkpoint, switching through every waiting segment clears them.

use std::{thread, time::Duration};

use super::session::Session;
use crate::Result;

/// More would burden the disk, the archive and the replicas.
const MOST_BYTES: i64 = 4 << 30;
const CHECKPOINTS: u32 = 3;

const SEGMENTS: &str = "FROM pg_ls_waldir() WHERE name ~ '^[0-9A-F]{24}([.]partial)?$'";

/// Whether nothing that was logged before this call is left in the log's folder.
pub fn overwrite(session: &Session) -> Result<bool> {
    let first_clean = switch(session)?;
    if !retire_before(session, &first_clean)? {
        return Ok(false);
    }
    let last: String = session.value(&format!("SELECT max(name COLLATE \"C\") {SEGMENTS}"), &[])?;
    if session.value::<i64>(&format!("SELECT sum(size)::int8 {SEGMENTS}"), &[])? > MOST_BYTES {
        return Ok(false);
    }
    while switch(session)? <= last {}
    Ok(true)
}

/// Ends the current segment and gives the name of the next.
fn switch(session: &Session) -> Result<String> {
    // An empty segment is not switched, so something is written first.
    session.run("SELECT txid_current()")?;
    session.run_long("SELECT pg_switch_wal()")?;
    session.value("SELECT pg_walfile_name(pg_current_wal_insert_lsn())", &[])
}

fn retire_before(session: &Session, segment: &str) -> Result<bool> {
    for pause in 0..CHECKPOINTS {
        // The archiver and the replicas may need a moment.
        thread::sleep(Duration::from_millis(500) * pause);
        session.run_long("CHECKPOINT")?;
        if session.value(&format!("SELECT NOT EXISTS (SELECT {SEGMENTS} AND name COLLATE \"C\" < $1)"), &[&segment])? {
            return Ok(true);
        }
    }
    Ok(false)
}
