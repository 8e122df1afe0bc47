use desk::{Import, ImportChoices, Permission, Result};
use tauri::{State, Window};

use crate::{files, inbox::Inbox, start::IMPORT_JOB, state::Desk};

/// Rows and problems that the page is sent. The counts cover all.
const MOST_SHOWN: usize = 1000;

#[tauri::command]
pub async fn choose_files(desk: State<'_, Desk>, window: Window, inbox: State<'_, Inbox>) -> Result<()> {
    desk.session_that_may(Permission::Handle).await?;
    let kinds = ["csv", "tsv", "txt", "xlsx", "eml", "json"];
    inbox.add(files::choose_several(&window, "Import requests", "Lists, messages and OpenDSR", &kinds).await);
    Ok(())
}

#[tauri::command]
pub async fn waiting_files(desk: State<'_, Desk>, inbox: State<'_, Inbox>) -> Result<Vec<String>> {
    desk.session().map(|_| inbox.names())
}

#[tauri::command]
pub async fn dismiss_files(inbox: State<'_, Inbox>, all: bool) -> Result<()> {
    inbox.dismiss(all);
    Ok(())
}

#[tauri::command]
pub async fn preview_import(desk: State<'_, Desk>, inbox: State<'_, Inbox>, choices: ImportChoices) -> Result<Import> {
    let session = desk.session_that_may(Permission::Handle).await?;
    Ok(session.preview_import(inbox.first()?, choices).await?.shortened(MOST_SHOWN))
}

#[tauri::command]
pub async fn import_file(
    desk: State<'_, Desk>,
    inbox: State<'_, Inbox>,
    choices: ImportChoices,
    accept: bool,
) -> Result<Import> {
    let session = desk.session_that_may(Permission::Handle).await?;
    Ok(session.import(inbox.first()?, choices, accept, &*desk.job(IMPORT_JOB)?).await?.shortened(MOST_SHOWN))
}

#[tauri::command]
pub async fn link_cases(desk: State<'_, Desk>, reference: &str, other: &str) -> Result<()> {
    desk.session()?.link_cases(reference, other).await
}

#[tauri::command]
pub async fn separate_cases(desk: State<'_, Desk>, reference: &str, other: &str) -> Result<()> {
    desk.session()?.separate_cases(reference, other).await
}

#[tauri::command]
pub async fn merge_cases(desk: State<'_, Desk>, reference: &str, into: &str) -> Result<()> {
    desk.session()?.merge_cases(reference, into).await
}
