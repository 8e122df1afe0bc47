use desk::{Progress, Result};
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub fn progress(desk: State<'_, Desk>, job: &str) -> Option<Progress> {
    desk.watch(job).map(|watch| watch.progress())
}

#[tauri::command]
pub fn cancel(desk: State<'_, Desk>, job: &str) -> Result<()> {
    desk.session()?;
    if let Some(watch) = desk.watch(job) {
        watch.cancel();
    }
    Ok(())
}
