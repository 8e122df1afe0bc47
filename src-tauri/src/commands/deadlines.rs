//! The controller's law, and duties outside the window.

use std::path::PathBuf;

use desk::{LawSettings, Result, Zone};
use law::Calendar;
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub fn time_zones() -> Vec<Zone> {
    Zone::all().collect()
}

/// From the defaults, if there are no settings yet.
#[tauri::command]
pub fn law_with_calendar(law: Option<LawSettings>, calendar: Calendar) -> LawSettings {
    law.unwrap_or_default().with_calendar(calendar)
}

#[tauri::command]
pub fn law_warnings(law: LawSettings) -> Vec<String> {
    law.warnings()
}

#[tauri::command]
pub async fn wants_reminders(desk: State<'_, Desk>) -> Result<bool> {
    desk.session()?.wants_reminders().await
}

#[tauri::command]
pub async fn set_wants_reminders(desk: State<'_, Desk>, wanted: bool) -> Result<()> {
    desk.session()?.set_wants_reminders(wanted).await?;
    desk.reminding.notify_one();
    Ok(())
}

#[tauri::command]
pub async fn save_calendar(desk: State<'_, Desk>, window: Window) -> Result<Option<PathBuf>> {
    let calendar = desk.session()?.calendar().await?;
    files::save(&window, "Save the calendar", "erasure-duties.ics", calendar.as_bytes()).await
}
