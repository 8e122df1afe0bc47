use desk::{HoldOn, HoldView, Result};
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn holds(desk: State<'_, Desk>) -> Result<Vec<HoldView>> {
    desk.session()?.holds().await
}

#[tauri::command]
pub async fn places_to_hold(desk: State<'_, Desk>, store: &str) -> Result<Vec<String>> {
    desk.session()?.places_to_hold(store).await
}

#[tauri::command]
pub async fn place_hold(desk: State<'_, Desk>, on: HoldOn, reason: &str) -> Result<String> {
    desk.session()?.place_hold(on, reason).await
}

#[tauri::command]
pub async fn release_hold(desk: State<'_, Desk>, hold: &str, reason: &str) -> Result<()> {
    desk.session()?.release_hold(hold, reason).await
}
