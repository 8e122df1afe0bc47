use desk::{BlocklistEntry, BlocklistMatch, BlocklistPage, Result, SweepStatus};
use mentions::Subject;
use tauri::State;

use crate::{start::SWEEP_JOB, state::Desk};

/// The page reads the outcome from the status, which holds no record's key.
#[tauri::command]
pub async fn sweep(desk: State<'_, Desk>) -> Result<()> {
    desk.session()?.sweep(&*desk.job(SWEEP_JOB)?).await.map(drop)
}

/// Works while the window is locked, and so gives nothing back.
#[tauri::command]
pub async fn sweep_if_due(desk: State<'_, Desk>) -> Result<()> {
    let session = desk.idle_lock()?.unattended_session().clone();
    if session.sweep_status().await?.is_due {
        session.sweep(&*desk.job(SWEEP_JOB)?).await?;
    }
    Ok(())
}

#[tauri::command]
pub async fn sweep_status(desk: State<'_, Desk>) -> Result<SweepStatus> {
    desk.session()?.sweep_status().await
}

#[tauri::command]
pub async fn schedule_sweeps(desk: State<'_, Desk>, hours: u32) -> Result<()> {
    desk.session()?.schedule_sweeps(hours).await
}

#[tauri::command]
pub async fn follow_up(desk: State<'_, Desk>, reference: &str) -> Result<String> {
    desk.session()?.follow_up(reference).await
}

#[tauri::command]
pub async fn blocklist(desk: State<'_, Desk>, offset: u64, limit: u64) -> Result<BlocklistPage> {
    desk.session()?.blocklist(offset, limit).await
}

#[tauri::command]
pub async fn look_up(desk: State<'_, Desk>, person: Subject) -> Result<Vec<BlocklistMatch>> {
    desk.session()?.look_up(&person).await
}

#[tauri::command]
pub async fn lift(
    desk: State<'_, Desk>,
    reference: &str,
    reason: &str,
    only: Option<Subject>,
) -> Result<BlocklistEntry> {
    desk.session()?.lift(reference, reason, only.as_ref()).await
}
