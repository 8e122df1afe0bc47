use std::path::PathBuf;

use desk::Result;
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub async fn save_diagnostics(desk: State<'_, Desk>, window: Window) -> Result<Option<PathBuf>> {
    let text = format!("{:#}\n", desk.session()?.diagnostics().await?);
    files::save(&window, "Save diagnostics", "erasure-diagnostics.json", text.as_bytes()).await
}
