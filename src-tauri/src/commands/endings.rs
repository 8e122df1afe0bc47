use chrono::NaiveDate;
use desk::{Result, StandingException};
use law::Refusal;
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn refuse(desk: State<'_, Desk>, reference: &str, refusal: Refusal, reasons: &str) -> Result<()> {
    desk.session()?.refuse(reference, refusal, reasons).await
}

#[tauri::command]
pub async fn withdraw(desk: State<'_, Desk>, reference: &str, how: &str) -> Result<()> {
    desk.session()?.withdraw(reference, how).await
}

#[tauri::command]
pub async fn close_as_nothing_held(desk: State<'_, Desk>, reference: &str, checked: bool) -> Result<()> {
    desk.session()?.close_as_nothing_held(reference, checked, &*desk.job(reference)?).await
}

#[tauri::command]
pub async fn exceptions(desk: State<'_, Desk>, reference: Option<&str>) -> Result<Vec<StandingException>> {
    desk.session()?.exceptions(reference).await
}

#[tauri::command]
pub async fn keep_longer(
    desk: State<'_, Desk>,
    reference: &str,
    number: u32,
    reason: &str,
    until: NaiveDate,
) -> Result<()> {
    desk.session()?.keep_longer(reference, number, reason, until).await
}

#[tauri::command]
pub async fn erase_kept(desk: State<'_, Desk>, reference: &str, numbers: Vec<u32>) -> Result<String> {
    desk.session()?.erase_kept(reference, &numbers).await
}
