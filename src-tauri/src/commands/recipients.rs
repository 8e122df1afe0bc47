use desk::{Recipient, Result, StoreRecipients};
use law::letter::Excuse;
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn recipients(desk: State<'_, Desk>, store: &str) -> Result<StoreRecipients> {
    desk.session()?.recipients(store).await
}

#[tauri::command]
pub async fn add_recipient(
    desk: State<'_, Desk>,
    store: &str,
    recipient: Recipient,
    replaces: Option<String>,
) -> Result<()> {
    desk.session()?.add_recipient(store, recipient, replaces.as_deref()).await
}

#[tauri::command]
pub async fn remove_recipient(desk: State<'_, Desk>, store: &str, name: &str) -> Result<()> {
    desk.session()?.remove_recipient(store, name).await
}

#[tauri::command]
pub async fn add_case_recipient(desk: State<'_, Desk>, reference: &str, recipient: Recipient) -> Result<()> {
    desk.session()?.add_case_recipient(reference, recipient).await
}

#[tauri::command]
pub async fn remove_case_recipient(desk: State<'_, Desk>, reference: &str, name: &str) -> Result<()> {
    desk.session()?.remove_case_recipient(reference, name).await
}

#[tauri::command]
pub async fn excuse_notice(desk: State<'_, Desk>, reference: &str, recipient: &str, excuse: Excuse) -> Result<()> {
    desk.session()?.excuse_notice(reference, recipient, excuse).await
}
