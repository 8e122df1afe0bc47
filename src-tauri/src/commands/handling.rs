//! The queue, and what is kept about a case beside its steps: identity, dates, assignee and notes.

use chrono::NaiveDate;
use desk::{
    AddressOnFile, IdentityMethod, MonthOfCases, NewCode, Particulars, QueueFilter, QueuePage, Representative, Result,
    TimelineEntry,
};
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn queue(desk: State<'_, Desk>, filter: QueueFilter) -> Result<QueuePage> {
    desk.session()?.queue_page(filter).await
}

#[tauri::command]
pub async fn months_of_cases(desk: State<'_, Desk>) -> Result<Vec<MonthOfCases>> {
    desk.session()?.months_of_cases().await
}

#[tauri::command]
pub async fn confirm_identity(desk: State<'_, Desk>, reference: &str, method: IdentityMethod) -> Result<()> {
    desk.session()?.confirm_identity(reference, method).await
}

#[tauri::command]
pub async fn make_code(desk: State<'_, Desk>, reference: &str, to: AddressOnFile) -> Result<NewCode> {
    desk.session()?.make_code(reference, to).await
}

#[tauri::command]
pub async fn check_code(desk: State<'_, Desk>, reference: &str, code: &str) -> Result<()> {
    desk.session()?.check_code(reference, code).await
}

#[tauri::command]
pub async fn ask_for_proof(desk: State<'_, Desk>, reference: &str, doubt: &str, on: NaiveDate) -> Result<()> {
    desk.session()?.ask_for_proof(reference, doubt, Some(on)).await
}

#[tauri::command]
pub async fn proof_arrived(desk: State<'_, Desk>, reference: &str, on: NaiveDate) -> Result<()> {
    desk.session()?.proof_arrived(reference, Some(on)).await
}

#[tauri::command]
pub async fn set_representative(desk: State<'_, Desk>, reference: &str, acting: Option<Representative>) -> Result<()> {
    desk.session()?.set_representative(reference, acting).await
}

#[tauri::command]
pub async fn extend(desk: State<'_, Desk>, reference: &str, reason: &str) -> Result<()> {
    desk.session()?.extend(reference, reason).await
}

#[tauri::command]
pub async fn correct(desk: State<'_, Desk>, reference: &str, particulars: Particulars) -> Result<()> {
    desk.session()?.correct(reference, particulars).await
}

#[tauri::command]
pub async fn handlers(desk: State<'_, Desk>) -> Result<Vec<String>> {
    desk.session()?.handlers().await
}

#[tauri::command]
pub async fn assign(desk: State<'_, Desk>, reference: &str, to: Option<&str>) -> Result<()> {
    desk.session()?.assign(reference, to).await
}

#[tauri::command]
pub async fn add_note(desk: State<'_, Desk>, reference: &str, text: &str) -> Result<u64> {
    desk.session()?.add_note(reference, text).await
}

#[tauri::command]
pub async fn remove_note(desk: State<'_, Desk>, reference: &str, entry: u64) -> Result<()> {
    desk.session()?.remove_note(reference, entry).await
}

#[tauri::command]
pub async fn timeline(desk: State<'_, Desk>, reference: &str, limit: u64) -> Result<Vec<TimelineEntry>> {
    desk.session()?.timeline(reference, limit).await
}
