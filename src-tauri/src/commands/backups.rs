use std::path::PathBuf;

use desk::{Backup, BackupHeader, Permission, Restore, Result, Session, SignedIn};
use tauri::{State, Window};

use super::evidence::dated;
use crate::{files, state::Desk};

const ENDING: &str = "erasure-backup";

#[tauri::command]
pub async fn back_up(desk: State<'_, Desk>, window: Window) -> Result<Option<(Backup, PathBuf)>> {
    let session = desk.session_that_may(Permission::Administer).await?;
    let name = dated("workspace", ENDING);
    let Some(path) = files::choose_new(&window, "Save the backup", &name).await else { return Ok(None) };
    Ok(Some((session.back_up(&path).await?, path)))
}

#[tauri::command]
pub async fn last_backup(desk: State<'_, Desk>) -> Result<Option<String>> {
    Ok(desk.session()?.last_backup().await?.map(|at| at.to_rfc3339()))
}

/// Gives the file's name and when it was made. The path stays here, for `restore`.
#[tauri::command]
pub async fn choose_backup(desk: State<'_, Desk>, window: Window) -> Result<Option<(String, String)>> {
    let Some(path) = files::choose(&window, "Choose a backup", "Backups", &[ENDING]).await else { return Ok(None) };
    let made_at = BackupHeader::check(&path)?.made_at.to_rfc3339();
    let name = path.file_name().unwrap_or_default().display().to_string();
    desk.choose_backup(path);
    Ok(Some((name, made_at)))
}

#[tauri::command]
pub async fn restore(desk: State<'_, Desk>, restore: Restore) -> Result<(SignedIn, Backup)> {
    let (session, backup) = Session::restore(&desk.home, &desk.chosen_backup()?, restore).await?;
    Ok((desk.enter(session).await?, backup))
}
