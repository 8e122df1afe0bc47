use desk::{AuditEntry, AuditReport, Operator, Result, Role, Settings};
use mentions::{Language, StandIns};
use secrecy::SecretString;
use tauri::State;

use crate::state::Desk;

#[tauri::command]
pub async fn operators(desk: State<'_, Desk>) -> Result<Vec<Operator>> {
    desk.session()?.operators().await
}

#[tauri::command]
pub async fn add_operator(desk: State<'_, Desk>, name: &str, role: Role, password: SecretString) -> Result<Operator> {
    desk.session()?.add_operator(name, role, &password).await
}

#[tauri::command]
pub async fn set_role(desk: State<'_, Desk>, name: &str, role: Role) -> Result<()> {
    desk.session()?.set_role(name, role).await
}

#[tauri::command]
pub async fn set_disabled(desk: State<'_, Desk>, name: &str, disabled: bool) -> Result<()> {
    desk.session()?.set_disabled(name, disabled).await
}

#[tauri::command]
pub async fn reset_password(desk: State<'_, Desk>, name: &str, password: SecretString) -> Result<()> {
    desk.session()?.reset_password(name, &password).await
}

#[tauri::command]
pub async fn change_password(desk: State<'_, Desk>, current: SecretString, password: SecretString) -> Result<()> {
    desk.session()?.change_password(&current, &password).await
}

#[tauri::command]
pub async fn settings(desk: State<'_, Desk>) -> Result<Settings> {
    desk.session()?.settings().await
}

#[tauri::command]
pub async fn save_settings(desk: State<'_, Desk>, settings: Settings) -> Result<()> {
    desk.session()?.save_settings(settings).await
}

#[tauri::command]
pub async fn audit(
    desk: State<'_, Desk>,
    reference: Option<String>,
    before: Option<u64>,
    limit: u64,
) -> Result<Vec<AuditEntry>> {
    desk.session()?.audit(reference.as_deref(), before, limit).await
}

#[tauri::command]
pub async fn verify_audit(desk: State<'_, Desk>) -> Result<AuditReport> {
    desk.session()?.verify_audit(None).await
}

#[tauri::command]
pub fn default_stand_ins(languages: Vec<Language>) -> StandIns {
    StandIns::for_languages(&languages)
}
