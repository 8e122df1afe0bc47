use std::path::PathBuf;

use desk::{AuditReport, Evidence, EvidenceReport, MAX_EVIDENCE_BYTES, Permission, Result, SigningKey};
use tauri::{State, Window};

use crate::{files, state::Desk};

#[tauri::command]
pub async fn export_audit(desk: State<'_, Desk>, window: Window) -> Result<Option<PathBuf>> {
    let session = desk.session_that_may(Permission::SeeAudit).await?;
    let name = dated("audit-trail", "jsonl");
    let Some(path) = files::choose_new(&window, "Export the audit trail", &name).await else { return Ok(None) };
    files::write(path, &session.export_audit().await?).map(Some)
}

#[tauri::command]
pub async fn save_checkpoint(desk: State<'_, Desk>, window: Window) -> Result<Option<PathBuf>> {
    let session = desk.session_that_may(Permission::SeeAudit).await?;
    let name = dated("checkpoint", "json");
    let Some(path) = files::choose_new(&window, "Save a checkpoint", &name).await else { return Ok(None) };
    files::write(path, &session.checkpoint().await?).map(Some)
}

#[tauri::command]
pub async fn verify_audit_against(desk: State<'_, Desk>, window: Window) -> Result<Option<AuditReport>> {
    let session = desk.session_that_may(Permission::SeeAudit).await?;
    let Some(evidence) = choose_evidence(&window).await? else { return Ok(None) };
    session.verify_audit_against(&[evidence]).await.map(Some)
}

/// For an auditor, who has no workspace.
#[tauri::command]
pub async fn verify_evidence(window: Window, key: &str) -> Result<Option<EvidenceReport>> {
    let key = Some(key.trim()).filter(|key| !key.is_empty()).map(str::parse).transpose()?;
    choose_evidence(&window).await?.map(|evidence| evidence.verify(key.as_ref(), &[])).transpose()
}

#[tauri::command]
pub async fn signing_keys(desk: State<'_, Desk>) -> Result<Vec<SigningKey>> {
    desk.session()?.signing_keys().await
}

#[tauri::command]
pub async fn rotate_signing_key(desk: State<'_, Desk>) -> Result<Vec<SigningKey>> {
    desk.session()?.rotate_signing_key().await
}

async fn choose_evidence(window: &Window) -> Result<Option<Evidence>> {
    let (kind, extensions) = ("Certificates, checkpoints and trails", ["pdf", "json", "jsonl"]);
    let Some(path) = files::choose(window, "Choose a file to check", kind, &extensions).await else { return Ok(None) };
    Evidence::read(&files::read(&path, MAX_EVIDENCE_BYTES)?).map(Some)
}

pub(super) fn dated(name: &str, ending: &str) -> String {
    format!("{name}-{}.{ending}", desk::Clock::system().now().date_naive())
}
