use std::path::PathBuf;

use desk::{Period, Register, RegisterFormat, Result};
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub async fn register(desk: State<'_, Desk>, period: Period) -> Result<Register> {
    desk.session()?.register(period).await
}

#[tauri::command]
pub async fn save_register(
    desk: State<'_, Desk>,
    window: Window,
    period: Period,
    format: RegisterFormat,
) -> Result<Option<PathBuf>> {
    let file = desk.session()?.export_register(period, format).await?;
    files::save(&window, "Save the register", &file.name, &file.bytes).await
}
